"""Turns what is posted to the webhook into typed events."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING, Any, Self

from pydantic import JsonValue

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.documents import load_json
from agent_tui.wire.model import log_once, parse
from agent_tui.wire.traffic import Message, Sighting
from agent_tui_openscape.api import API
from agent_tui_openscape.api.message import Event, topic_of

if TYPE_CHECKING:
    from agent_tui_openscape.api.session import Session

_AREAS = {
    "ADMINISTRATION": "admin",
    "WEB_INTERACTION": "web_collaboration",
    "OPENMEDIA": "open_media",
    "REALTIME": "statistics",
}
"""Those that are not named as their realm is."""

logger = logging.getLogger(__name__)


class Events:
    """A session's events, typed, in the order of their arrival."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Event[Any]:
        while not (event := read_event(await self._session.receive())):
            pass
        return event


def read_event(message: JsonValue) -> Event[Any] | None:
    """None, and a line in the log, for a message that is unknown or can't be read."""
    if not (topic := topic_of(message)):
        logger.warning("Skipped a message that is not an event")
        return None
    declaration = _declaration_of(topic, message)
    if declaration is None:
        log_once(f"Skipped the unknown event {topic[:100]!r}")
        return None
    try:
        return parse(declaration, message)
    except ProtocolError as error:
        logger.warning("Skipped an event: %s", error)
        return None


def sight(message: Message, *, echo: str | None = None) -> Iterator[Sighting]:
    """For a trace, what `read_event` would take a post for, or an event of the relay's.

    `echo` is the topic of an event that has been asked for only as a sign of life.
    """
    if message.name not in {"", "sdk"}:
        yield Sighting(text=str(message.content), name=message.name, is_control=True)
        return
    body = load_json(message.content or "")
    topic = topic_of(body) or ""
    yield Sighting(
        body=body, name=topic, declared=_declaration_of(topic, body), is_routine=topic == echo
    )


def _declaration_of(topic: str, message: JsonValue) -> type[Event[Any]] | None:
    realm = topic.partition("/")[0]
    area = _AREAS.get(realm, realm.lower())
    candidates = _declared(area).get(topic, ()) if area in API.areas else ()
    return next((each for each in candidates if _fits(each, message)), None)


def _fits(declaration: type[Event[Any]], message: JsonValue) -> bool:
    """Nothing in an event says which version of the webhook's API it is of, but its shape."""
    match message:
        case {"data": {"data": dict(content)}} if declaration.TOLD_BY in content:
            return True
    return declaration.TOLD_BY is None


@cache
def _declared(area: str) -> dict[str | None, list[type[Event[Any]]]]:
    """The events of each topic, with the current version before the old."""
    events = (each for each in API.area(area).values() if issubclass(each, Event))
    by_topic: dict[str | None, list[type[Event[Any]]]] = {}
    for event in sorted(events, key=lambda each: each.TOLD_BY is None):
        for topic in (event.TOPIC, *event.ALSO_SENT_AS):
            by_topic.setdefault(topic, []).append(event)
    return by_topic
