"""The login form's dealings with the keyring. What is kept there never enters a box."""

from collections.abc import Callable, Mapping

from textual import getters

from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import SettingError
from agent_tui.config.credentials import Found, find_secrets, keep_secrets, vault_for
from agent_tui.config.file import Config
from agent_tui.config.profile import environment_values
from agent_tui.config.vault import Vault, VaultError
from agent_tui.ui.frame import Frame
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.flat_button import FlatButton

UNTICKED, TICKED, FORGET = "[ ] Keep password", "[x] Keep password", "Forget password"


class KeepButton(FlatButton):
    """A tick box, until something is kept for the form's server and user. Then it forgets that."""

    terminal = getters.app(Frame)

    def __init__(self, tell: Callable[[str, str], object]) -> None:
        """`tell` takes a sentence and its style."""
        super().__init__(UNTICKED, self._press)
        self._tell = tell
        self._vault = Vault("", "")
        self._is_ticked = False

    @property
    def advice(self) -> str:
        if self._vault.names:
            return "Takes this user's password and other secrets out of the keyring."
        return "Once you are signed in, the secrets on this form go into the system's keyring."

    def follow(self, plugin: Plugin, values: Mapping[str, str]) -> None:
        self._vault = vault_for(plugin, values)
        self._redraw()

    def after_sign_in(self, plugin: Plugin, values: Mapping[str, str]) -> None:
        """Keep the secrets among `values` if that was asked for, now or at an earlier sign-in."""
        secrets = {key: values[key] for key in plugin.secret_keys if values.get(key)}
        if not self._is_ticked:
            secrets = dict(secrets.items() - environment_values(plugin).items())
        if secrets and (self._is_ticked or vault_for(plugin, values).names):
            self.app.run_worker(keep_and_tell(self.terminal, plugin, values, secrets))
        self._is_ticked = False
        self._redraw()

    def _press(self) -> None:
        if self._vault.names:
            self.run_worker(self._forget(), exclusive=True)
        else:
            self._is_ticked = not self._is_ticked
            self._redraw()

    def _redraw(self) -> None:
        self.show(plain(FORGET if self._vault.names else TICKED if self._is_ticked else UNTICKED))

    async def _forget(self) -> None:
        try:
            await self._vault.forget()
        except VaultError as error:
            self._tell(f"{error} The password is still kept.", "$danger")
        else:
            self._is_ticked = False
            self._tell("The keyring has forgotten it.", "$muted")


async def keep_and_tell(
    app: Frame, plugin: Plugin, values: Mapping[str, str], secrets: Mapping[str, str]
) -> None:
    try:
        await keep_secrets(plugin, values, secrets)
    except VaultError as error:
        app.complain(f"{error} The password was not kept.")
    else:
        app.notify("Kept in the keyring.")


def without_empty_secrets(plugin: Plugin, values: Mapping[str, str]) -> dict[str, str]:
    """An empty box is for the keyring to fill, unless the environment says that it is empty."""
    unsaid = plugin.secret_keys - {k for k, v in environment_values(plugin).items() if not v}
    return {key: value for key, value in values.items() if value or key not in unsaid}


async def look_up(plugin: Plugin, values: Mapping[str, str], config: Config) -> Found:
    """If the keyring fails, no try at the server is wasted on an empty password."""
    given = without_empty_secrets(plugin, values)
    found = await find_secrets(plugin, given, config)
    if found.problem and plugin.lacks_password({**given, **found.secrets}):
        raise SettingError("password", f"{found.problem} Type the password.")
    return found
