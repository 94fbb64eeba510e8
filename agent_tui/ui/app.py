"""The application: the login form first, and over it the screens of each sign-in.

All that only a sign-in needs is imported then, so that the form is painted first.
"""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.plugin import Plugin
from agent_tui.config.credentials import is_whole
from agent_tui.config.file import Config
from agent_tui.config.screen import Looks
from agent_tui.desk.clock import SIGN_IN_SECONDS, utc_now
from agent_tui.domain.errors import AgentTuiError
from agent_tui.ui.frame import Frame
from agent_tui.ui.importing import collector_paused
from agent_tui.ui.login import Login
from agent_tui.ui.text import ELLIPSIS

if TYPE_CHECKING:
    from agent_tui.backend.bundled_mock import RunningMock
    from agent_tui.board.preferences import Preferences
    from agent_tui.desk.link import ShowLink
    from agent_tui.phone.settings import PhoneSettings
    from agent_tui.ui.dialogs.dialog import Open
    from agent_tui.ui.session import Session
    from agent_tui.ui.widgets.buttons import Take

REMARK_SECONDS = 12


class AgentTui(Frame):
    def __init__(
        self,
        plugins: Plugins,
        plugin: Plugin,
        values: Mapping[str, str],
        *,
        practise: bool = False,
        mock: RunningMock | None = None,
        wallboard: Preferences | None = None,
        config: Config | None = None,
        looks: Looks | None = None,
        audio: PhoneSettings | None = None,
        remark: str = "",
        now: Callable[[], datetime] = utc_now,
    ) -> None:
        """With preferences for a `wallboard`, a sign-in opens that in place of the desktop.

        With a `mock` it practises on that one, and starts none. `audio` is a phone for the
        mock to ring, and a `remark` is shown once, at the first sign-in.
        """
        super().__init__(looks, config)
        self.session: Session | None = None
        self._signing_in = asyncio.Lock()
        self._values, self._wallboard, self._now = values, wallboard, now
        self._audio, self._remark = audio, remark
        self._is_whole = is_whole(plugin, values, self.config)
        self._practise, self._mock = practise or mock is not None, mock
        self._new_login = partial(Login, plugins, plugin, values, self.config, self._sign_in, now)

    async def on_mount(self) -> None:
        login = self._new_login(is_wanted=not (self._practise or self._is_whole))
        await self.open_screen(login, ["login"])
        self.call_later(self._begin, login)  # Textual paints nothing until this has returned

    def _begin(self, login: Login) -> None:
        if self._practise:
            login.action_practise(self._values)
        elif self._is_whole:
            login.submit()

    async def claim(self, key: str) -> bool:
        """On the login form, the keys are the form's own."""
        return self.session is not None and await self.session.press(key)

    def action_help_quit(self) -> None:
        if self.session:
            self.notify(self.session.how_to_quit, markup=False)
        else:
            super().action_help_quit()

    async def action_quit(self) -> None:
        self.stop()

    def stop(self) -> None:
        """Exit, but not in the middle of a sign-in, at which a server may have the agent Ready."""
        self.run_worker(self._exit_between_sign_ins())

    async def on_take(self, message: Take) -> None:
        if self.session:
            await self.session.take(message.step)

    async def on_open(self, message: Open) -> None:
        if self.session and self.session.director:
            await self.session.director.open(message.dialog)

    async def sign_out(self) -> None:
        """End the sign-in, if there is one. This works after the screen has closed, too."""
        session, self.session = self.session, None
        if session and (problems := await session.sign_out()):
            raise AgentTuiError(" ".join(problems))

    async def _sign_in(
        self,
        plugin: Plugin,
        values: Mapping[str, str],
        config: Config,
        practise: bool,
        on_wait: ShowLink,
    ) -> None:
        with collector_paused():
            from agent_tui.ui.session import Session, Setup

        setup = Setup(
            app=self,
            now=self._now,
            mock=self._mock,
            wallboard=self._wallboard_for(config),
            audio=self._audio,
            back_to_login=lambda: self.run_worker(self._back_to_login()),
        )
        session = Session(setup, plugin, values, config, practise=practise)
        async with self._signing_in:
            await session.open(on_wait)
            self.session = session
            await session.show()
        if self._remark:
            self.notify(self._remark, severity="warning", timeout=REMARK_SECONDS, markup=False)
            self._remark = ""

    def _wallboard_for(self, config: Config) -> Preferences | None:
        """The form may have chosen a profile with thresholds of its own."""
        if self._wallboard is None or config == self.config:
            return self._wallboard
        from agent_tui.board.preferences import read_preferences

        preferences = read_preferences(config)
        return replace(preferences, bell=preferences.bell or self._wallboard.bell)

    async def _exit_between_sign_ins(self) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(SIGN_IN_SECONDS), self._signing_in:
                pass
        self.exit()

    async def _back_to_login(self) -> None:
        while not isinstance(login := self.screen, Login):
            self.pop_screen()
        if self.session:
            self.session.clear_screens()
        self.set_terminal_title("")
        await login.come_back(f"Signing out{ELLIPSIS}")
        try:
            await self.sign_out()
        except AgentTuiError as error:
            await login.come_back(str(error))
        else:
            await login.come_back("")
