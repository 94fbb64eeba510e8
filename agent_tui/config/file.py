"""`config.toml`: the profiles, and a table for each feature, which reads its own."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

from platformdirs import user_config_path

from agent_tui.backend.settings import folded, suggestion
from agent_tui.config.table import Table
from agent_tui.domain.errors import UsageError

PROFILES = "profiles"
PASSWORD_COMMAND = "password_command"
PHONE = "phone"
"""A table that only a profile has, since an extension belongs to one contact centre."""
OF_THE_FILE = ("screen", "keys")
"""These are needed before a profile is chosen."""
OF_EITHER = ("wallboard", "hooks")
"""A profile's table adds to the file's."""


def config_folder() -> Path:
    return user_config_path("agent-tui", appauthor=False)


def default_path() -> Path:
    return config_folder() / "config.toml"


@dataclass(frozen=True, slots=True)
class Config:
    root: Table = field(default_factory=lambda: Table({}, default_path()))
    profile: str = ""
    """The one in use, as the file spells it."""
    key_set: str | None = None
    """From the command line, in place of the file's."""
    backend: str | None = None
    """The one that the command line or the environment names, if either does."""

    @classmethod
    def read(cls, path: Path | None = None) -> Self:
        """The default file need not exist."""
        if path is None and not default_path().exists():
            return cls()
        root = Table.read(path or default_path())
        if PHONE in root:
            raise root.error(PHONE, f"belongs to a profile; write [{PROFILES}.NAME.{PHONE}]")
        return cls(root.only((PROFILES, *OF_THE_FILE, *OF_EITHER)))

    @property
    def profiles(self) -> list[str]:
        return list(self.root.table(PROFILES))

    def with_profile(self, name: str) -> Self:
        """An empty name is for none."""
        for each in ("", *self.profiles):
            if folded(each) == folded(name):
                return replace(self, profile=each)
        problem = f"{self.root.path} has no profile {name!r}; {suggestion(name, self.profiles)}"
        raise UsageError(problem)

    @property
    def own(self) -> Table:
        """The table of the profile in use. With none, it is empty."""
        profiles = self.root.table(PROFILES)
        return profiles.table(self.profile) if self.profile else Table({}, profiles.path)

    @property
    def values(self) -> dict[str, str]:
        """The profile's part of a connection. A list stands for its items, joined by commas."""
        own = self.own
        apart = (PASSWORD_COMMAND, PHONE, *OF_EITHER)
        return {folded(k): ",".join(own.texts(k)) for k in own if folded(k) not in apart}

    def layers(self, name: str) -> tuple[Table, Table]:
        """The file's table of this name, and then the profile's."""
        return self.root.table(name), self.own.table(name)
