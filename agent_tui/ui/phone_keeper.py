"""Runs the phone of one sign-in on the screen. It is imported only when there is one."""

from contextlib import ExitStack
from functools import partial

from agent_tui.config.file import Config
from agent_tui.config.vault import VaultError
from agent_tui.domain.events import PhoneChanged
from agent_tui.domain.phone import PhoneState, PhoneStatus
from agent_tui.phone.devices import Role, line_flaw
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
        self._keeps, self._state = self._line.is_kept, self.softphone.state

    def start(self, workspace: Workspace) -> None:
        """Once there is a screen to ask over. It returns at once, though a keyring may be slow."""
        self._running.callback(self.softphone.subscribe(partial(self._hear, workspace)))
        self._running.callback(self._app.workers.cancel_group, self._app, _WORKERS)
        self._app.run_worker(self._line.hold(), group=_WORKERS)
        self._app.run_worker(self._register(workspace), group=_WORKERS)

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

    async def _register(self, workspace: Workspace) -> None:
        """No try at the server is wasted on an empty password."""
        password, problem = None, ""
        try:
            password, self._source = await self._line.password()
        except VaultError as error:
            problem = str(error)
        if password is None:
            problem = f"{problem} The phone needs its SIP password.".strip()
            state = PhoneState(
                status=PhoneStatus.UNREGISTERED, problem=problem, wants_password=True
            )
            workspace.desk.apply(PhoneChanged(state))
            await self._ask_in_a_pause(workspace)
        else:
            await self._start_with(password)

    async def _start_with(self, password: str) -> None:
        await self.softphone.use_password(password)
        await self.softphone.start()

    def _hear(self, workspace: Workspace, state: PhoneState) -> None:
        before, self._state = self._state, state
        if state.wants_password and not before.wants_password:
            self._to_keep = ""
            self._app.run_worker(self._ask_in_a_pause(workspace), group=_WORKERS)
        elif self._to_keep and state.status.can_ring and not before.status.can_ring:
            self._app.run_worker(self._keep(self._to_keep))
            self._to_keep = ""

    async def _ask_in_a_pause(self, workspace: Workspace) -> None:
        """During a call, the notice is enough."""
        await self._app.screen.wait_for_refresh()  # or a new desktop would stay blank behind it
        await self._app.until_typing_pauses()
        state, shown = workspace.desk.state.phone, self._app.screen_stack
        is_asking = any(isinstance(each, PhonePasswordDialog) for each in shown)
        if state and state.wants_password and not (state.calls or is_asking):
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
        if flaw := line_flaw(password):
            raise PhoneError(f"The password {flaw}.")
        if self.softphone.state.calls:
            raise PhoneError("The phone has to restart for that; end the call first.")
        self._source, self._keeps, self._to_keep = "", keeps, password * keeps
        self._app.run_worker(self._start_with(password), group=_WORKERS)
        if self._line.is_kept and not keeps:
            self._app.run_worker(self._forget())

    async def _forget(self) -> None:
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
