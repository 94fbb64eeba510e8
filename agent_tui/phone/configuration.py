"""What baresip is told: a whole config, since its defaults open ports, and one account."""

from pathlib import Path

from agent_tui.phone.devices import DEFAULT_DRIVER, DRIVERS, FILE, NONE, Role, parts
from agent_tui.phone.settings import PhoneSettings, Transport, endpoint, joined

LOOPBACK = "127.0.0.1"
TLS_PORT = 5061
REGISTER_SECONDS = 120
MOST_CALLS = 4


def config_text(
    settings: PhoneSettings, modules: Path, sip: tuple[str, int], control_port: int, ca_file: str
) -> str:
    """It holds no secret."""
    speaker, folder = parts(settings.speaker)
    lines = [
        f"sip_listen {joined(*sip)}",
        f"net_interface {sip[0]}",
        "sip_verify_server yes",
        *([f'sip_cafile "{ca_file}"'] if ca_file else []),
        f"call_max_calls {MOST_CALLS}",
        f'audio_source "{baresip_device(Role.MICROPHONE, settings.microphone)}"',
        f'audio_player "{baresip_device(Role.SPEAKER, settings.speaker)}"',
        f'audio_alert "{baresip_device(Role.RINGER, settings.ringer)}"',
        *([f'snd_path "{folder}"'] if speaker == FILE else []),
        "statmode_default off",
        f"ctrl_tcp_listen {LOOPBACK}:{control_port}",
        f'module_path "{modules}"',
        *(f"module {name}.so" for name in _modules(settings) if (modules / f"{name}.so").exists()),
        "module_app menu.so",
        "module_app ctrl_tcp.so",
    ]
    return "\n".join(lines) + "\n"


def needed_modules(settings: PhoneSettings) -> list[str]:
    drivers = (parts(baresip_device(role, settings.device(role)))[0] for role in Role)
    recorder = ["sndfile"] * (parts(settings.speaker)[0] == FILE)
    return ["g711", *drivers, *recorder, *["srtp"] * settings.srtp]


def account_line(settings: PhoneSettings, address: str) -> str:
    """It holds the password.

    baresip's defaults are to wait to be told to answer, and to ignore a header that asks for an
    automatic answer. Transfers are off, or the other end could make this phone dial.
    """
    domain = joined(*registrar(settings)) if settings.register else address
    line = f"<sip:{settings.user}@{domain};transport={settings.transport}>;call_transfer=no"
    line += f";regint={REGISTER_SECONDS if settings.register else 0}"
    if settings.srtp:
        line += ";mediaenc=srtp-mand"
    if settings.auth_user:
        line += f";auth_user={settings.auth_user}"
    if settings.password:
        line += f';auth_pass="{settings.password}"'
    return line


def registrar(settings: PhoneSettings) -> tuple[str, int]:
    """TLS always has a port, or SRV records could lead baresip past the host that we check."""
    host, port = endpoint(settings.server) or (LOOPBACK, 0)
    return host, port or (TLS_PORT if settings.transport == Transport.TLS else 0)


def baresip_device(role: Role, device: str) -> str:
    """A bridge with nothing at its other end is silent. A filter does the recording."""
    driver, name = parts(device)
    if driver == FILE and role is Role.MICROPHONE:
        return f"aufile,{name}"
    return f"aubridge,{role}" if driver in {NONE, FILE} else device


def _modules(settings: PhoneSettings) -> list[str]:
    """A WAV file is not resampled, so it rules out the wideband codec."""
    wideband = ["g722"] * (parts(settings.microphone)[0] in DRIVERS)
    return list(dict.fromkeys([*needed_modules(settings), *wideband, DEFAULT_DRIVER, "aubridge"]))
