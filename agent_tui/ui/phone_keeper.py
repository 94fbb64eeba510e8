"""Runs the phone of one sign-in on the screen. It is imported only when there is one."""

from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from agent_tui.config.file import Config
from agent_tui.config.vault import VaultError
from agent_tui.domain.phone import PhoneState, PhoneStatus
from agent_tui.domain.secrets import keep_secret
from agent_tui.phone.devices import Role
from agent_tui.phone.line import PASSWORD_VARIABLE, Line
from agent_tui.phone.protocol import PhoneError
from agent_tui.phone.settings import PhoneSettings
from agent_tui.phone.softphone import Softphone
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.dialogs.phone import DeviceDialog, PhonePasswordDialog
from agent_tui.ui.frame import Frame
from agent_tui.ui.steps import Ask
from agent_tui.ui.workspace import Workspace

_ROLES = {Ask.MICROPHONE: Role.MICROPHONE, Ask.SPEAKER: Role.SPEAKER, Ask.RINGER: Role.RINGER}
_WORKERS = "phone"


class PhoneKeeper:
    def __init__(self, app: Frame, config: Config, practice: PhoneSettings | None) -> None:
        """A phone for `practice` is used in place of the profile's."""
        self._app = app
        self._line = Line(practice) if practice else Line.read(config)
        self.softphone = Softphone(self._line.settings)
        self._source = ""
        """Where the password came from, unless it was typed."""
        self._to_keep = ""
        """A password for the keyring, once the server has taken it."""
        self._running = ExitStack()
        self._keeps, self._was_refused = self._line.is_kept, False

    def start(self, workspace: Workspace) -> None:
        """Once there is a screen to ask over. It returns at once, though a keyring may be slow."""
        self._running.callback(self.softphone.subscribe(partial(self._hear, workspace)))
        self._running.callback(self._app.workers.cancel_group, self._app, _WORKERS)
        self._app.run_worker(self._line.hold(), group=_WORKERS)
        self._app.run_worker(self._register(), group=_WORKERS)

    def stop_asking(self) -> None:
        self._running.close()

    async def close(self) -> None:
        self.stop_asking()
        await self.softphone.stop()

    def dialog_for(self, ask: Ask, workspace: Workspace) -> Dialog | None:
        if role := _ROLES.get(ask):
            in_use = self.softphone.settings.device(role)
            return DeviceDialog(workspace, role, in_use, partial(self._use_device, role))
        return self._password_dialog(workspace) if ask is Ask.PHONE_PASSWORD else None

    async def _register(self) -> None:
        """With no password it still starts, since only the server knows whether one is needed."""
        try:
            password, self._source = await self._line.password()
        except VaultError as error:
            self._app.complain(f"{error} The phone's password could not be read.")
        else:
            self.softphone.settings = replace(self.softphone.settings, password=password)
        await self.softphone.start()

    def _hear(self, workspace: Workspace, state: PhoneState) -> None:
        if state.wants_password and not self._was_refused:
            self._to_keep = ""
            self._app.run_worker(self._ask_in_a_pause(workspace), group=_WORKERS)
        elif state.status is PhoneStatus.REGISTERED and self._to_keep:
            self._app.run_worker(self._keep(self._to_keep))
            self._to_keep = ""
        self._was_refused = state.wants_password

    async def _ask_in_a_pause(self, workspace: Workspace) -> None:
        """During a call, the notice is enough."""
        await self._app.until_typing_pauses()
        state, shown = self.softphone.state, self._app.screen_stack
        is_asking = any(isinstance(each, PhonePasswordDialog) for each in shown)
        if state.wants_password and not (state.calls or is_asking):
            dialog = self._password_dialog(workspace, interrupts=self._app.is_writing)
            self._app.open_screen(dialog)

    def _password_dialog(self, workspace: Workspace, *, interrupts: bool = False) -> Dialog:
        settings = self.softphone.settings
        why = f"Type the SIP password of {self._line.user} at {settings.server}."
        if self.softphone.state.wants_password and settings.password:
            which = f"The password from {self._source}" if self._source else "That password"
            why = f"{which} was refused. {why}"
        if self._source == PASSWORD_VARIABLE:
            why += " The variable comes before the keyring, so change or unset it too."
        return PhonePasswordDialog(
            workspace, why, self._retry, keeps=self._keeps, interrupts=interrupts
        )

    async def _retry(self, password: str, keeps: bool) -> None:
        settings = replace(self.softphone.settings, password=password)
        for key, flaw in settings.flaws():
            raise PhoneError(f"The {key} {flaw}.")
        if self.softphone.state.calls:
            raise PhoneError("The phone has to restart for that; end the call first.")
        keep_secret(password)
        self._keeps = keeps
        self._app.run_worker(self._restart(settings, keeps), group=_WORKERS)

    async def _restart(self, settings: PhoneSettings, keeps: bool) -> None:
        await self.softphone.stop()
        self.softphone.settings = settings
        self._source, self._to_keep = "", settings.password * keeps
        await self.softphone.start()
        if self._line.is_kept and not keeps:
            try:
                await self._line.forget()
            except VaultError as error:
                self._app.complain(f"{error} The old password is still kept.")

    async def _keep(self, password: str) -> None:
        try:
            await self._line.keep(password)
        except VaultError as error:
            self._app.complain(f"{error} The password was not kept; set {PASSWORD_VARIABLE}.")
        else:
            self._app.notify("Kept in the keyring.")

    async def _use_device(self, role: Role, device: str) -> None:
        await self.softphone.use(role, device)
        try:
            self._line.remember(role, device)
        except OSError as error:
            self._app.complain(f"The {role} is in use, but can't be remembered: {error.strerror}.")
