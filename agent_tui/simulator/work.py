"""The life of an interaction in any medium: queue, offer, answer, leave, wrap-up."""

from collections.abc import Mapping

from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import (
    MISSED_OFFER,
    Agent,
    Disposition,
    Interaction,
    Leg,
    LegState,
    Queue,
)
from agent_tui.simulator.refusal import Refusal, RefusalError, require
from agent_tui.simulator.routing import next_match

DIRECT_RING_SECONDS = 45


class Work:
    def __init__(self, floor: Floor) -> None:
        self._floor = floor

    def arrive(
        self,
        queue: Queue,
        address: str,
        *,
        name: str = "",
        data: Mapping[str, str] | None = None,
        to: Agent | None = None,
    ) -> Interaction:
        """A customer gets in touch. With `to`, that agent rings at once, whatever their state."""
        interaction = self.begin(queue, address, name=name, data=data)
        self.route(interaction, to or queue)
        return interaction

    def begin(
        self, queue: Queue, address: str, *, name: str = "", data: Mapping[str, str] | None = None
    ) -> Interaction:
        """The first half of `arrive`. Nobody hears of the interaction until it is routed."""
        interaction = self._floor.open(queue.media, Direction.INBOUND, queue.number)
        interaction.queue = queue
        interaction.data.update(data or {})
        self._floor.join(interaction, address, LegState.CONNECTED, name)
        return interaction

    def route(self, interaction: Interaction, target: Agent | Queue) -> None:
        if isinstance(target, Queue):
            self.enqueue(interaction, target)
        else:
            self.ring(interaction, target, routed=True)

    def enqueue(self, interaction: Interaction, queue: Queue) -> None:
        interaction.queue = queue
        queue.waiting.append(interaction)
        self._floor.publish(changes.Queued(interaction))
        self.dispatch()

    def withdraw(self, interaction: Interaction) -> None:
        """Take it out of its queue, if it is waiting there."""
        if interaction.queue and interaction.is_queued:
            interaction.queue.waiting.remove(interaction)

    def dispatch(self) -> None:
        """Offer waiting interactions to free agents, for as long as there are both."""
        while match := next_match(self._floor):
            interaction, agent = match
            self.withdraw(interaction)
            self.ring(interaction, agent, routed=True)

    def ring(self, interaction: Interaction, party: Agent | str, *, routed: bool = False) -> Leg:
        leg = self._floor.join(interaction, party, LegState.RINGING)
        leg.routed = routed
        self.limit_ringing(leg)
        self._floor.publish(changes.Rang(leg))
        return leg

    def limit_ringing(self, leg: Leg) -> None:
        queue = leg.interaction.queue
        seconds = queue.ring_seconds if queue and leg.routed else DIRECT_RING_SECONDS
        self._floor.while_unchanged(leg, seconds, lambda: self._ring_out(leg))

    def answer(self, leg: Leg) -> None:
        """Connect a ringing leg. Like a phone, this first holds the agent's other call."""
        require(not leg.monitoring, "A monitor is no party.")
        require(leg.state is LegState.RINGING, "It is not ringing.")
        if leg.interaction.media is Media.VOICE:
            self.hold_others(leg.agent)
        for party in leg.interaction.legs:
            if party is leg or party.state is LegState.DIALING:
                self._floor.move(party, LegState.CONNECTED)
        self._floor.publish(changes.Answered(leg))
        self.dispatch()  # nothing else was offered to them while it rang

    def hold_others(self, agent: Agent | None) -> None:
        for leg in agent.legs_in(Media.VOICE) if agent else []:
            if leg.state is LegState.CONNECTED:
                self._floor.move(leg, LegState.HOLDING)
                self._floor.publish(changes.Held(leg))

    def reject(self, leg: Leg) -> None:
        """Send an offer back to its queue, which won't offer it to this agent again."""
        require(leg.state is LegState.RINGING, "It is not ringing.")
        require(leg.routed, "Only an offer from a queue can be rejected.")
        if leg.agent:
            leg.interaction.declined_by.add(leg.agent)
        self._pass_on(leg, Cause.REJECTED)

    def leave(self, leg: Leg, cause: Cause = Cause.HUNG_UP) -> None:
        """Hang up. It is over for one who is left alone, and for a chat with no customer."""
        require(leg.is_live, "That party has already left.")
        if leg.state is LegState.RINGING and leg.routed:
            self.reject(leg)
            return
        interaction = leg.interaction
        self.release(leg, cause)
        is_call = interaction.media is Media.VOICE
        if len(leg.others) < 2 or (not is_call and leg is interaction.customer):
            self.withdraw(interaction)
            interaction.parking = None
            for other in leg.others:
                self.release(other, Cause.ALONE)
        self._floor.close_if_empty(interaction)
        self.dispatch()

    def release(self, leg: Leg, cause: Cause) -> None:
        """Take one leg out, and leave the rest to the caller. Work from a queue gets wrap-up."""
        require(not leg.monitoring, "A monitor is no party.")
        interaction = leg.interaction
        worked = leg.agent and leg.agent.presence is not Availability.OFFLINE and leg.answered_at
        queue = leg.placed_for if leg is interaction.legs[0] else interaction.queue
        advised = leg.whispers or interaction.consult_of is not None
        leg.typing = False
        if queue and queue.has_wrap_up and worked and not advised:
            leg.wrap_up_queue = queue
            self._floor.move(leg, LegState.WRAP_UP)
            if queue.wrap_up_seconds is not None and not queue.disposition_required:
                self._floor.while_unchanged(leg, queue.wrap_up_seconds, lambda: self.finish(leg))
        else:
            self._floor.move(leg, LegState.GONE)
        self._floor.publish(changes.Left(leg, cause))

    def dispose(self, leg: Leg, disposition: Disposition) -> None:
        require(leg.answered_at, "It was never answered.")
        leg.disposition = disposition

    def comment(self, interaction: Interaction, text: str) -> None:
        interaction.comment = text

    def finish(self, leg: Leg, *, force: bool = False) -> None:
        """End wrap-up. `force` lets it end without a disposition that the queue requires."""
        require(leg.state is LegState.WRAP_UP, "It is not in wrap-up.")
        queue = leg.wrap_up_queue
        if queue and queue.disposition_required and not leg.disposition and not force:
            raise RefusalError(Refusal.DISPOSITION_REQUIRED, f"{queue.name} needs a disposition.")
        self._floor.move(leg, LegState.GONE)
        self._floor.publish(changes.WrapUpEnded(leg))
        self._floor.close_if_empty(leg.interaction)
        self.dispatch()

    def add_data(self, interaction: Interaction, data: Mapping[str, str]) -> None:
        self.replace_data(interaction, {**interaction.data, **data})

    def replace_data(self, interaction: Interaction, data: Mapping[str, str]) -> None:
        interaction.data = dict(data)
        self._floor.publish(changes.DataChanged(interaction))

    def _ring_out(self, leg: Leg) -> None:
        if not leg.routed:
            self.leave(leg, Cause.MISSED)
            return
        agent = leg.agent
        if agent and leg.interaction.media in agent.standalone:
            leg.interaction.declined_by.add(agent)
        elif agent and agent.presence is Availability.READY:  # they seem to have walked away
            agent.presence, agent.reason = Availability.NOT_READY, MISSED_OFFER
            agent.presence_since = self._floor.clock.now()
            self._floor.publish(changes.AgentChanged(agent))
        self._pass_on(leg, Cause.MISSED)

    def _pass_on(self, leg: Leg, cause: Cause) -> None:
        self.release(leg, cause)
        if queue := leg.interaction.queue:
            self.enqueue(leg.interaction, queue)
