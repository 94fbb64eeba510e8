"""The life of work in every digital medium: list, accept, reject, transfer and complete."""

from typing import Literal

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.records import Agent, Leg, LegState, Queue
from agent_tui.simulator.refusal import require
from agent_tui_genesys.mock.areas.digital.serving import Areas, missing
from agent_tui_genesys.mock.digital import transcript
from agent_tui_genesys.mock.digital.announcements import Notification, announce_to_all
from agent_tui_genesys.mock.digital.cases import State
from agent_tui_genesys.mock.digital.media import MEDIA, POSTS, SESSIONS, TASKS, Medium
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.digital.states import colleagues_of
from agent_tui_genesys.mock.digital.targets import queue_at, queue_named, target_at
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.resources.interactions import interaction_resource, open_media_type
from agent_tui_genesys.mock.status import JsonObject

_TARGET_PARAMETERS = {
    **dict.fromkeys((Media.CHAT, Media.SMS), ("targetUri", "queueName")),
    # The tables have the first, and the samples of a transfer to an agent the second.
    **dict.fromkeys((Media.MESSENGER, *POSTS), ("targetPath", "targetUri")),
    **dict.fromkeys(TASKS, ("targetUri",)),
    Media.EMAIL: ("userUri", "queueName"),
}

areas = Areas()


class _Acceptance(Parameters):
    nickname: Text | None = None


class _Focus(Parameters):
    in_focus: bool


class _Completion(Parameters):
    queue_name: Text | None = None
    queue_path: Text | None = None


class Line(Parameters):
    text: Text | None = None
    message_type: Text | None = None
    treat_as: Literal["Normal", "System"] | None = None


def list_interactions(exchange: Exchange, medium: Medium) -> JsonObject:
    site, agent = exchange.site, exchange.agent
    legs, folder = agent.legs_in(medium.media), f"/{medium.folder}"
    if wanted := exchange.path.get("type"):
        legs = [leg for leg in legs if open_media_type(site, leg.interaction, agent) == wanted]
        folder += f"/{wanted}"
    resources = [interaction_resource(site, leg) for leg in legs]
    return exchange.collection(medium.folder, resources, folder)


for _medium in MEDIA.values():
    areas.get(_medium.listing, "/me/{}", _medium.media)(list_interactions)


@areas.operation(Operation.ACCEPT)
def accept(exchange: Exchange, leg: Leg) -> None:
    if nickname := exchange.read(_Acceptance).nickname:
        exchange.site.digital.nicknames[leg] = nickname
    exchange.centre.keeper_of(leg).answer(leg)


@areas.operation(Operation.REJECT)
def reject(exchange: Exchange, leg: Leg) -> None:
    if leg.monitoring:
        let_go(exchange, leg)
    else:
        exchange.centre.work.leave(leg)


@areas.operation(Operation.SET_IN_FOCUS)
def set_in_focus(exchange: Exchange, leg: Leg) -> None:
    """It is for reporting only, and causes no notification."""
    if exchange.read(_Focus).in_focus:
        exchange.site.digital.in_focus.add(leg)
    else:
        exchange.site.digital.in_focus.discard(leg)


@areas.operation(Operation.TRANSFER)
def transfer(exchange: Exchange, leg: Leg) -> None:
    target = read_target(exchange, leg, *_TARGET_PARAMETERS[leg.interaction.media])
    say_last_words(exchange, leg)
    if leg.monitoring:
        _take_away(exchange, leg, target)
    elif present := next((each for each in colleagues_of(leg) if each.agent is target), None):
        reveal(exchange, present)
        let_go(exchange, leg)
    else:
        dismiss_guests(exchange, leg)
        let_go(exchange, leg, to=target)


@areas.operation(Operation.COMPLETE)
def complete(exchange: Exchange, leg: Leg) -> None:
    """A session ends for everyone. Other work goes on in the queue, if one is named."""
    asked, interaction = exchange.read(_Completion), leg.interaction
    site, media = exchange.site, interaction.media
    if media in POSTS:
        queue = queue_at(site, media, asked.queue_path) if asked.queue_path else None
    else:
        queue = queue_named(site, media, asked.queue_name) if asked.queue_name else None
    say_last_words(exchange, leg)
    if queue and media in SESSIONS:
        site.digital.case(interaction).placed_in = queue.name
    ends_session = media in SESSIONS and leg.is_live
    let_go(exchange, leg, to=None if media in SESSIONS else queue)
    if ends_session and interaction.legs[0].is_live:
        exchange.centre.work.leave(interaction.legs[0])


def read_target(exchange: Exchange, leg: Leg, *parameters: str) -> Agent | Queue:
    """The colleague or queue in the first of these parameters that is given."""
    site, media = exchange.site, leg.interaction.media
    for name in parameters:
        if (given := exchange.body.get(name)) and isinstance(given, str):
            find = queue_named if name == "queueName" else target_at
            return find(site, media, given)
    raise missing(*parameters)


def say_last_words(exchange: Exchange, leg: Leg) -> None:
    """Only a chat takes a text with the operations that end someone's part in it."""
    if leg.interaction.media is not Media.CHAT:
        return
    line = exchange.read(Line)
    if line.text is None and (line.message_type or line.treat_as):
        raise missing("text")
    if line.text and leg.is_live and leg.monitoring is not Monitoring.LISTEN:
        say(exchange, leg, line, private=leg.whispers)


def say(exchange: Exchange, leg: Leg, line: Line, *, private: bool) -> None:
    """Only a chat's lines have a type and a treatment. No notification shows the treatment."""
    site, case = exchange.site, exchange.site.digital.case(leg.interaction)
    is_chat = leg.interaction.media is Media.CHAT
    if is_chat and site.quirks.includes_message_type:
        case.next_message_type = line.message_type or "Text"
    try:
        message = exchange.centre.messaging.say(leg, line.text or "", private=private)
    finally:
        case.next_message_type = ""
    if is_chat and line.treat_as == "System":
        case.system_messages.add(message.key)


def reveal(exchange: Exchange, leg: Leg) -> None:
    """Let the customer see a colleague who was consulted."""
    if leg.whispers:
        leg.whispers = False
        announce_to_all(exchange.site, leg, Notification.PARTICIPANTS)
        transcript.log(exchange.site, leg, "ParticipantRejoined")


def dismiss_guests(exchange: Exchange, leg: Leg) -> None:
    """Consults and invitations end as the last agent whom the customer can see goes."""
    if not leg.whispers and all(each.whispers for each in colleagues_of(leg)):
        for other in leg.others:
            if other.agent:
                withdraw(exchange, other)


def withdraw(exchange: Exchange, guest: Leg) -> None:
    exchange.site.digital.invitations.pop(guest, None)
    exchange.centre.work.leave(guest, Cause.DROPPED)


def let_go(
    exchange: Exchange,
    leg: Leg,
    *,
    to: Agent | Queue | None = None,
    ending: State = State.COMPLETED,
) -> None:
    """End the agent's part with no wrap-up. Genesys leaves it to a client to need a disposition."""
    centre = exchange.centre
    exchange.site.digital.endings[leg] = ending
    if leg.is_live and to:
        _hand_over(exchange, leg, to)
    elif leg.is_live:
        centre.keeper_of(leg).leave(leg)
    if leg.state is LegState.WRAP_UP:
        centre.work.finish(leg, force=True)


def _take_away(exchange: Exchange, monitor: Leg, target: Agent | Queue) -> None:
    """A supervisor's transfer is made for the agent, who is left with the session to complete."""
    handling = [each for each in colleagues_of(monitor) if not each.whispers]
    require(len(handling) == 1, "It is not in the hands of one agent.")
    _hand_over(exchange, handling[0], target)
    let_go(exchange, monitor)


def _hand_over(exchange: Exchange, leg: Leg, target: Agent | Queue) -> None:
    """A queue tries everyone else before it offers the work straight back."""
    declined_by, sender = leg.interaction.declined_by, leg.agent or exchange.agent
    declined_by.add(sender)
    try:
        exchange.centre.messaging.transfer(leg, target)
    finally:
        declined_by.discard(sender)
