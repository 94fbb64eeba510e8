"""One sign-in and its two screens, the desktop and the wallboard, each opened when it is wanted."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from contextlib import AsyncExitStack
from dataclasses import dataclass, replace
from datetime import datetime
from typing import TYPE_CHECKING

from textual.await_complete import AwaitComplete
from textual.screen import Screen

from agent_tui.backend.bundled_mock import AGENT, SUPERVISOR, RunningMock, bundled_mock
from agent_tui.backend.plugin import Plugin
from agent_tui.config.file import PHONE, Config
from agent_tui.desk.desk import Desk
from agent_tui.desk.link import ShowLink
from agent_tui.desk.store.memory import open_with_memory
from agent_tui.desk.store.store import Store
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import AgentTuiError
from agent_tui.ui import actions
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.director import Director
from agent_tui.ui.frame import Frame
from agent_tui.ui.importing import collector_paused
from agent_tui.ui.keys.spelling import CHORDS
from agent_tui.ui.password_keeper import PasswordKeeper
from agent_tui.ui.steps import Action, Step
from agent_tui.ui.text import ELLIPSIS
from agent_tui.ui.workspace import Workspace

if TYPE_CHECKING:
    from agent_tui.board.preferences import Preferences
    from agent_tui.hooks.settings import HookSettings
    from agent_tui.phone.settings import PhoneSettings
    from agent_tui.ui.phone_keeper import PhoneKeeper
    from agent_tui.ui.wallboard.console import Console


@dataclass(frozen=True, slots=True, kw_only=True)
class Setup:
    """What every sign-in of one app has in common."""

    app: Frame
    now: Callable[[], datetime]
    mock: RunningMock | None
    """One that is running already. Its agent gets the wallboard by its supervisor's account."""
    wallboard: Preferences | None
    """With these, a sign-in begins at the wallboard."""
    audio: PhoneSettings | None
    """The phone to practise with. A profile's is only for its own server."""
    back_to_login: Callable[[], object]


class Session:
    def __init__(
        self,
        setup: Setup,
        plugin: Plugin,
        values: Mapping[str, str],
        config: Config,
        *,
        practise: bool,
    ) -> None:
        self.director: Director | None = None
        self.console: Console | None = None
        self._setup, self._app = setup, setup.app
        self._plugin, self._values, self._practise = plugin, values, practise
        self._config = config
        self._board_values: Mapping[str, str] | None = None
        self._mock, self._feed = AsyncExitStack(), AsyncExitStack()
        self._store: Store | None = None
        self._opening = asyncio.Lock()
        self._keeper = PasswordKeeper(self._app, plugin, self._resync)

    @property
    def workspace(self) -> Workspace | None:
        return self.director.workspace if self.director else None

    @property
    def how_to_quit(self) -> str:
        return f"Press {self._app.keymap.way_to(actions.QUIT, actions.PALETTE)} to quit."

    async def open(self, on_wait: ShowLink) -> None:
        """To practise, a bundled mock supplies the values that are not given."""
        supervise = self._setup.wallboard is not None
        self._mock.enter_context(self._app.traffic.keeping(self._plugin.apis))
        try:
            running = self._setup.mock
            if self._practise and running and running.plugin.name == self._plugin.name:
                self._board_values = {**running.accounts[SUPERVISOR], **self._values}
                self._values = {**running.accounts[AGENT], **self._values}
            elif self._practise:
                ring = self._setup.audio.listen if self._setup.audio else ""
                mock = bundled_mock(self._plugin, self._values, supervise=supervise, ring=ring)
                self._values = await self._mock.enter_async_context(mock)
            self._keeper.password.replace(self._values.get("password", ""))
            await (self._need_console if supervise else self.need_workspace)(on_wait)
        except BaseException:
            await self.close()
            raise

    async def show(self) -> None:
        """Put its first screen over the login form."""
        if self.director:
            await self._app.open_screen(self.director.desktop, ["desktop", "writing"])
            self.director.redraw()
            if self.director.phone:
                self.director.phone.start(self.director.workspace)
        elif self.console:
            await self._app.open_screen(self.console)
        self._keeper.start(self._values, practise=self._practise)

    async def need_workspace(self, on_wait: ShowLink | None = None) -> Workspace:
        """Sign in as an agent, unless that is done. A wallboard needs it only for monitoring."""
        async with self._opening:
            if self.director is None:
                hooks, phone = self._read_hooks(), self._read_phone()
                connection = self._connection(has_phone=True)
                with collector_paused():  # this imports the backend
                    softphone = phone.softphone if phone else None
                    desk = Desk(self._plugin, connection, now=self._setup.now, phone=softphone)
                if self._practise:
                    await desk.open(on_wait)
                else:
                    self._store = Store(connection, desk.now, self._app.complain)
                    await open_with_memory(desk, self._store, on_wait)
                workspace = Workspace(desk, self._app.keymap, practise=self._practise)
                self.director = Director(
                    self._app, workspace, self._setup.back_to_login, self.show_wallboard
                )
                if hooks:
                    from agent_tui.ui.hooks import Hooks

                    self.director.hooks = Hooks(self._app, workspace, self.director.desktop, hooks)
                self.director.phone = phone
                self._app.install_screen(self.director.desktop, "desktop")
                desk.subscribe(lambda _update: self._wake_console())
                self.director.start()
                if phone and self.console:  # or else once there is a screen
                    phone.start(workspace)
            return self.director.workspace

    async def press(self, key: str) -> bool:
        """Says if the key is an action's. From the wallboard, the desktop's keys go back there."""
        keymap = self._app.keymap
        sharing = actions.on_key(key, keymap)
        console = self.console if self.console in self._app.screen_stack else None
        if console and key in CHORDS and console.press(key):
            return True
        if not sharing:
            return key == keymap.quit  # which has been unbound, and so must not reach the app
        if console:
            if actions.OF_WHAT_IS_SHOWN.issuperset(sharing):
                return True
            await self.show_desktop()
        if self.director:
            await self.director.press(key)
        return True

    async def take(self, step: Step) -> None:
        await self.show_desktop()
        if self.director:
            await self.director.take(step)

    def show_desktop(self) -> Awaitable[object]:
        return self._switch_to(self.director.desktop if self.director else None)

    async def show_wallboard(self) -> None:
        if self.console:
            await self._switch_to(self.console)
        elif not self._opening.locked():
            self._app.notify(f"Opening the wallboard{ELLIPSIS}", timeout=2)
            self._app.run_worker(self._open_wallboard(), group="session")

    def leave(self, how: Action) -> None:
        if self.workspace and (step := how.step(self.workspace.view)):
            self._app.run_worker(self.take(step))  # which asks first if work is open
        elif how is actions.QUIT:
            self._app.exit()
        else:
            self._setup.back_to_login()

    def clear_screens(self) -> None:
        """Once the login form is on top again."""
        for screen in (self.director and self.director.desktop, self.console):
            if screen and self._app.uninstall_screen(screen) and screen.is_attached:
                screen.remove()

    async def sign_out(self) -> list[str]:
        """Returns a sentence for each thing that did not work."""
        try:
            await self._stop()
            return await self.workspace.leave() if self.workspace else []
        finally:
            await self.close()

    async def close(self) -> None:
        """Let go of everything, and leave the agent signed in."""
        async with self._mock:
            if self.director and self.director.phone:  # whatever else fails
                self._mock.push_async_callback(self.director.phone.close)
            await self._stop()
            if self._store:
                await self._store.close()
            if self.workspace:
                await self.workspace.desk.close()
            if self.director and self.director.hooks:
                await self.director.hooks.close()

    def _read_hooks(self) -> HookSettings | None:
        """A demo, which brings its own mock, has none."""
        if self._setup.mock or not any(self._config.layers("hooks")):
            return None
        from agent_tui.hooks.settings import read_hooks

        return read_hooks(self._config)

    def _read_phone(self) -> PhoneKeeper | None:
        if not (self._setup.audio if self._practise else PHONE in self._config.own):
            return None
        from agent_tui.ui.phone_keeper import PhoneKeeper

        return PhoneKeeper(self._app, self._config, self._setup.audio if self._practise else None)

    def _connection(self, *, has_phone: bool) -> Connection:
        connection = self._plugin.connection(self._values, has_phone=has_phone)
        return replace(connection, password=self._keeper.password)

    def _resync(self) -> None:
        if self.workspace:
            self.workspace.desk.resync()
        if self.console:
            self.console.board.resync()

    async def _stop(self) -> None:
        self._keeper.stop()
        self._app.workers.cancel_group(self._app, "session")
        if self.director:
            self.director.stop()
        await self._feed.aclose()

    async def _open_wallboard(self) -> None:
        try:
            console = await self._need_console()
        except AgentTuiError as error:
            self._app.complain(str(error))
        else:
            await self._switch_to(console)

    async def _need_console(self, on_wait: ShowLink | None = None) -> Console:
        from agent_tui.board.board import Board
        from agent_tui.board.preferences import read_preferences
        from agent_tui.ui.wallboard.console import Console

        # Read only now, so that a wrong threshold never keeps an agent out.
        preferences = self._setup.wallboard or read_preferences(self._config)
        if self._board_values:
            connection = self._plugin.connection(self._board_values, has_phone=False)
        else:
            connection = self._connection(has_phone=False)
        async with self._opening, AsyncExitStack() as held:
            if self.workspace and not self._board_values:
                backend = self.workspace.desk.backend
            else:
                backend = self._plugin.backend(connection, lambda _event: None)
                held.push_async_callback(backend.close)
            board = Board(backend, self._setup.now)
            await board.open(on_wait)
            held.push_async_callback(board.close)
            self._feed = held.pop_all()
        title = self._plugin.title + " mock" * self._practise
        self.console = Console(board, preferences, title, connection, self)
        self._app.install_screen(self.console, "wallboard")
        return self.console

    def _wake_console(self) -> None:
        if self.console:
            self.console.call_later(self.console.redraw)

    def _switch_to(self, screen: Screen[None] | None) -> Awaitable[object]:
        app = self._app
        if screen is None or screen in app.screen_stack:
            return AwaitComplete()
        while isinstance(app.screen, Modal):
            app.screen.action_close()
        app.fit(screen)
        return app.switch_screen(screen)
