"""Logging in to the switch, and working with more devices than one, or none."""

import pytest

from agent_tui.domain.media import Media
from agent_tui_genesys.api import channels, devices, errors, im, me, voice
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.presence import State, WorkMode
from agent_tui_genesys.api.telephony import OnOff
from tests.backends.genesys.api.phone import to
from tests.backends.genesys.api.staffing import PASSWORD, hire


def log_in(**parameters):
    return voice.StartContactCenterSession(**{"channels": ["voice"]} | parameters)


async def first_device(client):
    return (await client.call(me.GetDevices())).devices[0]


@pytest.fixture
async def second(phone):
    """Another device of Ana's."""
    return await phone.send(devices.CreateAndAssignMyDevice(phone_number="7101"))


async def test_the_work_mode_of_a_login_holds_until_another_is_asked_for(client):
    for request, mode in (
        (log_in(workmode="AutoIn"), WorkMode.AUTO_IN),
        (voice.Ready(workmode="ManualIn"), WorkMode.MANUAL_IN),
        (channels.AllReady(workmode="AutoIn"), WorkMode.AUTO_IN),
    ):
        await client.call(request)
        state = (await first_device(client)).user_state
        assert (state.state, state.work_mode) == (State.READY, mode)


async def test_a_login_code_needs_its_password_and_serves_one_agent(client, server, face, ana):
    face.site.configuration.objects["agent-logins"][1] = {"loginCode": "8", "password": "a"}
    await client.call(log_in(channels=["voice", "chat"], login_code="8", agent_login_password="b"))
    assert set(ana.channels) == {Media.CHAT}
    right = log_in(login_code="8", agent_login_password="a")
    await client.call(right)
    assert Media.VOICE in ana.channels
    async with GenesysClient(server.url, "supervisor", "demo") as boss:
        await boss.call(right)
        assert (await first_device(boss)).user_state.state is State.LOGGED_OUT


async def test_one_of_several_devices_must_be_named(admin, server):
    await hire(admin)
    async with GenesysClient(server.url, "noor", PASSWORD) as noor:
        for number in ("7101", "7102"):
            made = await noor.call(devices.CreateAndAssignMyDevice(phone_number=number))
        with pytest.raises(errors.CommandError, match="devicePath"):
            await noor.call(log_in())
        await noor.call(log_in(device_path=made.path))
        assert (await first_device(noor)).phone_number == "7102"
        with pytest.raises(errors.CommandError, match="devicePath"):
            await noor.call(im.InitiateIMSession(destination=to("5003")))


async def test_each_device_keeps_its_own_settings(phone, second, ana):
    await phone.device_after(voice.DoNotDisturbOn(id=second.id))
    told = await phone.device_after(voice.ForwardCallsOn(id=second.id, destination="5003"))
    assert (told.id, told.do_not_disturb, told.forward_to) == (second.id, OnOff.ON, "5003")
    assert (ana.do_not_disturb, ana.forward_to) == (False, None)
    await phone.send(log_in(device_path=second.path))
    assert (ana.do_not_disturb, ana.forward_to) == (True, "5003")
    await phone.send(channels.AllDoNotDisturbOn())
    both = (await phone.send(me.GetDevices())).devices
    assert [each.forward_to for each in both] == ["5003", ""]
    assert {each.do_not_disturb for each in both} == {OnOff.ON}


async def test_a_call_is_made_only_from_the_device_of_the_login(phone, second):
    with pytest.raises(errors.CommandError, match="Log in on device 7101"):
        await phone.send(voice.Dial(id=second.id, destination=to("5003")))


async def test_a_user_whose_device_is_gone_is_refused_in_the_reply(phone, admin):
    await admin.call(devices.DeleteDevice(id=phone.id))
    with pytest.raises(errors.CommandError, match="not logged in"):
        await phone.send(voice.Ready())


async def test_a_public_device_does_not_offer_to_answer(phone, second):
    await phone.send(log_in(device_path=second.path))
    assert "Answer" not in (await phone.offered()).capabilities
