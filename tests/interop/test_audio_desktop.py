"""The desktop as a phone, with real baresip at both ends and files for sound devices."""

import os
import signal
from types import SimpleNamespace

import httpx
import pytest

from agent_tui.backend.bundled_mock import running_mock
from agent_tui.pbx.extension import Extension
from agent_tui.pbx.tone import CALLER_HERTZ
from agent_tui.phone.settings import PhoneSettings
from agent_tui.phone.softphone import Softphone
from agent_tui.simulator.records import LegState
from agent_tui_contract.shift import CALLER, PLUGINS
from tests.interop.sound import AGENT_HERTZ
from tests.ui.seat import sit_down

pytestmark = pytest.mark.interop

EVERY_BACKEND = ["genesys", "openscape", "interact"]
WITHOUT_MUTE_OR_TONES = ["openscape", "interact"]
A_DISPOSITION = "Refund given"
"""It shows only in wrap-up."""


@pytest.fixture
def backend():
    return "openscape"


@pytest.fixture
def phone(seat):
    return seat.app.session.director.phone.softphone


@pytest.fixture
async def call(seat, agent_ear):
    """One that has been answered, and has sound."""
    call = await seat.answer()
    await seat.until(lambda: agent_ear.hears(CALLER_HERTZ))
    return call


@pytest.fixture
async def stranger():
    settings = PhoneSettings(
        user="2025550166",
        listen="127.0.0.1",
        register=False,
        microphone="none",
        speaker="none",
        ringer="none",
    )
    stranger = Softphone(settings)
    await stranger.start()
    yield stranger
    await stranger.stop()


@pytest.mark.parametrize("backend", EVERY_BACKEND)
async def test_an_answered_call_has_audio_both_ways(seat, phone, agent_ear, caller_ear):
    call = seat.site.call()
    await seat.sees("Call from Maria Lima")
    [ringing] = await seat.until(lambda: phone.state.calls)
    assert (ringing.number, ringing.is_up) == (CALLER, False)
    assert not agent_ear.hears(CALLER_HERTZ)

    await seat.press("f4")
    await seat.until(lambda: agent_ear.hears(CALLER_HERTZ) and caller_ear.hears(AGENT_HERTZ))
    assert not agent_ear.hears(AGENT_HERTZ)
    assert not caller_ear.hears(CALLER_HERTZ)
    await seat.sees("talking")
    assert call.legs[1].state is LegState.CONNECTED
    assert not seat.toasts


async def test_a_held_call_has_no_audio_until_it_is_retrieved(seat, call, agent_ear):
    await seat.press("f5")
    await seat.until(agent_ear.hears_silence)
    assert not agent_ear.hears(CALLER_HERTZ)
    await seat.sees("on hold")
    await seat.press("f5")
    await seat.until(lambda: agent_ear.hears(CALLER_HERTZ))


@pytest.mark.parametrize("backend", WITHOUT_MUTE_OR_TONES)
async def test_mute_stops_the_agents_audio_alone(seat, call, agent_ear, caller_ear):
    await seat.until(lambda: caller_ear.hears(AGENT_HERTZ))
    await seat.run("Mute")
    await seat.until(caller_ear.hears_silence)
    await seat.sees("Muted")
    assert agent_ear.hears(CALLER_HERTZ)
    await seat.run("Unmute")
    await seat.until(lambda: caller_ear.hears(AGENT_HERTZ))


@pytest.mark.parametrize("backend", WITHOUT_MUTE_OR_TONES)
async def test_keypad_digits_go_with_the_audio(seat, call):
    await seat.run("Keypad")
    await seat.type("1190*#")
    await seat.until(lambda: call.tones == "1190*#")


@pytest.mark.parametrize("backend", EVERY_BACKEND)
async def test_a_dialled_call_gets_audio_by_itself(seat, phone, agent_ear, caller_ear):
    await seat.type("", "f8", *"2025550177", "enter")
    await seat.until(agent_ear.hears_silence)
    assert [each.is_up for each in phone.state.calls] == [True]
    seat.site.let_them_answer()
    await seat.until(lambda: agent_ear.hears(CALLER_HERTZ) and caller_ear.hears(AGENT_HERTZ))


async def test_a_consult_gets_audio_of_its_own(seat, phone, call, agent_ear, caller_ear):
    await seat.until(lambda: agent_ear.is_past_a_second and caller_ear.is_past_a_second)
    await seat.consult()
    await seat.until(lambda: [each.is_up for each in phone.state.calls] == [True, True])
    agent_ear.forget()
    caller_ear.forget()
    await seat.until(lambda: agent_ear.hears(CALLER_HERTZ) and caller_ear.hears(AGENT_HERTZ))
    await seat.run("Cancel consult")
    await seat.until(lambda: [each.number for each in phone.state.calls] == [CALLER])


async def test_a_stranger_gets_no_audio_even_as_the_agent_dials(
    seat, phone, audio, stranger, agent_ear
):
    await seat.until(lambda: stranger.state.status.can_ring)
    await stranger.dial(Extension.read(audio.listen).uri)
    await seat.sees("Call from")
    await seat.type("", "f8", *"2025550177", "enter")
    await seat.until(lambda: seat.site.agent.legs)
    seat.site.let_them_answer()
    await seat.until(lambda: agent_ear.hears(CALLER_HERTZ))
    assert [each.number for each in phone.state.calls if each.is_up] == ["2025550177"]
    assert [each.is_up for each in stranger.state.calls] == [False]


async def test_ending_the_call_on_the_desktop_ends_its_audio(seat, phone, call):
    await seat.press("f9")
    await seat.until(lambda: not (phone.state.calls or call.live_legs))
    await seat.sees(A_DISPOSITION)


async def test_a_caller_who_hangs_up_ends_the_audio(seat, phone, call):
    seat.site.hang_up(call)
    await seat.until(lambda: not phone.state.calls)
    await seat.sees(A_DISPOSITION)


async def test_hanging_up_the_audio_ends_the_call(seat, phone, call):
    await phone.hang_up(phone.state.calls[0].id)
    await seat.until(lambda: not call.live_legs)
    await seat.sees(A_DISPOSITION)


async def test_a_phone_killed_in_a_call_is_reported_and_the_next_call_has_audio(
    seat, phone, call, agent_ear, caller_ear
):
    await seat.until(lambda: agent_ear.is_past_a_second and caller_ear.is_past_a_second)
    os.kill(killed := phone.pid, signal.SIGKILL)
    await seat.until(lambda: "The phone stopped in mid-call" in seat.toasts)
    await seat.until(lambda: phone.pid not in {None, killed})
    await seat.sees("Phone ● direct", "on hold")
    seat.site.hang_up(call)
    await seat.sees(A_DISPOSITION)
    await seat.press("f9")
    await seat.until(lambda: not seat.site.agent.legs)

    agent_ear.forget()
    caller_ear.forget()
    seat.site.call()
    await seat.sees("Call from")
    await seat.press("f4")
    await seat.until(lambda: agent_ear.hears(CALLER_HERTZ) and caller_ear.hears(AGENT_HERTZ))


async def test_the_bundled_mock_rings_with_audio_from_a_process_of_its_own(audio, agent_ear):
    plugin = PLUGINS.named("interact")
    elsewhere = SimpleNamespace(plugin=plugin, values=lambda _user: {})
    async with (
        running_mock(plugin, ("--ring", audio.listen)) as mock,
        sit_down(elsewhere, mock=mock, audio=audio) as seat,
        httpx.AsyncClient(base_url=f"{mock.url}/_mock") as control,
    ):
        await seat.sees("Phone ● direct")
        await control.post("/offer", json={"media": "voice", "from": CALLER, "to": "agent"})
        await seat.sees("Call from")
        await seat.press("f4")
        await seat.until(lambda: agent_ear.hears(CALLER_HERTZ))
        await control.post("/reset")
        await seat.until(lambda: not seat.app.session.director.phone.softphone.state.calls)
