"""All that is worked out from a board's rows: totals, headcount, alerts and trends."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime

from agent_tui.backend.settings import suggestion
from agent_tui.board.alerts import AlertBook
from agent_tui.board.board import Board
from agent_tui.board.thresholds import Thresholds
from agent_tui.board.trends import Sample, Trends
from agent_tui.domain.agent import Availability
from agent_tui.domain.figures import Figures, combined
from agent_tui.domain.reports import Part


class Overview:
    def __init__(self, board: Board, thresholds: Thresholds) -> None:
        self.board = board
        self.now = board.now()
        """That of the last update."""
        self.total = Figures()
        self.left_out = 0
        """How many queues the total lacks, since they give no count of those waiting."""
        self.headcount: dict[Availability, int] = {}
        """Empty until the states are known."""
        self.alert_book, self.trends = AlertBook(thresholds), Trends()
        self._thresholds = thresholds
        self._counted: dict[Part, int] = {}
        self._heads = Counter[Availability | None]()
        self._counted_as: dict[str, Availability | None] = {}
        self._unmatched = ""

    def update(self) -> bool:
        """Returns whether an alert is new, or worse."""
        board = self.board
        self.now = board.now()
        for part, count in ((Part.QUEUES, self._add_up), (Part.AGENTS, self._count_heads)):
            latest = board.revisions[part].latest
            if part in board.freshness and self._counted.get(part) != latest:
                count()
                self._counted[part] = latest
        if board.freshness.keys() == set(Part) and self.trends.is_due(self.now):
            self.trends.add(self._sample())
        queues = board.queues.values() if Part.QUEUES in board.freshness else ()
        return self.alert_book.update(queues, board.alarms, self.moment_of(Part.QUEUES))

    def is_stale(self, part: Part) -> bool:
        return self.board.is_stale(part, self.now)

    def moment_of(self, part: Part) -> datetime:
        return self.board.moment_of(part, self.now)

    @property
    def as_of(self) -> datetime | None:
        """Of the older part."""
        return min((each.as_of for each in self.board.freshness.values()), default=None)

    def remarks(self) -> Iterator[str]:
        """A sentence for each thing that the figures do not cover."""
        remarks = (each.remark for each in self.board.freshness.values())
        yield from filter(None, dict.fromkeys((*remarks, self._unmatched)))
        if self.left_out and self.total.waiting is not None:
            of = len(self.board.queues)
            yield f"The totals leave out {self.left_out} of {of} queues, which give no figures."

    def _add_up(self) -> None:
        queues = self.board.queues.values()
        self.total = combined([each.figures for each in queues])
        self.left_out = sum(each.figures.waiting is None for each in queues)
        names = {each.name.casefold() for each in queues}
        stray = next((name for name in self._thresholds.by_queue if name not in names), None)
        self._unmatched = ""
        if stray is not None and names:
            hint = suggestion(stray, names)
            self._unmatched = f"Thresholds are set for {stray!r}, which is no queue; {hint}"

    def _count_heads(self) -> None:
        agents, heads = self.board.agents, self._heads
        changed = self.board.revisions[Part.AGENTS].since(self._counted.get(Part.AGENTS))
        if changed is None:
            heads.clear()
            self._counted_as.clear()
        for key in agents if changed is None else changed:
            heads[self._counted_as.get(key)] -= 1
            state = agents[key].state
            self._counted_as[key] = availability = state.availability if state else None
            heads[availability] += 1
        headcount = {each: heads[each] for each in Availability}
        self.headcount = headcount if any(headcount.values()) else {}

    def _sample(self) -> Sample:
        headcount = {} if self.is_stale(Part.AGENTS) else self.headcount
        if self.is_stale(Part.QUEUES):
            return Sample(self.now, Figures(), {}, headcount)
        queues = {key: row.figures for key, row in self.board.queues.items()}
        return Sample(self.now, self.total, queues, headcount)
