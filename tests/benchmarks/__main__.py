"""Measures the installed app in a pseudo-terminal, each figure beside its baseline.

Prints a Markdown table, and exits 1 if a target is missed.
"""

import asyncio
import sys
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path

from tests.benchmarks.figures import HEAD
from tests.benchmarks.rig import Rig

PARTS = ("starting", "latency", "idling", "memory", "wallboard", "ageing")
"""Each is a module here, whose `measure(rig)` yields figures."""


async def report(rig, parts):
    print(HEAD)
    misses = 0
    for part in parts:
        async for figure in import_module(f"tests.benchmarks.{part}").measure(rig):
            print(figure.row, flush=True)
            misses += figure.is_missed
    return misses


def main():
    parser = ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("parts", nargs="*", default=PARTS, help=", ".join(PARTS))
    parser.add_argument("--runs", type=int, default=5, help="for each median (%(default)s)")
    parser.add_argument("--venv", type=Path, default=sys.prefix, help="where the app is installed")
    arguments = parser.parse_args()
    for part in set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {part!r}; choose from {', '.join(PARTS)}")
    rig = Rig(arguments.venv.absolute() / "bin", arguments.runs)
    sys.exit(1 if asyncio.run(report(rig, arguments.parts)) else 0)


if __name__ == "__main__":
    main()
