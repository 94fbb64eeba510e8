"""Supervisors who listen to, coach or barge in on other people's calls and chats.

A monitor's leg is among its agent's `legs` and its interaction's `monitors`. It is not among the
interaction's `legs`, so nothing that counts parties sees it.
"""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from weakref import WeakSet

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import EVERY_MEDIUM, Agent, Interaction, Leg, LegState
from agent_tui.simulator.refusal import Refusal, RefusalError, require
from agent_tui.simulator.work import DIRECT_RING_SECONDS, Work

_NOT_YET_ANSWERED = {None, LegState.RINGING, LegState.DIALING}


@dataclass(frozen=True, slots=True, kw_only=True)
class Watch:
    """A standing request to be brought into what an agent answers in one medium."""

    supervisor: Agent
    agent: Agent
    media: Media
    mode: Monitoring
    once: bool = False
    """It ends with the first interaction that it brings."""
    follows: bool = True
    """The supervisor stays when the agent leaves."""
    rings: bool = False
    """The supervisor has to answer each time."""
    name: str = ""
    """By which the others see the supervisor, if not by their own."""


class Monitors:
    """A phone takes one call at a time, and has one watcher. Chats have neither limit."""

    def __init__(self, floor: Floor, work: Work) -> None:
        self._floor = floor
        self._work = work
        self._watches: list[Watch] = []
        self._answered: list[Leg] = []
        """Those of watched agents, until the change that connected them has been told."""
        self._leaving_with_agent: WeakSet[Leg] = WeakSet()
        floor.follow_legs(self._follow)
        floor.after_each_change(self._react)

    def watches_by(self, supervisor: Agent, media: Media) -> list[Watch]:
        own = (each for each in self._watches if each.supervisor is supervisor)
        return [each for each in own if each.media is media]

    def start(self, watch: Watch) -> None:
        """It replaces an older one. A call in progress is joined; a chat takes `intrude`."""
        supervisor, is_call = watch.supervisor, watch.media is Media.VOICE
        require(supervisor.supervisor, "Only a supervisor can monitor.")
        require(watch.media in supervisor.channels, f"They are not signed in to {watch.media}.")
        require(watch.agent is not supervisor, "Nobody can monitor themselves.")
        rivals = self._watches_on(watch.agent, watch.media)
        if is_call and any(each.supervisor is not supervisor for each in rivals):
            raise RefusalError(Refusal.DESTINATION_BUSY, "Another supervisor is monitoring them.")
        for old in self.watches_by(supervisor, watch.media):
            if is_call or old.agent is watch.agent:
                self._watches.remove(old)
        self._watches.append(watch)
        self._floor.publish(changes.WatchesChanged(supervisor))
        for leg in reversed(watch.agent.legs_in(Media.VOICE)) if is_call else ():
            self._bring_in(watch, leg)

    def stop(self, watch: Watch) -> None:
        """The supervisor stays in what they have joined."""
        self._watches.remove(watch)
        self._floor.publish(changes.WatchesChanged(watch.supervisor))

    def forget(self, agent: Agent, media: Collection[Media] = EVERY_MEDIUM) -> None:
        """End the watches on this agent."""
        for watch in list(self._watches):
            if watch.agent is agent and watch.media in media:
                self.stop(watch)

    def withdraw(self, supervisor: Agent) -> None:
        """End this supervisor's watches, and take them out of what they have joined."""
        for watch in list(self._watches):
            if watch.supervisor is supervisor:
                self.stop(watch)
        for leg in list(supervisor.legs):
            if leg.monitoring:
                self.leave(leg)

    def intrude(self, watch: Watch, leg: Leg) -> Leg:
        """Bring the supervisor into this one interaction of the agent's, on the watch's terms."""
        require(_can_join(watch.supervisor, leg), "The supervisor can't join it now.")
        monitor = self._floor.join_as_monitor(leg, watch.supervisor, watch.mode)
        monitor.name = watch.name or monitor.name
        if not watch.follows:
            self._leaving_with_agent.add(monitor)
        if watch.rings:
            self._floor.while_unchanged(monitor, DIRECT_RING_SECONDS, lambda: self.leave(monitor))
            self._floor.publish(changes.MonitorRang(monitor))
        else:
            self.answer(monitor)
        return monitor

    def answer(self, monitor: Leg) -> None:
        require(monitor.monitoring and monitor.state is LegState.RINGING, "It is not ringing.")
        if monitor.interaction.media is Media.VOICE:
            self._work.hold_others(monitor.agent)
        self._floor.move(monitor, LegState.CONNECTED)
        self._floor.publish(changes.MonitorJoined(monitor))

    def switch(self, monitor: Leg, mode: Monitoring) -> None:
        was = monitor.monitoring
        if was is None or monitor.state is not LegState.CONNECTED:
            raise RefusalError(Refusal.WRONG_STATE, "They are not monitoring it.")
        require(mode is not was, "They are in that mode already.")
        monitor.monitoring, monitor.whispers = mode, mode is not Monitoring.BARGE
        self._floor.publish(changes.MonitorSwitched(monitor, was))

    def leave(self, monitor: Leg) -> None:
        """There is no wrap-up, and the interaction goes on."""
        require(monitor.monitoring and monitor.is_live, "They are not monitoring it.")
        self._release(monitor)
        self._work.dispatch()

    def _watches_on(self, agent: Agent | None, media: Media) -> list[Watch]:
        return [each for each in self._watches if each.agent is agent and each.media is media]

    def _follow(self, leg: Leg, was: LegState | None, _since: datetime) -> None:
        is_answer = leg.state is LegState.CONNECTED and was in _NOT_YET_ANSWERED
        if is_answer and not leg.monitoring and self._watches_on(leg.agent, leg.interaction.media):
            self._answered.append(leg)

    def _react(self, change: changes.Change) -> None:
        match change:
            case (
                changes.Answered() | changes.Took() | changes.Conferenced() | changes.Transferred()
            ):
                answered, self._answered = self._answered, []
                for leg in answered:
                    for watch in self._watches_on(leg.agent, leg.interaction.media):
                        self._bring_in(watch, leg)
            case changes.Left(leg, cause) if leg.interaction.monitors:
                self._after_parting(leg, cause)
            case changes.Queued(chat) if chat.media is not Media.VOICE:
                self._release_all(chat)
            case changes.Ended(interaction):
                self._release_all(interaction)
            case changes.AgentChanged(agent) if agent.supervisor:
                self._end_what_is_signed_out(agent)

    def _bring_in(self, watch: Watch, leg: Leg) -> None:
        if _can_join(watch.supervisor, leg):
            self.intrude(watch, leg)
            if watch.once:
                self.stop(watch)

    def _after_parting(self, leg: Leg, cause: Cause) -> None:
        """A call is over with its last party, but a chat can be read until it is wrapped up."""
        interaction = leg.interaction
        if cause is Cause.PARKED or (interaction.media is Media.VOICE and not leg.others):
            self._release_all(interaction)
        for monitor in list(interaction.monitors):
            if monitor.watched is leg and monitor in self._leaving_with_agent:
                self._release(monitor)

    def _end_what_is_signed_out(self, supervisor: Agent) -> None:
        """As for anyone who signs out, a call goes on at the phone."""
        for watch in list(self._watches):
            if watch.supervisor is supervisor and watch.media not in supervisor.channels:
                self.stop(watch)
        for leg in list(supervisor.legs):
            if leg.monitoring and leg.interaction.media not in {Media.VOICE, *supervisor.channels}:
                self._release(leg)

    def _release_all(self, interaction: Interaction) -> None:
        for monitor in list(interaction.monitors):
            self._release(monitor)

    def _release(self, monitor: Leg) -> None:
        monitor.interaction.monitors.remove(monitor)
        self._floor.move(monitor, LegState.GONE)
        self._floor.publish(changes.MonitorLeft(monitor))


def _can_join(supervisor: Agent, leg: Leg) -> bool:
    interaction = leg.interaction
    if leg.monitoring or not (leg.is_live and leg.answered_at):
        return False
    if interaction.media is Media.VOICE:
        return not any(each.is_live for each in supervisor.legs_in(Media.VOICE))
    return all(each.interaction is not interaction for each in supervisor.legs)
