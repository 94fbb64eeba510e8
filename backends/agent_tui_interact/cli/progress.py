"""An import's progress on standard error: a bar on a terminal, and plain lines elsewhere."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TimeElapsedColumn

from agent_tui_interact.importing.importer import OnProgress, Stage


@contextmanager
def showing_progress() -> Iterator[OnProgress]:
    console = Console(stderr=True)
    if not (sys.stderr.isatty() and console.is_interactive):
        yield _print_line
        return
    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    bars: dict[Stage, TaskID] = {}
    with Progress(*columns, console=console, redirect_stdout=False) as progress:

        def move_bar(stage: Stage, done: int, total: int | None) -> None:
            if stage not in bars:
                bars[stage] = progress.add_task(stage, total=total)
            progress.update(bars[stage], completed=done, total=total)

        yield move_bar


def _print_line(stage: Stage, done: int, total: int | None) -> None:
    if done:
        with suppress(BrokenPipeError):
            print(f"{stage}: {done}" + (f" of {total}" if total else ""), file=sys.stderr)
