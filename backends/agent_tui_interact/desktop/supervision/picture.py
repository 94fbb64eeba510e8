"""What the two feeds have told since the link was last made, and the reports that follow."""

import asyncio
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from agent_tui.backend.supervision import Tell
from agent_tui.domain.reports import AgentRow, AgentsRead, Confirmed, Part, QueueRow, QueuesRead
from agent_tui_interact.desktop.supervision.agents import Counts, Presence, row_of
from agent_tui_interact.desktop.supervision.services import Service

SLICE = 100
"""The rows that are worked on before the screen gets a turn."""


@dataclass(frozen=True, slots=True)
class Word:
    """How far one feed vouches for its share of a part."""

    as_of: datetime
    remark: str = ""


class Picture:
    """No row of a part is told until every feed has given its share of that part."""

    def __init__(self, tell: Tell, next_within: timedelta, *, has_states: bool) -> None:
        self.tell = tell
        self.services: dict[str, Service] = {}
        self.counts: dict[str, Counts] = {}
        self.presences: dict[str, Presence] = {}
        self.on_statistics: dict[Part, Word] = {}
        self.on_states: Word | None = None
        self._next_within = next_within
        self._has_states = has_states
        self._queues: dict[str, QueueRow] = {}
        self._agents: dict[str, AgentRow] = {}
        self._changed: dict[Part, set[str]] = {part: set() for part in Part}
        self._to_prune = set(Part)
        """The parts in which the board may have rows that are no more."""
        self._confirmed: dict[Part, Confirmed] = {}

    def touch(self, part: Part, names: Iterable[str]) -> None:
        """Note that these have come, changed or gone."""
        self._changed[part].update(names)

    async def report(self, part: Part) -> None:
        words: list[Word | None] = [self.on_statistics.get(part)]
        if part is Part.AGENTS and self._has_states:
            words.append(self.on_states)
        given = [word for word in words if word]
        if len(given) < len(words):
            return
        await self._tell_rows(part)
        remark = " ".join(word.remark for word in given if word.remark)
        as_of = min(word.as_of for word in given)
        before = self._confirmed.get(part)
        if before and before.remark == remark and as_of <= before.as_of:
            return  # one feed's news does not vouch for the other
        self._confirmed[part] = Confirmed(part, as_of, self._next_within, remark)
        self.tell(self._confirmed[part])

    async def _tell_rows(self, part: Part) -> None:
        changed = self._changed[part]
        tell_of = self._tell_of_queues if part is Part.QUEUES else self._tell_of_agents
        while changed:
            tell_of([changed.pop() for _ in range(min(SLICE, len(changed)))])
            await asyncio.sleep(0)
        if part in self._to_prune:
            self._to_prune.remove(part)
            if part is Part.QUEUES:
                self.tell(QueuesRead(list(self._queues.values()), complete=True))
            else:
                self.tell(AgentsRead(list(self._agents.values()), complete=True))

    def _tell_of_queues(self, names: Collection[str]) -> None:
        rows = []
        for name in names:
            if name not in self.services:
                self._queues.pop(name, None)
                self._to_prune.add(Part.QUEUES)
            elif (row := self.services[name].row()) != self._queues.get(name):
                self._queues[name] = row
                rows.append(row)
        if rows:
            self.tell(QueuesRead(rows))

    def _tell_of_agents(self, users: Collection[str]) -> None:
        rows = []
        for user in users:
            counts, presence = self.counts.get(user), self.presences.get(user)
            if counts is None and presence is None:
                self._agents.pop(user, None)
                self._to_prune.add(Part.AGENTS)
            elif (row := row_of(user, counts, presence)) != self._agents.get(user):
                self._agents[user] = row
                rows.append(row)
        if rows:
            self.tell(AgentsRead(rows))
