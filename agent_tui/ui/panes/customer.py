"""The right of the desktop: the attached data, the customer's history, and the agent's day."""

from collections.abc import Callable
from functools import partial

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content

from agent_tui.backend.protocol import Backend
from agent_tui.desk.listing import Listing
from agent_tui.desk.state import PastInteraction
from agent_tui.domain.interaction import Direction
from agent_tui.domain.records import EarlierContact
from agent_tui.domain.text import duration
from agent_tui.ui import actions, wording
from agent_tui.ui.text import DOT, column, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import ActionButton
from agent_tui.ui.widgets.chooser import Choice, Chooser

NARROWEST = 28
WIDEST_KEY = 12
LONGEST_VALUE = 200
WIDEST_NAME, NAME_AND_ENDING = 10, 16


class DataPane(Vertical):
    BORDER_TITLE = "Customer"

    def __init__(self, open_item: Callable[[str], object]) -> None:
        super().__init__(classes="pane side")
        self.chooser = Chooser(open_item)
        self._add = ActionButton(actions.ADD_DATA)

    def compose(self) -> ComposeResult:
        yield from (self.chooser, self._add)

    def show(self, view: View) -> None:
        data = view.interaction.data if view.interaction else {}
        width = min(max(map(len, data), default=0), WIDEST_KEY)
        room = max(self.size.width - 1, NARROWEST)
        rows = [_item(key, value, width, room) for key, value in data.items()]
        empty = "No data is attached." if view.front else "Attached data shows here."
        self.chooser.offer(rows, empty=empty)
        self._add.follow(view, wanted=view.front is not None)


def _item(key: str, value: str, key_width: int, room: int) -> Choice[str]:
    """A value that does not fit beside its key goes under it. Enter shows a long one in full."""
    name, shown = plain(key.ljust(key_width), "$muted"), plain(f"  {value[:LONGEST_VALUE]}")
    fits = name.cell_length + shown.cell_length <= room
    return Choice(key, name + ("" if fits else "\n") + shown, key, f"{key} {value}")


class HistoryPane(Vertical):
    """Shown only where the server has a history to show."""

    BORDER_TITLE = "Earlier contacts"

    def __init__(self, backend: Backend, open_contact: Callable[[EarlierContact], object]) -> None:
        super().__init__(classes="pane side")
        self.display = False
        self.chooser = Chooser(open_contact)
        self._backend = backend
        self._histories: dict[str, Listing[EarlierContact]] = {}
        self._shown: Listing[EarlierContact] | None = None

    def compose(self) -> ComposeResult:
        yield self.chooser

    def show(self, view: View) -> None:
        self._histories = {k: v for k, v in self._histories.items() if k in view.state.interactions}
        taken = view.interaction if view.front and not view.front.is_offer else None
        if taken and taken.id not in self._histories:
            self._histories[taken.id] = Listing(partial(self._backend.history, taken))
            self.run_worker(self._load(self._histories[taken.id]))
        self._shown = self._histories[taken.id] if taken else None
        self._list_them()

    async def _load(self, history: Listing[EarlierContact]) -> None:
        await history.refresh()
        self._list_them()

    def _list_them(self) -> None:
        history = self._shown
        self.display = history is not None and bool(history.items or history.problem)
        if history:
            self.chooser.offer([_earlier(each) for each in history.items], problem=history.problem)


def _earlier(contact: EarlierContact) -> Choice[EarlierContact]:
    day = f"{contact.started_at.astimezone():%d %b}" if contact.started_at else ""
    what = DOT.join(filter(None, (contact.subject, contact.outcome)))
    media = wording.MEDIA[contact.media]
    label = column(plain(f"{day} {media}", "$muted"), 13) + plain(what)
    return Choice(contact.id, label, contact, f"{what} {media}")


class RecentPane(Vertical):
    BORDER_TITLE = "Today"

    def __init__(self, open_past: Callable[[PastInteraction], object]) -> None:
        super().__init__(classes="pane side")
        self.chooser = Chooser(open_past)
        self._shown: tuple[PastInteraction, ...] | None = None
        self._rows: dict[int, Choice[PastInteraction]] = {}
        """By the identity of what each holds, so that an ending makes one row and not all."""

    def compose(self) -> ComposeResult:
        yield self.chooser

    def show(self, view: View) -> None:
        if view.state.past is not self._shown:
            self._shown = view.state.past
            self._rows = {id(past): self._rows.get(id(past)) or _row(past) for past in self._shown}
            rows = list(self._rows.values())
            self.chooser.offer(rows, empty="Nothing yet.")
            if rows and not self.has_focus_within:  # or the list would scroll after the oldest
                self.chooser.highlight(rows[0].key)


def _row(past: PastInteraction) -> Choice[PastInteraction]:
    party = past.interaction.counterpart
    name, ending = wording.name_of(party), _ending(past)
    label = Content.assemble(
        plain(f"{past.ended_at.astimezone():%H:%M} ", "$muted"),
        column(plain(wording.MEDIA[past.interaction.media], "$muted"), 5),
        " ",
        column(plain(name), min(WIDEST_NAME, NAME_AND_ENDING - ending.cell_length)),
        " ",
        ending,
    )
    words = f"{name} {party.address if party else ''} {ending.plain}"
    return Choice(f"{past.interaction.id} {past.ended_at}", label, past, words)


def _ending(past: PastInteraction) -> Content:
    if past.parked:
        return plain("parked", "$caution")
    if past.draft_was_lost:
        return plain("unsent", "$danger")
    if past.handle_time is not None:
        return plain(duration(past.handle_time), "$muted")
    inbound = past.interaction.direction is Direction.INBOUND
    return plain("missed", "$caution") if inbound else plain("no reply", "$muted")
