"""Digital user events: agents publish to topics of their own naming, and subscribe to them."""

from typing import Annotated

from pydantic import Field, JsonValue

from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.status import JsonObject
from agent_tui_genesys.mock.topics import Topic

_EVENTS = "/me/multimediaevents"

area = Area("user_events")


class _Published(Parameters):
    topic: Text
    content: dict[str, JsonValue]
    send_to_self: bool = False


class _Topics(Parameters):
    topics: Annotated[list[Text], Field(min_length=1)]


@area.operation("Publish", _EVENTS)
def publish(exchange: Exchange) -> None:
    site, author, asked = exchange.site, exchange.agent, exchange.read(_Published)
    data: JsonObject = {
        "topic": asked.topic,
        "content": asked.content,
        "actorType": "Agent",
        "actorId": author.user,
    }
    for agent, topics in site.digital.user_topics.items():
        if asked.topic in topics and (asked.send_to_self or agent is not author):
            site.publish(agent, Topic.USER_EVENTS, "MultimediaEventNotificationMessage", data)


@area.operation("Subscribe", _EVENTS)
def subscribe(exchange: Exchange) -> JsonObject:
    topics = exchange.read(_Topics).topics
    exchange.site.digital.user_topics[exchange.agent].update(topics)
    return _confirm(exchange, "Subscribed", topics)


@area.operation("Unsubscribe", _EVENTS)
def unsubscribe(exchange: Exchange) -> JsonObject:
    topics = exchange.read(_Topics).topics
    exchange.site.digital.user_topics[exchange.agent].difference_update(topics)
    return _confirm(exchange, "Unsubscribed", topics)


def _confirm(exchange: Exchange, state: str, topics: list[str]) -> JsonObject:
    reference: JsonObject = {"referenceId": next(exchange.site.reference_ids)}
    message_type = "MultimediaEventSubscriptionStateChangeMessage"
    data = reference | {"stateResource": state, "topics": topics}
    exchange.site.publish(exchange.agent, Topic.USER_EVENTS, message_type, data)
    return reference
