"""Documents as XML: each field is an element, each value is text, and a list has members."""

import re
from collections.abc import Mapping
from typing import TypeAlias
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml.ElementTree import fromstring

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'

Tags: TypeAlias = Mapping[str, str]
"""The tag of each field that XML names otherwise than JSON does."""

_ITEMS = {"member", "element"}
_VERBATIM = {"message", "password"}
"""The templates pad values with spaces, which are dropped from all but these."""
_ANY_DECLARATION = re.compile(r"\A<\?xml[^>]*>")
"""Most templates leave out its closing question mark."""
_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;", "\n": "&#10;"})
"""An event must fit on one line."""


class Blank(str):
    """An empty element. Only its field can tell if it is no text, no items or no value."""

    __slots__ = ()


def read(text: str) -> object:
    """The content of `<request>`, which some templates leave out. Raises `ValueError`."""
    content = _ANY_DECLARATION.sub(lambda found: re.sub(".", " ", found[0]), text)
    try:
        top = fromstring(f"<top>\n{content}</top>", forbid_dtd=True)
        document = _value(top[0] if [each.tag for each in top] == ["request"] else top)
    except ParseError as error:
        line, column = error.position
        where = f"line {line - 1} column {column + 1}"
        raise ValueError(f"{ErrorString(error.code)} at {where}") from None
    except RecursionError:
        raise ValueError("the elements are nested too deeply") from None
    return {} if isinstance(document, Blank) else document


def write(value: object, tags: Tags) -> str:
    """With no root of its own, and on one line."""
    match value:
        case Mapping():
            return "".join(_element(tags.get(key, key), each, tags) for key, each in value.items())
        case list() | tuple():
            return "".join(_element("member", each, tags) for each in value)
        case bool():
            return "true" if value else "false"
        case None:
            return ""
        case _:
            return _UNWRITABLE.sub("\ufffd", str(value)).translate(_ESCAPES)


def _element(tag: str, value: object, tags: Tags) -> str:
    if not _NAME.fullmatch(tag):
        raise ValueError(f"{tag!r} can't be the name of an XML element.")
    return f"<{tag}>{write(value, tags)}</{tag}>"


def _value(element: Element) -> object:
    if len(element) == 0:
        text = element.text or ""
        return (text if element.tag in _VERBATIM else text.strip()) or Blank()
    if all(each.tag in _ITEMS for each in element):
        return [_value(each) for each in element]
    fields = {each.tag: _value(each) for each in element}
    if len(fields) < len(element):
        raise ValueError(f"a field is repeated in <{element.tag}>")
    return fields
