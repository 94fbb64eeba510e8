"""The one place where bodies are read and written, in either of the manual's formats."""

import json
from collections.abc import Mapping
from datetime import datetime
from enum import StrEnum
from typing import TypeAlias

from aiohttp import web
from pydantic_core import from_json

from agent_tui_interact.mock import markup

Document: TypeAlias = dict[str, object]

HEARTBEAT = b"data: {}\n\n"
"""The same in both formats."""

_ROOTED_EVENTS = {"on_change", "on_alarm"}
"""In XML these are inside `<data>`. The manual shows the others with no root."""
_EVENT_TAGS = {"on_change": {"agents": "services"}, "on_queue_change": {"length": "lenght"}}
_BARE_ONLY_IN_JSON = {
    "record_start",
    "record_stop",
    "create_contact",
    "get_contact",
    "import_contacts",
}


class Format(StrEnum):
    JSON = "json"
    XML = "xml"

    @property
    def content_type(self) -> str:
        return f"application/{self}"


def asked_for(request: web.Request) -> Format:
    """Without `format`, the reply follows the Content-Type; without that too, it is XML."""
    implied = Format.JSON if request.content_type == Format.JSON.content_type else Format.XML
    try:
        return Format(request.query.get("format", implied).lower())
    except ValueError:
        raise web.HTTPBadRequest(text="The format is json or xml.") from None


async def read_body(request: web.Request) -> object:
    """The request's data, or None if it has none. It need not be in the reply's format."""
    try:
        body = (await request.read()).strip()
    except web.RequestPayloadError:
        raise web.HTTPBadRequest(text="The body can't be decoded.") from None
    try:
        if body.startswith(b"<"):
            return markup.read(body.decode())
        return from_json(body, allow_inf_nan=False) if body else None
    except ValueError as error:
        raise web.HTTPBadRequest(text=f"Syntax error: {error}") from None


def write_reply(command: str, document: Document, form: Format, *, bare: bool) -> web.Response:
    """A bare reply has no `response` around it, and so in XML may have several roots."""
    if not bare or (form is Format.XML and command in _BARE_ONLY_IN_JSON):
        document, bare = {"response": document}, False
    if form is Format.JSON:
        return web.json_response(document)
    heading = "" if bare else markup.DECLARATION
    return web.Response(text=heading + markup.write(document, {}), content_type=form.content_type)


def write_event(name: str, data: object, form: Format) -> bytes:
    heading = f"event: {name}\n" if name else ""
    if form is Format.JSON:
        text = json.dumps(data)
    else:
        rooted = {"data": data} if name in _ROOTED_EVENTS else data
        text = markup.write(rooted, _EVENT_TAGS.get(name, {}))
    return f"{heading}data: {text}\n\n".encode()


def write_post(name: str, data: object, form: Format) -> bytes:
    """The manual gives a webhook's body no form. This has the two fields of a channel's packet."""
    packet = {"event": name, "data": data}
    if form is Format.JSON:
        return json.dumps(packet).encode()
    content = markup.write({"request": packet}, _EVENT_TAGS.get(name, {}))
    return (markup.DECLARATION + content).encode()


def write_date(moment: datetime | None) -> str | None:
    """The manual gives dates no format or zone. This is its prose's format, in local time."""
    return f"{moment.astimezone():%d/%m/%Y %H:%M:%S}" if moment else None


def write_timestamp(moment: datetime) -> int:
    """In UNIX seconds, as are the only timestamps whose form the manual gives."""
    return int(moment.timestamp())


def present(fields: Mapping[str, object]) -> Document:
    """Interact leaves out a field that has no value."""
    return {name: value for name, value in fields.items() if value is not None}
