"""The agent of a script, who can only press keys and read the screen."""

import asyncio
import re
import time
from collections.abc import Callable

from textual import events
from textual.keys import key_to_character

from agent_tui.demo.app import DemoApp
from agent_tui.demo.keys import in_standard_keys
from agent_tui.demo.steps import Expect, Show
from agent_tui.domain.errors import AgentTuiError
from agent_tui.ui import actions
from agent_tui.ui.director import DOUBLE_PRESS
from agent_tui.ui.view import View
from agent_tui.ui.widgets.chooser import Chooser

GLANCE_SECONDS = 0.04
PATIENCE_SECONDS = 10
KEY_SECONDS, LETTER_SECONDS = 0.6, 0.035

_STROKES = re.compile(r".\n*")
"""Enter would send a message, so a line break is pasted, with the letter before it."""
_NAMES = {" ": "space", "/": "slash"}


class UnmetError(AgentTuiError):
    """The screen is not as a step needs it. The message is a clause."""


class Hands:
    def __init__(self, app: DemoApp) -> None:
        self._app, self._pace = app, app.pace
        self._ended_at: float | None = None
        """When the key that ends things was pressed, if no other has been since."""

    @property
    def view(self) -> View:
        if not (self._app.session and self._app.session.workspace):
            raise UnmetError("the agent is not signed in")
        return self._app.session.workspace.view

    def unmet(self, expect: Expect) -> str:
        screen = "\n".join(" ".join(line.split()) for line in self._app.lines)
        return expect.unmet_by(in_standard_keys(screen, self._app.keymap))

    async def until(self, unmet: Callable[[], str], within: float = PATIENCE_SECONDS) -> None:
        """`unmet` says what is still amiss. The time stands still while the viewer is in charge."""
        deadline = time.monotonic() + within
        while problem := unmet():
            if self._pace.mode.lends_keyboard:
                deadline = time.monotonic() + within
            elif time.monotonic() > deadline:
                raise UnmetError(f"{problem} within {within:g} s")
            await asyncio.sleep(GLANCE_SECONDS)

    async def until_signed_in(self, within: float) -> None:
        def unmet() -> str:
            return "" if self._is_showing(Show.DESKTOP) else "the agent could not sign in"

        await self.until(unmet, within)

    async def press(self, key: str) -> None:
        await self._pace.rest()
        await self._avoid_a_double_press(key)
        self._show_key(self._app.keymap.label(key))
        await self._strike(key)
        await self._pace.rest(KEY_SECONDS)
        self._show_key("")

    async def type(self, text: str) -> None:
        screen = self._app.screen
        for stroke in _STROKES.findall(text):
            await self._pace.rest(LETTER_SECONDS)
            if self._app.screen is not screen:
                raise UnmetError("the screen changed during the typing")
            await (self._app.take(events.Paste(stroke)) if stroke[1:] else self._strike(stroke))
        self._ended_at = None

    async def run(self, label: str) -> None:
        """Find an action in the palette, as soon as it is possible, and press Enter on it."""
        await self.until(lambda: "" if self._is_possible(label) else f"{label} was not possible")
        await self.press(actions.PALETTE.key)
        if not self._app.screen.is_modal:
            raise UnmetError("the palette was closed")
        await self.type(label)
        chooser = next(iter(self._app.screen.query(Chooser)), None)
        for _ in actions.ACTIONS:
            if chooser and chooser.highlighted_key == label:
                await self._pace.rest(KEY_SECONDS)
                return await self.press("enter")
            await self._strike("down")
        raise UnmetError(f"{label} was not in the palette")

    async def show(self, wanted: Show) -> None:
        if not self._is_showing(wanted):
            await self.press(actions.WALLBOARD.key)
        await self.until(lambda: "" if self._is_showing(wanted) else f"the {wanted} did not open")

    def _is_showing(self, wanted: Show) -> bool:
        session = self._app.session
        if session is None or session.director is None:
            return False
        screen = session.console if wanted is Show.WALLBOARD else session.director.desktop
        return screen is not None and screen.is_mounted and screen in self._app.screen_stack

    def _is_possible(self, label: str) -> bool:
        console = self._app.session.console if self._app.session else None
        if console and self._is_showing(Show.WALLBOARD):
            return any(each.label == label for each in console.possible())
        return any(each.label == label and each.step(self.view) for each in actions.ACTIONS)

    async def _avoid_a_double_press(self, key: str) -> None:
        """The desktop takes two presses that quick for a slip, and would not hang up."""
        is_ending = key == actions.HANG_UP.key
        if is_ending and self._ended_at and not actions.FINISH.step(self.view):
            await asyncio.sleep(self._ended_at + DOUBLE_PRESS.total_seconds() - time.monotonic())
        self._ended_at = None

    async def _strike(self, key: str) -> None:
        character = key if len(key) == 1 else key_to_character(key)
        await self._app.take(events.Key(_NAMES.get(key, key), character))
        self._ended_at = time.monotonic() if key == actions.HANG_UP.key else None

    def _show_key(self, label: str) -> None:
        self._app.narration.key = label
        self._app.redraw_captions()
