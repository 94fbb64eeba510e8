"""An agent's time on the chat and email channels, each of which has a status of its own."""

from dataclasses import dataclass
from datetime import datetime

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.accounts import midnight_before
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Leg, LegState

TIMED_MEDIA = (Media.CHAT, Media.EMAIL)


@dataclass(slots=True)
class ChannelTime:
    status: Availability
    since: datetime
    counted_until: datetime
    ready_seconds: float = 0
    """Today's."""


class ChannelTimes:
    def __init__(self, floor: Floor) -> None:
        self._now = floor.clock.now
        self._times: dict[tuple[Agent, Media], ChannelTime] = {}
        for agent in floor.agents.values():
            self._update(agent)
        floor.subscribe(self._hear)
        floor.follow_legs(self._follow)

    def of(self, agent: Agent, media: Media) -> ChannelTime:
        """Up to this moment."""
        now, status = self._now(), _status(agent, media)
        time = self._times.get((agent, media))
        if time is None:
            time = self._times[agent, media] = ChannelTime(status, now, now)
        elif time.counted_until < (midnight := midnight_before(now)):
            time.counted_until, time.ready_seconds = midnight, 0
        if time.status is Availability.READY:
            time.ready_seconds += (now - time.counted_until).total_seconds()
        time.counted_until = now
        if status is not time.status:
            time.status, time.since = status, now
        return time

    def _hear(self, change: changes.Change) -> None:
        if isinstance(change, changes.AgentChanged):
            self._update(change.agent)

    def _follow(self, leg: Leg, _was: LegState | None, _since: datetime) -> None:
        if leg.agent and leg.interaction.media in TIMED_MEDIA:
            self.of(leg.agent, leg.interaction.media)

    def _update(self, agent: Agent) -> None:
        for media in TIMED_MEDIA:
            self.of(agent, media)


def _status(agent: Agent, media: Media) -> Availability:
    if agent.legs_in(media):
        return Availability.BUSY
    if media not in agent.channels:
        return Availability.OFFLINE
    return Availability.READY if agent.is_ready_for(media) else Availability.NOT_READY
