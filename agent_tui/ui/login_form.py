"""What is filled in to sign in: the profile, the backend and its boxes."""

from collections.abc import Callable, Mapping

from textual import getters, on
from textual.app import ComposeResult
from textual.containers import HorizontalGroup, VerticalGroup, VerticalScroll
from textual.widget import Widget
from textual.widgets import Input

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.plugin import COMMON_KEYS, Plugin
from agent_tui.config.credentials import on_hand
from agent_tui.config.file import Config
from agent_tui.config.profile import environment_values, read_profile
from agent_tui.config.state import last_profile
from agent_tui.domain.errors import UsageError
from agent_tui.ui.connection_fields import ConnectionFields
from agent_tui.ui.frame import Frame
from agent_tui.ui.keep_button import KeepButton
from agent_tui.ui.profile_row import ProfileRow
from agent_tui.ui.widgets.choice import Choice
from agent_tui.ui.widgets.field import Field
from agent_tui.ui.widgets.flat_button import FlatButton


class LoginForm(VerticalGroup):
    terminal = getters.app(Frame)

    def __init__(
        self,
        plugins: Plugins,
        plugin: Plugin,
        values: Mapping[str, str],
        config: Config,
        tell: Callable[[str, str], object],
    ) -> None:
        """`tell` takes a sentence and its style."""
        super().__init__()
        self._plugins, self._tell = plugins, tell
        self.problem = ""
        """Why the last profile was not filled in."""
        if not (config.profile or values.keys() & {"url", "user"}):
            plugin, values, config = self._as_last_time(plugin, values, config)
        self.fields = ConnectionFields(plugin, values)
        self.keep = KeepButton(self._tell_of_keyring)
        self._typed: dict[str, dict[str, str]] = {}
        """By backend, so that looking at another one loses nothing."""
        self._unsaved = plugin, dict[str, str]()
        """What the form held with no profile chosen, for the same reason."""
        self._filled_from = config.profile
        self._profiles = ProfileRow(config)
        self._backend = Choice({each.name: each.title for each in plugins}, plugin.name)
        rows = self._profiles, Field("Backend", self._backend), self.fields
        self._rows = VerticalScroll(*rows, can_focus=False)
        self._save = FlatButton("Save profile", self._ask_for_a_name)
        self.follow()

    def compose(self) -> ComposeResult:
        yield self._rows
        yield HorizontalGroup(self.keep, self._save, id="keeping")

    @property
    def config(self) -> Config:
        """With the profile that the form was filled in from."""
        return self._profiles.config.with_profile(self._filled_from)

    def help_for(self, widget: Widget) -> str:
        advice: dict[Widget, str] = {
            self._profiles.choice: "A connection that you saved. The arrow keys choose.",
            self._backend: "The vendor of your contact centre. The arrow keys choose.",
            self.keep: self.keep.advice,
            self._save: "Saves this form under a name, all but its secrets.",
        }
        return advice.get(widget) or self.fields.help_for(widget)

    @on(Input.Changed)
    def follow(self) -> None:
        """Show which secrets are on hand for the server and the user as they stand."""
        plugin, values = self.fields.plugin, self.fields.values
        sources = on_hand(plugin, values, self.config)
        self.fields.show_on_hand({key: f"From {source}" for key, source in sources.items()})
        self.keep.follow(plugin, values)

    async def on_choice_changed(self, event: Choice.Changed) -> None:
        if event.choice is self._profiles.choice:
            await self._fill_from(self._profiles.config)
        elif event.choice is self._backend and self._backend.value != self.fields.plugin.name:
            plugin, old = self._plugins.named(self._backend.value), self.fields.values
            self._typed[self.fields.plugin.name] = old
            carried = {key: old[key] for key in COMMON_KEYS if old[key]}
            await self._fill(plugin, self._typed.get(plugin.name, {}) | carried)

    def _as_last_time(
        self, plugin: Plugin, values: Mapping[str, str], config: Config
    ) -> tuple[Plugin, Mapping[str, str], Config]:
        """Unless another backend was asked for."""
        if name := last_profile(config):
            try:
                its_plugin, its_values = read_profile(config.with_profile(name), self._plugins)
            except UsageError as error:
                self.problem = str(error)
            else:
                if config.backend in {None, its_plugin.name}:
                    given = {key: values[key] for key in its_plugin.keys & values.keys()}
                    its_values |= environment_values(its_plugin) | given
                    return its_plugin, its_values, config.with_profile(name)
        return plugin, values, config

    async def _fill_from(self, config: Config) -> None:
        """A secret that was typed for one profile does not pass to the next."""
        if not self._filled_from:
            self._unsaved = self.fields.plugin, self.fields.values
        (plugin, values), self._filled_from, problem = self._unsaved, "", ""
        if config.profile:
            try:
                plugin, values = read_profile(config, self._plugins)
            except UsageError as error:
                problem = str(error)
            else:
                values, self._filled_from = environment_values(plugin) | values, config.profile
        self._typed.clear()
        self._tell(problem, "$danger")
        await self._fill(plugin, values)

    async def _fill(self, plugin: Plugin, values: Mapping[str, str]) -> None:
        old, self.fields = self.fields, ConnectionFields(plugin, values)
        self._backend.set_quietly(plugin.name)
        self.follow()
        with self.app.batch_update():
            await old.remove()
            await self._rows.mount(self.fields)

    def _tell_of_keyring(self, news: str, style: str) -> None:
        self.follow()
        self._tell(news, style)

    def _ask_for_a_name(self) -> None:
        from agent_tui.ui.dialogs.save_profile import SaveProfileDialog

        dialog = SaveProfileDialog(self.config, self.fields.plugin, self.fields.values, self._saved)
        self.terminal.open_screen(dialog)

    async def _saved(self, config: Config) -> None:
        self._filled_from = config.profile
        await self._profiles.show(config)
        self.follow()
        self._tell(f"Saved as {config.profile}.", "$ready")
        self.fields.focus_first_missing()
