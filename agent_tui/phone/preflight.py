"""What is found out before baresip starts: where it is, where to listen and whom to trust."""

import asyncio
import re
import shutil
import socket
import ssl
import subprocess
import sys
import wave
from dataclasses import dataclass
from pathlib import Path

from agent_tui.domain.connection import Network
from agent_tui.domain.errors import UsageError
from agent_tui.phone.configuration import TLS_PORT, needed_modules, registrar
from agent_tui.phone.devices import FILE, parts
from agent_tui.phone.protocol import PhoneError
from agent_tui.phone.settings import HIGHEST_PORT, PhoneSettings, endpoint
from agent_tui.wire.tls import context_for

HANDSHAKE_SECONDS = 10
HELP_SECONDS = 5
PORT_TRIES = 20
WAV_FORM = (1, 2, 8000)
"""Channels, bytes in a sample, and samples in a second."""
HOW_TO_INSTALL = {
    "linux": "on Debian or Ubuntu, run: sudo apt install baresip-core",
    "darwin": "run: brew install baresip",
}.get(sys.platform, "install it, and put it on the PATH")


class MissingError(PhoneError):
    """baresip is not installed."""


class UnregisteredError(PhoneError):
    """The phone can't go to its registrar for now."""


@dataclass(frozen=True, slots=True)
class Installation:
    program: Path
    modules: Path


def find_baresip() -> Installation:
    """Its modules are under the same prefix, wherever a link to the program may lie."""
    if not (found := shutil.which("baresip")):
        raise MissingError(f"The phone needs baresip, which is not installed; {HOW_TO_INSTALL}")
    program = Path(found).absolute()
    for prefix in (program.resolve().parent.parent, program.parent.parent, Path("/usr")):
        for libraries in ("lib", "lib64", "lib/*-linux-*"):
            for module in prefix.glob(f"{libraries}/baresip/modules/ctrl_tcp.so"):
                return Installation(program, module.parent)
    raise MissingError(f"{program} has come without its ctrl_tcp module; {HOW_TO_INSTALL}")


async def version_of(program: Path) -> str:
    """As in 1.0.0, or nothing if it won't say."""
    try:
        helped = await asyncio.to_thread(
            subprocess.run,
            (program, "-h"),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=HELP_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired):
        return ""
    found = re.search(rb"baresip v([0-9.]+)", helped.stdout + helped.stderr)
    return found[1].decode() if found else ""


def check_sound(settings: PhoneSettings, modules: Path) -> None:
    """baresip would start without these, and fail in the first call."""
    for name in needed_modules(settings):
        if not (modules / f"{name}.so").exists():
            raise UsageError(f"The phone's settings need baresip's {name} module; install it.")
    driver, name = parts(settings.speaker)
    if driver == FILE and not Path(name).is_dir():
        raise UsageError(f"The phone can't record into {name}, which is not a folder.")
    driver, name = parts(settings.microphone)
    if driver == FILE and _wav_form(name) != WAV_FORM:
        raise UsageError(f"The phone can't play {name}; it must be a 16-bit mono WAV at 8 kHz.")


async def check_certificate(settings: PhoneSettings) -> ssl.SSLContext:
    """baresip 1.0 takes any certificate, so the server's is checked on a connection of our own."""
    context = await asyncio.to_thread(context_for, Network(ca_file=settings.ca_file))
    try:
        async with asyncio.timeout(HANDSHAKE_SECONDS):
            _, writer = await asyncio.open_connection(*registrar(settings), ssl=context)
    except ssl.SSLCertVerificationError as error:
        why = str(getattr(error, "verify_message", None) or error).rstrip(".")
        raise UnregisteredError(
            f"The certificate of {settings.server} is not trusted ({why}); check the phone's "
            "server, or name your company's certificate authority in its ca_file."
        ) from error
    except (OSError, UnicodeError) as error:
        raise UnregisteredError(
            f"The phone can't reach {settings.server} over TLS; check its server and transport, "
            "and the network."
        ) from error
    writer.transport.abort()
    return context


def sip_address(settings: PhoneSettings) -> tuple[str, int]:
    """It may wait for DNS."""
    host, port = endpoint(settings.listen) or (_address_towards_server(settings), 0)
    try:
        return host, port or _free_sip_port(host)
    except OSError as error:
        raise PhoneError(f"The phone can't listen on {host}: {error.strerror}.") from error


def free_port(host: str, port: int = 0, kind: int = socket.SOCK_STREAM) -> int:
    with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, kind) as probe:
        probe.bind((host, port))
        return int(probe.getsockname()[1])


def _free_sip_port(host: str) -> int:
    """baresip takes it for UDP and TCP, and the next for TLS."""
    for _ in range(PORT_TRIES):
        port = min(free_port(host), HIGHEST_PORT - 1)
        try:
            free_port(host, port + 1)
            return free_port(host, port, socket.SOCK_DGRAM)
        except OSError:
            continue
    raise PhoneError(f"The phone finds no free port on {host}.")


def _address_towards_server(settings: PhoneSettings) -> str:
    """Connecting a UDP socket sends nothing, and shows the route: through a VPN, say."""
    host, port = registrar(settings)
    try:
        found = socket.getaddrinfo(host, port or TLS_PORT, type=socket.SOCK_DGRAM)
        family, kind, _, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        with socket.socket(family, kind) as probe:
            probe.connect(address)
            return str(probe.getsockname()[0])
    except (OSError, UnicodeError) as error:
        raise UnregisteredError(
            f"The phone finds no way to {host}; check its server, and the network."
        ) from error


def _wav_form(name: str) -> tuple[int, int, int] | None:
    try:
        with wave.open(name) as sound:
            return sound.getnchannels(), sound.getsampwidth(), sound.getframerate()
    except (OSError, EOFError, wave.Error):
        return None
