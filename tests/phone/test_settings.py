from pathlib import Path

import pytest

from agent_tui.config.table import Table
from agent_tui.domain.errors import UsageError
from agent_tui.phone.devices import DEFAULT, Role, list_devices
from agent_tui.phone.settings import PhoneSettings, Transport, read_phone

FILE = Path("/etc/desk/config.toml")


def read(**given):
    return read_phone(Table({"server": "pbx", "user": 5001, **given}, FILE, "phone"))


def test_a_table_is_read_with_its_paths_from_its_own_folder():
    assert read(server="[::1]:5", transport="TLS", ca_file="ca.pem", speaker="file,calls") == (
        PhoneSettings(
            server="[::1]:5",
            user="5001",
            transport=Transport.TLS,
            ca_file="/etc/desk/ca.pem",
            speaker="file,/etc/desk/calls",
        )
    )


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("server", ""),
        ("server", "pbx>;answermode=auto"),
        ("server", "pbx:65536"),
        ("server", "pbx\n"),
        ("user", "1@other"),
        ("auth_user", "a;answermode=auto"),
        ("listen", "0.0.0.0:5060"),
        ("listen", "pbx"),
        ("ca_file", "ca.pem"),
        ("speaker", "alsa,x\nmodule httpd.so"),
        ("speaker", 'alsa,x" y'),
        ("speaker", "httpd,x"),
        ("microphone", "file,"),
        ("microphone", "alsa," + "x" * 128),
        ("ringer", "file,x"),
        ("transport", "ws"),
        ("sever", "pbx"),
    ],
)
def test_a_value_that_could_leave_its_line_or_makes_no_sense_is_named(key, value):
    with pytest.raises(UsageError, match=f"config.toml: phone.{key} "):
        read(**{key: value})


def test_devices_are_listed_for_what_they_can_do(tmp_path):
    (tmp_path / "pcm").write_text(
        "00-03: HDMI 0 : HDMI 0 : playback 1\n"
        "01-00: USB Audio : USB Audio : playback 1 : capture 1\n"
    )
    (tmp_path / "card1").mkdir()
    (tmp_path / "card1/id").write_text("Headset\n")
    microphones = [device.id for device in list_devices(Role.MICROPHONE, tmp_path)]
    assert microphones == [DEFAULT, "alsa,plughw:Headset,0", "none"]
    assert list_devices(Role.RINGER, tmp_path)[1].id == "alsa,plughw:0,3"
    assert len(list_devices(Role.SPEAKER, tmp_path / "absent")) == 2
