"""Sums up many verdicts, as the few ways in which a server differs from the manual."""

import re
from collections import Counter
from collections.abc import Iterator
from http import HTTPStatus

from agent_tui.wire.check import Finding, Verdict

_INDEX = re.compile(r"\.[0-9]+(?=[.:]|$)")


def differences(verdict: Verdict) -> list[str]:
    """Each once, however many items of a list have it."""
    found = [f"{path} is not in the manual" for path in _unnumbered(verdict.unknown)]
    return found + _unnumbered(verdict.error.split("; ") if verdict.error else ())


def _unnumbered(paths: tuple[str, ...] | list[str]) -> list[str]:
    return list(dict.fromkeys(_INDEX.sub("[]", path) for path in paths))


class Summary:
    def __init__(self) -> None:
        self._checked = self._differing = 0
        self._counts = Counter[str]()
        self._first_lines: dict[str, int] = {}
        self._refusals = Counter[str]()
        self._other_apis = Counter[str]()

    def add(self, line: int, finding: Finding) -> None:
        if finding.other_api:
            self._other_apis[finding.other_api] += 1
        elif finding.status and finding.status >= HTTPStatus.MULTIPLE_CHOICES:
            self._refusals[f"{finding.subject} was HTTP {finding.status}"] += 1
        found = differences(finding.verdict)
        self._checked += finding.is_checked
        self._differing += bool(found)
        for each in found:
            told = f"{finding.subject}: {each}"
            self._counts[told] += 1
            self._first_lines.setdefault(told, line)

    def lines(self) -> Iterator[str]:
        yield f"Messages checked: {self._checked}. Different from the manual: {self._differing}."
        for told, count in sorted(self._counts.items()):
            where = "line" if count == 1 else f"{count} times, from line"
            yield f"  {told} ({where} {self._first_lines[told]})"
        for told, count in sorted(self._refusals.items()):
            yield f"Not checked: {told}" + (f" ({count} times)" if count > 1 else "")
        for api, count in sorted(self._other_apis.items()):
            yield f"Not checked: {count} of {api}; run `agent-tui api check {api}` for those."
