"""Reads JSON that may run to megabytes, without holding up the event loop."""

import asyncio
import json
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

import httpx

from agent_tui.wire.http import read_json

T = TypeVar("T")

LARGE = 64 * 1024
"""In bytes."""


def load(text: str | bytes) -> object:
    # Without a call back into Python, the decoder would keep every other thread waiting.
    return json.loads(text, object_hook=lambda fields: fields)


def load_reply(response: httpx.Response) -> object:
    with suppress(ValueError, RecursionError):
        return load(response.content)
    return read_json(response)  # which says what is wrong


async def without_stalling(size: int, read: Callable[[], T]) -> T:
    return await asyncio.to_thread(read) if size > LARGE else read()
