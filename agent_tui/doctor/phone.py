"""The steps about a profile's phone. It is imported only when the profile has one."""

import asyncio
from collections.abc import Iterator
from dataclasses import replace

from agent_tui.backend.checks import Check, Finding, failed, ok, skipped, together, warning
from agent_tui.config.file import Config
from agent_tui.config.vault import PATIENCE_SECONDS
from agent_tui.domain.phone import PhoneState, PhoneStatus
from agent_tui.phone.devices import DEFAULT, NONE, Role, list_devices
from agent_tui.phone.line import PASSWORD_VARIABLE, InUseError, Line
from agent_tui.phone.preflight import check_sound, find_baresip, version_of
from agent_tui.phone.settings import PhoneSettings
from agent_tui.phone.softphone import Softphone

SETTINGS, BARESIP, MODULES, PASSWORD = "softphone", "baresip", "modules", "SIP password"
REGISTER_SECONDS = 45
"""SIP gives up on a silent server after 32."""


def phone_checks(config: Config) -> Iterator[Check]:
    steps = _Steps(config)
    yield Check(SETTINGS, steps.read)
    yield Check(BARESIP, _version)
    yield Check(MODULES, steps.modules, needs=(SETTINGS, BARESIP))
    yield Check("devices", steps.devices, needs=(SETTINGS,))
    yield Check(PASSWORD, steps.password, needs=(SETTINGS,), seconds=PATIENCE_SECONDS + 1)
    yield Check("SIP server", steps.register, needs=(MODULES, PASSWORD), seconds=REGISTER_SECONDS)


class _Steps:
    def __init__(self, config: Config) -> None:
        self._config = config
        self._settings = PhoneSettings()
        self._line = Line(self._settings)

    async def read(self) -> Finding:
        self._line = Line.read(self._config)
        settings = self._settings = self._line.settings
        where = f"at {settings.server}" if settings.register else "rung directly"
        sound = "SRTP" if settings.srtp else "plain RTP"
        return ok(f"{settings.user} {where}, over {settings.transport.upper()} with {sound}.")

    async def modules(self) -> Finding:
        modules = find_baresip().modules
        check_sound(self._settings, modules)
        return ok(f"All that the settings need are in {modules}.")

    async def devices(self) -> Finding:
        """None is opened, since a desk may be in a call on it."""
        doubts = filter(None, (_doubt(role, self._settings.device(role)) for role in Role))
        chosen = "; ".join(f"{role} {self._settings.device(role)}" for role in Role)
        return together(map(warning, dict.fromkeys(doubts)), f"Set, and not opened: {chosen}.")

    async def password(self) -> Finding:
        password, source = await self._line.password()
        if password is None:
            mend = f"set {PASSWORD_VARIABLE}, or have the desktop keep it"
            return failed(f"There is none to try; {mend}.")
        self._settings = replace(self._settings, password=password)
        return ok(f"From {source}." if source else "None is needed.")

    async def register(self) -> Finding:
        if not self._settings.register:
            return skipped("The phone is set not to register.")
        try:
            with self._line.taken():
                state = await _first_outcome(self._settings.using(Role.RINGER, NONE))
        except InUseError as error:
            return skipped(f"{error} Its header shows how that goes; quit it to check this.")
        if state.status is PhoneStatus.REGISTERED:
            return ok(f"{self._settings.server} registered the phone, which has left again.")
        return failed(state.problem)


async def _version() -> Finding:
    program = find_baresip().program
    if not (version := await version_of(program)):
        return failed(f"{program} does not say its version; run it with -h to see why.")
    if version.startswith("0."):
        return failed(f"{program} is version {version}; install 1.0 or later.")
    return ok(f"Version {version}, at {program}.")


def _doubt(role: Role, device: str) -> str:
    """Only ALSA's cards can be listed."""
    cards = {each.id for each in list_devices(role)} - {DEFAULT, NONE}
    if device == "alsa,default" and not cards:
        return f"No sound card was found to {'record' if role is Role.MICROPHONE else 'play'} on."
    if device.startswith("alsa,plughw:") and device not in cards:
        return f"The {role} {device} was not found; plug it in, or choose another in the palette."
    return f"The {role} is set to none." if device == NONE and role is not Role.RINGER else ""


async def _first_outcome(settings: PhoneSettings) -> PhoneState:
    phone, states = Softphone(settings), asyncio.Queue[PhoneState]()
    phone.subscribe(states.put_nowait)
    await phone.start()
    try:
        while (state := await states.get()).status is PhoneStatus.STARTING:
            pass
        return state
    finally:
        await phone.stop()
