"""What a contact centre has switched on, who may use it, and how its servers are doing."""

from datetime import timedelta

import pytest

from agent_tui.wire.operation import build_request
from agent_tui_genesys.api import (
    access_control,
    features,
    recordings,
    service,
    services,
    settings,
    system,
    ucs_voice,
    voice,
)
from agent_tui_genesys.api.errors import CommandError, NoPermissionError, NotFoundError
from agent_tui_genesys.api.services import ServiceState, ServiceType
from agent_tui_genesys.api.telephony import CallState
from agent_tui_genesys.api.voice.recording import StartCallRecording
from tests.backends.genesys.mock.application import CUSTOMER


async def ids(client, query):
    return {each.id for each in (await client.call(query())).features}


async def test_a_removed_feature_is_refused_and_a_default_one_stays(admin, client):
    details = {"status": "New", "phone_number": CUSTOMER, "type": "Inbound"}
    find, name = ucs_voice.FindPhoneCall(call_id="1", **details), "api-ucs-voice"
    await client.call(find)
    assert (await client.call(features.Get(id=name))).found.id == name
    before = await ids(client, features.List)

    await admin.call(features.Delete(id=name))
    with pytest.raises(CommandError, match=name):
        await client.call(find)
    with pytest.raises(NotFoundError):
        await client.call(features.Get(id=name))
    with pytest.raises(CommandError):
        await admin.call(features.Delete(id="api-voice"))
    assert before - await ids(client, features.List) == {name}
    assert before <= await ids(admin, features.ListSystem)


async def test_an_account_without_the_role_is_refused(client):
    for operation in (
        settings.CreateAgentState(operation_name="Nap", display_name="Nap", state="NotReady"),
        access_control.Get(),
        access_control.Create(settings={"value": ["https://desk.example.com"]}),
        features.ListSystem(),
        features.Delete(id="api-ucs-voice"),
        service.GetRuntime(),
        service.GetLatestConfiguration(),
    ):
        with pytest.raises(NoPermissionError):
            await client.call(operation)
    states = (await client.call(settings.GetAgentStates())).settings
    assert "Nap" not in [each.operation_name for each in states]
    assert "api-ucs-voice" in await ids(client, features.List)


async def test_a_service_shows_the_loss_of_its_server(client, face):
    listed = {each.type: each for each in (await client.call(services.List())).services}
    assert listed[ServiceType.PROVISIONING].name == "Provisioning"
    switch = listed[ServiceType.VOICE]
    face.set_voice_service(active=False)
    lost = (await client.call(services.Get(id=switch.id))).found
    assert (switch.state, lost.state) == (ServiceState.ACTIVE, ServiceState.INACTIVE)


async def test_routing_templates_pass_every_filter(admin):
    async def templates(**filters):
        return (await admin.call(system.GetRoutingTemplates(**filters))).routing_templates

    every, chosen = await templates(), await templates(channel="voice", version="1.0.0")
    assert chosen == tuple(e for e in every if (e.channel, e.version) == ("voice", "1.0.0"))
    assert 0 < len(chosen) < len(every)


async def test_a_recorded_call_is_found_by_its_caller_agent_and_time(admin, phone, clock):
    async def found(**filters):
        return (await admin.call(recordings.List(**filters))).recordings

    call, start = await phone.talking(), int(clock.now().timestamp() * 1000)
    assert not await found()
    await phone.call_after(StartCallRecording(id=call.id))
    clock.advance(30)
    await phone.call_after(voice.Hangup(id=call.id), CallState.RELEASED)
    (recorded,) = await found(
        caller_phone_number=CUSTOMER, user_name="agent", start_time=start, end_time=start + 60_000
    )
    assert recorded.caller_phone_number == CUSTOMER
    assert not await found(user_name="supervisor")
    assert not await found(start_time=start + 60_000)


async def test_the_node_tells_how_long_it_has_run(admin, clock):
    before = (await admin.call(service.GetRuntime())).information
    clock.advance(5)
    after = (await admin.call(service.GetRuntime())).information
    assert (after.start_time, after.uptime - before.uptime) == (before.start_time, 5000)
    assert after.jvm_metrics.threads["jvm.threads.count"].value > 0
    assert after.model_fields_set == service.Information.model_fields.keys()


async def test_a_configuration_is_read_for_all_for_one_and_between_two_days(admin, clock):
    everyones = (await admin.call(service.GetLatestConfiguration())).configurations
    ((name, node),) = everyones["GWS"].members.items()
    one = await admin.call(service.GetLatestInstanceConfiguration(instance_name=name))
    assert one.configurations == {name: node}
    assert node.server_settings.enable_csrf_protection
    assert node.on_premise_settings.tls_enabled is False

    today = clock.now().date()
    since = {"start_date": today - timedelta(days=365), "full_settings": True}
    changes = (await admin.call(service.GetConfigurationChanges(**since))).configurations
    its = await admin.call(service.GetInstanceConfigurationChanges(instance_name=name, **since))
    assert its.configurations == {name: changes[name]}
    later = service.GetConfigurationChanges(start_date=today + timedelta(days=1))
    assert not any((await admin.call(later)).configurations.values())


def test_days_are_sent_with_slashes_and_a_flag_that_is_off_is_left_out():
    days = {"start_date": "2030-01-02", "end_date": "2030/02/03"}
    target = build_request(service.GetConfigurationChanges(full_settings=False, **days)).target
    assert target.endswith("?startDate=2030%2F01%2F02&endDate=2030%2F02%2F03")
