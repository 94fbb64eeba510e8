"""The agent's desktop: lays out the panes, and redraws them as the desk changes."""

from functools import partial
from typing import NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.screen import Screen
from textual.widgets import Tab, Tabs

from agent_tui.backend.network import plain_http_warning
from agent_tui.desk.state import OpenInteraction, PastInteraction
from agent_tui.domain.commands import Answer
from agent_tui.domain.interaction import Direction
from agent_tui.domain.mail_commands import SendEmail
from agent_tui.domain.records import EarlierContact
from agent_tui.ui.dialogs.data import DataDialog
from agent_tui.ui.dialogs.dialog import Open
from agent_tui.ui.dialogs.past import PastDialog
from agent_tui.ui.dialogs.transcript import TranscriptDialog
from agent_tui.ui.hints import hints
from agent_tui.ui.panes.customer import DataPane, HistoryPane, RecentPane
from agent_tui.ui.panes.front import FrontPane
from agent_tui.ui.panes.header import Header, Notice
from agent_tui.ui.panes.work import TallyPane, WorkPane
from agent_tui.ui.panes.workflow import WorkflowPane
from agent_tui.ui.view import View
from agent_tui.ui.widgets.key_bar import KeyBar
from agent_tui.ui.widgets.offer_banner import OfferBanner
from agent_tui.ui.widgets.see_through import SeeThrough
from agent_tui.ui.wording import MEDIA
from agent_tui.ui.workspace import Workspace

MOST_BESIDE_THE_TALLY = 6
TABS = ("desk", "customer", "work")
"""The columns, which are tabs when the terminal is narrow."""


class _Stage(NamedTuple):
    about: str
    is_offer: bool
    in_wrap_up: bool
    is_new_email: bool


def _stage_of(front: OpenInteraction) -> _Stage:
    interaction = front.interaction
    is_new_email = interaction.direction is Direction.OUTBOUND and SendEmail in interaction.allows
    return _Stage(interaction.id, front.is_offer, interaction.wrap_up is not None, is_new_email)


class _Columns(Horizontal, SeeThrough):
    pass


class _Column(Vertical, SeeThrough):
    pass


class Desktop(Screen[None], SeeThrough):
    """Its panes cover all of it."""

    AUTO_FOCUS = ""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        desk = workspace.desk
        self.front = FrontPane(workspace)
        self._header = Header(desk.plugin.title + (" mock" if workspace.practise else ""))
        self._notice = Notice(desk.warnings, plain_http_warning(desk.connection))
        self._banner = OfferBanner()
        self._work, self._tally = WorkPane(self._bring_to_front), TallyPane()
        self._data, self._recent = DataPane(self._open_item), RecentPane(self._open_past)
        self._history = HistoryPane(desk.backend, self._open_contact)
        self._workflow: WorkflowPane | None = None
        self._work_tab = Tab("Work", id=TABS[-1])
        self._tabs = Tabs(*(Tab(name.title(), id=name) for name in TABS[:-1]), self._work_tab)
        self._tabs.can_focus = False
        self._columns = _Columns(
            _Column(self._work, self._tally, id="work-column"),
            self.front,
            _Column(self._data, self._history, self._recent, id="customer-column"),
            id="columns",
            classes=TABS[0],
        )
        self._key_bar = KeyBar()
        self._stage: _Stage | None = None

    def compose(self) -> ComposeResult:
        yield from (self._header, self._notice, self._banner, self._tabs, self._columns)
        yield self._key_bar

    def show(self, view: View) -> None:
        self.front.show(view)
        if view.state is not self.workspace.desk.state:  # what the front shows has now been read
            view = self.workspace.view
        for pane in (
            self._header,
            self._notice,
            self._work,
            self._data,
            self._history,
            self._recent,
        ):
            pane.show(view)
        self._show_workflow(view)
        self._banner.show(view, wanted=self.is_active)  # a dialog has its own
        if self._work_tab.label_text != (label := _work_label(view)):
            self._work_tab.label = label
        self._tally.show_tally(view)
        self._tally.display = len(view.state.interactions) <= MOST_BESIDE_THE_TALLY
        self._key_bar.show(hints(view))
        self._follow_the_front(view)

    def on_mount(self) -> None:
        self.show(self.workspace.view)  # before the first layout, which is then the only one

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        event.refresh_styles = False  # they are fresh
        self.show(self.workspace.view)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if event.widget is self.focused and self.front in event.widget.ancestors:
            self.workspace.attention.was_moved = False  # the agent has gone there themselves

    def next_pane(self) -> None:
        """Go round the columns, or the tabs."""
        here = self._tabs.active
        for name, column in zip(TABS, (self.front, self._data, self._work), strict=True):
            if column.has_focus_within:
                here = name
        self._go_to(TABS[(TABS.index(here) + 1) % len(TABS)])

    async def finish_wrap_up(self) -> None:
        if not self._columns.has_class(TABS[0]):
            self.show_front()
        if self.front.outcome:
            await self.front.outcome.finish()

    def show_front(self) -> None:
        self._go_to(TABS[0])

    def on_tabs_tab_activated(self, event: Tabs.TabActivated) -> None:
        if event.tab.id == self._tabs.active and not self._columns.has_class(self._tabs.active):
            self._go_to(self._tabs.active)

    def _go_to(self, tab: str) -> None:
        self._columns.set_classes(tab)
        self._tabs.active = tab
        self.set_focus(None)
        if tab == "customer":
            self._show_workflow(self.workspace.view)
            (self._recent if self._data.chooser.is_empty else self._data).chooser.take_focus()
        elif tab == "work":
            self._work.chooser.take_focus()
        else:
            self.front.take_focus()

    def _show_workflow(self, view: View) -> None:
        """The pane is mounted when it is first needed, which at most sites is never."""
        watch = self.workspace.workflows
        if self._workflow:
            self._workflow.show(view)
        elif watch and watch.named_in(view.interaction) and self._data.is_attached:
            self._workflow = WorkflowPane(watch)
            self.query_one("#customer-column").mount(self._workflow, after=self._data)
            self.workspace.changed.set()

    def _follow_the_front(self, view: View) -> None:
        """Move the focus when work is taken or chosen, and when it is to be wrapped up.

        An offer moves nothing. Nor does work that is in front only because another has gone: the
        rest of a sentence must not land in another customer's chat.
        """
        if not self.front.is_ready:
            return
        front, before = view.front, self._stage
        is_taken = front is not None and (not front.is_offer or view.awaits(Answer))
        self._stage = stage = _stage_of(front) if front and is_taken else None
        is_another = before is not None and (stage is None or stage.about != before.about)
        around_focus = self.focused.ancestors_with_self if self.focused else ()
        is_hidden = not all(node.display for node in around_focus)
        is_in_notes = self.front.outcome is not None and self.front.outcome.is_in_use
        is_cut_off = (
            front is not None and front.interaction.wrap_up is not None and front.draft.text
        )
        if stage != before and (
            self.workspace.attention.was_moved or (is_cut_off and not is_another)
        ):
            self.set_focus(None)
        elif stage and stage != before and (is_hidden or is_another or not is_in_notes):
            self.show_front()
        elif is_hidden:
            self._go_to(self._tabs.active)

    def _bring_to_front(self, interaction_id: str) -> None:
        self.workspace.attention.bring_to_front(interaction_id)
        self.show(self.workspace.view)
        self.show_front()

    def _open_item(self, key: str) -> None:
        if call := self.workspace.view.interaction:
            self.post_message(Open(DataDialog(self.workspace, call.id, key)))

    def _open_past(self, past: PastInteraction) -> None:
        self.post_message(Open(PastDialog(self.workspace, past)))

    def _open_contact(self, contact: EarlierContact) -> None:
        load = partial(self.workspace.desk.backend.content, contact)
        title = contact.subject or MEDIA[contact.media]
        self.post_message(Open(TranscriptDialog(self.workspace, title, load)))


def _work_label(view: View) -> str:
    others = [each for each in view.state.interactions.values() if each is not view.front]
    unread = sum(each.unread for each in others)
    count = f" ({len(others) + 1})" if others else ""
    return f"Work{count}" + (f" \N{BLACK CIRCLE} {unread}" if unread else "")
