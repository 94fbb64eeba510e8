import pytest


@pytest.mark.parametrize(
    ("key", "extension", "code"),
    [
        (1, "5001", "NO_ERROR"),
        (1, "6001", "TELEPHONY_STATEERROR"),
        (2, "5001", "TELEPHONY_RESOURCEBUSY"),
        (2, "desk", "TELEPHONY_INVALID_EXTENSION"),
        (3, "5003", "TELEPHONY_VALIDATIONFAILED"),
        (99, "6001", "ADMIN_QUERYUSER_FAILED"),
    ],
)
async def test_a_repeated_or_wrong_logon_changes_nothing(desk, key, extension, code):
    await desk.do("presence/startlistenforevents", {"resource": "*"})
    assert await desk.code("v2/telephony/logon", {"agentKey": key, "extension": extension}) == code
    assert await desk.heard() == []


async def test_an_agent_can_log_on_at_a_free_extension(desk):
    await desk.do("v2/telephony/logon", {"agentKey": 2, "extension": "6001"})
    line = await desk.do("v2/telephony/queryline", {"extension": "6001"})
    assert (line["agentKey"], line["status"], line["uniqueCallId"]) == (2, "IDLE", "")


async def test_a_line_tells_its_state_and_since_when(desk, clock):
    call = await desk.talking()
    clock.advance(7)
    await desk.phone("consult", call, to="5003")
    line = await desk.do("v2/telephony/queryline", {"extension": "5001"})
    assert (line["status"], line["prevStatus"]) == ("CONSULTING", "ONHOLD")
    assert line["stateEnteredAt"] == f"{clock.now():%Y-%m-%dT%H:%M:%SZ}"
    held = await desk.phone("querycall", call)
    consult = await desk.phone("querycall", line["uniqueCallId"])
    assert (held["state"], held["origCallId"]) == ("CONSULTING", line["firstCallId"])
    assert (consult["state"], consult["origCallId"]) == ("CALLING", line["secondCallId"])


async def test_a_preferred_device_is_set_and_removed(desk, ana):
    device = {"agentKey": 1, "deviceid": "5001"}
    await desk.do("telephony/setuserpreferreddevice", device | {"forwardDestination": "5550100"})
    assert ana.forward_to == "5550100"
    remove = "telephony/removeuserpreferreddevice"
    assert await desk.code(remove, device | {"deviceid": "5002"}) == "TELEPHONY_INVALID_EXTENSION"
    await desk.do(remove, device)
    assert ana.forward_to is None


async def enabled(desk):
    _, services = (await desk.heard(services=True))[-1]
    return {name for name, value in services.items() if value is True}


async def test_the_enabled_services_follow_the_agent_and_the_line(desk):
    idle = {"dial", "logoff", "unavailable", "work"}
    await desk.go_ready()
    assert await enabled(desk) == idle
    call = await desk.offered()
    assert await enabled(desk) - idle == {"answer", "divert", "disconnect"}
    await desk.phone("answer")
    assert await enabled(desk) - idle == {"hold", "consult", "disconnect"}
    await desk.phone("consult", call, to="+12025550143")
    assert await enabled(desk) - idle == {"retrieve", "reconnect", "transfer", "disconnect"}
