"""An interaction's workflow in full, with the events to send it and the workflows to start."""

from collections.abc import Awaitable, Callable, Iterator
from functools import partial

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from agent_tui.desk.workflow_watch import Sighting
from agent_tui.domain.commands import SetData
from agent_tui.domain.interaction import Interaction
from agent_tui.ui.dialogs.about_call import CallDialog
from agent_tui.ui.panes.workflow import data_lines, status_of
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.view import View
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.workspace import Workspace

WIDEST_KEY = 24
LONGEST_VALUE = 2000

Deed = Callable[[], None]


class WorkflowDialog(CallDialog):
    def __init__(self, workspace: Workspace, call_id: str) -> None:
        super().__init__(workspace, "Workflow", call_id)
        assert workspace.workflows, "the action is offered only where there are workflows"
        self._watch = workspace.workflows
        self._status, self._news = Readout(classes="status"), Readout(classes="news")
        self._data = Readout()
        self._scroll = VerticalScroll(self._data)
        self._chooser = Chooser(self._do, prompt="Type to search", cautious=True)
        self._news.display = False
        self._warned_of = ""

    def body(self) -> ComposeResult:
        yield from (self._status, self._scroll, self._chooser, self._news)

    def on_mount(self) -> None:
        self.call_next(self._chooser.take_focus)  # which is not the first that can have it

    def show(self, view: View) -> None:
        known = view.state.interactions.get(self.call_id)
        if known is None:
            self.action_close()
            return
        workflow_id = self._watch.named_in(known.interaction)
        sighting = self._watch.look(workflow_id) if workflow_id else None
        items = data_lines(sighting, WIDEST_KEY, LONGEST_VALUE) if sighting else []
        name = sighting.workflow.name if sighting and sighting.workflow else ""
        self.frame.border_title = plain(f"Workflow: {name}" if name else "Workflow")
        self.frame.border_subtitle = plain(workflow_id)
        none = plain("This interaction names no workflow.", "$muted")
        self._status.show(status_of(sighting) if sighting else none)
        self._data.show(Content("\n").join(items))
        self._scroll.display = bool(items)
        choices = list(self._choices(known.interaction, sighting))
        self._chooser.offer(choices, empty="There is nothing to send or to start.")

    def _choices(self, about: Interaction, sighting: Sighting | None) -> Iterator[Choice[Deed]]:
        running = sighting if sighting and not sighting.has_ended else None
        deeds: dict[str, Deed] = {}
        if running:
            for event in self._watch.server.events:
                deeds[f"Send {event}"] = partial(self._send, running.id, event)
        if SetData in about.allows:
            for label in self._watch.server.labels:
                deeds[f"Start {label}"] = partial(self._start, label, about, bool(running))
        return (Choice(words, plain(words), deed, words) for words, deed in deeds.items())

    def _do(self, deed: Deed) -> None:
        if not self.is_busy:
            deed()

    def _send(self, workflow_id: str, event: str) -> None:
        async def send() -> str:
            has_moved = await self._watch.send(workflow_id, event)
            return f"Sent {event}: the workflow {'moved' if has_moved else 'did not move'}."

        self._try(f"Sending {event}", send)

    def _start(self, label: str, about: Interaction, replaces: bool) -> None:
        async def start() -> str:
            await self._watch.start(label, about)
            return f"Started {label}."

        if replaces and self._warned_of != label:
            self._warned_of = label
            self._tell(f"It has a workflow. Choose again to put {label} in its place.")
        else:
            self._try(f"Starting {label}", start)

    def _try(self, doing: str, work: Callable[[], Awaitable[str]]) -> None:
        async def report() -> None:
            news = ""
            try:
                news = await work()
            finally:
                self._tell(news)

        self._warned_of = self._chooser.box.value = ""
        self._tell(doing + ELLIPSIS)
        self.attempt(report(), then_close=False)

    def _tell(self, news: str) -> None:
        if self.is_open:
            self._news.show_or_hide(plain(news))
        elif news:
            self.terminal.notify(plain(news).plain, markup=False)
