from datetime import timedelta

from agent_tui.domain.media import Media
from tests.backends.genesys.mock.application import CUSTOMER, last_call, path_of


async def test_a_deleted_feature_takes_its_operations_with_it(admin, desk, ana):
    call = await desk.talking()
    assert await desk.status("DELETE", "/features/api-voice-recording") == 5
    assert await admin.status("DELETE", "/features/api-voice") == 3
    for feature in ("api-voice-recording", "api-multimedia-email"):
        assert await admin.status("DELETE", f"/features/{feature}") == 0

    assert "StartCallRecording" not in last_call(await desk.on(call, "Hold"))["capabilities"]
    assert await desk.code(path_of(call), "StartCallRecording") == 2
    assert (await desk.request("GET", "/me/emails")).status == 404
    await desk.start(channels=["chat", "email"])
    assert set(ana.channels) == {Media.VOICE, Media.CHAT}

    await admin.status("DELETE", "/features/api-multimedia")
    services = (await desk.get("/services?fields=type"))["services"]
    assert [each["type"] for each in services] == ["Provisioning", "Voice", "Reporting"]


async def test_a_recording_is_listed_under_the_number_that_was_shown(
    admin, desk, other_desk, clock
):
    await admin.post("/settings/voice", {"name": "outboundCallerId", "value": "12025550100"})
    call = last_call(await desk.dial(CUSTOMER))
    clock.advance(10)
    await desk.on(call, "StartCallRecording")
    clock.advance(5)
    await desk.on(call, "Hangup")
    await other_desk.dial("+12025550143")
    clock.advance(10)
    await other_desk.on(last_call(await other_desk.heard()), "StartCallRecording")

    (own,) = (await desk.get("/recordings"))["recordings"]
    assert (own["callerPhoneNumber"], own["endTime"] - own["startTime"]) == ("12025550100", 5000)
    for query in (
        "userName=agent",
        f"endTime={own['endTime']}",
        "offset=1",
        "dialedPhoneNumber=12025550142",
    ):
        assert (await admin.get(f"/recordings?{query}"))["recordings"] == [own]


async def test_the_configuration_tells_what_was_changed_and_when(admin, clock):
    clock.advance(timedelta(days=1).total_seconds())
    await admin.post("/settings/voice", {"name": "outboundCallerId", "value": "12025550100"})
    await admin.status("DELETE", "/settings/voice", {"name": "outboundCallerId"})

    today = f"/service/configurations?startDate={clock.now():%Y/%m/%d}"
    (changes,) = (await admin.get(today))["configurations"].values()
    assert [each["contactCenterSettings"] for each in changes.values()] == [
        {"settings": {"voice": {"outboundCallerId": number}}} for number in ("12025550100", None)
    ]
    (whole,) = (await admin.get(f"{today}&fullSettings"))["configurations"].values()
    assert all("serverSettings" in whole[time] for time in changes)
    assert (await admin.get("/service/runtime"))["information"]["uptime"] == 86_400_000
    assert await admin.status("GET", "/service/configurations?startDate=2026-01-31") == 10


async def test_any_list_is_filtered_and_any_uri_resolved(desk):
    assert (await desk.get("/me?fields=userName"))["user"] == {"userName": "agent"}
    assert len((await desk.get("/me/devices?doNotDisturb=Off"))["uris"]) == 1
    assert (await desk.get("/me/devices?doNotDisturb=On"))["uris"] == []
    (path,) = (await desk.get("/queues?name=Billing"))["paths"]
    queue = (await desk.get(f"{path}?fields=name&resolveUris=routingTemplateUri"))["queue"]
    assert queue.keys() == {"name", "routingTemplate"}
    voice = await desk.get("/system/routing-templates?fields=*&channel=voice&enabled=true")
    assert voice["routingTemplates"] == [queue["routingTemplate"]]
    assert (await desk.get(f"{path}?resolveUris=*"))["queue"]["phoneNumber"]["id"] == "1001"
