"""From 1,000 agents to 10,000: memory, the first load, and the cost of a refresh."""

import asyncio
from collections import Counter
from contextlib import AsyncExitStack
from statistics import median

from tests.benchmarks.figures import Figure
from tests.benchmarks.rig import BACKENDS
from tests.benchmarks.terminal import PATIENCE
from tests.benchmarks.wallboard.centre import (
    LARGE,
    MIDDLING,
    OTHERS,
    centre,
    loaded,
    set_busy,
    wallboard,
)

SIZES = 0, MIDDLING, LARGE
MOST_LOADS = 3
REFRESH_SECONDS = 10
"""In which every backend, as it is set by default, sends or is asked for all of its figures."""
LOOK_SECONDS = 0.25
POLLED, PAGES, PAGE = "genesys", "users.GetUsers", 100


async def measure(rig):
    for backend in BACKENDS:
        async with AsyncExitStack() as stack:
            mocks = {n: await stack.enter_async_context(centre(rig, backend, n)) for n in SIZES}
            loads = [await _first_load(rig, mock, agents) for agents, mock in mocks.items()]
            refreshes = await asyncio.gather(
                *(_refresh(rig, backend, m, n) for n, m in mocks.items())
            )
        cpu, memory, requests = zip(*refreshes, strict=True)
        waits, load_cpu = zip(*loads, strict=True)
        board = f"Wallboard of 10,000 beside 1,000, {backend}:"
        yield Figure(f"{board} first load", waits[-1], "ms", waits[-2], LARGE / MIDDLING)
        for name, unit, (empty, middling, large) in (
            ("CPU for the first load", "ms", load_cpu),
            ("memory", "MB", memory),
            ("CPU for a refresh", "ms", cpu),
        ):
            title = f"{board} {name}"
            yield Figure(title, large, unit, middling, LARGE / MIDDLING)
            yield Figure(f"{title}, above an empty one", large - empty, unit, middling - empty)
        for operation, count in requests[-1].items():
            title = f"A Genesys round, 10,000 beside 1,000: {operation}"
            yield Figure(title, count, "requests", requests[-2][operation])


async def _first_load(rig, mock, agents):
    """In milliseconds: how long it takes, and its CPU."""
    loads = []
    for _ in range(min(rig.runs, MOST_LOADS)):
        async with wallboard(rig, mock) as terminal:
            loads.append((await loaded(terminal, agents) - terminal.started, terminal.cpu_seconds))
    return [1000 * median(each) for each in zip(*loads, strict=True)]


async def _refresh(rig, backend, mock, agents):
    """The CPU from the first load until all has been read again, memory then, and the requests.

    None of these is a length of real time, so the three sizes can run at once.
    """
    async with wallboard(rig, mock) as terminal:
        await loaded(terminal, agents)
        began, earlier = terminal.cpu_seconds, len(await mock.get("requests"))
        await set_busy(mock, agents)
        await asyncio.sleep(REFRESH_SECONDS)
        requests = await _next_round(mock, agents, earlier) if backend == POLLED else Counter()
        return 1000 * (terminal.cpu_seconds - began), terminal.megabytes, requests


async def _next_round(mock, agents, earlier):
    """The agents' round ends after the queues'. A round asks for each path once."""
    async with asyncio.timeout(PATIENCE):
        while True:
            await asyncio.sleep(LOOK_SECONDS)
            requests = (await mock.get("requests"))[earlier:]
            paths = {each["path"]: each["operation"] for each in requests if each["status"]}
            if (counts := Counter(paths.values()))[PAGES] * PAGE >= agents + OTHERS:
                await asyncio.sleep(LOOK_SECONDS)  # for the last page to be read
                return counts
