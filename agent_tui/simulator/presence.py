"""Signing in and out, and the states that an agent chooses."""

from collections.abc import Collection, Iterable

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.changes import AgentChanged
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, LegState, Reason
from agent_tui.simulator.refusal import Refusal, RefusalError, require
from agent_tui.simulator.work import Work


class Presence:
    def __init__(self, floor: Floor, work: Work) -> None:
        self._floor = floor
        self._work = work

    def sign_in(self, agent: Agent, media: Iterable[Media], extension: str = "") -> None:
        """Add media, starting as Not ready. Nothing happens for those already signed in to."""
        moves = extension not in {"", agent.extension}
        if moves:
            require(not agent.legs, "The agent has work open at another extension.")
            if not self._floor.is_free(extension):
                raise RefusalError(Refusal.DESTINATION_BUSY, f"{extension} is someone else's.")
            self._floor.seat(agent, extension)
        added = {medium: True for medium in media if medium not in agent.channels}
        agent.channels |= added
        if agent.presence is Availability.OFFLINE:
            agent.signed_in_at = self._floor.clock.now()
            self._become(agent, Availability.NOT_READY)
        elif added or moves:
            self._changed(agent)

    def sign_in_standalone(self, agent: Agent, media: Collection[Media]) -> None:
        """Add channels that are Ready or not by themselves, and start as Not ready."""
        agent.standalone |= set(media)
        agent.channels |= {medium: False for medium in media if medium not in agent.channels}
        self.sign_in(agent, [])
        self._changed(agent)

    def sign_out(self, agent: Agent, media: Iterable[Media] | None = None) -> None:
        """Drop some media, or all. A call goes on at the phone; wrap-up ends with the last one."""
        for medium in list(agent.channels if media is None else media):
            agent.channels.pop(medium, None)
            agent.barred -= {medium}
        if agent.channels:
            self._changed(agent)
            return
        agent.signed_in_at = None
        self._become(agent, Availability.OFFLINE)
        for leg in list(agent.legs):
            if leg.state is LegState.WRAP_UP:
                self._work.finish(leg, force=True)

    def choose(self, agent: Agent, presence: Availability, reason: Reason | None = None) -> None:
        """Go READY, NOT_READY or WRAP_UP. During work, it takes effect when the work is done."""
        require(agent.presence is not Availability.OFFLINE, "The agent is not signed in.")
        self._become(agent, presence, reason)

    def replace_reason(self, old: Reason, new: Reason | None) -> None:
        """For everyone who has chosen it."""
        for agent in self._floor.agents.values():
            if agent.reason == old:
                self.choose(agent, (new or old).availability, new)

    def set_channel(self, agent: Agent, media: Media, *, ready: bool) -> None:
        require(media in agent.channels, f"The agent is not signed in to {media}.")
        agent.channels[media] = ready
        self._changed(agent)

    def set_channel_barred(self, agent: Agent, media: Media, *, barred: bool) -> None:
        agent.barred = agent.barred | {media} if barred else agent.barred - {media}
        self._changed(agent)

    def set_do_not_disturb(self, agent: Agent, *, on: bool) -> None:
        agent.do_not_disturb = on
        self._changed(agent)

    def forward(self, agent: Agent, number: str | None) -> None:
        """Send direct calls to another number. Queues pass over an agent who forwards."""
        agent.forward_to = number
        self._changed(agent)

    def _become(self, agent: Agent, presence: Availability, reason: Reason | None = None) -> None:
        now = self._floor.clock.now()
        if presence is not agent.presence:
            agent.idle_since = now
        if (presence, reason) != (agent.presence, agent.reason):
            agent.presence, agent.reason, agent.presence_since = presence, reason, now
        self._changed(agent)

    def _changed(self, agent: Agent) -> None:
        self._floor.publish(AgentChanged(agent))
        self._work.dispatch()
