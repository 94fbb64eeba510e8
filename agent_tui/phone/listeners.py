"""Those who want to hear of something."""

import logging
from collections.abc import Callable
from typing import Generic, TypeVar

log = logging.getLogger(__name__)

T = TypeVar("T")


class Listeners(Generic[T]):
    def __init__(self) -> None:
        self._listeners: dict[object, Callable[[T], None]] = {}

    def add(self, listener: Callable[[T], None]) -> Callable[[], None]:
        """Returns the way to stop."""
        key = object()
        self._listeners[key] = listener

        def remove() -> None:
            self._listeners.pop(key, None)

        return remove

    def tell(self, news: T) -> None:
        """A listener's bug must not end a call."""
        for listener in [*self._listeners.values()]:
            try:
                listener(news)
            except Exception:
                log.exception("A listener to the phone failed.")
