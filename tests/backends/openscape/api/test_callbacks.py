from datetime import datetime, timedelta

import pytest

from agent_tui.domain.media import Media
from agent_tui.wire.operation import build_request
from agent_tui_openscape.api import admin, callback, presence, telephony
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.media_definitions import CallbackOrigin, ScheduleStatus
from agent_tui_openscape.api.message import ContactData

ANA = {"agent_id": "100001", "agent_key": 1}
NUMBER, OTHER_NUMBER = "2025550142", "2025550177"
CASE = ContactData(key="Case", value="7")
SOON = timedelta(minutes=1)


@pytest.fixture
async def wanted(site, app):
    """The parameters of a callback for Ana, who is ready for it. It is due soon."""
    start = site.clock.now() + SOON
    wanted = {
        "agent_key": 1,
        "name": "Rui",
        "queue_key": next(site.centre.floor.queues_for(Media.CALLBACK)).key,
        "priority": 5,
        "reserve_agent_key": 1,
        "schedule": [{"start_time": start, "end_time": start + 60 * SOON, "phone_number": NUMBER}],
        "contact_data": [CASE],
    }
    await app.call(callback.StartListenForEvents(resource="1"))
    await app.call(callback.Logon(agent_key=1, extension="5001"))
    await app.call(presence.SetRoutingState(state="AVAILABLE", **ANA))
    return wanted


async def when_due(app):
    app.site.clock.advance(SOON.seconds + 1)
    return await app.next(callback.OnDeliveredCallbackEvent)


async def new_ones(app, wanted):
    [period] = wanted["schedule"]
    query = callback.QueryNewCallbacks(
        origin=CallbackOrigin.ORIGIN_SDK,
        from_time=period["start_time"] - SOON,
        to_time=period["end_time"],
        queue_keys=[wanted["queue_key"]],
    )
    await app.call(query)
    return (await app.next(callback.NewCallbacksListEvent)).model_extra["callbacks"]


async def test_a_new_callback_is_listed_changed_and_when_due_deleted(app, wanted):
    await app.call(callback.Create(**wanted))
    [new] = await new_ones(app, wanted)
    await app.call(callback.Update(unique_call_id=new["uniqueCallId"], **wanted | {"name": "Ruy"}))
    due = await when_due(app)
    assert (new["name"], due.name, due.unique_call_id) == ("Rui", "Ruy", new["uniqueCallId"])
    assert (due.schedules[0].status, due.contact_data) == (ScheduleStatus.ACTIVE, (CASE,))

    key = (await app.call(admin.GetCallbackDeleteReasons())).reasons[0].reason_key
    await app.call(callback.Delete(agent_key=1, reason_key=key))
    assert (await app.next(callback.OnDivertedCallbackEvent)).reason_key == key
    with pytest.raises(CommandError) as refusal:
        await app.call(callback.Accept(agent_key=1))
    assert refusal.value.code is ErrorCode.CALLBACK_ACCEPT_FAILED


async def test_a_callback_is_dialled_retried_on_another_number_and_completed(site, app, wanted):
    await app.call(callback.Create(**wanted))
    key = (await app.call(admin.GetCallbackRetryReasons())).reasons[0].reason_key
    retry = {"successful": False, "retry_delay": 1, "retry_reason_key": key}
    for number, outcome in ((NUMBER, retry), (OTHER_NUMBER, {"successful": True})):
        due = await when_due(app)
        await app.call(callback.Accept(agent_key=1))
        assert (await app.next(telephony.OnOriginatedEvent)).to_party.device == number
        await app.call(telephony.Disconnect(from_="5001"))
        await app.call(callback.Complete(agent_key=1, phone_number=OTHER_NUMBER, **outcome))
        await app.call(presence.ExitPostProcessing(unique_call_id=due.unique_call_id, **ANA))
    site.clock.advance(2 * SOON.seconds)
    assert not site.agent.legs


async def test_a_callback_cannot_be_dialled_from_a_phone_in_use(app, wanted):
    await app.call(callback.Create(**wanted))
    due = await when_due(app)
    await app.call(telephony.Dial(from_="5001", to=OTHER_NUMBER))
    await app.call(callback.Accept(agent_key=1))
    failure = await app.next(callback.OnMakeCallFailedCallbackEvent)
    assert (failure.resource, failure.unique_call_id) == ("1", due.unique_call_id)


def test_a_time_is_sent_in_whole_seconds_with_its_offset():
    start = datetime.fromisoformat("2030-01-01T10:00:05.25-03:00")
    query = callback.QueryNewCallbacks(
        origin=CallbackOrigin.ORIGIN_ALL, from_time=start, to_time=start, queue_keys=[1]
    )
    assert build_request(query).body["fromTime"] == "2030-01-01T10:00:05-03:00"
