"""The app on a centre that changes 1,000 times a second: how late it is, and how it takes keys."""

import asyncio
import re
import time
from contextlib import asynccontextmanager
from random import Random
from statistics import median

from tests.benchmarks.figures import Figure, percentile
from tests.benchmarks.wallboard.centre import (
    FIRST,
    LARGE,
    SECOND,
    SMALL,
    centre,
    loaded,
    set_busy,
    wallboard,
)

KEYS_A_RUN, SORTS_A_RUN = 30, 2
"""Five runs of them outlast the longest cycle, which is a round of polls and its pause."""
MOST_QUIET_RUNS = 3
MOST_LATE = {"interact": 1.5, "openscape": 7, "genesys": None}
"""In seconds. Above that, there is more than the wait for a result and for the next redraw."""
CARRIERS = {"interact": "events", "openscape": "whole results"}


async def measure(rig):
    for backend in MOST_LATE:
        async with _busy(rig, backend, SMALL) as (_, terminal):
            baselines = await _keys(terminal, min(rig.runs, MOST_QUIET_RUNS))
        async with _busy(rig, backend, LARGE) as (mock, terminal):
            first = await _lateness(mock, terminal, FIRST)
            before = await _counts(mock, terminal)
            moves, sorts = await _keys(terminal, rig.runs)
            last = await _lateness(mock, terminal, SECOND)
            after = await _counts(mock, terminal)
        seconds, cpu, changes, events = (b - a for a, b in zip(before, after, strict=True))
        name = f"Busy wallboard, {backend}:"
        yield Figure(f"{name} changes in the centre", changes / seconds, "a second")
        if events:
            yield Figure(f"{name} {CARRIERS[backend]} delivered", events / seconds, "a second")
        yield Figure(f"{name} CPU", 100 * cpu / seconds, "%")
        yield Figure(f"{name} first mark painted after", first, "s", under=MOST_LATE[backend])
        yield Figure(f"{name} last mark painted after", last, "s", under=MOST_LATE[backend])
        yield Figure(f"{name} arrow to painted, p50", median(moves), "ms", median(baselines[0]), 2)
        slowest = (percentile(each, 0.95) for each in (moves, baselines[0]))
        yield Figure(f"{name} arrow to painted, p95", next(slowest), "ms", next(slowest))
        yield Figure(f"{name} new order to painted", median(sorts), "ms", median(baselines[1]), 2)


@asynccontextmanager
async def _busy(rig, backend, agents):
    """With the first of the agents selected."""
    async with centre(rig, backend, agents) as mock, wallboard(rig, mock) as terminal:
        await loaded(terminal, agents)
        await set_busy(mock, agents)
        terminal.press("\t")
        terminal.press("down")
        await terminal.painted(_selected(FIRST))
        yield mock, terminal


async def _counts(mock, terminal):
    counts = await mock.get("counts")
    return time.monotonic(), terminal.cpu_seconds, counts["changes"], counts["events"]


async def _lateness(mock, terminal, user):
    """A call rings someone in view. It reaches the board behind all that was sent before it."""
    terminal.forget()
    sent = time.monotonic()
    await mock.post("offer", media="voice", to=user, **{"from": "+12025550142"})
    return await terminal.painted(re.compile(rf"{user} +\S+ Busy".encode())) - sent


async def _keys(terminal, runs):
    """In milliseconds: for moving the selection, and for turning the order round."""
    random = Random(1)

    async def timed(key, text):
        await asyncio.sleep(random.uniform(0.04, 0.12))
        pressed = terminal.press(key)
        return 1000 * (await terminal.painted(text) - pressed)

    moves = [("down", _selected(SECOND)), ("up", _selected(FIRST))]
    sorts = [("r", "Name\N{DOWNWARDS ARROW}"), ("r", "Name\N{UPWARDS ARROW}")]
    return [
        [await timed(*each) for each in pair * (runs * count // 2)]
        for pair, count in ((moves, KEYS_A_RUN), (sorts, SORTS_A_RUN))
    ]


def _selected(user):
    return f"\N{BLACK RIGHT-POINTING SMALL TRIANGLE}{user}"
