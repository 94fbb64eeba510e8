"""How a package describes its backend. Reading this must not cost a network library."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from agent_tui.backend.network import NETWORK, PROXY, read_network, read_proxy
from agent_tui.backend.settings import (
    ATTACHMENT_MB,
    DOWNLOADS,
    KEEP_HOURS,
    Setting,
    SettingError,
    read_settings,
    spelt_as,
    suggestion,
)
from agent_tui.backend.shared_password import SharedPassword
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import UsageError
from agent_tui.domain.secrets import keep_secret
from agent_tui.domain.urls import is_web_url, tidy_url

if TYPE_CHECKING:
    from collections.abc import Sequence
    from contextlib import AbstractAsyncContextManager

    from agent_tui.backend.checks import Check
    from agent_tui.backend.customer import CustomerSide
    from agent_tui.backend.protocol import Backend, Publish
    from agent_tui.simulator.face import FaceType
    from agent_tui.wire.api import Api

COMMON_KEYS = ("url", "user", "password", "extension")


@dataclass(frozen=True, slots=True, kw_only=True)
class Subcommand:
    name: str
    summary: str
    """Its line in `agent-tui --help`."""
    module: str
    """Imported only when it runs. It has `add_arguments(parser)` and `run(arguments)`."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Plugin:
    """The object that an `agent_tui.backends` entry point names.

    Its callables import what they return, so that the login form can be painted without them.
    """

    name: str
    title: str
    example_url: str
    backend: Callable[[Connection, Publish], Backend]
    mock: Callable[[], FaceType] | None = None
    """Without one there is no practising, and no demo."""
    api_paths: tuple[str, ...] = ()
    """The paths that the client adds to the URL, which are cut off if they were pasted on."""
    apis: Mapping[str, Callable[[], Api]] = field(default_factory=dict)
    settings: tuple[Setting, ...] = ()
    customer: Callable[[Connection], CustomerSide] | None = None
    """None if the vendor has no API for customers."""
    customer_settings: tuple[Setting, ...] = ()
    """A profile may hold these too, but no agent is asked for them."""
    mock_settings: tuple[Setting, ...] = ()
    """What `agent-tui mock -o` takes. Each reaches the mock's face as a keyword argument."""
    subcommands: tuple[Subcommand, ...] = ()
    checks: Callable[[Connection], AbstractAsyncContextManager[Sequence[Check]]] | None = None
    """Its own steps for `agent-tui doctor`. Entering sends nothing; leaving gives all back."""
    needs_extension: bool = False
    default: bool = False

    @property
    def all_settings(self) -> tuple[Setting, ...]:
        """The backend's own settings, and those that every backend has."""
        return (*self.settings, ATTACHMENT_MB, DOWNLOADS, KEEP_HOURS, *NETWORK)

    @property
    def keys(self) -> set[str]:
        """The name of every value that a connection takes."""
        return {*COMMON_KEYS, *(setting.key for setting in self._every_setting)}

    @property
    def brisk(self) -> dict[str, str]:
        return {setting.key: setting.brisk for setting in self.settings if setting.brisk}

    @property
    def secret_keys(self) -> set[str]:
        return {"password", *(setting.key for setting in self._every_setting if setting.secret)}

    @property
    def _every_setting(self) -> tuple[Setting, ...]:
        """As an agent's connection reads them."""
        optional = (replace(each, required=False) for each in self.customer_settings)
        return (*self.all_settings, *optional)

    def need_mock(self) -> Callable[[], FaceType]:
        if self.mock is None:
            raise UsageError(
                f"The {self.title} backend has no mock to practise on or play a demo on; "
                "sign in to a server, or choose another backend."
            )
        return self.mock

    def replaced(self, values: Mapping[str, str]) -> dict[str, str]:
        """The keys that need no value beside these, each with the key that takes its place."""
        given = (setting for setting in self.settings if values.get(setting.key))
        return {key: setting.key for setting in given for key in setting.replaces}

    def lacks_password(self, values: Mapping[str, str]) -> bool:
        """An empty one is not lacking."""
        return "password" not in values and "password" not in self.replaced(values)

    def check_keys(self, keys: Iterable[str]) -> None:
        for key in keys:
            if key not in self.keys:
                problem = f"{self.title} has no setting {key!r}; {suggestion(key, self.keys)}"
                raise SettingError(key, problem)

    def check_value(self, key: str, text: str) -> None:
        """One value by itself. An empty one passes, since it may yet be given elsewhere."""
        self.check_keys([key])
        if not text.strip():
            return
        if key == "url":
            self._read_url(text)
        if key == PROXY.key:
            read_proxy(text)
        read_settings((each for each in self._every_setting if each.key == key), {key: text})

    def respelt(self, values: Mapping[str, str]) -> dict[str, str]:
        """With each key and each choice as the backend spells it, where it has such a one."""
        choices = {setting.key: setting.choices for setting in self._every_setting}
        keyed = {spelt_as(key, self.keys): text for key, text in values.items()}
        return {key: spelt_as(text, choices.get(key, ())) for key, text in keyed.items()}

    def connection(self, values: Mapping[str, str], *, has_phone: bool = True) -> Connection:
        """Check `url`, `user`, `password`, `extension` and the settings, as they were typed."""
        self.check_keys(values)
        self._keep_secrets(values)
        url = self._read_url(values.get("url", ""))
        if not (user := values.get("user", "").strip()):
            raise SettingError("user", "The user is missing (--user).")
        extension = values.get("extension", "").strip()
        if has_phone and self.needs_extension and not extension:
            raise SettingError("extension", f"{self.title} needs an extension (--extension).")
        settings = self._read_settings(values)
        return Connection(
            backend=self.name,
            url=url,
            user=user,
            password=SharedPassword(values.get("password", "")),
            extension=extension,
            settings=settings,
            network=read_network(settings),
        )

    def customer_connection(self, values: Mapping[str, str]) -> Connection:
        """Check `url` and the customer's settings. What only an agent needs is passed over."""
        self.check_keys(values)
        self._keep_secrets(values)
        url = self._read_url(values.get("url", ""))
        settings = read_settings((*self.customer_settings, *NETWORK), values)
        return Connection(
            backend=self.name,
            url=url,
            user="",
            password=SharedPassword(),
            settings=settings,
            network=read_network(settings),
        )

    def read_mock_settings(self, values: Mapping[str, str]) -> dict[str, str]:
        known = [setting.key for setting in self.mock_settings]
        values = {spelt_as(key, known): text for key, text in values.items()}
        for key in values:
            if key not in known:
                problem = f"The mock of {self.title} has no setting {key!r}; "
                raise SettingError(key, problem + suggestion(key, known))
        return read_settings(self.mock_settings, values)

    def _keep_secrets(self, values: Mapping[str, str]) -> None:
        for key in self.secret_keys & values.keys():
            keep_secret(values[key])

    def _read_settings(self, values: Mapping[str, str]) -> dict[str, str]:
        replaced = self.replaced(values)
        declared = (
            replace(each, required=False) if each.key in replaced else each
            for each in self._every_setting
        )
        try:
            return read_settings(declared, values)
        except SettingError as error:
            other = next((each for each in self.settings if error.key in each.replaces), None)
            if other is None or values.get(error.key):
                raise
            instead = f"Or give the {other.label.lower()} ({other.how_to_give})."
            raise SettingError(error.key, f"{error} {instead}") from None

    def _read_url(self, typed: str) -> str:
        if not (url := tidy_url(typed, self.api_paths)):
            raise SettingError("url", "The server's URL is missing (--url).")
        if not is_web_url(url) or not url.isprintable() or any(mark in url for mark in " ?#"):
            raise SettingError("url", f"The server's URL must look like {self.example_url}.")
        if urlsplit(url).username is not None:
            raise SettingError("url", "The server's URL must not hold a user or a password.")
        return url
