import pytest

from agent_tui.domain.agent import Availability
from agent_tui_genesys.api import channels, me, services, settings, supervisor, voice
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.presence import State, WorkMode
from agent_tui_genesys.api.telephony import OnOff


async def channel_states(phone):
    listed = (await phone.send(channels.GetAllChannels())).channels
    return {each.channel: each.user_state.state for each in listed}


async def test_each_built_in_state_is_reported(phone):
    steps = {
        voice.Ready: (State.READY, None),
        voice.AuxWork: (State.NOT_READY, WorkMode.AUX_WORK),
        voice.AfterCallWork: (State.NOT_READY, WorkMode.AFTER_CALL_WORK),
        voice.NotReady: (State.NOT_READY, None),
        voice.Offline: (State.LOGGED_OUT, None),
    }
    for action, expected in steps.items():
        reported = (await phone.device_after(action())).user_state
        assert (reported.state, reported.work_mode) == expected


@pytest.mark.parametrize("query", [settings.GetAgentStates, settings.GetMyAgentStates])
async def test_a_custom_state_is_read_from_the_settings_and_sent(phone, query):
    listed = (await phone.send(query())).settings
    lunch = next(each for each in listed if each.display_name == "Lunch")
    device = await phone.device_after(voice.SetAgentState(operation_name=lunch.operation_name))
    assert device.user_state.id == lunch.id


@pytest.mark.parametrize("everywhere", [False, True])
async def test_do_not_disturb_goes_on_and_off(phone, everywhere):
    on = channels.AllDoNotDisturbOn() if everywhere else voice.DoNotDisturbOn(id=phone.id)
    off = channels.AllDoNotDisturbOff() if everywhere else voice.DoNotDisturbOff(id=phone.id)
    assert (await phone.device_after(on)).do_not_disturb is OnOff.ON
    assert (await phone.device_after(off)).do_not_disturb is OnOff.OFF


async def test_forwarding_goes_on_and_off(phone):
    forward = voice.ForwardCallsOn(id=phone.id, destination="5002")
    assert (await phone.device_after(forward)).forward_to == "5002"
    assert (await phone.device_after(voice.ForwardCallsOff(id=phone.id))).forward_to == ""


async def test_one_channel_changes_alone(phone):
    await phone.send(voice.StartContactCenterSession(channels=["chat"]))
    for action, state in {channels.Ready: State.READY, channels.NotReady: State.NOT_READY}.items():
        await phone.send(action(id="chat"))
        (chat,) = (await phone.send(channels.GetChannel(id="chat"))).channels
        assert chat.user_state.state is state
        assert (await channel_states(phone))["voice"] is State.NOT_READY


async def test_an_agent_hears_of_a_channel_that_a_supervisor_has_changed(inbox, server):
    user_id = (await inbox.send(me.Get())).user.id
    async with GenesysClient(server.url, "supervisor", "demo") as boss:
        await boss.call(supervisor.Ready(user_id=user_id, channel_id="email"))
    (email,) = (await inbox.hear(channels.ChannelReport)).channels
    assert (email.channel, email.user_state.state) == ("email", State.READY)


async def test_all_channels_change_at_once(phone):
    await phone.send(voice.StartContactCenterSession(channels=["chat", "email"]))
    await phone.send(channels.AllReady(workmode="AutoIn"))
    assert set((await channel_states(phone)).values()) == {State.READY, State.LOGGED_OUT}
    await phone.send(channels.AllNotReady())
    assert set((await channel_states(phone)).values()) == {State.NOT_READY, State.LOGGED_OUT}


async def test_a_session_can_be_started_again_after_its_end(client, ana):
    for _ in range(2):
        await client.call(voice.StartContactCenterSession(channels=["voice"]))
        assert ana.presence is Availability.NOT_READY
        await client.call(voice.EndContactCenterSession())
        assert ana.presence is Availability.OFFLINE


async def test_the_loss_of_the_switch_is_heard(phone, face):
    face.set_voice_service(active=False)
    lost = (await phone.hear(services.ServiceStateChangeMessage)).service
    assert (lost.type, lost.state) == (services.ServiceType.VOICE, services.ServiceState.INACTIVE)
