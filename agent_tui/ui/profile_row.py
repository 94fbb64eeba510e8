"""The line of the login form that lists the profiles."""

from textual.app import ComposeResult
from textual.containers import VerticalGroup

from agent_tui.config.file import Config
from agent_tui.domain.text import one_line
from agent_tui.ui.widgets.choice import Choice
from agent_tui.ui.widgets.field import Field


class ProfileRow(VerticalGroup):
    """It takes no room while there are none."""

    def __init__(self, config: Config) -> None:
        super().__init__()
        self._config = config
        self.choice = _choice(config)

    def compose(self) -> ComposeResult:
        if self._config.profiles:
            yield Field("Profile", self.choice)

    @property
    def config(self) -> Config:
        """With the profile that is chosen."""
        return self._config.with_profile(self.choice.value)

    async def show(self, config: Config) -> None:
        self._config, self.choice = config, _choice(config)
        await self.recompose()


def _choice(config: Config) -> Choice:
    return Choice({"": "None"} | {name: one_line(name) for name in config.profiles}, config.profile)
