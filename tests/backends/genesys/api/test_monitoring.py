"""Monitoring, through the typed client."""

import pytest

from agent_tui_genesys.api import chat, me, sms, users, voice
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.multimedia import ItemState
from agent_tui_genesys.api.session_monitoring import Span
from agent_tui_genesys.api.sessions import EntryType, SupervisorMode, Visibility
from agent_tui_genesys.api.telephony import CallState, MonitoringKind, MonitoringScope, OnOff
from agent_tui_genesys.api.voice import monitoring
from agent_tui_genesys.mock.identifiers import user_id
from tests.backends.genesys.api.inbox import Inbox
from tests.backends.genesys.api.phone import Phone


@pytest.fixture
async def sam(server):
    """The supervisor's client and its events."""
    async with GenesysClient(server.url, "supervisor", "demo") as client:
        await client.call(voice.StartContactCenterSession(channels=["voice", "chat", "smssession"]))
        async with client.events() as events:
            yield client, events


async def test_a_call_is_monitored_in_each_mode_and_its_agent_muted(phone, sam, server, ana):
    client, events = sam
    boss = Phone(client, events, server, (await client.call(me.GetDevices())).devices[0].id)
    (device,) = (await boss.send(users.GetUserSubresources(id=user_id(ana)))).found.devices
    target = {"id": boss.id, "target_device_uri": client.uri(f"/devices/{device.id}")}
    for request in (
        monitoring.BargeIn(id=boss.id, phone_number=ana.extension),
        monitoring.Coach(**target, supervisor_monitoring_scope=MonitoringScope.AGENT),
        monitoring.ListenIn(**target),
    ):
        state = (await boss.device_after(request)).supervisor_monitoring_state
        assert (state.state, state.phone_number) == (request.operation_name, ana.extension)
        assert state.scope is (request.supervisor_monitoring_scope or MonitoringScope.CALL)

    await phone.talking()
    call = await boss.call(CallState.ESTABLISHED)
    assert call.supervisor_monitoring_state.state is MonitoringKind.LISTEN_IN
    assert (await boss.call_after(monitoring.SwitchToBargeIn(id=call.id))).mute is OnOff.OFF
    assert (await boss.call_after(monitoring.MuteMonitoredUser(id=call.id))).monitored_user_muted
    assert not (
        await boss.call_after(monitoring.UnmuteMonitoredUser(id=call.id))
    ).monitored_user_muted
    assert (await boss.call_after(monitoring.SwitchToListenIn(id=call.id))).mute is OnOff.ON
    device = await boss.device_after(monitoring.CancelSupervisorMonitoring(id=boss.id))
    assert device.supervisor_monitoring_state is None


async def test_a_supervisor_removes_the_agent_from_a_monitored_call(phone, sam, server, ana):
    client, events = sam
    boss = Phone(client, events, server, (await client.call(me.GetDevices())).devices[0].id)
    await boss.send(monitoring.BargeIn(id=boss.id, phone_number=ana.extension))
    await phone.talking()
    call = await boss.call(CallState.ESTABLISHED)
    await boss.send(voice.RemoveParticipantFromConference(id=call.id, participant=ana.extension))
    assert (await phone.call(CallState.RELEASED)).id == call.id


@pytest.mark.parametrize("area", [chat, sms], ids=["chat", "sms"])
async def test_sessions_are_joined_as_they_begin_or_by_intruding(inbox, sam, server, clock, area):
    boss, ana = Inbox(*sam, server, clock), {"user_id": user_id(inbox.site.agent)}
    for request, visibility in (
        (area.Monitor(**ana), Visibility.SUPERVISORS),
        (area.Coach(**ana, supervisor_monitoring_mode=Span.NEXT_CHAT), Visibility.AGENTS),
        (area.BargeIn(**ana), Visibility.ALL),
    ):
        await boss.send(request.model_copy(update={"nickname": "Sam"}))
        _, it = await inbox.accepted(area)
        joined = await boss.item(lambda item, it=it: item.id == it["id"])
        assert [p.visibility for p in joined.participants if p.nickname == "Sam"] == [visibility]
        await inbox.item_after(area.Leave(**it), ItemState.LEFT_CHAT)
        await inbox.send(area.Complete(**it))
        await boss.item(lambda item: item.state is ItemState.REVOKED)

    await boss.send(area.CancelSupervisorMonitoring(**ana))
    record, it = await inbox.accepted(area)
    await boss.send(area.Monitor(**ana))
    assert not record.monitors
    (listed,) = (await boss.send(area.GetAgentInteractions(**ana))).sessions
    intrude = area.Intrude(**ana, id=listed.id, supervisor_visibility_mode=SupervisorMode.COACH)
    offer = await boss.item_after(intrude, ItemState.INVITED)
    assert offer.supervisor_mode is SupervisorMode.COACH
    await boss.item_after(area.Accept(**it), ItemState.CHATTING)
    for switch, visibility in (
        (area.SwitchToBargeIn, Visibility.ALL),
        (area.SwitchToMonitor, Visibility.SUPERVISORS),
        (area.SwitchToCoach, Visibility.AGENTS),
    ):
        entry = await boss.entry_after(switch(**it), EntryType.REJOINED)
        assert entry.author.visibility is visibility
