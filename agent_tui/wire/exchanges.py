"""Reports an HTTP request to the tap, and then its reply, or why none came."""

import time
from asyncio import CancelledError
from dataclasses import replace
from functools import partial
from typing import Any

import httpx

from agent_tui.wire.files import FileReply
from agent_tui.wire.operation import Operation, reply_model
from agent_tui.wire.traffic import Message, Role, report

OPERATION = "operation"
"""The extension of an httpx request that holds the class of its operation."""


class Exchange:
    def __init__(self, request: httpx.Request) -> None:
        operation: type[Operation[Any]] | None = request.extensions.get(OPERATION)
        self._is_for_a_file = operation is not None and issubclass(
            reply_model(operation), FileReply
        )
        message = partial(
            Message,
            transport="http",
            operation=operation,
            method=request.method,
            target=request.url.raw_path.decode(errors="replace"),
        )
        content = request.content if isinstance(request.stream, httpx.ByteStream) else None
        sent = _carrying(message(role=Role.REQUEST), request.headers, content)
        report(sent)
        self._reply = partial(message, role=Role.RESPONSE, answers=sent.number)
        self._began = time.monotonic()

    def answered(self, response: httpx.Response, *, is_read: bool) -> None:
        reply = self._reply(status=response.status_code, seconds=time.monotonic() - self._began)
        is_kept = is_read and not (self._is_for_a_file and response.is_success)
        report(_carrying(reply, response.headers, response.content if is_kept else None))

    def failed(self, error: BaseException) -> None:
        kind = "Cancelled" if isinstance(error, CancelledError) else type(error).__name__
        why = f"{kind}: {error}" if str(error) else kind
        report(self._reply(error=why, seconds=time.monotonic() - self._began))


def _carrying(message: Message, headers: httpx.Headers, content: bytes | None) -> Message:
    size = None if content is None else len(content)
    return replace(message, content=content, size=size, media_type=headers.get("Content-Type", ""))
