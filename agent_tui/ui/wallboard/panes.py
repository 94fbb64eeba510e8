"""The three tables of the wallboard."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from agent_tui.board.alerts import Alert
from agent_tui.board.export import Table
from agent_tui.board.overview import Overview
from agent_tui.board.revisions import Revisions
from agent_tui.domain.agent import Availability
from agent_tui.domain.reports import AgentRow, Part, QueueRow
from agent_tui.domain.text import natural
from agent_tui.ui.wallboard import columns
from agent_tui.ui.wallboard.arrangement import Arrangement, Rank
from agent_tui.ui.wallboard.columns import Share
from agent_tui.ui.wallboard.table_pane import Heading, TablePane


class QueuesPane(TablePane[QueueRow]):
    KIND = Table.QUEUES

    def __init__(self, overview: Overview, on_open: Callable[[], object] | None) -> None:
        super().__init__(overview, columns.QUEUE_COLUMNS, on_open)

    def rows(self) -> Mapping[str, QueueRow]:
        return self.overview.board.queues

    def words_of(self, row: QueueRow) -> str:
        return " ".join((row.name, *map(columns.medium_name, row.by_media)))

    def lines_of(self, rows: Sequence[QueueRow]) -> Iterator[QueueRow]:
        for row in rows:
            yield row
            yield from shares_of(row)


def shares_of(queue: QueueRow) -> list[Share]:
    several = queue.by_media.items() if len(queue.by_media) > 1 else ()
    return [Share(id=queue.id, name=columns.medium_name(m), figures=each) for m, each in several]


class AgentsPane(TablePane[AgentRow]):
    KIND = Table.AGENTS
    PART = Part.AGENTS

    def __init__(self, overview: Overview, on_open: Callable[[], object] | None) -> None:
        super().__init__(overview, columns.AGENT_COLUMNS, on_open)
        self.arrangement = Arrangement(hides_signed_out=self.is_read_only)

    def rows(self) -> Mapping[str, AgentRow]:
        return self.overview.board.agents

    def rank_of(self, row: AgentRow) -> Rank | None:
        may_hide = self.arrangement.hides_signed_out
        if may_hide and row.state and row.state.availability is Availability.OFFLINE:
            return None
        return super().rank_of(row)

    def group(self) -> None:
        self.rearrange(replace(self.arrangement, grouped=not self.arrangement.grouped))

    def hide_signed_out(self) -> None:
        hides = not self.arrangement.hides_signed_out
        self.arrangement = replace(self.arrangement, hides_signed_out=hides)

    def words_of(self, row: AgentRow) -> str:
        return columns.words_of_agent(row)

    def lines_of(self, rows: Sequence[AgentRow]) -> Iterable[AgentRow | Heading]:
        return _by_team(rows) if self.arrangement.grouped else rows


def _by_team(rows: Iterable[AgentRow]) -> Iterator[AgentRow | Heading]:
    teams: defaultdict[str, list[AgentRow]] = defaultdict(list)
    for row in rows:
        teams[row.team].append(row)
    for team in sorted(teams, key=lambda name: (not name, natural(name))):
        yield Heading(team, teams[team])
        yield from teams[team]


class AlertsPane(TablePane[Alert]):
    KIND = Table.ALERTS
    EMPTY = "\N{CHECK MARK} Every figure is within its limits."

    def __init__(self, overview: Overview, on_open: Callable[[], object] | None) -> None:
        super().__init__(overview, columns.ALERT_COLUMNS, on_open)

    def revisions(self) -> Revisions:
        return self.overview.alert_book.revisions

    def rows(self) -> Mapping[str, Alert]:
        return self.overview.alert_book.by_id

    def words_of(self, row: Alert) -> str:
        return f"{row.subject} {row.text} {row.level.name}"
