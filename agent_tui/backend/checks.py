"""What a step of `agent-tui doctor` is made of, whether the core or a backend declares it."""

from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum, auto

PASSWORD = "password"
"""The core's step that finds one. A step that sends it needs this, or it would send none."""
EVENT_SECONDS = 7.0
"""How long to wait for an event that the server has promised."""
ADDRESS_IN_USE = (
    "The listen address is in use. If that is your desk, quit it to check this; if not, choose "
    "another address."
)


class Verdict(IntEnum):
    """From the best to the worst."""

    OK = auto()
    SKIPPED = auto()
    WARNING = auto()
    FAILED = auto()


@dataclass(frozen=True, slots=True)
class Finding:
    verdict: Verdict
    text: str
    """What was seen and, unless all is well, what to mend."""


@dataclass(frozen=True, slots=True)
class Check:
    """It changes no agent's state, and tries a secret once at most."""

    name: str
    run: Callable[[], Awaitable[Finding | None]]
    """It can fail by raising an `AgentTuiError`. None is a pass that is not worth a line."""
    needs: tuple[str, ...] = ()
    """The names of earlier steps. It is skipped if one of them failed or was skipped."""
    seconds: float = 15


def ok(text: str) -> Finding:
    return Finding(Verdict.OK, text)


def skipped(text: str) -> Finding:
    return Finding(Verdict.SKIPPED, text)


def warning(text: str) -> Finding:
    return Finding(Verdict.WARNING, text)


def failed(text: str) -> Finding:
    return Finding(Verdict.FAILED, text)


def together(problems: Iterable[Finding], otherwise: str) -> Finding:
    """All of them as one, which is as bad as the worst. With none, all is well."""
    if not (found := list(problems)):
        return ok(otherwise)
    return Finding(max(each.verdict for each in found), " ".join(each.text for each in found))
