"""The phone with no baresip, or with a script in its place."""

import asyncio

import pytest

from agent_tui.domain.phone import PhoneState, PhoneStatus
from agent_tui.phone.control import Event
from agent_tui.phone.protocol import PhoneError
from agent_tui.phone.reducer import reduce
from agent_tui.phone.settings import PhoneSettings
from agent_tui.phone.softphone import Softphone

SETTINGS = PhoneSettings(server="pbx", user="5001")


@pytest.fixture
def baresip(tmp_path, monkeypatch):
    """Installed under a prefix of its own, and failing at once."""
    modules, program = tmp_path / "lib64/baresip/modules", tmp_path / "bin/baresip"
    modules.mkdir(parents=True)
    for name in ("ctrl_tcp", "g711", "aubridge", "aufile"):
        (modules / f"{name}.so").touch()
    program.parent.mkdir()
    program.write_text("#!/bin/sh\necho 'ua: init failed'\n")
    program.chmod(0o700)
    monkeypatch.setenv("PATH", str(program.parent))
    return program


async def first_state(**given):
    silent = {"microphone": "none", "speaker": "none", "ringer": "none"}
    phone = Softphone(PhoneSettings(user="5001", register=False, **silent | given))
    states = asyncio.Queue()
    phone.subscribe(states.put_nowait)
    await phone.start()
    try:
        state = await states.get()
        with pytest.raises(PhoneError):
            await phone.dial("sip:1@127.0.0.1")
        return state
    finally:
        await phone.stop()


async def test_without_baresip_it_says_how_to_install_it(baresip):
    baresip.unlink()
    state = await first_state()
    assert state.status is PhoneStatus.MISSING
    assert "install" in state.problem.partition(";")[2]


@pytest.mark.usefixtures("baresip")
@pytest.mark.parametrize(
    ("given", "problem"),
    [
        ({}, "baresip did not start (ua: init failed)."),
        ({"srtp": True}, "need baresip's srtp module"),
        ({"microphone": "file,/absent.wav"}, "must be a 16-bit mono WAV"),
        ({"password": 'a";answermode=auto'}, "password can't hold a double quote"),
        ({"password": "x" * 200}, "too long for baresip"),
    ],
)
async def test_it_says_why_it_can_not_start(given, problem):
    assert problem in (await first_state(**given)).problem


@pytest.mark.parametrize(
    ("detail", "problem"),
    [
        ("403 Forbidden", "turned down the phone's user or password (403 Forbidden)"),
        ("404 Not Found", "knows no extension 5001"),
        ("503 Later", "keeps trying"),
        ("Connection timed out [110]", "can't reach pbx over UDP (Connection timed out)"),
    ],
)
def test_a_failure_to_register_is_told_in_plain_words(detail, problem):
    state = reduce(PhoneState(), Event("REGISTER_FAIL", detail), SETTINGS)
    assert problem in state.problem
    assert state.wants_password == detail.startswith("403")


@pytest.mark.parametrize(
    ("uri", "number"),
    [("sip:%2B15;npdi@pbx;user=phone", "+15"), ("tel:+15;x=y", "+15"), ("sip:pbx", "")],
)
def test_a_callers_number_is_the_user_part(uri, number):
    state = reduce(PhoneState(), Event("CALL_INCOMING", call_id="a", peer_uri=uri), SETTINGS)
    assert [call.number for call in state.calls] == [number]
    assert reduce(state, Event("NEW", call_id="b"), SETTINGS) == state
