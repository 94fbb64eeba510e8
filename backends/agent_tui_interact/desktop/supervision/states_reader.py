"""Reads the agent monitor's events into the picture. The statistics give no present state."""

import asyncio
import logging
from collections.abc import Sequence
from datetime import datetime, timedelta

from agent_tui.backend.supervision import Now
from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import ServerError
from agent_tui.domain.reports import Part
from agent_tui.wire.operation import Notification
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.api.monitor import OnAgentStatus
from agent_tui_interact.api.notifications import AgentEvent
from agent_tui_interact.api.resources import AgentSummary
from agent_tui_interact.api.supervisor import GetAgentsList
from agent_tui_interact.desktop.choice import Choice
from agent_tui_interact.desktop.supervision.agents import Presence
from agent_tui_interact.desktop.supervision.picture import SLICE, Picture, Word
from agent_tui_interact.desktop.times import read_time

STATUS_PATIENCE = timedelta(seconds=10)
"""The time that a new subscription has to bring every agent's status."""
_UNLICENSED = "Too few screen-sync licences are free for the agents' states and work."

logger = logging.getLogger(__name__)


class StatesReader:
    def __init__(self, picture: Picture, lists: Lists, now: Now) -> None:
        self._picture = picture
        self._lists = lists
        self._now = now
        self._remark = ""
        self._heard: set[str] = set()
        """The agents that this subscription has told of."""
        self._overdue_at: datetime | None = None
        """Until the statuses are known to be over."""
        self._is_whole = False
        self._witnessed: dict[str, datetime] = {}
        """When each agent was last seen to change to another of the server's states."""
        self._has_witnessed = asyncio.Event()

    async def begin(self, granted: Choice | None) -> None:
        self._heard, self._is_whole = set(), False
        self._overdue_at = self._now() + STATUS_PATIENCE
        self._remark = "" if granted else _UNLICENSED
        if granted is None:
            self._end_statuses()
            await self._vouch()

    async def hear(self, event: Notification) -> None:
        if isinstance(event, AgentEvent) and event.agent:
            self._take_in(event.agent, event)
        is_overdue = self._overdue_at is not None and self._now() >= self._overdue_at
        if is_overdue and not isinstance(event, OnAgentStatus):
            self._end_statuses()
        await self._vouch()

    async def review(self) -> None:
        """After news of the statistics, which may be the first to say what agents there are."""
        if not self._is_whole:
            await self._vouch()

    async def date_earlier_states(self) -> None:
        """Find when the states began that were there from the start.

        The list gives that by the server's clock, in no stated zone. So it is read once a change
        has been seen, whose date shows how far that clock is from this one.
        """
        offset = None
        while offset is None:
            await self._has_witnessed.wait()
            self._has_witnessed.clear()
            try:
                listed = (await self._lists.get_fresh(GetAgentsList(complete=True))).agents
            except ServerError as error:
                logger.info("Could not read when the agents' states began: %s", error)
                await asyncio.sleep(STATUS_PATIENCE.total_seconds())
                continue
            if not any(read_time(each.dt_last_change_state) for each in listed[:SLICE]):
                return
            offset = self._offset(listed)
        for start in range(0, len(listed), SLICE):
            for summary in listed[start : start + SLICE]:
                self._date(summary, offset)
            await asyncio.sleep(0)
        await self._picture.report(Part.AGENTS)

    def _take_in(self, user: str, event: AgentEvent) -> None:
        presence = self._picture.presences.setdefault(user, Presence(user))
        before = presence.reported
        presence.take_in(event, self._now)
        if isinstance(event, OnAgentStatus):
            self._witnessed.pop(user, None)
        elif before and presence.reported != before and self._is_whole:
            self._witnessed[user] = self._now()
            self._has_witnessed.set()
        self._heard.add(user)
        self._picture.touch(Part.AGENTS, [user])

    def _end_statuses(self) -> None:
        self._overdue_at, self._is_whole = None, True
        gone = self._picture.presences.keys() - self._heard
        for user in gone:
            del self._picture.presences[user]
            self._witnessed.pop(user, None)
        self._picture.touch(Part.AGENTS, gone)

    async def _vouch(self) -> None:
        """Nothing marks the last status, so it is taken to be that of the last agent counted."""
        counted = self._picture.counts.keys()
        self._is_whole = self._is_whole or (bool(counted) and counted <= self._heard)
        if self._is_whole:
            self._picture.on_states = Word(self._now(), self._remark)
        await self._picture.report(Part.AGENTS)

    def _offset(self, listed: Sequence[AgentSummary]) -> timedelta | None:
        """The middle one, since an agent may have changed again while the list was on its way."""
        witnesses = [each for each in listed if each.name in self._witnessed][:SLICE]
        offsets = sorted(
            self._witnessed[each.name] - changed
            for each in witnesses
            if each.state == self._picture.presences[each.name].reported
            and (changed := read_time(each.dt_last_change_state))
        )
        return offsets[len(offsets) // 2] if offsets else None

    def _date(self, summary: AgentSummary, offset: timedelta) -> None:
        presence = self._picture.presences.get(summary.name)
        if presence is None or presence.since or presence.reported != summary.state:
            return
        if presence.state and presence.state.availability is Availability.WRAP_UP:
            return  # to the server, that state began with the call
        if changed := read_time(summary.dt_last_change_state):
            presence.since = changed + offset
            self._picture.touch(Part.AGENTS, [summary.name])
