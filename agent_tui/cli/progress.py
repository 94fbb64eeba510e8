"""A bar for a file that is being saved. It shows only on a terminal, and then goes."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from agent_tui.wire.files import OnProgress


@contextmanager
def showing_download() -> Iterator[OnProgress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, DownloadColumn, Progress

    columns = ("Saving", BarColumn(), DownloadColumn())
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as progress:
        bar = progress.add_task("", total=None)
        yield lambda done, size: progress.update(bar, completed=done, total=size)
