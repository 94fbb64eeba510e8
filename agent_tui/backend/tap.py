"""A way into a backend's own sign-in, in the vendor's words, for the API explorer."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from agent_tui.wire.operation import Client, Notification


class Tap:
    """A second sign-in would cost a licence on some servers, and end the first on others."""

    def __init__(self, api: str, client: Client) -> None:
        """`api` is the name of the one that the client speaks."""
        self.api, self.client = api, client
        self._listeners: list[Callable[[Notification], object]] = []

    def tell(self, event: Notification) -> None:
        for listener in self._listeners:
            listener(event)

    @contextmanager
    def listening(self, listener: Callable[[Notification], object]) -> Iterator[None]:
        self._listeners.append(listener)
        try:
            yield
        finally:
            self._listeners.remove(listener)
