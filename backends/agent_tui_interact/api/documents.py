"""Reads JSON or XML that may run to megabytes, without holding up the event loop."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

import httpx
from pydantic import JsonValue

from agent_tui.domain.errors import UnreadableError
from agent_tui.wire.documents import load_json
from agent_tui.wire.http import read_json
from agent_tui.wire.model import Model
from agent_tui_interact.api import xml
from agent_tui_interact.api.messages import Format
from agent_tui_interact.api.shapes import fitted, knows_any

T = TypeVar("T")

LARGE = 64 * 1024
"""In bytes."""


def is_xml(text: str) -> bool:
    return text.lstrip("\ufeff \t\r\n").startswith("<")


def load_xml(text: str, model: type[Model]) -> JsonValue:
    return fitted(xml.read(text), model)


def load_reply(response: httpx.Response, model: type[Model], asked_for: Format) -> JsonValue:
    """JSON is read in any case, since the manual shows some replies in no other format."""
    with suppress(ValueError):
        return load_json(response.content)
    if asked_for is Format.JSON:
        return read_json(response)  # which says what is wrong
    fields = xml.read(xml.decode(response.content, response.charset_encoding))
    if fields and not knows_any(fields, model):  # a proxy's page must not pass for a success
        raise UnreadableError(
            f"{response.url.netloc.decode()} answered with XML that is not Interact's; check the "
            "URL and the choice of backend."
        )
    return fitted(fields, model)


async def without_stalling(size: int, read: Callable[[], T]) -> T:
    return await asyncio.to_thread(read) if size > LARGE else read()
