"""The three encodings of a body, written and read: a form, JSON and XML."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl, urlencode
from xml.etree.ElementTree import Element, ParseError, tostring

from defusedxml.ElementTree import fromstring
from pydantic import JsonValue

from agent_tui.domain.errors import ProtocolError, UsageError
from agent_tui.wire.documents import load_json, load_tree
from agent_tui.wire.operation import Operation, Request, build_request
from agent_tui_genesys.api.ors.message import Encoding, Parameters, Payload

CONTENT_TYPES = {
    Encoding.FORM: "application/x-www-form-urlencoded",
    Encoding.JSON: "application/json",
    Encoding.XML: "text/xml",
}

_XML_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")


def request_for(operation: Operation[Any]) -> Request:
    """The request, with the workflow's parameters beside the server's own."""
    request = build_request(operation)
    if not isinstance(operation, Parameters):
        return replace(request, body=None)
    body = {k: v for k, v in (request.body or {}).items() if k not in {"param", "encoding"}}
    given = operation.param or {}
    if taken := sorted(given.keys() & {*body, *operation.RESERVED}):
        raise UsageError(f"param can't hold {taken[0]}; it is a parameter of its own.")
    request = replace(request, body=body | dict(given))
    content_of(operation, request)  # so that a dry run refuses what a real one would
    return request


def content_of(operation: Parameters, request: Request) -> tuple[str, bytes]:
    """The content type and the bytes of a request's body."""
    body, encoding = request.body or {}, operation.encoding or Encoding.FORM
    try:
        if isinstance(operation, Payload) and operation.xml is not None:
            if len(body) > 1 or operation.encoding not in {None, Encoding.XML}:
                raise UsageError("xml is the whole body; drop param and encoding.")
            encoding, text = Encoding.XML, operation.xml
        elif encoding is Encoding.XML:
            text = tostring(_element("param", dict(body)), encoding="unicode")
        elif encoding is Encoding.JSON:
            text = json.dumps(body, ensure_ascii=False, allow_nan=False)
        else:
            text = urlencode({name: as_text(value) for name, value in body.items()})
        if encoding is Encoding.XML:
            fromstring(text)
        return CONTENT_TYPES[encoding], text.encode()
    except (ParseError, ValueError) as error:
        raise UsageError(f"The parameters can't be sent as {encoding}: {error}.") from None


def as_text(value: JsonValue) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def decode(body: bytes) -> JsonValue:
    """JSON, XML or a form, told by its look, as the manual gives no content types; else text."""
    text = body.decode("utf-8-sig", errors="replace").strip()
    if text.startswith("<"):
        return read_xml(body)
    if text.startswith(("{", "[", '"')):  # a bare id such as 1e5 is no number
        try:
            return load_json(text)
        except ValueError as error:
            raise ProtocolError(f"The server sent JSON that can't be read: {error}.") from None
    if re.fullmatch(r"\w+=[^&\n]*(&\w+=[^&\n]*)*", text):
        return dict(parse_qsl(text, keep_blank_values=True))
    return text


def read_xml(document: str | bytes) -> JsonValue:
    """What is in the root: attributes and children by name, and a list for a repeated name."""
    try:
        return _twin(load_tree(document.lstrip()))
    except (ParseError, ValueError, LookupError) as error:  # defusedxml raises ValueErrors
        raise ProtocolError(f"The server sent XML that can't be read: {error}.") from None


def _twin(element: Element) -> JsonValue:
    text = (element.text or "").strip()
    children = ((child.tag, _twin(child)) for child in element)
    found: dict[str, list[JsonValue]] = {}
    for name, value in (*element.attrib.items(), *children):
        found.setdefault(name.rpartition("}")[2], []).append(value)
    if found and text:
        found.setdefault("text", []).append(text)
    return {name: each if len(each) > 1 else each[0] for name, each in found.items()} or text


def _element(name: str, value: JsonValue) -> Element:
    if not _XML_NAME.fullmatch(name):
        raise ValueError(f"{name!r} is no name for an element")
    element = Element(name)
    if isinstance(value, dict):
        element.extend(list(_children(value)))
    elif value is not None:
        element.text = as_text(value)
    return element


def _children(values: Mapping[str, JsonValue]) -> Iterator[Element]:
    for name, value in values.items():
        for item in value if isinstance(value, list) else [value]:
            yield _element(name, item)
