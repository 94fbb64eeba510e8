"""A script and its steps, as values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeAlias

from agent_tui.domain.media import Media
from agent_tui.simulator.seed import Plan


@dataclass(frozen=True, slots=True)
class Caption:
    text: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Offer:
    """A customer gets in touch. With no queue, it rings the agent."""

    media: Media
    address: str
    name: str = ""
    subject: str = ""
    text: str = ""
    html: str = ""
    queue: str = ""
    data: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Say:
    customer: Offer
    text: str


@dataclass(frozen=True, slots=True)
class Leave:
    customer: Offer


@dataclass(frozen=True, slots=True, kw_only=True)
class Expect:
    shown: tuple[str, ...] = ()
    gone: tuple[str, ...] = ()
    within: float = 10

    def unmet_by(self, screen: str) -> str:
        """What is not so yet, as a clause. Empty once all of it is."""
        missing = (f"{each!r} did not appear" for each in self.shown if each not in screen)
        staying = (f"{each!r} did not go away" for each in self.gone if each in screen)
        return next(missing, "") or next(staying, "")


@dataclass(frozen=True, slots=True)
class Press:
    keys: tuple[str, ...]
    """By Textual's names, or as single characters."""


@dataclass(frozen=True, slots=True)
class Type:
    text: str


@dataclass(frozen=True, slots=True)
class Run:
    """Runs an action from the palette."""

    label: str


@dataclass(frozen=True, slots=True)
class Needs:
    feature: Media | str
    """A medium, or the label of an action."""


@dataclass(frozen=True, slots=True)
class Fault:
    kind: str
    """One that every mock has, or a vendor's own."""
    seconds: float
    terms: Mapping[str, int | str] = field(default_factory=dict)
    """The rest of what the mock is told, such as `count`."""


@dataclass(frozen=True, slots=True)
class Traffic:
    rate: float


class Show(StrEnum):
    DESKTOP = "desktop"
    WALLBOARD = "wallboard"


@dataclass(frozen=True, slots=True)
class Screenshot:
    name: str


@dataclass(frozen=True, slots=True)
class Wait:
    seconds: float


@dataclass(frozen=True, slots=True)
class YourTurn:
    hint: str
    until: Expect
    answer: tuple["Step", ...]
    """What the trainee is meant to do. It is played if they ask, or if nobody is there."""


Deed: TypeAlias = (
    Caption
    | Offer
    | Say
    | Leave
    | Expect
    | Press
    | Type
    | Run
    | Needs
    | Fault
    | Traffic
    | Show
    | Screenshot
    | Wait
    | YourTurn
)


@dataclass(frozen=True, slots=True)
class Step:
    deed: Deed
    line: int = field(compare=False)
    written: str = field(compare=False)
    """As the script has it, on one line."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Script:
    source: str = field(compare=False)
    """The file, or the name of a bundled script."""
    title: str
    centre: Plan
    steps: tuple[Step, ...]
