import pytest

from agent_tui.cli.main import main
from agent_tui.pbx import practice
from agent_tui.pbx.extension import Extension
from agent_tui.phone.devices import DEFAULT, NONE, Device


@pytest.fixture
def without_baresip(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))


@pytest.mark.usefixtures("without_baresip")
def test_without_baresip_there_is_no_phone_and_it_says_how_to_get_one():
    phone, remark = practice.practice_phone("agent")
    assert phone is None
    assert remark.startswith("Calls will have no sound. The phone needs baresip")


@pytest.mark.parametrize(
    ("cards", "speaker", "remark"),
    [([], NONE, practice.NO_SOUND_CARD), (["alsa,plughw:PCH,0"], DEFAULT, "")],
)
def test_the_speaker_is_used_if_there_is_one_and_the_microphone_never(
    monkeypatch, cards, speaker, remark
):
    devices = [Device(each, "") for each in (DEFAULT, *cards, NONE)]
    monkeypatch.setattr(practice, "find_baresip", lambda: None)
    monkeypatch.setattr(practice, "list_devices", lambda _role: devices)
    monkeypatch.setattr(practice.sys, "platform", "linux")
    phone, said = practice.practice_phone("agent")
    assert (phone.speaker, phone.microphone, said) == (speaker, NONE, remark)
    assert Extension.read(phone.listen).host.is_loopback


@pytest.mark.usefixtures("without_baresip")
@pytest.mark.parametrize(
    ("words", "status", "complaint"),
    [
        (["--audio"], 2, "--audio goes with --mock"),
        (["mock", "--ring", "192.0.2.1:5060"], 2, "rings only a loopback address"),
        (["mock", "--ring", "127.0.0.1:5060"], 1, "needs baresip"),
    ],
)
def test_a_command_that_can_make_no_call_says_why(capsys, words, status, complaint):
    assert main(words) == status
    assert complaint in capsys.readouterr().err
