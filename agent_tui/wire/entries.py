"""Turns what the tap reported into the lines of a trace: named, parsed, and rid of secrets."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from email.message import EmailMessage
from functools import cached_property
from typing import TypeAlias

from pydantic import JsonValue

from agent_tui.domain.errors import AgentTuiError
from agent_tui.wire.api import Api, Declaration
from agent_tui.wire.documents import load_json
from agent_tui.wire.mime import decode_text
from agent_tui.wire.redaction import scrubbed, scrubbed_text
from agent_tui.wire.traffic import Message, Sighting

VERSION = 1

Entry: TypeAlias = dict[str, JsonValue]
"""One line, with the keys that docs/traces.md lists."""


def stamp(at: float) -> str:
    return datetime.fromtimestamp(at, UTC).isoformat(timespec="milliseconds")


class Scribe:
    def __init__(self, apis: Mapping[str, Callable[[], Api]]) -> None:
        self._loaders = apis

    @cached_property
    def apis(self) -> dict[str, Api]:
        """Without those that fail to load, whose messages are written unnamed."""
        loaded = {}
        for name, load in self._loaders.items():
            with suppress(AgentTuiError):
                loaded[name] = load()
        return loaded

    def entries(self, message: Message) -> list[Entry]:
        """Several, for a batch of events."""
        if message.recognise and message.content is not None:
            with suppress(ValueError, AgentTuiError):
                sightings = list(message.recognise(message))
                return [self._entry(message, each) for each in sightings]
        whole = Sighting(role=message.role, name=message.name, text=text_of(message))
        return [self._entry(message, whole)]

    def _entry(self, message: Message, seen: Sighting) -> Entry:
        declared = message.operation or seen.declared
        api = self._api_of(declared or message.recognise)
        content = dict(_content(seen)) if message.content is not None else {}  # learns its tokens
        about: Entry = {
            "trace": VERSION,
            "n": message.number,
            "at": stamp(message.at),
            "role": seen.role.value,
            "api": api,
            "id": self.apis[api].id_of(declared) if api and declared else None,
        }
        further: Entry = {
            "transport": message.transport,
            "name": scrubbed_text(seen.name),
            "method": message.method,
            "target": scrubbed_text(message.target),
            "answers": message.answers,
            "status": message.status,
            "ms": None if message.seconds is None else round(message.seconds * 1000, 1),
            "error": scrubbed_text(message.error),
            "type": scrubbed_text(message.media_type),
            "size": message.size,
            "control": seen.is_control or None,
            "routine": message.is_routine or seen.is_routine or None,
            "raw": seen.raw and scrubbed_text(seen.raw),
        }
        return about | {k: v for k, v in further.items() if v not in (None, "")} | content

    def _api_of(self, source: Declaration | Callable[..., object] | None) -> str | None:
        """One API's package may lie inside another's."""
        while wrapped := getattr(source, "func", None):
            source = wrapped
        module = f"{source.__module__}." if source else ""
        around = [name for name, api in self.apis.items() if module.startswith(f"{api.package}.")]
        return max(around, key=lambda name: len(self.apis[name].package), default=None)


def text_of(message: Message) -> str:
    if not isinstance(message.content, bytes):
        return message.content or ""
    header = EmailMessage()
    with suppress(ValueError):
        header["Content-Type"] = message.media_type
    return decode_text(message.content, header.get_content_charset(""))


def _content(seen: Sighting) -> Iterator[tuple[str, JsonValue]]:
    body, text = seen.body, seen.text
    if text is not None and text.strip():
        try:
            body = load_json(text)
        except (ValueError, AgentTuiError):
            yield "xml" if text.lstrip().startswith("<") else "text", scrubbed_text(text)
            return
    yield "body", scrubbed(body)
