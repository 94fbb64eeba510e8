"""Keeps the garbage collector out of the large imports of a start."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """What an import makes lives on, so a search of it for garbage is time lost.

    Nothing inside may wait: the collector is off for the whole process.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.unfreeze()  # into the oldest generation, which is seldom searched
        gc.enable()
