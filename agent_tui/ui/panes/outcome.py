"""The notes, which can be begun during a call, and the disposition that wrap-up adds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, Vertical
from textual.content import Content

from agent_tui.desk.listing import Listing
from agent_tui.desk.state import Draft, OpenInteraction
from agent_tui.domain.commands import Answer, FinishWrapUp
from agent_tui.domain.disposition import Disposition, find
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.events import ServerList
from agent_tui.domain.interaction import WrapUp
from agent_tui.domain.media import Form
from agent_tui.ui import actions
from agent_tui.ui.text import plain, spaced
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import ActionButton
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.widgets.text_pad import TextPad
from agent_tui.ui.workspace import Workspace


class Outcome(Vertical):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._call_id: str | None = None
        self._dispositions: Listing[Disposition] | None = None
        """Loaded when wrap-up begins."""
        self._problem, self._was_live = "", True
        self._heading, self._notes_heading = Readout(classes="heading"), Readout(classes="heading")
        self._chooser = Chooser(self._choose, prompt="Type to search")
        self._notes = TextPad()
        self._remark = Readout(classes="problem")
        self._finish = ActionButton(actions.FINISH, classes="go")
        self._last_row = HorizontalGroup(self._remark, self._finish, id="finish")

    def compose(self) -> ComposeResult:
        yield from (self._heading, self._chooser, self._notes_heading, self._notes, self._last_row)

    @property
    def is_in_use(self) -> bool:
        """Whether the agent is in the middle of their notes, and must be left there."""
        return self.screen.focused is self._notes and bool(self._notes.text)

    def take_focus(self) -> None:
        if self._chooser.display:
            self._chooser.take_focus()
        else:
            self._focus_notes()

    def _focus_notes(self) -> None:
        self.screen.set_focus(self._notes if self._notes.display else self._finish)

    def show(self, view: View) -> None:
        call = view.front
        if call and call.is_offer and not view.awaits(Answer):  # notes may outrun the server
            call = None
        if call and not (view.form is Form.CALL or call.interaction.wrap_up):
            call = None
        self.display = call is not None
        if (call_id := call.interaction.id if call else None) != self._call_id:
            self._call_id, self._dispositions, self._problem = call_id, None, ""
            self.workers.cancel_node(self)
            self._chooser.box.value = ""
            self._notes.hold(call_id or "", call.draft.notes if call else "")
        if call is None:
            return
        if view.is_live and not self._was_live:
            self._problem = ""
        self._was_live = view.is_live
        self._notes.read_only = view.awaits(FinishWrapUp)  # what is typed now would not be sent
        wrap_up = call.interaction.wrap_up
        if wrap_up and self._dispositions is None:
            self._begin_wrap_up(call)
        listing = self._dispositions if wrap_up else None
        self._heading.display = self._chooser.display = _is_worth_showing(listing, wrap_up)
        self._last_row.display = wrap_up is not None
        takes_notes = not wrap_up or wrap_up.notes_room != 0 or bool(call.draft.notes)
        self._notes_heading.display = self._notes.display = takes_notes
        self._notes_heading.show(spaced(plain("Notes"), _room_left(call)))
        if wrap_up and listing:
            self._show_dispositions(listing, call.draft, wrap_up.disposition_required)
            self._remark.show(plain(self._problem))
            self._finish.follow(view)

    async def finish(self) -> None:
        if self._call_id is None:
            return
        try:
            await self._workspace.perform(self._draft.finishing(self._call_id))
        except AgentTuiError as error:
            self._problem = str(error)
            self._redraw()
            if self.display and self._draft.disposition is None:
                self.take_focus()

    def on_text_area_changed(self) -> None:
        self._edit(replace(self._draft, notes=self._notes.text))

    @property
    def _draft(self) -> Draft:
        call = self._workspace.desk.state.interactions.get(self._call_id or "")
        return call.draft if call else Draft()

    def _edit(self, draft: Draft) -> None:
        if self._call_id and draft != self._draft:
            self._problem = ""
            self._workspace.desk.edit_draft(self._call_id, draft)

    def _choose(self, disposition: Disposition) -> None:
        """Choosing the same one again takes it back."""
        chosen = None if disposition == self._draft.disposition else disposition
        self._edit(replace(self._draft, disposition=chosen))
        self._chooser.box.value = ""
        if chosen:
            self._focus_notes()

    def _begin_wrap_up(self, call: OpenInteraction) -> None:
        desk = self._workspace.desk
        self._dispositions = listing = Listing(partial(desk.backend.dispositions, call.interaction))
        load = partial(listing.load, then=partial(self._review_choice, listing))
        self.run_worker(desk.keep_loaded(ServerList.DISPOSITIONS, load))

    def _review_choice(self, listing: Listing[Disposition]) -> None:
        """The chosen disposition follows a new name, and is taken back if it has been deleted."""
        chosen, is_sent = self._draft.disposition, self._workspace.view.awaits(FinishWrapUp)
        if chosen and not (is_sent or listing.problem):
            current = find(chosen, listing.items)
            self._edit(replace(self._draft, disposition=current))
            if current is None:
                self._problem = f"{chosen.name} is no longer a disposition; choose another."
        self._redraw()

    def _redraw(self) -> None:
        self.show(self._workspace.view)

    def _show_dispositions(self, listing: Listing[Disposition], draft: Draft, needed: bool) -> None:
        if draft.disposition:
            state = plain(draft.disposition.name, "bold $wrap-up")
        else:
            state = plain("required", "$caution") if needed else plain("optional")
        self._heading.show(spaced(plain("Disposition"), state))
        self._chooser.offer(
            list(_tree(listing.items, draft.disposition)),
            empty="The server lists no dispositions.",
            problem=listing.problem and f"The dispositions did not load. {listing.problem}",
            loading=not listing.is_known,
        )


def _is_worth_showing(listing: Listing[Disposition] | None, wrap_up: WrapUp | None) -> bool:
    """Not at a site that has no dispositions, and asks for none."""
    if listing is None or wrap_up is None:
        return False
    return bool(
        listing.items or listing.problem or wrap_up.disposition_required or not listing.is_known
    )


def _tree(
    dispositions: Sequence[Disposition], chosen: Disposition | None, above: tuple[str, ...] = ()
) -> Iterator[Choice[Disposition]]:
    indent = "  " * len(above)
    for each in dispositions:
        path = (*above, each.name)
        key, words = f"{path}{each.id}", " ".join(reversed(path))
        if each.children:
            yield Choice(key, plain(f"{indent}{each.name}", "bold $muted"), None, words)
            yield from _tree(each.children, chosen, path)
            continue
        mark = "\N{BLACK CIRCLE}" if each == chosen else "\N{WHITE CIRCLE}"
        label = plain(f"{indent}{mark} {each.name}")
        found = spaced(plain(f"{mark} {each.name}"), plain(" / ".join(above), "$muted"))
        yield Choice(key, label, each, words, found)


def _room_left(call: OpenInteraction) -> Content | None:
    if (left := call.notes_room_left) is None:
        return None
    if left < 0:
        return plain(f"{-left} too many characters for this server", "$danger")
    return plain(f"room for {left} more characters")
