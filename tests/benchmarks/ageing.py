"""The desktop's resident memory as the interactions of many days go by."""

import asyncio

from tests.benchmarks.figures import Figure
from tests.benchmarks.memory import at_rest
from tests.benchmarks.rig import BACKENDS
from tests.benchmarks.working import go_ready, work_for

EARLY, LATE = 500, 5000


async def measure(rig):
    pairs = await asyncio.gather(*(_early_and_late(rig, backend) for backend in BACKENDS))
    for backend, (early, late) in zip(BACKENDS, pairs, strict=True):
        name = f"Memory after {LATE:,} interactions, against {EARLY}, {backend}"
        yield Figure(name, late, "MB", early, 1.1)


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
    return await at_rest(terminal)
