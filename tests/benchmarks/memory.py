"""The desktop's resident memory: once signed in, and as the interactions of many days go by."""

import asyncio
from statistics import median

from tests.benchmarks.figures import Figure
from tests.benchmarks.rig import BACKENDS, FLOOR_LINE
from tests.benchmarks.working import go_ready, work_for

SETTLING_SECONDS = 2
"""For what loads in the background, and for the store's last write."""
EARLY, LATE = 500, 5000


async def measure(rig):
    floor = median([await _of_the_floor(rig) for _ in range(rig.runs)])
    for backend in BACKENDS:
        async with rig.mock(backend) as mock:
            ours = median([await _signed_in(rig, mock) for _ in range(rig.runs)])
        yield Figure(f"Memory signed in, {backend}", ours, "MB", floor, 3)
    pairs = await asyncio.gather(*(_early_and_late(rig, backend) for backend in BACKENDS))
    for backend, (early, late) in zip(BACKENDS, pairs, strict=True):
        name = f"Memory after {LATE:,} interactions, against {EARLY}, {backend}"
        yield Figure(name, late, "MB", early, 1.1)


async def _of_the_floor(rig):
    async with rig.floor() as terminal:
        await terminal.painted(FLOOR_LINE)
        return await _at_rest(terminal)


async def _signed_in(rig, mock):
    async with rig.desktop(mock) as terminal:
        await go_ready(terminal)
        return await _at_rest(terminal)


async def _early_and_late(rig, backend):
    async with rig.mock(backend) as mock, rig.desktop(mock) as terminal:
        await go_ready(terminal)
        return [
            await _after_work(terminal, mock, backend, serials)
            for serials in (range(EARLY), range(EARLY, LATE))
        ]


async def _after_work(terminal, mock, backend, serials):
    for serial in serials:
        await work_for(backend, serial)(terminal, mock, serial)
    return await _at_rest(terminal)


async def _at_rest(terminal):
    await asyncio.sleep(SETTLING_SECONDS)
    return terminal.megabytes
