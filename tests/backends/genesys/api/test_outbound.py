from itertools import count

import pytest

from agent_tui_genesys.api import me, outbound, voice
from agent_tui_genesys.api.calling_lists import CallResult, DialingMode
from agent_tui_genesys.api.errors import InvalidForStateError
from agent_tui_genesys.api.outbound import RecordNews
from agent_tui_genesys.api.telephony import CallState
from agent_tui_genesys.mock.campaign import Outcome
from tests.backends.genesys.api.phone import Phone, to

LIST = {"calling_list": "Renewals list"}
NEW = {**LIST, "phone_type": "Mobile", "time_zone": "GMT", "from_": 3600, "until": 7200}


class Dialler(Phone):
    references = count(1)

    async def ask(self, operation, event=outbound.OutboundRecordMessage, **parameters):
        """The first event in answer to a request in the mock's campaign."""
        reference = str(next(self.references))
        if operation is not outbound.RequestCampaignStatus:
            parameters |= {"campaign_name": "Renewals", "application_id": 1}
        path = f"/devices/{self.id}"
        await self.send(operation(device_path=path, reference_id=reference, **parameters))
        answer = await self.hear(event)
        assert answer.reference_id == reference
        return answer

    async def preview(self):
        return (await self.ask(outbound.RequestPreviewRecord)).record


@pytest.fixture
async def dialler(client, server):
    await client.call(voice.StartContactCenterSession(channels=["voice"]))
    (device,) = (await client.call(me.GetDevices())).devices
    async with client.events(topics=["/v2/me/*", "/me/internal"]) as events:
        dialler = Dialler(client, events, server, device.id)
        await dialler.ask(outbound.StartPreviewSession, outbound.OutboundCampaignMessage)
        yield dialler


async def test_a_chain_is_made_previewed_changed_called_and_completed(dialler, face):
    campaign = face.site.campaign
    news = await dialler.ask(outbound.RequestCampaignStatus, outbound.OutboundCampaignMessage)
    assert (news.campaign.name, news.campaign.dialing_mode) == ("Renewals", DialingMode.PREVIEW)
    for number in ("+12025550111", "+12025550112"):
        added = await dialler.ask(outbound.CreateRecord, phone_number=number, chain_id=7, **NEW)
        assert added.notification_type is RecordNews.ADDED
    raw = await dialler.hear(outbound.DeviceUserEventMessage)
    assert (raw.device_id, raw.user_data["GSW_CHAIN_N"]) == (dialler.id, 1)

    record = await dialler.preview()
    this = {"record_handle": record.record_handle}
    assert (record.phone_number, record.chain_id) == ("+12025550111", 7)
    chained = await dialler.ask(outbound.GetChainedRecord, **this)
    end = await dialler.hear(outbound.OutboundRecordMessage)
    assert chained.record.phone_number == "+12025550112"
    assert end.notification_type is RecordNews.END_OF_CHAIN
    await dialler.ask(outbound.UpdateRecord, from_=0, **this)
    stored = campaign.records[0]
    assert (stored.daily_from, stored.daily_until) == (0, 7200)

    dial = outbound.DialPreviewRecord(
        id=dialler.id, destination=to(record.phone_number), outbound_record=record
    )
    call = await dialler.call_after(dial, CallState.DIALING)
    assert (call.user_data["GSW_CHAIN_ID"], stored.attempts) == ("7", 1)
    await dialler.ask(outbound.CompleteRecord, call_result=CallResult.BUSY, **this, **LIST)
    assert (stored.outcome, stored.call_result) == (Outcome.PROCESSED, "Busy")


async def test_records_are_closed_by_number_and_go_back_when_the_session_ends(dialler, face):
    campaign = face.site.campaign
    first, second, _ = [(await dialler.preview()).phone_number for _ in range(3)]
    await dialler.ask(outbound.CancelRecordWithPhoneNumber, phone_number=first, **LIST)
    await dialler.ask(outbound.DoNotCallRecordWithPhoneNumber, phone_number=second)
    closed = {each.phone_number: each.outcome for each in campaign.closed}
    assert closed == {first: Outcome.CANCELLED, second: Outcome.DO_NOT_CALL}
    await dialler.ask(outbound.EndPreviewSession, outbound.OutboundCampaignMessage)
    assert [each.holder for each in campaign.records] == [None]


async def test_a_record_is_rejected_cancelled_barred_or_put_off(dialler, face, clock):
    campaign = face.site.campaign

    async def next_gets(operation, news, **more):
        record = await dialler.preview()
        answer = await dialler.ask(operation, record_handle=record.record_handle, **more)
        assert answer.notification_type is news
        return record

    rejected = await next_gets(outbound.RejectRecord, RecordNews.REJECTED, **LIST)
    held = {each.phone_number: each.holder for each in campaign.records}
    assert held[rejected.phone_number] is None
    cancelled = await next_gets(outbound.CancelRecord, RecordNews.CANCELLED, **LIST)
    barred = await next_gets(outbound.DoNotCallRecord, RecordNews.BARRED, **LIST)
    assert [(each.phone_number, each.outcome) for each in campaign.closed] == [
        (cancelled.phone_number, Outcome.CANCELLED),
        (barred.phone_number, Outcome.DO_NOT_CALL),
    ]

    later = {"callback_type": "Personal", "timestamp": int(clock.now().timestamp()) + 600}
    promised = await next_gets(outbound.RescheduleRecord, RecordNews.RESCHEDULED, **later)
    await dialler.ask(outbound.CompleteRecord, record_handle=promised.record_handle, **LIST)
    assert (await dialler.preview()).phone_number != promised.phone_number
    clock.advance(600)
    assert (await dialler.preview()).phone_number == promised.phone_number


async def test_records_are_given_only_within_a_session(dialler):
    await dialler.ask(outbound.EndPreviewSession, outbound.OutboundCampaignMessage)
    with pytest.raises(InvalidForStateError):
        await dialler.preview()
    await dialler.ask(outbound.StartPreviewSession, outbound.OutboundCampaignMessage)
    assert (await dialler.preview()).campaign_name == "Renewals"
