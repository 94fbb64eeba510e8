"""Reads an event by its name, however it was delivered."""

import logging
import re
from collections.abc import AsyncIterator, Callable, Iterator
from dataclasses import dataclass
from functools import cache

from pydantic import JsonValue

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.documents import load_json
from agent_tui.wire.limits import LimitError
from agent_tui.wire.model import log_once, parse
from agent_tui.wire.operation import Notification
from agent_tui.wire.traffic import Message, Sighting
from agent_tui_interact.api import API, xml
from agent_tui_interact.api.documents import is_xml, load_xml
from agent_tui_interact.api.shapes import fitted

logger = logging.getLogger(__name__)

_FRAME = re.compile(r"\s*event:([^\r\n]*)")
_DATA_LINE = re.compile(r"^data: ?([^\r\n]*)", re.MULTILINE)
# The manual's lists, tables and samples disagree on these names.
_OTHER_NAMES = {
    "open_channel": "on_open_channel",
    "close_channel": "on_close_channel",
    "on_change_state": "on_state_change",
    "on_stage_change": "on_state_change",
    "on_subscribe_expire": "on_subscription_expire",
    "on_subscribe_expire_warning": "on_subscription_expire_warning",
}


class Heartbeat(Notification):
    """The channel is alive, and has had nothing to send."""


@dataclass(frozen=True, slots=True)
class Channel:
    id: int
    """Negative where a webhook stands in for the channel."""
    events: AsyncIterator[Notification]
    """They never run out: a channel that breaks or falls silent raises `UnreachableError`."""


def read_event(name: str, data: str, area: str = "monitor") -> Notification | None:
    """None for an event that is unknown or can't be read. One past a limit raises `LimitError`."""
    return _typed(name, area, lambda m: load_xml(data, m) if is_xml(data) else load_json(data))


def read_posted(body: str, area: str) -> Notification | None:
    """Like `read_event`, for the body of a post to a webhook, whose form the manual does not give.

    It may be what a channel would send, or a document that names the event as `event` or by its
    one key.
    """
    if frame := _FRAME.match(body):
        return read_event(frame[1], _data_in(body), area)
    try:
        name, fields = _named(xml.read(body) if is_xml(body) else load_json(body))
    except LimitError:
        raise
    except (ValueError, ProtocolError) as error:
        logger.warning("Skipping an unreadable post: %s", error)
        return None
    return _typed(name, area, lambda model: fitted(fields, model) if is_xml(body) else fields)


def sight_event(area: str, message: Message) -> Iterator[Sighting]:
    """For a trace, what `read_event` would take it for."""
    declared = _declared(message.name, area)
    yield Sighting(text=str(message.content), name=message.name, declared=declared)


def sight_posted(area: str, message: Message) -> Iterator[Sighting]:
    """For a trace, what `read_posted` would take it for."""
    raw = xml.decode(message.content) if isinstance(message.content, bytes) else ""
    if frame := _FRAME.match(raw):
        name = frame[1].strip()
        yield Sighting(text=_data_in(raw), raw=raw, name=name, declared=_declared(name, area))
        return
    name, fields = _named(xml.read(raw) if is_xml(raw) else load_json(raw))
    declared = _declared(name, area)
    body = fitted(fields, declared) if declared and is_xml(raw) else fields
    yield Sighting(body=body, raw=raw, name=name, declared=declared)


def _data_in(frame: str) -> str:
    return "\n".join(line[1] for line in _DATA_LINE.finditer(frame))


def _declared(name: str, area: str) -> type[Notification] | None:
    return _events_of(area).get(_OTHER_NAMES.get(name.strip(), name.strip()))


def _named(document: JsonValue) -> tuple[str, dict[str, JsonValue]]:
    fields = dict(document) if isinstance(document, dict) else {}
    if isinstance(name := fields.pop("event", None), str):
        data = fields.get("data")
        return name, data if isinstance(data, dict) else fields
    match list(fields.items()):
        case [(str(key), dict(inner))]:
            return _named(inner) if "event" in inner else (key, inner)
    raise ValueError("it names no event")


def _typed(
    name: str, area: str, load: Callable[[type[Notification]], JsonValue]
) -> Notification | None:
    name = name.strip()
    model = _declared(name, area)
    if model is None:
        log_once(f"Skipping the unknown event {name!r}")
        return None
    try:
        return parse(model, load(model))
    except LimitError:
        raise
    except (ValueError, ProtocolError) as error:
        logger.warning("Skipping an unreadable %s: %s", name, error)
        return None


@cache
def _events_of(area: str) -> dict[str, type[Notification]]:
    """The events that control a channel or a subscription are declared with the agent monitor."""
    return {
        declaration_id.partition(".")[2]: model
        for declaration_id, model in {**API.area("monitor"), **API.area(area)}.items()
        if issubclass(model, Notification)
    }
