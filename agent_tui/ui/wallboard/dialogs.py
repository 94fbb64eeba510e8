"""What opens over the wallboard: an agent, a queue, a question, a menu and the help."""

from collections.abc import Awaitable, Callable, Iterator, Sequence
from functools import partial
from itertools import cycle
from typing import TypeAlias

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from agent_tui.board.overview import Overview
from agent_tui.board.thresholds import Level
from agent_tui.board.trends import Sample
from agent_tui.desk.listing import Listing
from agent_tui.domain.agent import Reason
from agent_tui.domain.reports import AgentRow, Part, QueueRow, WaitingContact
from agent_tui.domain.supervisor_commands import ResetQueueFigures
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.text import DOT, column, plain, spaced
from agent_tui.ui.wallboard import columns
from agent_tui.ui.wallboard.columns import figure
from agent_tui.ui.wallboard.drawing import DASH, sparkline
from agent_tui.ui.wallboard.headline import GAUGED, Gauged
from agent_tui.ui.wallboard.orders import Order, orders_for, to_reset
from agent_tui.ui.wallboard.panes import shares_of
from agent_tui.ui.widgets.chooser import Choice, Chooser
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.live_table import LiveTable
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import state_label

Act: TypeAlias = Callable[[], object]
Ask: TypeAlias = Callable[[Order], object]

TREND_POINTS = 50
TREND_COLOURS = ("$primary", "$muted")
"""In turn, since the lines touch."""
LEGEND = (
    f"{columns.LEVELS[Level.WARNING][0]} warning, {columns.LEVELS[Level.CRITICAL][0]} critical.",
    f"{DASH} is a figure that the server does not give.",
    "SL is the service level, Wait the average wait, AHT the average handle time.",
)


class Question(Modal):
    def __init__(
        self, question: str, consequence: str, carry_out: Callable[[], Awaitable[None]]
    ) -> None:
        super().__init__(question)
        self._consequence, self._carry_out = consequence, carry_out

    def body(self) -> ComposeResult:
        yield Readout(plain(self._consequence))

    def buttons(self) -> ComposeResult:
        yield FlatButton("Yes  Enter", self._agree, classes="danger")

    def _agree(self) -> None:
        if not self.is_busy:
            self.attempt(self._carry_out())


class Menu(Modal):
    def __init__(self, title: str, choices: Sequence[Choice[Act]], prompt: str) -> None:
        super().__init__(title)
        self._choices, self._chooser = choices, Chooser(self._run, prompt=prompt)

    def body(self) -> ComposeResult:
        yield self._chooser

    def redraw(self) -> None:
        self._chooser.offer(self._choices)

    def _run(self, act: Act) -> None:
        self.action_close()
        act()


class Page(Modal):
    def __init__(self, title: str, lines: Sequence[Content]) -> None:
        super().__init__(title)
        self._lines = lines

    def body(self) -> ComposeResult:
        yield VerticalScroll(Readout(Content("\n").join(self._lines)))


class AgentDialog(Modal):
    def __init__(
        self, overview: Overview, agent: AgentRow, reasons: Listing[Reason], ask: Ask
    ) -> None:
        super().__init__(
            DOT.join(filter(None, dict.fromkeys((agent.name, agent.user, agent.team))))
        )
        self._overview, self._agent, self._reasons = overview, agent, reasons
        self._summary = Readout(classes="summary")
        self._chooser = Chooser(ask, prompt="Type what you want to do", cautious=True)

    def body(self) -> ComposeResult:
        yield from (self._summary, self._chooser)

    def on_mount(self) -> None:
        self.run_worker(self._reasons.load(then=self.redraw))

    def redraw(self) -> None:
        board = self._overview.board
        agent = board.agents.get(self._agent.id, self._agent)
        timer = columns.time_since(agent, self._overview.moment_of(Part.AGENTS))
        state = state_label(agent.state) if agent.state else None
        work = plain(columns.work_of(agent)) if agent.work else None
        stale = plain("stale", "$caution") if self._overview.is_stale(Part.AGENTS) else None
        self._summary.show(spaced(state, plain(figure(timer)), stale, work))
        # As at the opening, so that the list never shifts under a key.
        orders = orders_for(self._agent, board.supervision, self._reasons.items)
        self._chooser.offer(
            [Choice(each.label, plain(each.label), each, each.label) for each in orders],
            empty="There is nothing that this account can do to them.",
            problem=self._reasons.problem and f"The reasons did not load. {self._reasons.problem}",
        )


class QueueDialog(Modal):
    def __init__(self, overview: Overview, queue: QueueRow, ask: Ask) -> None:
        super().__init__(queue.name)
        self._overview, self._queue, self._ask = overview, queue, ask
        self._figures: LiveTable[QueueRow] = LiveTable(
            lambda row: [each.cell(row, overview) for each in columns.QUEUE_COLUMNS], lambda _: None
        )
        self._figures.can_focus = False
        self._trends = Readout(classes="trends")
        self._contacts: LiveTable[WaitingContact] = LiveTable(
            lambda row: [each.cell(row, overview) for each in columns.CONTACT_COLUMNS],
            lambda row: row.id,
        )
        self._contacts.add_class("contacts")

    def body(self) -> ComposeResult:
        yield from (self._figures, self._trends, self._contacts)

    def buttons(self) -> ComposeResult:
        if ResetQueueFigures in self._overview.board.supervision.commands:
            yield FlatButton("Reset figures", partial(self._ask, to_reset(self._queue)))

    def redraw(self) -> None:
        overview = self._overview
        queue = self._queue = overview.board.queues.get(self._queue.id, self._queue)
        grey, rows = overview.is_stale(Part.QUEUES), [queue, *shares_of(queue)]
        self._figures.styles.height = len(rows) + 1
        self._figures.show([each.slot for each in columns.QUEUE_COLUMNS], rows, grey=grey)
        self._trends.show(Content("\n").join(self._trend_lines()))
        unlisted = "The server does not say who is waiting."
        self._contacts.show(
            [each.slot for each in columns.CONTACT_COLUMNS],
            sorted(queue.contacts or (), key=lambda each: each.since or overview.now),
            grey=grey,
            empty=unlisted if queue.contacts is None else "Nobody is waiting.",
        )

    def _trend_lines(self) -> Iterator[Content]:
        trends = self._overview.trends
        minutes = round(trends.span(TREND_POINTS).total_seconds() / 60)
        yield plain(f"{'':15}{f'{minutes} minutes ago':<{TREND_POINTS - 3}}now", "$muted")
        for gauged, colour in zip(GAUGED, cycle(TREND_COLOURS)):
            series = trends.series(partial(self._value_in, gauged), TREND_POINTS)
            line = plain(sparkline(series, gauged.top), colour)
            yield column(plain(f" {gauged.title}", "$muted"), 15) + line

    def _value_in(self, gauged: Gauged, sample: Sample) -> float | None:
        return gauged.value_in(sample.queues.get(self._queue.id), sample.at)
