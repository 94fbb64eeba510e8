"""Several agents in one session: inviting, consulting, removing and leaving."""

from agent_tui.domain.media import Media
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.records import Agent, Leg, LegState, Queue
from agent_tui.simulator.refusal import Refusal, RefusalError
from agent_tui_genesys.mock.areas.digital.handling import (
    dismiss_guests,
    let_go,
    read_target,
    reveal,
    say_last_words,
    withdraw,
)
from agent_tui_genesys.mock.areas.digital.serving import Areas
from agent_tui_genesys.mock.digital import transcript
from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.digital.states import colleagues_of
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import user_id
from agent_tui_genesys.mock.status import JsonObject, not_found

_URI = ("targetUri",)
_URI_OR_PATH = (*_URI, "targetPath")
_INVITED = {Media.CHAT: _URI, Media.SMS: (*_URI_OR_PATH, "userUri")}  # the last is in the sample
_CONSULTED = {Media.CHAT: _URI, Media.SMS: _URI_OR_PATH, Media.MESSENGER: _URI_OR_PATH}
_REMOVED = {Media.CHAT: _URI_OR_PATH, Media.SMS: _URI, Media.MESSENGER: _URI}

areas = Areas()


@areas.operation(Operation.INVITE)
def invite(exchange: Exchange, leg: Leg) -> None:
    """To invite the colleague who is being consulted makes a conference of it."""
    target = read_target(exchange, leg, *_INVITED[leg.interaction.media])
    consulted = (each for each in colleagues_of(leg) if each.whispers and each.agent is target)
    if present := next(consulted, None):
        reveal(exchange, present)
    else:
        _ring(exchange, leg, target, whispers=False)


@areas.operation(Operation.CONSULT)
def consult(exchange: Exchange, leg: Leg) -> None:
    target = read_target(exchange, leg, *_CONSULTED[leg.interaction.media])
    _ring(exchange, leg, target, whispers=True)


@areas.operation(Operation.CANCEL_CONSULT)
def cancel_consult(exchange: Exchange, leg: Leg) -> None:
    """Success has no notification, and that of a failure has no message type."""
    site = exchange.site
    ringing = [each for each in leg.others if each.whispers and each.state is LegState.RINGING]
    for invited in ringing:
        withdraw(exchange, invited)
    if not ringing and (request := site.digital.serving):
        topic = MEDIA[leg.interaction.media].topic
        data: JsonObject = {
            "notificationType": "Error",
            "errorMessage": "Request failed",
            "referenceId": request.id,
        }
        site.broker.deliver(exchange.agent, topic, {"channel": topic, "data": data})


@areas.operation(Operation.REMOVE_PARTICIPANT)
def remove_participant(exchange: Exchange, leg: Leg) -> None:
    """The samples for SMS and Facebook begin with a notice, and the one for chat does not."""
    target = read_target(exchange, leg, *_REMOVED[leg.interaction.media])
    removed = next((each for each in colleagues_of(leg) if each.agent is target), None)
    if removed is None or removed.agent is None:
        raise not_found("participant")
    say_last_words(exchange, leg)
    if leg.interaction.media is not Media.CHAT:
        transcript.log_removal(exchange.site, leg, removed, user_id(removed.agent))
    exchange.centre.work.leave(removed, Cause.DROPPED)


@areas.operation(Operation.LEAVE)
def leave(exchange: Exchange, leg: Leg) -> None:
    """Only an agent who was alone with the customer is left with the session to complete."""
    say_last_words(exchange, leg)
    if leg.monitoring:
        let_go(exchange, leg)
        return
    colleagues = colleagues_of(leg)
    dismiss_guests(exchange, leg)
    if colleagues:
        let_go(exchange, leg)
    else:
        exchange.centre.work.leave(leg)


def _ring(exchange: Exchange, leg: Leg, target: Agent | Queue, *, whispers: bool) -> None:
    colleague = target if isinstance(target, Agent) else _someone_from(exchange, leg, target)
    invited = exchange.centre.messaging.invite(leg, colleague, whispers=whispers)
    if request := exchange.site.digital.serving:
        exchange.site.digital.invitations[invited] = request


def _someone_from(exchange: Exchange, leg: Leg, queue: Queue) -> Agent:
    """An invitation through a queue doesn't wait in it: the longest idle of its agents is rung."""
    involved = {
        each.agent
        for each in leg.interaction.legs + leg.interaction.monitors
        if each.state is not LegState.GONE
    }
    able = [
        agent
        for agent in exchange.site.floor.agents.values()
        if queue.skill in agent.qualifications
        and agent.is_ready_for(queue.media)
        and agent not in involved
    ]
    if not able:
        raise RefusalError(Refusal.DESTINATION_BUSY, f"Nobody is ready in {queue.name}.")
    return min(able, key=lambda agent: agent.idle_since)
