"""The login form, built from what each backend declares."""

from __future__ import annotations

import logging
from collections.abc import Awaitable, Callable, Mapping
from datetime import datetime
from typing import TYPE_CHECKING, ClassVar, TypeAlias

from textual import events, getters
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, Vertical
from textual.screen import Screen
from textual.widgets import Input

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.network import CA_FILE, CLIENT_CERTIFICATE, PROXY
from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import SettingError
from agent_tui.config.credentials import Found
from agent_tui.config.file import Config
from agent_tui.config.state import remember_profile
from agent_tui.domain.crash import cause_of
from agent_tui.domain.errors import (
    AgentTuiError,
    CertificateError,
    ClientCertificateError,
    CredentialsError,
    NewPasswordNeededError,
    ProxyError,
    UnreachableError,
    WrongPasswordError,
)
from agent_tui.ui.frame import Frame
from agent_tui.ui.keep_button import look_up
from agent_tui.ui.login_form import LoginForm
from agent_tui.ui.text import ELLIPSIS, plain
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.key_bar import Hint, KeyBar
from agent_tui.ui.widgets.readout import Readout

if TYPE_CHECKING:
    from agent_tui.desk.link import ShowLink
    from agent_tui.desk.state import Link

logger = logging.getLogger(__name__)

SignIn: TypeAlias = Callable[[Plugin, Mapping[str, str], Config, bool, "ShowLink"], Awaitable[None]]
"""Takes the backend, its values, the profile, whether to practise, and where to show a wait."""

PRACTISE_KEY = "f2"
HINTS = (
    Hint("enter", "Sign in"),
    Hint(PRACTISE_KEY, "Practise on a mock"),
    Hint("tab", "Next field"),
)
TO_BLAME: dict[type[AgentTuiError], str] = {
    CertificateError: CA_FILE.key,
    ClientCertificateError: CLIENT_CERTIFICATE.key,
    ProxyError: PROXY.key,
    CredentialsError: "password",
    UnreachableError: "url",
}


class Login(Screen[None]):
    terminal = getters.app(Frame)

    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(PRACTISE_KEY, "practise"),
        Binding("escape", "cancel"),
    ]

    def __init__(
        self,
        plugins: Plugins,
        plugin: Plugin,
        values: Mapping[str, str],
        config: Config,
        sign_in: SignIn,
        now: Callable[[], datetime],
        *,
        is_wanted: bool,
    ) -> None:
        """Unless it `is_wanted`, the form is left out until a sign-in ends or fails."""
        super().__init__()
        self._sign_in, self._now = sign_in, now
        self._wait: Link | None = None
        self._form = LoginForm(plugins, plugin, values, config, self._show_news)
        self._is_wanted = is_wanted
        self._advice, self._news = Readout(id_="advice"), Readout(id_="news")
        self._show_news(
            " ".join([*plugins.broken.values(), self._form.problem]).strip(), "$caution"
        )

    def compose(self) -> ComposeResult:
        keymap = self.terminal.keymap
        with Vertical(classes="frame") as frame:
            frame.border_title = "Sign in to agent-tui"
            yield from (self._form, self._advice) if self._is_wanted else ()
            yield self._news
            with HorizontalGroup(classes="buttons"):
                yield FlatButton("Sign in  Enter", self.submit, classes="go")
                yield FlatButton(
                    keymap.button("Practise on a mock", PRACTISE_KEY), self.action_practise
                )
        yield KeyBar((*HINTS, Hint(keymap.quit, "Quit")))

    def on_mount(self) -> None:
        if self._is_wanted:
            self._form.fields.focus_first_missing()

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        event.refresh_styles = False  # they are fresh, and a second pass delays the first paint

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        self._advice.show(plain(self._form.help_for(event.widget)))

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if not self._form.fields.focus_missing_after(event.input):
            self.submit()

    def submit(self) -> None:
        self._start(self._form.fields.values, practise=False)

    def action_practise(self, values: Mapping[str, str] | None = None) -> None:
        """The form's values stay out of it: they are for a real server."""
        self._start(values or {}, practise=True)

    async def action_cancel(self) -> None:
        if self.workers.cancel_node(self):
            self._wait = None
            await self._tell("Cancelled.", "$muted")

    async def come_back(self, problem: str) -> None:
        """Show the form again after a sign-out."""
        await self._tell(problem, "$danger")
        self._form.fields.focus_on("user")  # so that one Enter too many submits nothing

    async def _tell(self, outcome: str, style: str) -> None:
        if not self._is_wanted:
            self._is_wanted = True
            await self.mount(self._form, self._advice, before=self._news)
            self._form.fields.focus_first_missing()
        self._form.follow()
        self._show_news(outcome, style)

    def _show_news(self, news: str, style: str) -> None:
        self._news.show_or_hide(plain(news, style))

    def _start(self, values: Mapping[str, str], *, practise: bool) -> None:
        if not any(worker.node is self and not worker.is_finished for worker in self.workers):
            self.run_worker(self._attempt(self._form.fields.plugin, values, practise))

    async def _attempt(self, plugin: Plugin, values: Mapping[str, str], practise: bool) -> None:
        doing = f"Starting the {plugin.title} mock" if practise else "Signing in"
        self._news.show_or_hide(plain(f"{doing}{ELLIPSIS}  Esc cancels.", "$muted"))
        await self.wait_for_refresh()  # the backend's imports are about to hold up the loop
        config, found = self._form.config, Found()
        try:
            if practise:
                config = config.with_profile("")
            else:
                found = await look_up(plugin, values, config)
            await self._sign_in_or_wait(plugin, {**values, **found.secrets}, config, practise)
        except AgentTuiError as error:
            await self._tell(f"{error} {_about(found, error)}".strip(), "$danger")
            key = error.key if isinstance(error, SettingError) else TO_BLAME.get(type(error))
            if key and not practise:
                self._form.fields.focus_on(key)
            if isinstance(error, NewPasswordNeededError) and not practise:
                await self._ask_for_new_password(plugin, {**values, **found.secrets})
        except Exception as error:  # a bug in a backend must not cost what was typed
            logger.exception("Signing in failed unexpectedly")
            problem = f"The {plugin.title} backend failed ({cause_of(error)})"
            await self._tell(f"{problem}; the log has the details.", "$danger")
        else:
            if not practise:
                remember_profile(config)
                self._form.keep.after_sign_in(plugin, values)
                self._form.fields.forget_secrets()

    async def _sign_in_or_wait(
        self, plugin: Plugin, values: Mapping[str, str], config: Config, practise: bool
    ) -> None:
        countdown = self.set_interval(1, self._count_down)
        try:
            await self._sign_in(plugin, values, config, practise, self._show_wait)
        finally:
            countdown.stop()
            self._wait = None

    def _show_wait(self, wait: Link) -> None:
        self._wait = wait
        self._count_down()

    def _count_down(self) -> None:
        if self._wait:
            words = self._wait.wait_in_words(self._now())
            self._news.show_or_hide(plain(f"{words} Esc cancels.", "$primary"))

    async def _ask_for_new_password(self, plugin: Plugin, values: Mapping[str, str]) -> None:
        from agent_tui.ui.dialogs.password import PasswordDialog

        connection = plugin.connection(values, has_phone=False)
        await self.terminal.open_screen(PasswordDialog(plugin, connection, self._sign_in_with))

    def _sign_in_with(self, password: str) -> None:
        self._form.fields.set_password(password)
        self.submit()


def _about(found: Found, error: AgentTuiError) -> str:
    """What the user can't see: a secret that they did not type, or why one was not there."""
    if isinstance(error, WrongPasswordError) and "password" in found.secrets:
        source = "the password_command" if found.by_command else "the keyring"
        return f"It came from {source}; type the current one."
    return found.problem
