"""Messages between desktops, under topics that a site makes up (Digital User Events API).

The manual names no CometD topic for the events.
"""

from typing import Annotated

from pydantic import Field, PlainSerializer

from agent_tui_genesys.api.message import Action, Content, Event, KeyValues, Reply, route
from agent_tui_genesys.api.multimedia import SubscriptionState

_AS_TEXT = PlainSerializer(lambda flag: str(flag).lower(), when_used="json-unless-none")


class _OnEvents(Action[Reply]):
    ROUTE = route("POST", "/me/multimediaevents")


class Publish(_OnEvents):
    """Sends data to everyone else who has subscribed to a topic."""

    topic: str
    content: KeyValues
    send_to_self: Annotated[bool | None, _AS_TEXT] = None
    """It is sent in quotes, as in the manual's sample."""


class Subscribe(_OnEvents):
    """Asks for what is published under some topics."""

    topics: list[str] = Field(min_length=1)


class Unsubscribe(_OnEvents):
    """Stops what is published under some topics."""

    topics: list[str] = Field(min_length=1)


class Publication(Content):
    topic: str = ""
    content: KeyValues = Field(default_factory=dict)
    actor_type: str = ""
    """This and the next need Interaction Server 8.5.104."""
    actor_id: str = ""


class MultimediaEventNotificationMessage(Event[Publication]):
    """Someone has published under a topic that the agent has subscribed to."""


class Subscription(Content):
    state_resource: SubscriptionState | None = None
    reference_id: int | None = None
    topics: tuple[str, ...] = ()


class MultimediaEventSubscriptionStateChangeMessage(Event[Subscription]):
    """What came of subscribing or unsubscribing."""
