"""Keeps a sign-in's password current: asks when it is refused, and updates the keyring."""

from collections.abc import Callable, Mapping

from agent_tui.backend.plugin import Plugin
from agent_tui.backend.shared_password import SharedPassword
from agent_tui.config.credentials import vault_for
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.frame import Frame
from agent_tui.ui.keep_button import keep_and_tell

_WORKERS = "password"


class PasswordKeeper:
    def __init__(self, app: Frame, plugin: Plugin, resync: Callable[[], None]) -> None:
        self.password = SharedPassword()
        self._app, self._plugin, self._resync = app, plugin, resync
        self._values: Mapping[str, str] = {}
        self._asking: Modal | None = None

    def start(self, values: Mapping[str, str], *, practise: bool) -> None:
        """Once there is a screen to ask over."""
        self._values = values
        self.password.on_wanted = self._ask
        if not practise:
            self.password.on_accepted = self._follow
        if self.password.refusal:
            self._ask()

    def stop(self) -> None:
        self.password.on_wanted = lambda: None
        self._app.workers.cancel_group(self._app, _WORKERS)

    def _ask(self) -> None:
        self._app.run_worker(self._ask_in_a_pause(), group=_WORKERS)

    async def _ask_in_a_pause(self) -> None:
        from agent_tui.ui.dialogs.current_password import CurrentPasswordDialog

        if self._asking in self._app.screen_stack:
            return
        await self._app.until_typing_pauses()
        if self.password.refusal and self._asking not in self._app.screen_stack:
            self._asking = CurrentPasswordDialog(
                self._values["user"], self.password, self._resync, interrupts=self._app.is_writing
            )
            self._app.open_screen(self._asking)

    def _follow(self, accepted: str) -> None:
        if accepted != self._values.get("password", ""):
            self._values = {**self._values, "password": accepted}
            if "password" in vault_for(self._plugin, self._values).names:
                change = {"password": accepted}
                self._app.run_worker(keep_and_tell(self._app, self._plugin, self._values, change))
