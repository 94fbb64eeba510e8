"""Reads JSON and XML from a server, and refuses what is nested too deep to be walked safely."""

import json
from xml.etree.ElementTree import Element, TreeBuilder

from defusedxml.ElementTree import DefusedXMLParser
from pydantic import JsonValue

from agent_tui.wire import limits
from agent_tui.wire.limits import LimitError


def load_json(text: str | bytes) -> JsonValue:
    """Raises `ValueError` for what is not JSON."""
    try:
        # Without a call back into Python, the decoder would keep every other thread waiting.
        document: JsonValue = json.loads(text, object_hook=lambda fields: fields)
    except RecursionError:
        raise _too_deep("JSON") from None
    level = [document] if isinstance(document, dict | list) else []
    for _ in range(limits.DEPTH):
        if not level:
            break
        level = [
            item
            for each in level
            for item in (each.values() if isinstance(each, dict) else each)
            if isinstance(item, (dict, list))
        ]
    if level:
        raise _too_deep("JSON")
    return document


def load_tree(text: str | bytes, *, forbid_dtd: bool = False) -> Element:
    """Raises `ParseError` for what is not XML, and `ValueError` for what declares entities."""
    parser = DefusedXMLParser(target=_ShallowTree(), forbid_dtd=forbid_dtd)
    parser.feed(text)
    root: Element = parser.close()
    return root


class _ShallowTree(TreeBuilder):
    """Stops the parser at the first element too many, before the rest has been built."""

    _depth = 0

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        self._depth += 1
        if self._depth > limits.DEPTH:
            raise _too_deep("XML")
        return super().start(tag, attributes)

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag)


def _too_deep(kind: str) -> LimitError:
    return LimitError(f"The server sent {kind} that is nested more than {limits.DEPTH} deep.")
