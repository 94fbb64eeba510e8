"""Writes and reads Interact's XML, as the twin of its JSON in which every value is text."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element, ParseError
from xml.sax.saxutils import escape

from defusedxml import DefusedXmlException
from pydantic import JsonValue

from agent_tui.domain.errors import UnreadableError, UsageError
from agent_tui.wire.documents import load_tree

ITEM_NAMES = {"phone_list_detailed": "element"}
"""The lists whose items are not named `member`."""

_ITEMS = {"member", *ITEM_NAMES.values()}
_ROOTS = {"request", "response", "data"}
_VERBATIM = {"message", "associated_data"}
"""The templates pad names and ids as they do numbers. Only in these may spaces be a person's."""
_DECLARATION = re.compile(r"\A\ufeff?\s*(<\?xml[^>]*>\s*)?")  # many lack the closing `?`
_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write(body: Mapping[str, JsonValue]) -> str:
    """Raises `UsageError` for text that XML can't carry."""
    return f'<?xml version="1.0" encoding="UTF-8"?>{_element("request", dict(body), ())}'


def _element(name: str, value: JsonValue, path: tuple[str, ...]) -> str:
    if not _NAME.fullmatch(name):
        raise UsageError(f"{name!r} can't be a name in XML; change it, or set format to json.")
    match value:
        case dict():
            content = "".join(_element(key, item, (*path, key)) for key, item in value.items())
        case list():
            content = "".join(_element(ITEM_NAMES.get(name, "member"), v, path) for v in value)
        case bool():
            content = str(value).lower()
        case _:
            content = _text("" if value is None else str(value), path)
    return f"<{name}>{content}</{name}>"


def _text(text: str, path: tuple[str, ...]) -> str:
    if found := _UNWRITABLE.search(text):
        raise UsageError(
            f"The field {'.'.join(path)} holds the character U+{ord(found[0]):04X}, which XML "
            "can't carry; remove it, or set format to json."
        )
    return escape(text, {"\r": "&#13;"})  # which a parser would take for a line's end


def decode(content: bytes, charset: str | None = None) -> str:
    """By the document's own word, or else by that of its sender."""
    declared = _ENCODING.match(content)
    encoding = declared[1].decode() if declared else charset or "utf-8"
    try:
        return content.decode(encoding)
    except (UnicodeError, LookupError):
        raise _unreadable(f"it is not text in {encoding}") from None


def read(text: str) -> dict[str, JsonValue]:
    """The fields of a message. Most events, and some replies, have no root around them."""
    text = _DECLARATION.sub("", text, count=1)
    try:
        whole = text if text.startswith("<!DOCTYPE") else f"<message>{text}</message>"
        message = load_tree(whole, forbid_dtd=True)
    except DefusedXmlException:
        raise _unreadable("it has a document type, which could declare entities") from None
    except (ParseError, ValueError) as error:
        raise _unreadable(str(error).partition(":")[0]) from None
    if len(message) == 0:
        raise _unreadable("it has no element")
    if len(message) == 1 and message[0].tag in _ROOTS and not (message[0].text or "").strip():
        message = message[0]
    return _fields(message)


def _fields(element: Element) -> dict[str, JsonValue]:
    found: dict[str, list[JsonValue]] = {}
    for child in element:
        found.setdefault(child.tag, []).append(_value(child))
    return {name: each if len(each) > 1 else each[0] for name, each in found.items()}


def _value(element: Element) -> JsonValue:
    if len(element) == 0:
        text = element.text or ""
        return text if element.tag in _VERBATIM else text.strip()
    if all(child.tag in _ITEMS for child in element):
        return [_value(child) for child in element]
    return _fields(element)


def _unreadable(why: str) -> UnreadableError:
    return UnreadableError(f"The server sent XML that can't be read: {why}.")
