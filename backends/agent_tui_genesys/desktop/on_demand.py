"""Putting off an import until it is needed, as each area of the API takes time to load."""

import asyncio
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from importlib import import_module
from typing import Generic, TypeVar

T = TypeVar("T")


class OnDemand(Generic[T]):
    def __init__(self, make: Callable[[], T]) -> None:
        self._make = make
        self.made: T | None = None
        """Until it is made it holds nothing and waits for nothing, so it need not be asked."""

    def get(self) -> T:
        if self.made is None:
            self.made = self._make()
        return self.made


async def import_aside(module: str) -> None:
    """In a thread, so that keys, events and requests go on meanwhile."""
    if module not in sys.modules:
        await asyncio.to_thread(import_module, module)


@contextmanager
def importing_meanwhile(module: str) -> Iterator[None]:
    """In a thread, for a module that spends long outside the interpreter's lock."""
    with ThreadPoolExecutor(1) as aside:
        imported = aside.submit(import_module, module)
        yield
        imported.result()
