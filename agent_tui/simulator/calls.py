"""The telephone switch: dialing, hold, transfer, consult and conference."""

import re
from collections.abc import Mapping

from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import Direction, Recording
from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState, Queue
from agent_tui.simulator.refusal import Refusal, RefusalError, require
from agent_tui.simulator.work import Work

OUTSIDE_NUMBER = re.compile(r"\+?[0-9]{7,15}")
BUSY_SUFFIX = "0198"
"""An outside number that ends so is always engaged."""

RECORDING_STEPS = {
    Recording.OFF: {Recording.ON},
    Recording.ON: {Recording.PAUSED, Recording.OFF},
    Recording.PAUSED: {Recording.ON, Recording.OFF},
}


class Calls:
    """An address is an extension, a queue's number, or an outside number of 7 to 15 digits."""

    def __init__(self, floor: Floor, work: Work) -> None:
        self._floor = floor
        self._work = work

    def dial(self, agent: Agent, address: str, data: Mapping[str, str] | None = None) -> Leg:
        target = self._resolve(address, caller=agent)
        require(
            all(leg.state is not LegState.DIALING for leg in agent.legs_in(Media.VOICE)),
            "Already dialing.",
        )
        return self._place(agent, address, target, data or {}, origin=None)

    def hold(self, leg: Leg) -> None:
        require(leg.state is LegState.CONNECTED, "The call is not connected.")
        self._floor.move(leg, LegState.HOLDING)
        self._floor.publish(changes.Held(leg))

    def retrieve(self, leg: Leg) -> None:
        """Return to a held call, holding any other. During a consult, this is the swap."""
        require(leg.state is LegState.HOLDING, "The call is not on hold.")
        self._work.hold_others(leg.agent)
        self._floor.move(leg, LegState.CONNECTED)
        self._floor.publish(changes.Retrieved(leg))

    def transfer(self, leg: Leg, address: str) -> None:
        """Hand the call over blind."""
        _agent_free_to_hand_over(leg)
        require(len(leg.others) == 1, "A conference can't be transferred.")
        require(leg.others[0].state is not LegState.RINGING, "The call is not answered yet.")
        target = self._resolve(address, caller=leg.agent)
        self._work.release(leg, Cause.TRANSFERRED)
        self._floor.publish(changes.Transferred(leg, address))
        self._reach(leg.interaction, target)
        self._work.dispatch()

    def divert(self, call: Interaction, address: str) -> None:
        """Send a call that is waiting or ringing somewhere else."""
        ringing = [leg for leg in call.legs if leg.state is LegState.RINGING]
        require(ringing or call.is_queued, "The call is neither waiting nor ringing.")
        target = self._resolve(address, caller=None)
        self._work.withdraw(call)
        for leg in ringing:
            self._work.release(leg, Cause.DIVERTED)
        self._reach(call, target)
        self._work.dispatch()

    def consult(self, leg: Leg, address: str) -> Leg:
        """Hold the call and place another, with the same data. Returns the agent's new leg."""
        agent = _agent_free_to_hand_over(leg)
        target = self._resolve(address, caller=agent)
        return self._place(agent, address, target, leg.interaction.data, origin=leg)

    def adopt_consult(self, leg: Leg, other: Leg) -> None:
        """Treat another of the agent's calls as a consult begun from this leg."""
        agent = _agent_free_to_hand_over(leg)
        require(other is not leg and other.agent is agent and other.is_live, "No such other call.")
        require(other.state is not LegState.RINGING, "The other call is not answered.")
        require(not other.consult and not other.consulting_from, "A consult is already under way.")
        require(len(other.others) < 2, "The other call is a conference.")
        other.interaction.consult_of = leg

    def cancel_consult(self, leg: Leg) -> None:
        """Hang up the consult that was begun from this leg, and return to it."""
        self._work.leave(_consult_of(leg))
        if leg.state is LegState.HOLDING:
            self.retrieve(leg)

    def complete_transfer(self, leg: Leg) -> None:
        """Put the consulted party, who may still be ringing, in the agent's place."""
        consult = _consult_of(leg)
        call, queue = consult.interaction, consult.interaction.queue
        still_queued = call.is_queued
        self._work.withdraw(call)
        self._work.release(leg, Cause.TRANSFERRED)
        joined, brought = self._merge(consult, into=leg.interaction)
        if queue:
            leg.interaction.queue = queue
        self._floor.publish(changes.Transferred(leg, call.dialled, joined, call, brought))
        if queue and still_queued:
            self._work.enqueue(leg.interaction, queue)
        self._work.dispatch()

    def complete_conference(self, leg: Leg) -> None:
        consult = _consult_of(leg)
        require(consult.answered_at, "The consulted party has not answered.")
        joined, brought = self._merge(consult, into=leg.interaction)
        self._floor.move(leg, LegState.CONNECTED)
        if joined:
            self._floor.publish(changes.Conferenced(leg, joined, consult.interaction, brought))

    def add_party(self, leg: Leg, address: str) -> None:
        """Ring someone straight into the call. They are in once they have `Answered`."""
        target = self._resolve(address, caller=_agent_free_to_hand_over(leg))
        if isinstance(target, Queue):
            raise RefusalError(Refusal.NO_SUCH_DESTINATION, "A queue can't join without a consult.")
        self._work.ring(leg.interaction, target)

    def drop(self, leg: Leg, party: Leg) -> None:
        require(len(leg.others) > 1, "The call is not a conference.")
        require(leg.is_live and party in leg.others, "That party is not in the conference.")
        self._work.leave(party, Cause.DROPPED)

    def clear(self, leg: Leg) -> None:
        """Hang up for everyone."""
        require(leg.is_live, "The call is over.")
        for party in leg.others[1:]:
            self._work.release(party, Cause.DROPPED)
        self._work.leave(leg)

    def set_muted(self, leg: Leg, *, muted: bool) -> None:
        require(leg.is_live and leg.answered_at, "The call is not connected.")
        leg.muted = muted
        self._floor.publish(changes.MuteChanged(leg))

    def send_tones(self, leg: Leg, digits: str) -> None:
        require(leg.state in {LegState.CONNECTED, LegState.DIALING}, "The call is not connected.")
        leg.interaction.tones += digits
        self._floor.publish(changes.TonesSent(leg, digits))

    def set_recording(self, leg: Leg, recording: Recording) -> None:
        call = leg.interaction
        require(leg.is_live, "The call is over.")
        require(recording in RECORDING_STEPS[call.recording], f"Recording is {call.recording}.")
        call.recording = recording
        self._floor.publish(changes.RecordingChanged(call))

    def _resolve(self, address: str, caller: Agent | None) -> Agent | Queue | str:
        agent = self._floor.agent_at(address)
        if agent and agent.forward_to:  # followed once, so that two phones can't make a loop
            address = agent.forward_to
            agent = self._floor.agent_at(address)
        if agent:
            absent = agent.simulated and agent.presence is Availability.OFFLINE
            engaged = agent.availability_in(Media.VOICE) is Availability.BUSY or agent is caller
            if absent or engaged or agent.do_not_disturb:
                raise RefusalError(Refusal.DESTINATION_BUSY, f"{agent.name} can't take a call.")
            return agent
        if (queue := self._floor.queue_at(address)) and queue.media is Media.VOICE:
            return queue
        if not OUTSIDE_NUMBER.fullmatch(address):
            raise RefusalError(Refusal.NO_SUCH_DESTINATION, f"There is no number {address}.")
        if address.endswith(BUSY_SUFFIX):
            raise RefusalError(Refusal.DESTINATION_BUSY, f"{address} is engaged.")
        return address

    def _place(
        self,
        agent: Agent,
        address: str,
        target: Agent | Queue | str,
        data: Mapping[str, str],
        origin: Leg | None,
    ) -> Leg:
        self._work.hold_others(agent)
        call = self._floor.open(Media.VOICE, Direction.OUTBOUND, address)
        call.data.update(data)
        call.consult_of = origin
        leg = self._floor.join(call, agent, LegState.DIALING)
        self._floor.publish(changes.Dialled(leg))
        self._reach(call, target)
        return leg

    def _reach(self, call: Interaction, target: Agent | Queue | str) -> None:
        if isinstance(target, Queue):
            self._work.enqueue(call, target)
        else:
            self._work.ring(call, target)

    def _merge(self, consult: Leg, into: Interaction) -> tuple[Leg | None, tuple[Leg, ...]]:
        """End a consult. Returns the new legs of the party (unless a queue) and of their guests."""
        joined = [self._carry_over(party, into) for party in consult.others]
        self._work.release(consult, Cause.MERGED)
        self._floor.close_if_empty(consult.interaction)
        return next(iter(joined), None), tuple(joined[1:])

    def _carry_over(self, party: Leg, into: Interaction) -> Leg:
        """They go on as they were: ringing, talking or holding, and with their own consult."""
        was, own_consult = party.state, party.consult
        self._work.release(party, Cause.MERGED)
        state = LegState.RINGING if was is LegState.RINGING else LegState.CONNECTED
        joined = self._floor.join(into, party.agent or party.address, state, party.name)
        joined.routed = party.routed
        if was is LegState.RINGING:
            self._work.limit_ringing(joined)
        elif was is LegState.HOLDING:
            self._floor.move(joined, LegState.HOLDING)
        if own_consult:
            own_consult.interaction.consult_of = joined
        return joined


def _agent_free_to_hand_over(leg: Leg) -> Agent:
    if leg.agent is None or leg.state not in {LegState.CONNECTED, LegState.HOLDING}:
        raise RefusalError(Refusal.WRONG_STATE, "The call is not connected.")
    require(not leg.consult and not leg.consulting_from, "A consult is already under way.")
    return leg.agent


def _consult_of(leg: Leg) -> Leg:
    if leg.consult is None:
        raise RefusalError(Refusal.WRONG_STATE, "No consult is under way.")
    return leg.consult
