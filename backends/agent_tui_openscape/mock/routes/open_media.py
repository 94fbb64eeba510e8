"""OpenMedia: contacts from a connector. Most commands name no agent, but mean whoever has it."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState, Parking, Queue
from agent_tui.simulator.refusal import require
from agent_tui_openscape.mock import posts
from agent_tui_openscape.mock.contacts import call_id
from agent_tui_openscape.mock.events.recipients import audience
from agent_tui_openscape.mock.exchange import Exchange, Routes
from agent_tui_openscape.mock.provisions import (
    CONNECTOR,
    CONNECTOR_KEY,
    CONNECTOR_NAME,
)
from agent_tui_openscape.mock.registry import Realm
from agent_tui_openscape.mock.replies import SUCCESS, Json, SdkError, timestamp
from agent_tui_openscape.mock.routes.channels import OPEN_MEDIA, check_connector

PATH, FAILED = OPEN_MEDIA.path, OPEN_MEDIA.failed

routes = Routes()
misprints = Routes()


@routes.route("open_media.Accept", "POST", f"{PATH}/accept")
def accept(exchange: Exchange) -> Json:
    exchange.site.centre.work.answer(_leg(exchange, LegState.RINGING))
    return SUCCESS


@routes.route("open_media.Disconnect", "POST", f"{PATH}/disconnect")
def disconnect(exchange: Exchange) -> Json:
    exchange.site.centre.work.leave(_leg(exchange))
    return SUCCESS


@routes.route("open_media.QueryEligibleUsers", "POST", f"{PATH}/queryeligibleusers")
def query_eligible_users(exchange: Exchange) -> Json:
    check_connector(exchange)
    agents = exchange.site.centre.floor.agents.values()
    keys = [agent.key for agent in agents if Media.OPEN_MEDIA in agent.channels]
    return SUCCESS | {"agentKeys": keys}


@routes.route("open_media.Reply", "POST", f"{PATH}/reply")
def reply(exchange: Exchange) -> Json:
    """The example of Reply has spaces around the connector's name."""
    centre, body, leg = exchange.site.centre, exchange.body, _leg(exchange)
    name = body.text("connectorName").strip()
    require(name == CONNECTOR_NAME, f"No connector is named {name}.")
    if body.has("replyTo"):
        known = map(posts.message_id, posts.conversation(leg.interaction))
        require(body.text("replyTo") in known, "replyTo is not a message of that contact.")
    centre.messaging.say(leg, body.text("content"))
    exchange.site.contacts.of(leg.interaction).draft = ""
    if not exchange.site.real_time:
        centre.work.leave(leg)
    return SUCCESS


@routes.route("open_media.Defer", "POST", f"{PATH}/defer")
def defer(exchange: Exchange) -> Json:
    check_connector(exchange)
    agent, leg = exchange.agent(FAILED), _leg(exchange)
    require(leg.agent is agent, f"{agent.name} is not handling that contact.")
    exchange.site.centre.messaging.park(leg, "Deferred", exchange.body.text("draftMessage", ""))
    return SUCCESS


@routes.route("open_media.Resume", "POST", f"{PATH}/resume")
def resume(exchange: Exchange) -> Json:
    """It goes back to the agent who deferred it."""
    post = _post(exchange)
    if post.parking is None:
        raise SdkError(FAILED, "That contact is not deferred.")
    agent = post.parking.by
    require(Media.OPEN_MEDIA in agent.channels, f"{agent.name} is not logged on to the connector.")
    exchange.site.centre.messaging.take(agent, post)
    return SUCCESS


@routes.route("open_media.RequeueToQueue", "POST", f"{PATH}/requeuetoqueue")
@misprints.route("open_media.RequeueToQueue", "POST", f"{PATH}/requeue-to-queue")
def requeue_to_queue(exchange: Exchange) -> Json:
    return _requeue(exchange, exchange.queue(FAILED, Media.OPEN_MEDIA))


@routes.route("open_media.RequeueToAgent", "POST", f"{PATH}/requeuetoagent")
@misprints.route("open_media.RequeueToAgent", "POST", f"{PATH}/requeueToAgent")
def requeue_to_agent(exchange: Exchange) -> Json:
    return _requeue(exchange, exchange.agent(FAILED, "toAgentKey"))


@routes.route("open_media.Discard", "POST", f"{PATH}/discard")
def discard(exchange: Exchange) -> Json:
    leg = _leg(exchange)
    key = exchange.reason(FAILED, exchange.site.provisions.discard_reasons, "reasonKey")
    exchange.site.contacts.of(leg.interaction).discard_reason = key
    exchange.site.centre.work.leave(leg)
    return SUCCESS


@routes.route("open_media.QueryDeferredMessages", "POST", f"{PATH}/querydeferredmessages")
def query_deferred_messages(exchange: Exchange) -> Json:
    """The tables have agentKey and deferredList, and the examples connectorKey and agentKeys.

    The reply is spelt like the request.
    """
    deferred = [
        (post, post.parking)
        for post in exchange.site.centre.floor.interactions.values()
        if post.media is Media.OPEN_MEDIA and post.parking
    ]
    if exchange.body.has("connectorKey"):
        check_connector(exchange)
        if not exchange.body.has("agentKey"):
            return SUCCESS | {"agentKeys": [_deferral(post, parked) for post, parked in deferred]}
    agent = exchange.agent(FAILED)
    theirs = [_deferral(post, parked) for post, parked in deferred if parked.by is agent]
    return SUCCESS | {"deferredList": theirs}


@routes.route("open_media.GetStream", "POST", f"{PATH}/getstream")
def get_stream(exchange: Exchange) -> Json:
    """The answer is for the agent who has the contact, or else for the application's own user."""
    post = _post(exchange)
    holders = [post.parking.by] if post.parking else audience(post)
    stream = [posts.stream_item(message) for message in posts.conversation(post)]
    answer: Json = {"connectorKey": CONNECTOR_KEY, "stream": stream}
    if agent := next(iter(holders), exchange.registration.user):
        kind = "STREAM_RESPONSE_OPENMEDIA_EVENT"
        exchange.site.registry.publish(Realm.OPENMEDIA, str(agent.key), kind, answer)
    return SUCCESS


def _requeue(exchange: Exchange, target: Agent | Queue) -> Json:
    leg, body = _leg(exchange), exchange.body
    priority, draft = body.natural("priority"), body.text("draftMessage", "")
    with exchange.site.contacts.amending(leg.interaction) as contact:
        contact.priority, contact.draft = priority, draft
        exchange.site.centre.messaging.transfer(leg, target)
    return SUCCESS


def _deferral(post: Interaction, parking: Parking) -> Json:
    return CONNECTOR | {
        "uniqueCallId": call_id(post),
        "queueKey": post.queue.key if post.queue else 0,
        "arrivalTime": timestamp(post.created_at),
        "deferTime": timestamp(parking.at),
        "from": posts.source_name(post.legs[0]),
        "to": posts.DESTINATION,
    }


def _post(exchange: Exchange) -> Interaction:
    return exchange.contact(FAILED, Media.OPEN_MEDIA)


def _leg(exchange: Exchange, state: LegState = LegState.CONNECTED) -> Leg:
    for leg in _post(exchange).legs:
        if leg.agent and leg.state is state:
            return leg
    fault = "being offered" if state is LegState.RINGING else "established"
    raise SdkError(FAILED, f"That contact is not {fault}.")
