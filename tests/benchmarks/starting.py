"""From starting the process to the login form, and to an agent who is signed in and Ready."""

from statistics import median

from tests.benchmarks.figures import Figure
from tests.benchmarks.rig import BACKENDS, FLOOR_LINE

TRIES_A_RUN = 3
"""A start is short, and varies more than the other figures."""
CHANNELS = {"voice alone": {"channels": "voice"}, "every channel": {}}
"""Voice alone is the default, but the connection that a mock prints names every channel."""


async def measure(rig):
    yield await _beside_the_floor(rig, "Start to the login form", 1.75, _to_the_form)
    for backend in BACKENDS:
        async with rig.mock(backend) as mock:
            for name, settings in CHANNELS.items():
                title = f"Start to Ready, {backend}, {name}"
                yield await _beside_the_floor(rig, title, 4, _to_ready, mock, settings)


async def _beside_the_floor(rig, name, most_times, start, *arguments):
    """In turns, after one of each that fills the disk's cache and warms the mock."""
    tries = range(rig.runs * TRIES_A_RUN + 1)
    pairs = [(await start(rig, *arguments), await _to_the_line(rig)) for _ in tries]
    ours, floor = (1000 * median(times) for times in zip(*pairs[1:], strict=True))
    return Figure(name, ours, "ms", floor, most_times)


async def _to_the_line(rig):
    async with rig.floor() as terminal:
        return await terminal.painted(FLOOR_LINE) - terminal.started


async def _to_the_form(rig):
    async with rig.app() as terminal:
        return await terminal.painted("Password") - terminal.started


async def _to_ready(rig, mock, settings):
    async with rig.desktop(mock, **settings) as terminal:
        await terminal.painted("live")
        terminal.press("f2")
        return await terminal.painted("\N{BLACK CIRCLE} Ready") - terminal.started
