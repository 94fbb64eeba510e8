"""Reads the statistics monitor's events into the picture."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Sequence
from datetime import datetime, timedelta
from typing import TypeVar

from agent_tui.backend.supervision import Now
from agent_tui.domain.reports import AlarmsRead, Part
from agent_tui.wire.operation import Notification
from agent_tui_interact.api.statistics import AgentStats, ServiceStats
from agent_tui_interact.api.supervisor import OnAgentStats, OnAlarm, OnServiceStats
from agent_tui_interact.desktop.choice import Choice, Depth
from agent_tui_interact.desktop.supervision import alarms
from agent_tui_interact.desktop.supervision.agents import Counts
from agent_tui_interact.desktop.supervision.carryover import Carryover
from agent_tui_interact.desktop.supervision.picture import SLICE, Picture, Word
from agent_tui_interact.desktop.supervision.services import Service

T = TypeVar("T")

_WITHHELD = {
    Part.QUEUES: "Queues are not shown: this account lacks the grant services_supervision.",
    Part.AGENTS: "Agents are not shown: this account lacks the grant agents_supervision.",
}
_UNLICENSED = {
    (Part.QUEUES, Depth.GENERAL): (
        "Too few supervision licences are free for each queue's waiting contacts and times."
    ),
    (Part.QUEUES, Depth.NONE): "No supervision licence is free for the queues' figures.",
    (Part.AGENTS, Depth.GENERAL): (
        "Too few supervision licences are free for each agent's times, and Handled takes in "
        "abandoned contacts."
    ),
    (Part.AGENTS, Depth.NONE): "No supervision licence is free for the agents' figures.",
}


class StatisticsReader:
    def __init__(
        self,
        picture: Picture,
        parts: Collection[Part],
        interval: timedelta,
        now: Now,
        on_agents: Callable[[], Awaitable[None]],
    ) -> None:
        """`parts` are those that the user may see. `on_agents` follows news of the agents."""
        self._picture = picture
        self._parts = parts
        self._interval = interval
        self._now = now
        self._on_agents = on_agents
        self._depths = dict.fromkeys(Part, Depth.NONE)
        self._awaited: set[Part] = set()
        """Those whose first event, which holds everything, is yet to come."""
        self._awaits_alarms = False
        self._overdue_at = now()

    async def begin(self, granted: Choice | None) -> None:
        granted = granted or Choice(())
        self._depths = {Part.QUEUES: granted.services, Part.AGENTS: granted.agents}
        self._awaited, self._awaits_alarms = set(Part), True
        now = self._now()
        self._overdue_at = now + 2 * self._interval
        await self._do_without([part for part in Part if self._depths[part] is Depth.NONE], now)

    async def hear(self, event: Notification) -> None:
        now = self._now()
        is_first = False
        match event:
            case OnServiceStats(services=services) if self._is_asked_for(Part.QUEUES):
                is_first = Part.QUEUES in self._awaited
                await self._take_services(services, now)
            case OnAgentStats(agents=agents) if self._is_asked_for(Part.AGENTS):
                is_first = Part.AGENTS in self._awaited
                await self._take_agents(agents, now)
                await self._on_agents()
            case OnAlarm(alarms=groups):
                is_first, self._awaits_alarms = self._awaits_alarms, False
                self._picture.tell(AlarmsRead(alarms.raised(groups, self._parts)))
        if now >= self._overdue_at and not is_first:  # what has not come by now has nothing in it
            await self._do_without(list(self._awaited), now)
            if self._awaits_alarms:
                self._awaits_alarms = False
                self._picture.tell(AlarmsRead(()))
        # Whatever had changed by one interval ago would have been sent before this.
        for part in set(Part) - self._awaited:
            await self._vouch(part, now - self._interval)

    def _is_asked_for(self, part: Part) -> bool:
        return self._depths[part] is not Depth.NONE

    async def _do_without(self, parts: Collection[Part], now: datetime) -> None:
        if Part.QUEUES in parts:
            await self._take_services((), now)
        if Part.AGENTS in parts:
            await self._take_agents((), now)

    async def _take_services(self, deltas: Sequence[ServiceStats], now: datetime) -> None:
        known = {} if Part.QUEUES in self._awaited else self._picture.services
        async for delta in _slowly(deltas):
            before = self._picture.services.get(delta.name)
            fresh = Service(delta.name, carryovers=before.carryovers if before else {})
            known.setdefault(delta.name, fresh).take_in(delta, now)
        gone, self._picture.services = self._picture.services.keys() - known.keys(), known
        await self._took(Part.QUEUES, [*gone, *(each.name for each in deltas)], now)

    async def _take_agents(self, deltas: Sequence[AgentStats], now: datetime) -> None:
        known = {} if Part.AGENTS in self._awaited else self._picture.counts
        is_detailed = self._depths[Part.AGENTS] is Depth.DETAILED
        async for delta in _slowly(deltas):
            before = self._picture.counts.get(delta.name)
            fresh = Counts(is_detailed, before.carryover if before else Carryover())
            presence = self._picture.presences.get(delta.name)
            known.setdefault(delta.name, fresh).take_in(delta, presence)
        gone, self._picture.counts = self._picture.counts.keys() - known.keys(), known
        await self._took(Part.AGENTS, [*gone, *(each.name for each in deltas)], now)

    async def _took(self, part: Part, names: Collection[str], now: datetime) -> None:
        self._awaited.discard(part)
        self._picture.touch(part, names)
        await self._vouch(part, now)

    async def _vouch(self, part: Part, as_of: datetime) -> None:
        if part in self._parts:
            remark = _UNLICENSED.get((part, self._depths[part]), "")
        else:
            remark = _WITHHELD[part]
        before = self._picture.on_statistics.get(part)
        self._picture.on_statistics[part] = Word(
            max(as_of, before.as_of if before else as_of), remark
        )
        await self._picture.report(part)


async def _slowly(items: Sequence[T]) -> AsyncIterator[T]:
    for index, item in enumerate(items, 1):
        yield item
        if index % SLICE == 0:
            await asyncio.sleep(0)
