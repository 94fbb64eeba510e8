"""Turns CometD messages into typed events."""

import logging
from collections.abc import Awaitable, Callable, Mapping
from functools import cache
from typing import Any, Self

from pydantic import JsonValue

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.model import log_once, parse
from agent_tui_genesys.api import API
from agent_tui_genesys.api.message import Event

OPTIONAL_TOPICS = ("/notifications/services", "/v2/ucs/interactions")
"""A site may refuse these, and calls work without them."""
TOPICS = ("/v2/me/*", *OPTIONAL_TOPICS)

_AREA_OF_TOPIC = {
    "/v2/me/devices": "voice",
    "/v2/me/calls": "voice",
    "/v2/me/channels": "channels",
    "/v2/me/im-sessions": "im",
    "/v2/me/chats": "chat",
    "/v2/me/emails": "email",
    "/v2/me/facebook": "facebook",
    "/v2/me/facebooksession": "facebook_session",
    "/v2/me/openmedia": "openmedia",
    "/v2/me/twitter": "twitter",
    "/v2/me/workbins": "workbins",
    "/v2/me/workitems": "workitem",
    "/v2/me/outbound": "outbound",
    "/me/internal": "outbound",
    "/notifications/services": "services",
}
_AREAS_OF_NO_STATED_TOPIC = (
    "sms",
    "email",
    "workbins",
    "user_events",
    "ucs_voice",
    "interaction_history",
)
_NAME_OF_A_BARE_ERROR = {"/v2/me/chats": "ChatStateChangeMessage"}
"""When CancelConsult fails, in a chat or an SMS session, the event has no `messageType`."""

logger = logging.getLogger(__name__)


class Events:
    """The known events of a stream, in order."""

    def __init__(self, receive: Callable[[], Awaitable[Mapping[str, JsonValue]]]) -> None:
        self._receive = receive

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Event[Any]:
        while (event := read_event(await self._receive())) is None:
            pass
        return event


def read_event(message: Mapping[str, JsonValue]) -> Event[Any] | None:
    """None, and a line in the log, for a message that is unknown or can't be read."""
    match message:
        case {"channel": str(topic), "data": {"messageType": str(name)} as data}:
            declaration = _declared_on(topic).get(name.casefold())
        case {"channel": str(topic), "data": {"notificationType": "Error"} as data}:
            name = _NAME_OF_A_BARE_ERROR.get(topic, "SMSsessionStateChangeMessage")
            declaration = _declared_on(topic).get(name.casefold())
        case {"channel": str(topic), "data": {"referenceId": _} as data}:
            name = "ContactIdentified"  # the one answer that never has a `messageType`
            declaration = _declared_on(topic).get(name.casefold())
        case _:
            log_once("Skipped a message that has no messageType")
            return None
    if declaration is None:
        log_once(f"Skipped the unknown event {name[:100]!r} on {topic[:100]!r}")
        return None
    try:
        return parse(declaration, {"channel": topic, "data": data})
    except ProtocolError as error:
        logger.warning("Skipped an event: %s", error)
        return None


def _declared_on(topic: str) -> dict[str, type[Event[Any]]]:
    """The topic comes first, because several media use the same names for their events."""
    area = _AREA_OF_TOPIC.get(topic)
    return _declared_in((area,) if area else _AREAS_OF_NO_STATED_TOPIC)


@cache
def _declared_in(areas: tuple[str, ...]) -> dict[str, type[Event[Any]]]:
    declared = (each for area in areas for each in API.area(area).values())
    events = (each for each in declared if issubclass(each, Event))
    return {name.casefold(): each for each in events for name in (each.__name__, *each.ALSO_NAMED)}
