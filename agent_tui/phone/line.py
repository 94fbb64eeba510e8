"""A profile's phone, with what it has outside config.toml: a password, and the devices chosen."""

import asyncio
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from typing import Self

from filelock import FileLock, Timeout

from agent_tui.backend.settings import environment_name
from agent_tui.config.file import PHONE, Config
from agent_tui.config.state import read_note, state_folder, write_note
from agent_tui.config.vault import Vault
from agent_tui.domain.secrets import keep_secret
from agent_tui.phone.devices import Role, device_flaw
from agent_tui.phone.protocol import PhoneError
from agent_tui.phone.settings import PhoneSettings, read_phone

PASSWORD_VARIABLE = environment_name("phone_password")
RETRY_SECONDS = 2

_SECRET_KEYS = ("password", "secret", "auth_pass", "auth_password")


class InUseError(PhoneError):
    """Another agent-tui of this user's is the line's phone."""


class Line:
    """One user of one SIP server."""

    def __init__(self, written: PhoneSettings) -> None:
        self._written = written
        self.user = written.auth_user or written.user
        self._vault = Vault(f"sip:{written.server}", self.user)
        self._name = f"phones/{sha256(ascii((written.server, written.user)).encode()).hexdigest()}"

    @classmethod
    def read(cls, config: Config) -> Self:
        table = config.own.table(PHONE)
        for key in filter(table.__contains__, _SECRET_KEYS):
            mend = f"type it when you are asked, or set {PASSWORD_VARIABLE}"
            raise table.error(key, f"must not be in a file; {mend}")
        return cls(read_phone(table))

    @property
    def settings(self) -> PhoneSettings:
        """With the devices last chosen, and without the password."""
        settings = self._written
        for role in Role:
            settings = settings.using(role, self._device(role))
        return settings

    @property
    def is_kept(self) -> bool:
        return bool(self._vault.names)

    async def password(self) -> tuple[str | None, str]:
        """It, if there is one, and where it came from. This raises `VaultError`."""
        if not self._written.register:
            return "", ""
        password, source = os.environ.get(PASSWORD_VARIABLE), PASSWORD_VARIABLE
        if password is None:
            password, source = (await self._vault.read()).get("password"), "the keyring"
        keep_secret(password or "")
        return password, "" if password is None else source

    async def keep(self, password: str) -> None:
        await self._vault.keep({"password": password})

    async def forget(self) -> None:
        await self._vault.forget()

    def remember(self, role: Role, device: str) -> None:
        """Until the file names another one."""
        write_note(f"{self._name}.{role}", json.dumps({self._written.device(role): device}))

    @contextmanager
    def taken(self) -> Iterator[None]:
        """Marks it as in use, since a second registration could push the first one out."""
        path = state_folder() / f"{self._name}.lock"
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            held = FileLock(path).acquire(blocking=False)
        except Timeout:
            raise InUseError("A desk is using this phone.") from None
        with held:
            yield

    async def hold(self) -> None:
        """Keeps it marked, as soon as that can be done and until this is cancelled."""
        while True:
            with suppress(InUseError, OSError), self.taken():
                await asyncio.Future()
            await asyncio.sleep(RETRY_SECONDS)

    def _device(self, role: Role) -> str:
        written = self._written.device(role)
        try:
            chosen = str(json.loads(read_note(f"{self._name}.{role}"))[written])
        except (ValueError, LookupError, TypeError):
            return written
        return written if device_flaw(role, chosen) else chosen
