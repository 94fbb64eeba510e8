import pytest

from agent_tui_genesys.mock.campaign import Outcome
from tests.backends.genesys.mock.application import last_call, to

CAMPAIGN = "/me/outbound-campaigns/Renewals"
RECORDS = "/me/outbound-records"
MOBILE = "+12025550170"


class Previewer:
    def __init__(self, desk, device_id):
        self.desk = desk
        self.parameters = {
            "devicePath": f"/devices/{device_id}",
            "applicationId": 1,
            "campaignName": "Renewals",
            "callingList": "Renewals list",
        }

    async def do(self, path, operation, **more):
        return await self.desk.do(path, operation, **self.parameters | more)

    async def code(self, path, operation, **more):
        return await self.desk.code(path, operation, **self.parameters | more)

    async def next(self):
        (event,) = await self.do(CAMPAIGN, "GetPreviewRecord")
        assert event["notificationType"] == "PreviewRecord"
        return event["record"]

    async def on(self, record, operation, **more):
        """The type of each notification."""
        events = await self.do(path_of(record), operation, **more)
        return [event.get("notificationType") for event in events]

    async def add(self, number, **more):
        details = {"phoneType": "Mobile", "timeZone": "GMT", "from": 0, "until": 80000}
        return await self.do(RECORDS, "AddRecord", phoneNumber=number, **details, **more)


def path_of(record):
    return f"{RECORDS}/{record['recordHandle']}"


async def previewer(desk):
    agent = Previewer(desk, (await desk.device())["id"])
    await agent.do(CAMPAIGN, "StartPreviewSession")
    return agent


@pytest.fixture
async def agent(desk):
    return await previewer(desk)


async def test_a_record_is_previewed_dialled_and_completed(agent, desk, face, ana):
    assert face.settings_for(ana)["campaigns"] == "Renewals=1"
    (status,) = await agent.do("/me/outbound-campaigns", "GetCampaignStatus", referenceId="r1")
    assert (status["referenceId"], status["campaign"]["name"]) == ("r1", "Renewals")
    record = await agent.next()
    assert record["userData"]["GSW_PHONE"] == record["phoneNumber"]
    assert record["otherFields"]["CustomerName"]

    path = f"/me{record['devicePath']}/calls"
    call = last_call(
        await desk.do(path, "Dial", **to(record["phoneNumber"]), outboundRecord=record)
    )
    assert (call["state"], call["dnis"]) == ("Dialing", record["phoneNumber"])
    assert call["outboundRecord"]["recordHandle"] == record["recordHandle"]

    await desk.meta("subscribe", subscription="/me/internal")
    done, inner = await agent.do(path_of(record), "CompleteRecord", callResult="Answer")
    assert (done["topic"], "notificationType" in done) == ("/v2/me/outbound", False)
    assert inner["userData"]["GSW_USER_EVENT"] == "RecordProcessedAcknowledge"
    assert inner["userData"]["GSW_CALL_RESULT"] == 33
    (closed,) = face.site.campaign.closed
    assert (closed.outcome, closed.attempts) == (Outcome.PROCESSED, 1)
    assert await agent.code(path_of(record), "CompleteRecord", callResult="Answer") == 6


async def test_a_request_is_checked_and_an_ended_session_gives_its_record_back(agent, other_desk):
    record, other = await agent.next(), await previewer(other_desk)
    for wrong in ({"applicationId": 2}, {"devicePath": "/devices/1"}, {"callingList": "Other"}):
        assert await agent.code(path_of(record), "RejectRecord", **wrong) == 6
    assert await agent.code(path_of(record), "RescheduleRecord") == 1
    assert await other.code(path_of(record), "RejectRecord") == 6
    await agent.do(CAMPAIGN, "EndPreviewSession")
    assert await agent.code(CAMPAIGN, "GetPreviewRecord") == 2
    assert (await other.next())["phoneNumber"] == record["phoneNumber"]


async def test_a_rejected_record_goes_to_another_and_a_personal_callback_does_not(
    agent, other_desk, clock
):
    rejected, other = await agent.next(), await previewer(other_desk)
    assert await agent.on(rejected, "RejectRecord") == ["RecordRejectAcknowledge"]
    promised = await agent.next()
    assert (await other.next())["phoneNumber"] == rejected["phoneNumber"]

    later = {"callbackType": "Personal", "timestamp": int(clock.now().timestamp()) + 600}
    in_milliseconds = later | {"timestamp": later["timestamp"] * 1000}
    assert await agent.code(path_of(promised), "RescheduleRecord", **in_milliseconds) == 10
    told = await agent.on(promised, "RescheduleRecord", **later)
    assert told == ["ScheduledRecordRescheduleAcknowledge"]
    await agent.on(promised, "CompleteRecord", callResult="NoAnswer")
    assert (await agent.next())["phoneNumber"] != promised["phoneNumber"]
    clock.advance(600)
    assert (await other.next())["phoneNumber"] != promised["phoneNumber"]
    again = await agent.next()
    assert (again["phoneNumber"], again["callResult"]) == (promised["phoneNumber"], "NoAnswer")


async def test_a_chain_is_added_to_updated_and_cancelled(agent, face):
    first = await agent.next()
    (added,) = await agent.add(MOBILE, chainId=first["chainId"], otherFields={"Plan": "Duo"})
    assert added["notificationType"] == "AddRecordAcknowledge"
    assert "recordHandle" not in added["record"]
    chained, end = await agent.do(path_of(first), "GetChainedRecord")
    second = chained["record"]
    assert (second["phoneNumber"], second["otherFields"]["Plan"]) == (MOBILE, "Duo")
    assert end["notificationType"] == "ChainedRecordsDataEnd"

    told = await agent.on(second, "UpdateRecord", until=3600)
    assert told == ["UpdateCallCompletionStatsAcknowledge"]
    told = await agent.on(first, "CancelRecord", chainAttribute="RecordOnly")
    assert told == ["RecordCancelAcknowledge"]
    left = await agent.next()
    assert (left["phoneNumber"], left["otherFields"]["daily_till"]) == (MOBILE, 3600)
    await agent.do(RECORDS, "CancelRecord", phoneNumber=MOBILE)
    assert [each.outcome for each in face.site.campaign.closed] == [Outcome.CANCELLED] * 2
    assert await agent.code(RECORDS, "CancelRecord", phoneNumber=MOBILE) == 6


async def test_a_barred_number_never_comes_up_and_the_list_never_ends(agent, face, ana):
    record = await agent.next()
    assert await agent.on(record, "DoNotCallRecord") == ["DoNotCallAcknowledge"]
    (told,) = await agent.do(RECORDS, "DoNotCallRecord", phoneNumber="+1 301 555 0101")
    assert told["record"]["phoneNumber"] == "+1 301 555 0101"
    numbers = {face.site.campaign.next_for(ana).phone_number for _ in range(200)}
    assert len(numbers) == 200
    assert {"+13015550101", record["phoneNumber"]}.isdisjoint(numbers)
    assert "+13015550102" in numbers


async def test_a_number_or_a_device_that_is_given_with_a_record_must_be_its_own(agent, desk):
    record = await agent.next()
    for operation in ("CancelRecord", "DoNotCallRecord", "CompleteRecord"):
        assert await agent.code(path_of(record), operation, phoneNumber=MOBILE) == 6
    dial = to(record["phoneNumber"]) | {"outboundRecord": record, "devicePath": "/devices/1"}
    assert await desk.code(f"/me{record['devicePath']}/calls", "Dial", **dial) == 6

    await desk.meta("subscribe", subscription="/me/internal")
    outcome = {"phoneNumber": record["phoneNumber"], "callResult": "WrongNumber"}
    _, inner = await agent.do(path_of(record), "CompleteRecord", **outcome)
    assert inner["userData"]["GSW_CALL_RESULT"] == 53
