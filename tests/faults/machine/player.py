"""Plays one shift, move by move, and cuts a failed one down to the moves that matter."""

import asyncio
import inspect
import logging
import random
from collections import Counter
from contextlib import AsyncExitStack, closing
from dataclasses import dataclass
from logging.handlers import BufferingHandler

from agent_tui.backend.listening import PULSE
from agent_tui.simulator.clock import RealClock
from agent_tui_contract.shift import open_site
from tests.faults.machine import moves
from tests.faults.machine.fast_time import FastLoop
from tests.faults.machine.judge import VerdictError, check_nothing_is_doubled, judge
from tests.faults.machine.stage import Stage

BACKENDS = {
    "genesys": {"channels": "voice,chat,email"},
    "openscape": {PULSE.key: PULSE.default},
    "interact": {},
}
JUDGE = "judge"
PICKS = 100
MOVE_SECONDS = 0.2
"""Between two moves."""
CLOSING = (JUDGE, "pause", "pause", JUDGE)
"""A desk that was right must stay so, when what was held back arrives."""


@dataclass(frozen=True)
class Failure:
    backend: str
    steps: tuple[str, ...]
    verdict: VerdictError

    def __str__(self):
        replay = f"--backend {self.backend} --replay {' '.join(self.steps)}"
        return f'{self.verdict}\n  make soak ARGS="{replay}"'


class Player:
    """Nothing more is played after a failure, which is kept in `failure`."""

    def __init__(self, backend):
        self.backend, self.steps, self.failure = backend, [], None
        self._runner, self._held = asyncio.Runner(loop_factory=FastLoop), AsyncExitStack()
        self._errors = BufferingHandler(capacity=10_000)
        self._errors.setLevel(logging.ERROR)
        self.stage = self._runner.run(self._open())

    def pick(self, pick):
        """Make one of the possible moves. `pick` is below `PICKS`."""
        weights = {name: weight for name, weight, _ in moves.possible(self.stage)}
        chooser = random.Random(len(self.steps) * PICKS + pick)
        self.play(*chooser.choices(list(weights), list(weights.values())))

    def play(self, *steps):
        """A move that is not possible is left out."""
        for step in steps:
            if self.failure is None:
                try:
                    self._runner.run(self._play(step))
                except VerdictError as verdict:
                    self.failure = Failure(self.backend, tuple(self.steps), verdict)

    def close(self):
        with self._runner:
            self._runner.run(self._held.aclose())

    async def _open(self):
        self._held.callback(random.setstate, random.getstate())
        random.seed(0)  # for the jitter of retries
        logging.root.addHandler(self._errors)
        self._held.callback(logging.root.removeHandler, self._errors)
        site = open_site(self.backend, RealClock(), settings=BACKENDS[self.backend])
        return await Stage.on(await self._held.enter_async_context(site))

    async def _play(self, step):
        named = {name: move for name, _, move in moves.possible(self.stage)}
        named[JUDGE] = lambda: judge(self.stage)
        if step not in named:
            return
        self.steps.append(step)
        if inspect.isawaitable(doing := named[step]()):
            await doing
        await asyncio.sleep(MOVE_SECONDS)
        check_nothing_is_doubled(self.stage)
        for record in self._errors.buffer:
            raise VerdictError("error logged", self._errors.format(record))


def replay(backend, steps):
    """The failure that these steps end in, if any."""
    with closing(Player(backend)) as player:
        player.play(*steps, *CLOSING)
    return player.failure


def shrink(failure):
    """Leave out runs of steps, and then single ones, for as long as the same check fails."""
    failure = _shorter(failure, [step for step in failure.steps if step != JUDGE]) or failure
    size = len(failure.steps) // 2
    while size:
        start = 0
        while start < len(failure.steps) - 1:
            if found := _shorter(failure, failure.steps[:start] + failure.steps[start + size :]):
                failure = found
            else:
                start += size
        size //= 2
    return failure


def distinct(failures, *, most_shrunk):
    """Each failure once, with how often it came. Those that shrink to the same steps are one."""
    shifts = {each.steps: each for each in failures}
    repeats = Counter(each.steps for each in failures)
    found, times = {}, Counter()
    for steps in sorted(shifts, key=len):
        failure = shrink(shifts[steps]) if len(found) < most_shrunk else shifts[steps]
        found.setdefault(failure.steps, failure)
        times[failure.steps] += repeats[steps]
    return [(found[steps], count) for steps, count in times.most_common()]


def _shorter(failure, steps):
    found = replay(failure.backend, steps)
    is_same = found and found.verdict.check == failure.verdict.check
    return found if is_same and len(found.steps) < len(failure.steps) else None
