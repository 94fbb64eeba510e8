from datetime import timedelta

import pytest

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from agent_tui_openscape.mock.web.options import WebOptions
from tests.backends.openscape.mock.application import CUSTOMER, kinds, only, queue_keys

AVAILABILITY = "callbacks/availability/DEFAULT"


@pytest.fixture
def at(clock):
    began = clock.now()
    return lambda minutes: f"{began + timedelta(minutes=minutes):%Y-%m-%dT%H:%M}"


@pytest.fixture
def wanted(server, at):
    return {
        "callbackQueueKey": queue_keys(server, Media.CALLBACK)[0],
        "contactName": "Maria Lima",
        "phoneNumber": "+1 (202) 555-0142",
        "priority": 10,
        "firstAttemptStartTime": at(10),
        "firstAttemptEndTime": at(20),
    }


async def test_the_callback_queues_are_listed(visitor, server):
    _, queues = await visitor.request("GET", AVAILABILITY)
    assert [each["key"] for each in queues] == queue_keys(server, Media.CALLBACK)
    assert queues[0].keys() == {"key", "name", "description"}
    assert await visitor.status("GET", "callbacks/availability/Elsewhere") == 400


async def test_a_booking_is_offered_when_its_window_opens(desk, visitor, wanted, at, clock):
    await desk.take_up("callback", extension="5001")
    await desk.go_ready()
    data = [{"key": "Account", "value": "7"}]
    more = {"comment": "Refund", "contactData": data, "firstAttemptStartTime": at(2)}
    assert await visitor.request("POST", "callbacks", wanted | more) == (201, None)
    clock.advance(2 * 60 - clock.now().second - 1)
    assert "DELIVERED_CALLBACK" not in kinds(await desk.heard())
    clock.advance(1)
    events = await desk.heard()
    offer = only(events, "DELIVERED_CALLBACK")
    assert (offer["name"], offer["description"]) == ("Maria Lima", "Refund")
    assert offer["contactData"] == data
    assert only(events, "ENQUEUE_CALL")["priority"] == 10
    (schedule,) = offer["schedules"]
    assert (schedule["startTime"], schedule["phoneNumber"]) == (f"{at(2)}:00Z", CUSTOMER)
    await desk.do("callback/accept", {"agentKey": 1})
    assert "ORIGINATED" in kinds(await desk.heard())


async def test_the_second_attempt_follows_a_first_that_nobody_took(
    visitor, wanted, at, server, clock
):
    server.centre.presence.sign_out(server.centre.floor.agents["ben.okafor"])
    second = {"secondAttemptStartTime ": at(30), "secondAttemptEndTime": at(40)}
    assert await visitor.status("POST", "callbacks", wanted | second) == 201
    (call,) = server.centre.floor.interactions.values()
    for stage in (Stage.QUEUED, Stage.HELD, Stage.QUEUED, Stage.DONE):
        clock.advance(10 * 60)
        assert call.stage is stage


async def test_invalid_fields_book_nothing(visitor, wanted, at, server):
    wrong = [{name: ""} for name in wanted] + [
        {"callbackQueueKey": 1},
        {"phoneNumber": "mine"},
        {"priority": 101},
        {"firstAttemptStartTime": f"{at(10)}Z"},
        {"firstAttemptStartTime": f"{at(10)}+00:00"},
        {"firstAttemptStartTime": "2020-02-30T08:00"},
        {"firstAttemptStartTime": at(20)},
        {"firstAttemptStartTime": at(-20), "firstAttemptEndTime": at(-10)},
        {"secondAttemptStartTime": at(30)},
    ]
    for fields in wrong:
        assert await visitor.status("POST", "callbacks", wanted | fields) == 400, fields
    assert not server.centre.floor.interactions


@pytest.mark.parametrize("options", [{"web_options": WebOptions(callbacks=False)}])
async def test_the_feature_can_be_disabled(visitor, wanted):
    assert await visitor.status("GET", AVAILABILITY) == 503
    assert await visitor.status("POST", "callbacks", wanted) == 503
