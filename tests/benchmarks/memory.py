"""The desktop's resident memory once it is signed in."""

import asyncio
from statistics import median

from tests.benchmarks.figures import Figure
from tests.benchmarks.rig import BACKENDS, FLOOR_LINE
from tests.benchmarks.working import go_ready

SETTLING_SECONDS = 2
"""For what loads in the background, and for the store's last write."""


async def measure(rig):
    floor = median([await _of_the_floor(rig) for _ in range(rig.runs)])
    for backend in BACKENDS:
        async with rig.mock(backend) as mock:
            ours = median([await _signed_in(rig, mock) for _ in range(rig.runs)])
        yield Figure(f"Memory signed in, {backend}", ours, "MB", floor, 3)


async def _of_the_floor(rig):
    async with rig.floor() as terminal:
        await terminal.painted(FLOOR_LINE)
        return await at_rest(terminal)


async def _signed_in(rig, mock):
    async with rig.desktop(mock) as terminal:
        await go_ready(terminal)
        return await at_rest(terminal)


async def at_rest(terminal):
    await asyncio.sleep(SETTLING_SECONDS)
    return terminal.megabytes
