"""Where a mock's PBX may ring, which is on this machine and nowhere else."""

import re
from dataclasses import dataclass
from ipaddress import IPv4Address
from typing import Self

from agent_tui.domain.errors import UsageError
from agent_tui.simulator.seed import ACCOUNTS

PORTS = range(1, 65536)
_WRITTEN = re.compile(r"(?:(?P<user>[a-z]+)@)?(?P<host>[0-9.]+):(?P<port>[0-9]{1,5})")


@dataclass(frozen=True, slots=True)
class Extension:
    """The phone of one of the mock's accounts. None can be made that is off loopback."""

    user: str
    host: IPv4Address
    port: int

    def __post_init__(self) -> None:
        if not self.host.is_loopback:
            raise UsageError(f"A mock rings only a loopback address, and {self.host} is not one.")
        if self.port not in PORTS:
            raise UsageError(f"The phone's port must be from 1 to {PORTS[-1]}.")
        if self.user not in ACCOUNTS:
            raise UsageError(f"A mock rings only {' or '.join(ACCOUNTS)}.")

    @classmethod
    def read(cls, text: str) -> Self:
        """From `[USER@]HOST:PORT`. It takes no host's name, which could resolve to anything."""
        wrong = UsageError(f"{text!r} is no phone's address; write it as 127.0.0.1:5060.")
        if not (written := _WRITTEN.fullmatch(text)):
            raise wrong
        try:
            host = IPv4Address(written["host"])
        except ValueError:
            raise wrong from None
        return cls(written["user"] or ACCOUNTS[0], host, int(written["port"]))

    @property
    def uri(self) -> str:
        return f"sip:{self.user}@{self.host}:{self.port}"
