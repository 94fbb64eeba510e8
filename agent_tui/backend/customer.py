"""What `agent-tui customer` needs from a vendor. Like a `Backend`, it raises and never retries."""

from collections.abc import Sequence
from typing import Protocol

from agent_tui.domain.customer import Booking, CallbackQueue, ChatNews, Enquiry


class CustomerChat(Protocol):
    @property
    def poll_seconds(self) -> float:
        """How long to rest between polls."""

    async def poll(self) -> ChatNews:
        """A poll that fails loses no line: the next one brings it."""

    async def say(self, text: str) -> None:
        """It is sent when a poll brings it back."""

    async def set_typing(self, *, typing: bool) -> None: ...

    async def give_number(self, number: str) -> None:
        """Only while the news has `wants_number`."""

    async def leave(self) -> None:
        """End the chat. It is no error if it is over already."""


class Callbacks(Protocol):
    async def queues(self) -> Sequence[CallbackQueue]:
        """Those that take bookings now. There may be none."""

    async def book(self, booking: Booking) -> None: ...


class CustomerSide(Protocol):
    """Sends nothing until it is asked to."""

    @property
    def callbacks(self) -> Callbacks | None:
        """None if the vendor's customers can't book one."""

    async def start_chat(self, enquiry: Enquiry) -> CustomerChat:
        """Raises `UsageError`, naming the field, for what the vendor is known not to take."""

    async def close(self) -> None:
        """Let go of the connection, and end no chat. Never raises."""
