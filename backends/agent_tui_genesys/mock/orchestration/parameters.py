"""A request's parameters in each encoding of "API Parameter Passing", and its headers."""

import json
from dataclasses import dataclass
from urllib.parse import parse_qsl
from xml.etree.ElementTree import Element, ParseError

from aiohttp import web
from defusedxml.ElementTree import fromstring
from pydantic import JsonValue

from agent_tui_genesys.mock.orchestration.values import Fields, check_depth, to_workflow

FORM, JSON, XML = "application/x-www-form-urlencoded", "application/json", "text/xml"

_HEADERS = (
    "ACCEPT",
    "ACCEPT-LANGUAGE",
    "AUTHORIZATION",
    "CONNECTION",
    "CONTENT-ENCODING",
    "CONTENT-LENGTH",
    "CONTENT-TYPE",
    "DATE",
    "FROM",
    "IF-MODIFIED-SINCE",
    "MIME-VERSION",
    "PRAGMA",
    "REFERER",
    "USER-AGENT",
)


@dataclass(frozen=True, slots=True)
class Parameters:
    encoding: str
    value: object

    @property
    def by_name(self) -> dict[str, object]:
        return dict(vars(self.value)) if isinstance(self.value, Fields) else {}


def read_body(request: web.Request, payload: bytes) -> Parameters:
    if not payload:
        return Parameters(FORM, Fields({}))
    if request.content_type not in _READERS:
        raise web.HTTPUnsupportedMediaType(text=f"The body must be {FORM}, {JSON} or {XML}.")
    try:
        value = to_workflow(_READERS[request.content_type](payload))
    except (ValueError, LookupError, ParseError, RecursionError) as error:
        problem = f"The body can't be read as {request.content_type}: {error}."
        raise web.HTTPBadRequest(text=problem) from None
    return Parameters(request.content_type, value)


def event_data(request: web.Request, payload: bytes) -> Fields:
    """What a workflow finds in `_event.data`."""
    if request.query and payload:
        raise web.HTTPBadRequest(text="Parameters go in the URL or in the body, not in both.")
    given = (
        Parameters(FORM, Fields(request.query)) if request.query else read_body(request, payload)
    )
    headers = {name: request.headers[name] for name in _HEADERS if name in request.headers} | {
        "HTTP_METHOD": request.method,
        "HTTP_VERSION": f"HTTP/{request.version.major}.{request.version.minor}",
        "HTTP_REQUEST_URI": request.raw_path,
    }
    return Fields({"param": given.value, "paramtype": given.encoding, "headers": Fields(headers)})


def _from_form(payload: bytes) -> JsonValue:
    return dict(parse_qsl(payload.decode(), keep_blank_values=True, errors="strict"))


def _from_json(payload: bytes) -> JsonValue:
    value: JsonValue = json.loads(payload)
    return value


def _from_xml(payload: bytes) -> JsonValue:
    """The root stands for the whole, whatever its name."""
    return _content(fromstring(payload, forbid_dtd=True), 0)


def _content(element: Element, depth: int) -> JsonValue:
    """Its text, or else its attributes and children by name. Namesakes make a list."""
    check_depth(depth)
    if len(element) == 0 and (element.text or not element.attrib):
        return element.text or ""
    found: dict[str, list[JsonValue]] = {name: [text] for name, text in element.attrib.items()}
    for child in element:
        found.setdefault(child.tag.rpartition("}")[2], []).append(_content(child, depth + 1))
    return {name: each if len(each) > 1 else each[0] for name, each in found.items()}


_READERS = {FORM: _from_form, JSON: _from_json, XML: _from_xml}
