"""One showing of a script, from starting its mock to signing out."""

import math
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

from agent_tui.backend.bundled_mock import running_mock
from agent_tui.backend.discovery import Plugins
from agent_tui.backend.mock_control import MockControl
from agent_tui.backend.plugin import Plugin
from agent_tui.config.screen import Looks
from agent_tui.demo.app import DemoApp
from agent_tui.demo.camera import Camera
from agent_tui.demo.pace import Pace
from agent_tui.demo.player import Outcome, Player
from agent_tui.demo.steps import Script, Step

UNHURRIED = {"ring_seconds": 3600, "wrap_up_seconds": 600}
"""So that a viewer can pause, and a trainee can think."""
WITHOUT_PAUSES = {"answer_seconds": 0.3}


@dataclass(frozen=True, slots=True, kw_only=True)
class Showing:
    script: Script
    plugin: Plugin
    pace: Pace
    looks: Looks | None = None
    key_set: str | None = None
    camera: Camera | None = None
    report: Callable[[Outcome, Step, str], object] = lambda _outcome, _step, _reason: None

    @asynccontextmanager
    async def prepared(self, plugins: Plugins) -> AsyncIterator[tuple[DemoApp, Player]]:
        """The player begins when the caller runs the app."""
        centre = self.script.centre
        size = ("--agents", centre.colleagues, "--queues", centre.queues, "--seed", centre.seed)
        async with (
            running_mock(self.plugin, list(map(str, size))) as mock,
            AsyncExitStack() as held,
        ):
            control = MockControl(mock.url)
            held.push_async_callback(control.close)
            has_pauses = math.isfinite(self.pace.speed)
            await control.set_pace(**UNHURRIED, **({} if has_pauses else WITHOUT_PAUSES))
            app = DemoApp(plugins, mock, self.pace, self.script.title, self.looks, self.key_set)
            player = Player(
                self.script,
                app,
                control,
                vendor=self.plugin.title,
                camera=self.camera,
                report=self.report,
            )
            app.call_later(app.run_worker, player.play)
            try:
                yield app, player
            finally:
                if app.session:
                    await app.session.close()
