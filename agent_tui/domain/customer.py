"""The other end: what a customer asks of a contact centre, and what they hear back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum


@dataclass(frozen=True, slots=True, kw_only=True)
class Enquiry:
    """What a chat begins with."""

    name: str
    address: str
    """An email address or a number, by which the centre may know the customer."""
    text: str
    """The first message."""
    queue: str = ""
    """Empty leaves it to the centre."""
    data: Mapping[str, str] = field(default_factory=dict)


class Speaker(StrEnum):
    CUSTOMER = "customer"
    AGENT = "agent"
    SYSTEM = "system"
    """News of the chat, such as who has joined or left."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Line:
    speaker: Speaker
    name: str = ""
    text: str
    """Plain text, whatever form the vendor carries it in."""
    is_url: bool = False
    """The text is a page that the centre pushed. It is shown, and never opened unasked."""


class ChatStage(StrEnum):
    WAITING = "waiting"
    """No agent is in the chat, as far as the vendor tells."""
    CHATTING = "chatting"
    ENDED = "ended"


@dataclass(frozen=True, slots=True, kw_only=True)
class ChatNews:
    """What one poll brings."""

    stage: ChatStage
    lines: tuple[Line, ...] = ()
    """Those that no earlier poll gave, the customer's own among them."""
    typing: tuple[str, ...] = ()
    """The agents who are typing now."""
    wants_number: bool = False
    """An agent has offered to call, and has not been given a number yet."""


@dataclass(frozen=True, slots=True, kw_only=True)
class CallbackQueue:
    id: str
    name: str
    description: str = ""


@dataclass(frozen=True, slots=True)
class Window:
    """A stretch of time. Both ends know their zone."""

    start: datetime
    end: datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class Booking:
    """A request to be called back."""

    queue: CallbackQueue
    name: str
    number: str
    first_try: Window
    second_try: Window | None = None
    comment: str = ""
