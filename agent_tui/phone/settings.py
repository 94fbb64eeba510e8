"""A profile's phone table. Each value ends up in a line for baresip, so each is checked."""

import ipaddress
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from typing import Self

from agent_tui.config.table import Table
from agent_tui.phone.devices import DEFAULT, FILE, Role, device_flaw, line_flaw, parts

KEYS = ("server", "user", "auth_user", "transport", "srtp", "ca_file", *Role, "listen", "register")
HIGHEST_PORT = 65535

_ENDPOINT = re.compile(
    r"(?:\[(?P<six>[0-9a-f:.]+)\]|(?P<host>[a-z0-9][a-z0-9._-]*))(?::(?P<port>[0-9]{1,5}))?",
    re.IGNORECASE | re.ASCII,
)
_USER = re.compile(r"[\w.+*~!-]+", re.ASCII)
_AUTH_USER = re.compile(r"[\w.+*~!@/=-]*", re.ASCII)


class Transport(StrEnum):
    UDP = "udp"
    TCP = "tcp"
    TLS = "tls"


@dataclass(frozen=True, slots=True, kw_only=True)
class PhoneSettings:
    server: str = ""
    """The registrar, as host or host:port."""
    user: str = ""
    auth_user: str = ""
    """The name that goes with the password, where it is not `user`."""
    transport: Transport = Transport.UDP
    srtp: bool = False
    """Demand it: a call without it is turned away."""
    ca_file: str = ""
    microphone: str = DEFAULT
    speaker: str = DEFAULT
    ringer: str = DEFAULT
    listen: str = ""
    """An IP address, with a port or without. By default, the one that leads to the server."""
    register: bool = True
    password: str = field(default="", repr=False)

    def device(self, role: Role) -> str:
        return {
            Role.MICROPHONE: self.microphone,
            Role.SPEAKER: self.speaker,
            Role.RINGER: self.ringer,
        }[role]

    def using(self, role: Role, device: str) -> Self:
        match role:
            case Role.MICROPHONE:
                return replace(self, microphone=device)
            case Role.SPEAKER:
                return replace(self, speaker=device)
            case Role.RINGER:
                return replace(self, ringer=device)

    def flaws(self) -> Iterator[tuple[str, str]]:
        """Each key that is wrong, with words to follow it. They never quote a value."""
        if (self.server or self.register) and not endpoint(self.server):
            yield "server", "must be a host or host:port, as in pbx.example.com:5060"
        if not _USER.fullmatch(self.user):
            yield "user", "must be the extension, in letters, digits and . _ - + * ~ !"
        if not _AUTH_USER.fullmatch(self.auth_user):
            yield "auth_user", "can hold only letters, digits and . _ - + * ~ ! @ / ="
        if self.listen and not _can_listen(self.listen):
            yield "listen", "must be one IP address of this machine, as in 192.0.2.7:5060"
        if self.ca_file and self.transport != Transport.TLS:
            yield "ca_file", 'does nothing without transport = "tls"'
        others = {role.value: device_flaw(role, self.device(role)) for role in Role}
        others |= {"ca_file": line_flaw(self.ca_file), "password": line_flaw(self.password)}
        yield from ((key, flaw) for key, flaw in others.items() if flaw)


def read_phone(table: Table, also: tuple[str, ...] = ()) -> PhoneSettings:
    """Without the password. `also` names the keys that the caller reads for itself."""
    table.only((*KEYS, *also))
    settings = PhoneSettings(
        server=table.text("server"),
        user=table.text("user"),
        auth_user=table.text("auth_user"),
        transport=table.choice("transport", {each.value: each for each in Transport}, "udp"),
        srtp=table.flag("srtp", default=False),
        ca_file=_path(table, "ca_file", table.text("ca_file")),
        microphone=_device(table, Role.MICROPHONE),
        speaker=_device(table, Role.SPEAKER),
        ringer=_device(table, Role.RINGER),
        listen=table.text("listen"),
        register=table.flag("register", default=True),
    )
    for key, flaw in settings.flaws():
        raise table.error(key, flaw)
    return settings


def endpoint(text: str) -> tuple[str, int] | None:
    """The host and the port, which is 0 if there is none."""
    if not (found := _ENDPOINT.fullmatch(text)) or int(found["port"] or 0) > HIGHEST_PORT:
        return None
    return found["six"] or found["host"], int(found["port"] or 0)


def joined(host: str, port: int) -> str:
    host = f"[{host}]" if ":" in host else host
    return f"{host}:{port}" if port else host


def _can_listen(text: str) -> bool:
    host, port = endpoint(text) or ("", 0)
    try:
        return not ipaddress.ip_address(host).is_unspecified and port < HIGHEST_PORT
    except ValueError:
        return False


def _device(table: Table, role: Role) -> str:
    device = table.text(role.value, DEFAULT)
    driver, name = parts(device)
    return f"{FILE},{_path(table, role.value, name)}" if driver == FILE else device


def _path(table: Table, key: str, name: str) -> str:
    """A relative one starts from the file that names it."""
    try:
        return name and str(table.path.parent.absolute() / Path(name).expanduser())
    except (RuntimeError, ValueError):
        raise table.error(key, "is in a home folder that is unknown") from None
