"""A password as a backend sees it: something that may be refused, and then replaced."""

from contextlib import AbstractAsyncContextManager
from typing import Protocol


class Password(Protocol):
    text: str
    """What is sent to a server comes from `trying`."""
    refusal: str
    """Why the server would not take it, if it would not."""

    def replace(self, text: str) -> None: ...

    def trying(self) -> AbstractAsyncContextManager[str]:
        """One try at a time. After a `WrongPasswordError`, the rest fail without being sent."""
