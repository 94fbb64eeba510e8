"""The sound devices that a phone can use, each written `driver,name`."""

import re
import sys
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

NONE, FILE = "none", "file"
DRIVERS = (
    *("alsa", "pulse", "pipewire", "jack", "oss", "sndio", "portaudio"),
    *("coreaudio", "audiounit", "wasapi", "winwave"),
)
"""A driver is a module that baresip loads, and some of its other modules open ports."""
DEFAULT_DRIVER = {"darwin": "coreaudio", "win32": "wasapi"}.get(sys.platform, "alsa")
DEFAULT = f"{DEFAULT_DRIVER},default"
LONGEST_NAME_BYTES = 127
"""baresip cuts a longer one short."""

_ALSA_PCM = re.compile(r"^(\d+)-(\d+): (.*?) : .*$", re.MULTILINE)


class Role(StrEnum):
    MICROPHONE = "microphone"
    SPEAKER = "speaker"
    RINGER = "ringer"


@dataclass(frozen=True, slots=True)
class Device:
    id: str
    """As a setting has it."""
    label: str


def list_devices(role: Role, alsa: Path = Path("/proc/asound")) -> list[Device]:
    """The system's default, then what ALSA knows of, then none."""
    way = "capture" if role is Role.MICROPHONE else "playback"
    found = [Device(DEFAULT, "System default")]
    for pcm in _ALSA_PCM.finditer(_read(alsa / "pcm")):
        if f" : {way} " in pcm[0]:
            card = _read(alsa / f"card{int(pcm[1])}" / "id").strip() or int(pcm[1])
            found.append(Device(f"alsa,plughw:{card},{int(pcm[2])}", f"{card}: {pcm[3]}"))
    return [*found, Device(NONE, "None")]


def parts(device: str) -> tuple[str, str]:
    """The driver and the name."""
    driver, _, name = device.partition(",")
    return driver, name


def device_flaw(role: Role, device: str) -> str:
    """What is wrong with it, to follow its name in a sentence, or nothing."""
    driver, name = parts(device)
    if device == NONE:
        return ""
    if driver not in {*DRIVERS, FILE} or not name:
        return f"must be none, or a driver and a name as in {DEFAULT}"
    if driver == FILE and role is Role.RINGER:
        return "can't be a file"
    if flaw := line_flaw(name):
        return flaw
    if len(name.encode()) > LONGEST_NAME_BYTES:
        return f"can't have a name of over {LONGEST_NAME_BYTES} bytes"
    return ""


def line_flaw(text: str) -> str:
    """What keeps it from standing between quotes for baresip, which undoes no escapes."""
    if not text.isprintable():
        return "can't hold a control character"
    if '"' in text or text.endswith("\\"):
        return "can't hold a double quote or end in a backslash, which baresip can't read"
    return ""


def _read(path: Path) -> str:
    try:
        return path.read_text(errors="replace")
    except OSError:
        return ""
