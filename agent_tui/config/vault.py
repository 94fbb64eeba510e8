"""The secrets of one user of one server, in the system's keyring."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from typing import TypeVar

from agent_tui.config.detached import detached
from agent_tui.config.state import read_note, write_note
from agent_tui.domain.errors import AgentTuiError

T = TypeVar("T")

SERVICE = "agent-tui"
PATIENCE_SECONDS = 30.0
"""Long enough to answer the keyring's own question, if it is locked."""


class VaultError(AgentTuiError):
    """The keyring is missing, locked or broken."""


@dataclass(frozen=True, slots=True)
class Vault:
    """A note in the state folder names what is kept, so that no keyring is woken for nothing."""

    server: str
    user: str

    @property
    def names(self) -> set[str]:
        return set(read_note(self._note).split())

    async def read(self) -> dict[str, str]:
        return await _in_keyring(self._read) if self.names else {}

    async def keep(self, secrets: Mapping[str, str]) -> None:
        """In place of all that it held."""
        await _in_keyring(partial(self._keep, secrets))

    async def forget(self) -> None:
        await _in_keyring(self._forget)

    @property
    def _entry(self) -> str:
        return f"{self.user} at {self.server}"

    @property
    def _note(self) -> str:
        return f"in-keyring/{sha256(ascii((self.server, self.user)).encode()).hexdigest()}"

    def _read(self) -> dict[str, str]:
        import keyring

        try:
            held = json.loads(keyring.get_password(SERVICE, self._entry) or "")
        except json.JSONDecodeError:
            held = None
        if not isinstance(held, dict):  # removed or changed with the keyring's own tools
            write_note(self._note, "")
            return {}
        return {name: value for name, value in held.items() if isinstance(value, str)}

    def _keep(self, secrets: Mapping[str, str]) -> None:
        import keyring
        from keyring.errors import NoKeyringError

        keyring.set_password(SERVICE, self._entry, json.dumps(dict(secrets)))
        if keyring.get_password(SERVICE, self._entry) is None:  # a disabled one takes anything
            raise NoKeyringError
        write_note(self._note, "\n".join(secrets))

    def _forget(self) -> None:
        import keyring

        if keyring.get_password(SERVICE, self._entry) is not None:
            keyring.delete_password(SERVICE, self._entry)
        write_note(self._note, "")


async def _in_keyring(call: Callable[[], T]) -> T:
    try:
        return await detached(partial(_explained, call), PATIENCE_SECONDS)
    except TimeoutError:
        raise VaultError(f"The keyring gave no answer in {PATIENCE_SECONDS:g} seconds.") from None


def _explained(call: Callable[[], T]) -> T:
    from keyring.errors import KeyringLocked, NoKeyringError

    try:
        return call()
    except NoKeyringError:
        raise VaultError("This computer has no keyring.") from None
    except KeyringLocked:
        raise VaultError("The keyring is locked.") from None
    except Exception as error:  # each system has its own, whose words may hold the secret
        raise VaultError(f"The keyring failed ({type(error).__name__}).") from error
