"""The recent traffic as the inspector lists it: a row for each event, or request with its reply."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from http import HTTPStatus

from agent_tui.wire.check import examine
from agent_tui.wire.differences import differences
from agent_tui.wire.entries import Entry, Scribe
from agent_tui.wire.traffic import Message, Role

LONGEST_SHOWN = 20_000


@dataclass(frozen=True)
class Part:
    """One line of a trace, made ready to show."""

    message: Message
    entry: Entry
    line: str
    differences: tuple[str, ...]

    @cached_property
    def text(self) -> str:
        entry = self.entry
        if (text := entry.get("raw") or entry.get("xml") or entry.get("text")) is not None:
            return str(text).replace("><", ">\n<")  # XML may come as one line
        if "body" in entry:
            body = entry["body"]
            return "" if body is None else json.dumps(body, indent=2, ensure_ascii=False)
        if size := self.message.size:
            return f"{size:,} bytes, which are not kept here."
        return str(entry.get("error", "A file or a stream, which is not kept."))

    @cached_property
    def words(self) -> str:
        differs = "differs" if self.differences else ""
        return f"{differs} {self.line[:LONGEST_SHOWN]}".casefold()


@dataclass(frozen=True, slots=True)
class Row:
    key: str
    parts: tuple[Part, ...]

    @property
    def at(self) -> datetime:
        return datetime.fromtimestamp(self.parts[0].message.at).astimezone()

    @property
    def title(self) -> str:
        entry = self.parts[0].entry
        route = f"{entry['method']} {entry['target']}" if "method" in entry else None
        return str(entry["id"] or entry.get("name") or route or entry["transport"])

    @property
    def outcome(self) -> str:
        last = self.parts[-1]
        if last.message.error:
            return "failed"
        if last.entry["role"] == Role.REQUEST:
            return "sent"
        return str(
            last.message.status or ("event" if last.entry["role"] == Role.EVENT else "reply")
        )

    @property
    def seconds(self) -> float | None:
        return self.parts[-1].message.seconds

    @property
    def has_failed(self) -> bool:
        last = self.parts[-1].message
        return bool(last.error) or (last.status or 0) >= HTTPStatus.MULTIPLE_CHOICES

    @property
    def differs(self) -> bool:
        return any(part.differences for part in self.parts)

    @property
    def is_routine(self) -> bool:
        """One that goes wrong is news."""
        return "routine" in self.parts[0].entry and not (self.has_failed or self.differs)


class Inspection:
    """It reads each message once, and may be used from one other thread than the loop's."""

    def __init__(self, scribe: Scribe) -> None:
        self._scribe = scribe
        self._parts: dict[int, list[Part]] = {}

    def rows(self, messages: Iterable[Message]) -> list[Row]:
        """The latest first."""
        self._parts = {
            each.number: self._parts.get(each.number) or self._read(each) for each in messages
        }
        rows: dict[str, Row] = {}
        for number, parts in self._parts.items():
            for index, part in enumerate(parts):
                key = f"{part.message.answers or number}.{index}"
                rows[key] = Row(key, (*rows[key].parts, part) if key in rows else (part,))
        return list(reversed(rows.values()))

    def _read(self, message: Message) -> list[Part]:
        return [self._part(message, entry) for entry in self._scribe.entries(message)]

    def _part(self, message: Message, entry: Entry) -> Part:
        line = json.dumps(entry, ensure_ascii=False).encode(errors="backslashreplace").decode()
        api = self._scribe.apis.get(str(entry["api"]))
        found = differences(examine(api, "", line).verdict) if api else []
        return Part(message, entry, line, tuple(found))
