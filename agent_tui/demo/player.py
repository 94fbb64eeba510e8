"""Plays a script: the customers through the mock, and the agent by key presses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import partial

from agent_tui.backend.mock_control import MockControl
from agent_tui.demo import steps
from agent_tui.demo.app import DemoApp
from agent_tui.demo.camera import Camera
from agent_tui.demo.customers import Customers
from agent_tui.demo.features import lack_of
from agent_tui.demo.hands import Hands, UnmetError
from agent_tui.demo.pace import Mode
from agent_tui.demo.skipping import end_of_part, end_of_skip
from agent_tui.demo.steps import Deed, Script, Step
from agent_tui.domain.errors import AgentTuiError

SIGN_IN_SECONDS = 30
ANSWER_SECONDS = 3
"""How long a trainee waits to learn that the answer no longer fits."""
LETTERS_READ_A_SECOND = 32
GLIMPSE_SECONDS = 0.5

_UNSEEN = (steps.Expect, steps.Needs, steps.Screenshot, steps.Wait, steps.Traffic)
"""A viewer who steps through a script is not stopped at these."""


class Outcome(StrEnum):
    DONE = "ok"
    SKIPPED = "skipped"
    FAILED = "FAILED"


@dataclass(frozen=True, slots=True)
class Failure:
    problem: str
    """A sentence that names the script and its line."""
    screen: Sequence[str]


class _StepError(Exception):
    def __init__(self, step: Step, problem: str) -> None:
        super().__init__(problem)
        self.step = step


class Player:
    def __init__(
        self,
        script: Script,
        app: DemoApp,
        control: MockControl,
        *,
        vendor: str,
        camera: Camera | None,
        report: Callable[[Outcome, Step, str], object],
    ) -> None:
        """`report` hears of each step, with the reason if it was skipped."""
        self.failure: Failure | None = None
        self._script, self._app, self._control = script, app, control
        self._vendor, self._camera, self._report = vendor, camera, report
        self._pace, self._hands = app.pace, Hands(app)
        self._customers = Customers(control, app.pace)

    async def play(self) -> None:
        """With nobody watching it stops at the first failure. A viewer is given the keyboard."""
        try:
            await self._hands.until_signed_in(SIGN_IN_SECONDS)
        except UnmetError as error:
            self._fail(f"{self._script.source}: {error}.")
        else:
            await self._play_each_part()
        if self._camera and (self.failure or not self._camera.has_shot):
            self._camera.shoot(self._app, "failure" if self.failure else "end")
        self._pace.switch_to(Mode.ENDED)
        if self._pace.is_unwatched:
            self._app.exit()

    async def _play_each_part(self) -> None:
        script, index = self._script.steps, 0
        while index < len(script) and not (self.failure and self._pace.is_unwatched):
            await self._pace.rest()
            self._app.narration.place = f"{index + 1}/{len(script)}"
            self._app.redraw_captions()
            try:
                index = await self._play_one(script, index)
            except _StepError as error:
                await self._give_up(error)
                index = end_of_part(script, index)

    async def _play_one(self, script: Sequence[Step], index: int) -> int:
        """Gives the index to go on from."""
        step = script[index]
        try:
            if lack := await self._lack_in(step.deed):
                end = end_of_skip(script, index)
                await self._skip(script[index:end], f"{self._vendor} has {lack}")
                return end
            await self._do(step.deed)
        except AgentTuiError as error:
            raise _StepError(step, str(error).removesuffix(".")) from None
        self._report(Outcome.DONE, step, "")
        if not isinstance(step.deed, _UNSEEN):
            self._pace.end_hurry()
        await self._pace.rest(_pause_after(step.deed))
        return index + 1

    async def _give_up(self, error: _StepError) -> None:
        """Once the viewer has had the keyboard, the script is not to blame for where things are."""
        if self._pace.has_lent_keyboard:
            await self._warn(
                "The desk has moved on from this part of the script, so it is skipped."
            )
        else:
            self._report(Outcome.FAILED, error.step, "")
            self._fail(f"{self._script.source}, line {error.step.line}: {error}.")

    async def _lack_in(self, deed: Deed) -> str:
        match deed:
            case steps.Offer(media=feature) | steps.Run(feature) | steps.Needs(feature):
                return lack_of(feature, self._hands.view)
            case steps.Say(customer) | steps.Leave(customer):
                return lack_of(customer.media, self._hands.view)
            case steps.Fault(kind) if kind not in await self._control.fault_kinds():
                return f"no {kind} fault"
        return ""

    async def _skip(self, skipped: Sequence[Step], reason: str) -> None:
        for step in skipped:
            self._report(Outcome.SKIPPED, step, reason if step is skipped[0] else "")
        await self._warn(f"{reason}, so this part is skipped.")

    async def _warn(self, caption: str) -> None:
        self._narrate(caption, is_warning=True)
        self._pace.end_hurry()
        await self._pace.rest(_time_to_read(caption))

    async def _do(self, deed: Deed) -> None:
        hands = self._hands
        match deed:
            case steps.Caption(text):
                self._narrate(text)
            case steps.Expect():
                await hands.until(partial(hands.unmet, deed), deed.within)
            case steps.Press(keys):
                for key in keys:
                    await hands.press(key)
            case steps.Type(text):
                await hands.type(text)
            case steps.Run(label):
                await hands.run(label)
            case steps.Show():
                await hands.show(deed)
            case steps.Screenshot(name) if self._camera:
                await self._app.screen.wait_for_refresh()
                self._camera.shoot(self._app, name)
            case steps.YourTurn():
                await self._give_a_turn(deed)
            case _:
                await self._do_at_the_mock(deed)

    async def _do_at_the_mock(self, deed: Deed) -> None:
        match deed:
            case steps.Offer():
                await self._customers.get_in_touch(deed)
            case steps.Say(customer) | steps.Leave(customer) if not self._customers.has_met(
                customer
            ):
                raise UnmetError("the offer of that customer was not played")
            case steps.Say(customer, text):
                await self._customers.say(customer, text)
            case steps.Leave(customer):
                await self._customers.leave(customer)
            case steps.Fault(kind, seconds, terms):
                await self._control.fault(kind, seconds, terms)
            case steps.Traffic(rate):
                await self._control.set_pace(traffic=rate)

    async def _give_a_turn(self, turn: steps.YourTurn) -> None:
        unmet = partial(self._hands.unmet, turn.until)
        self._app.narration.has_answer = bool(turn.answer)
        self._narrate(turn.hint)
        if not self._pace.is_unwatched:
            self._pace.switch_to(Mode.YOUR_TURN)
            await self._hands.until(lambda: unmet() if self._pace.mode is Mode.YOUR_TURN else "")
            wants_to_be_shown = self._pace.mode is not Mode.YOUR_TURN
            self._pace.switch_to(Mode.PLAYING)
            if not (wants_to_be_shown and turn.answer):
                return
        elif not turn.answer and unmet():
            raise UnmetError("nobody is there to take this turn; give it an answer")
        index = 0
        while index < len(turn.answer):
            index = await self._play_one(turn.answer, index)
        within = turn.until.within if self._pace.is_unwatched else ANSWER_SECONDS
        await self._hands.until(unmet, min(within, turn.until.within))

    def _fail(self, problem: str) -> None:
        self.failure = Failure(problem, self._app.lines)
        self._narrate(problem, is_warning=True)
        if not self._pace.is_unwatched:
            self._pace.switch_to(Mode.BY_HAND)

    def _narrate(self, caption: str, *, is_warning: bool = False) -> None:
        self._app.narration.caption, self._app.narration.is_warning = caption, is_warning
        self._app.redraw_captions()


def _time_to_read(caption: str) -> float:
    return GLIMPSE_SECONDS + len(caption) / LETTERS_READ_A_SECOND


def _pause_after(deed: Deed) -> float:
    match deed:
        case steps.Caption(text):
            return _time_to_read(text)
        case steps.Wait(seconds):
            return seconds
        case steps.Offer() | steps.Say() | steps.Leave():
            return 2 * GLIMPSE_SECONDS
    return 0
