"""What the desktop costs while nobody touches it: Ready with no work, and on a call."""

import asyncio
import time
from contextlib import AsyncExitStack
from statistics import median
from typing import NamedTuple

from tests.benchmarks.figures import Figure
from tests.benchmarks.rig import FLOOR_LINE
from tests.benchmarks.working import answer_a_call, go_ready

DESKS = {
    "genesys": ("genesys", {}),
    "openscape": ("openscape", {}),
    "interact": ("interact", {}),
    "interact by webhook": ("interact", {"events": "webhook"}),
}
"""Each backend with its defaults, and the one other way in that takes a pulse."""
SETTLING_SECONDS = 6
"""Until the desk has stopped checking on the last key's command."""
WINDOW_SECONDS = 60
"""Long enough to hold the checks that come once a minute."""
MOST_WINDOWS = 3
READY, ON_A_CALL = "Idle and Ready", "On a call"
UNDER_PERCENT = {READY: 1, ON_A_CALL: 2}


class _Cost(NamedTuple):
    percent: float
    bytes_a_second: float


async def measure(rig):
    cases = [(state, desk) for state in UNDER_PERCENT for desk in DESKS]
    async with AsyncExitStack() as held:
        floor = await held.enter_async_context(rig.floor())
        await floor.painted(FLOOR_LINE)
        desktops = [await _desktop_left(rig, held, *case) for case in cases]
        await asyncio.sleep(SETTLING_SECONDS)
        baseline, *costs = await asyncio.gather(*(_cost(each, rig) for each in (floor, *desktops)))
    for (state, desk), cost in zip(cases, costs, strict=True):
        name, under = f"{state}, {desk}", UNDER_PERCENT[state]
        yield Figure(f"{name}: of a core", cost.percent, "%", baseline.percent, under=under)
        sent, floor_sent = cost.bytes_a_second, baseline.bytes_a_second
        yield Figure(f"{name}: to the terminal", sent, "B/s", floor_sent, under=1000)


async def _desktop_left(rig, held, state, desk):
    backend, settings = DESKS[desk]
    mock = await held.enter_async_context(rig.mock(backend))
    terminal = await held.enter_async_context(rig.desktop(mock, **settings))
    await go_ready(terminal)
    if state == ON_A_CALL:
        await answer_a_call(terminal, mock, 0)
    return terminal


async def _cost(terminal, rig):
    """The medians of windows that follow one another."""
    windows = [await _window(terminal) for _ in range(min(rig.runs, MOST_WINDOWS))]
    return _Cost(*map(median, zip(*windows, strict=True)))


async def _window(terminal):
    began, cpu, sent = time.monotonic(), terminal.cpu_seconds, terminal.bytes_read
    await asyncio.sleep(WINDOW_SECONDS)
    seconds = time.monotonic() - began
    used = terminal.cpu_seconds - cpu
    return _Cost(100 * used / seconds, (terminal.bytes_read - sent) / seconds)
