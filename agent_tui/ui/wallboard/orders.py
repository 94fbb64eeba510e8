"""What a supervisor can do to an agent or a queue, and the question that each asks first."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from agent_tui.backend.supervision import Supervision
from agent_tui.domain import supervisor_commands as commands
from agent_tui.domain.agent import AgentState, Availability, Reason
from agent_tui.domain.commands import Command
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring, Watch
from agent_tui.domain.reports import AgentRow, QueueRow
from agent_tui.ui.wording import WHO_HEARS

VERBS = {Monitoring.LISTEN: "Listen", Monitoring.COACH: "Coach", Monitoring.BARGE: "Barge in"}
SWITCHES = {
    Monitoring.LISTEN: commands.SwitchToListen,
    Monitoring.COACH: commands.SwitchToCoach,
    Monitoring.BARGE: commands.SwitchToBarge,
}
MONITORED = {Media.VOICE: "calls", Media.CHAT: "chats", Media.SMS: "SMS"}
FOR_GOOD = "They start again from zero on the server, for everyone. This can't be undone."


@dataclass(frozen=True, slots=True)
class Order:
    label: str
    command: Command
    question: str
    consequence: str


def orders_for(
    agent: AgentRow, supervision: Supervision, reasons: Iterable[Reason]
) -> Iterator[Order]:
    name, offered = agent.name, supervision.commands
    if agent.state is None or agent.state.availability is not Availability.OFFLINE:
        for media in _busiest_first(agent, supervision.monitored_media):
            yield from (to_monitor(Watch(agent.id, media, mode, name)) for mode in Monitoring)
        if commands.SetAgentState in offered:
            yield _to_set(agent, "Ready", AgentState(Availability.READY))
            yield _to_set(agent, "Not ready", AgentState(Availability.NOT_READY))
            for reason in reasons:
                state = AgentState(Availability.NOT_READY, reason)
                yield _to_set(agent, f"Not ready: {reason.name}", state)
        if commands.SignAgentOut in offered:
            why = "They get no work until they sign in again."
            yield Order("Sign out", commands.SignAgentOut(agent.id), f"Sign {name} out?", why)
    if commands.ResetAgentFigures in offered:
        reset = commands.ResetAgentFigures(agent.id)
        yield Order("Reset figures", reset, f"Reset the figures of {name}?", FOR_GOOD)


def to_reset(queue: QueueRow) -> Order:
    reset = commands.ResetQueueFigures(queue.id)
    return Order("Reset figures", reset, f"Reset the figures of {queue.name}?", FOR_GOOD)


def to_monitor(watch: Watch) -> Order:
    label = f"{VERBS[watch.mode]}: {MONITORED.get(watch.media, watch.media)}"
    how = "You join what they have open now and all that follows, until you stop."
    consequence = f"{WHO_HEARS[watch.mode]} {how}"
    return Order(label, commands.StartMonitoring(watch), f"{label} of {watch.name}?", consequence)


def to_switch(mode: Monitoring, interaction_id: str) -> Order:
    return Order(VERBS[mode], SWITCHES[mode](interaction_id), f"{VERBS[mode]}?", WHO_HEARS[mode])


def _to_set(agent: AgentRow, words: str, state: AgentState) -> Order:
    command = commands.SetAgentState(agent.id, state)
    why = "Their desktop changes too. Work that is open stays with them."
    return Order(f"Set {words}", command, f"Set {agent.name} to {words}?", why)


def _busiest_first(agent: AgentRow, media: Sequence[Media]) -> list[Media]:
    in_hand = {each.media for each in agent.work or ()}
    return sorted(media, key=lambda each: each not in in_hand)
