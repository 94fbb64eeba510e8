"""Asks for the name under which to save the login form."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping

from textual.app import ComposeResult
from textual.widgets import Input

from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import folded
from agent_tui.config.credentials import command_for
from agent_tui.config.file import PASSWORD_COMMAND, PROFILES, Config
from agent_tui.config.saving import read_afresh, save_profile
from agent_tui.domain.errors import UsageError
from agent_tui.domain.text import one_line
from agent_tui.ui.dialogs.modal import Modal
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout


class SaveProfileDialog(Modal):
    def __init__(
        self,
        config: Config,
        plugin: Plugin,
        values: Mapping[str, str],
        then: Callable[[Config], Awaitable[None]],
    ) -> None:
        super().__init__("Save profile")
        self._path, self._plugin, self._values, self._then = config.root.path, plugin, values, then
        self._name_box = TextBox(config.profile, placeholder="Such as work")
        self._own_name = folded(config.profile)
        self._warned_of: set[str] = set()

    def body(self) -> ComposeResult:
        yield Readout(plain(f"The form goes into {self._path}, all but its secrets."))
        yield Field("Name", self._name_box)

    def buttons(self) -> ComposeResult:
        yield FlatButton("Save  Enter", self._submit, classes="go")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._submit()

    def _submit(self) -> None:
        if not self.is_busy:
            self.attempt(self._save(one_line(self._name_box.value).strip()))

    async def _save(self, name: str) -> None:
        if not folded(name):
            raise UsageError("Type a name first.")
        if folded(name) not in self._warned_of and (warning := self._warning_about(name)):
            self._warned_of.add(folded(name))
            raise UsageError(warning)
        saved = await asyncio.to_thread(save_profile, self._path, name, self._plugin, self._values)
        await self._then(saved)

    def _warning_about(self, name: str) -> str:
        config = read_afresh(self._path)
        if name not in config.root.table(PROFILES):
            return ""
        config = config.with_profile(name)
        if PASSWORD_COMMAND in config.own and not command_for(self._plugin, self._values, config):
            return (
                f"The {PASSWORD_COMMAND} of {name} was for another server or user, and this one "
                "would get its password. Enter again replaces the profile, and keeps the command."
            )
        is_own = folded(name) == self._own_name
        return "" if is_own else f"There is a profile {name} already; Enter again replaces it."
