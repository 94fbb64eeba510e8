"""What the server stores for each way of closing a record, and what happens when it won't."""

from datetime import timedelta

import pytest
from aiohttp import web

from agent_tui.domain import commands
from agent_tui.domain import task_commands as task
from agent_tui.domain.errors import RefusedError, UnansweredError, UsageError
from agent_tui.domain.records import Campaign
from agent_tui_contract.test_reconnecting import next_snapshot
from agent_tui_genesys.desktop import records
from agent_tui_genesys.mock.campaign import Outcome
from agent_tui_genesys.mock.topics import Topic
from tests.backends.genesys.options import with_options

RENEWALS = Campaign("Renewals", "Renewals")


@pytest.fixture
async def shift(site):
    return await site.sign_in(channels="voice")


@pytest.fixture
def preview(shift, face, ana):
    async def preview():
        """Take a record. Returns the server's own."""
        await shift.do(task.RequestRecord(RENEWALS))
        handle = shift.interactions[-1].id.rpartition("-")[2]
        return face.site.campaign.held(ana, handle)

    return preview


async def test_each_way_of_closing_a_record_is_stored(shift, face, preview, ana):
    rejected = await preview()
    assert shift.interaction.customer.name == rejected.other_fields["CustomerName"]
    assert set(shift.interaction.data) == set(rejected.other_fields)
    await shift.on_call(commands.Reject)
    assert (rejected.outcome, rejected.holder, rejected.rejected_by) == (None, None, {ana})

    for command, outcome in {
        task.Discard: Outcome.CANCELLED,
        task.DoNotCall: Outcome.DO_NOT_CALL,
    }.items():
        stored = await preview()
        await shift.on_call(command)
        barred = face.site.campaign.is_barred(stored.phone_number)
        assert (stored.outcome, barred) == (outcome, command is task.DoNotCall)

    completed = await preview()
    await shift.on_call(commands.HangUp)
    _, no_answer, *_ = await shift.desk.backend.dispositions(shift.interaction)
    with pytest.raises(RefusedError, match="keeps no notes"):
        await shift.on_call(commands.FinishWrapUp, no_answer, "Try the evening")
    assert completed.outcome is None
    await shift.on_call(commands.FinishWrapUp, no_answer)
    assert (completed.outcome, completed.call_result) == (Outcome.PROCESSED, "NoAnswer")
    assert (shift.interactions, len(face.sent("StartPreviewSession"))) == ([], 1)


async def test_a_rescheduled_record_comes_back_when_it_is_due(shift, clock, preview, ana):
    stored = await preview()
    _, for_me = await shift.desk.backend.reasons_for(task.Reschedule, shift.interaction)
    when = clock.now().replace(microsecond=0) + timedelta(hours=1)
    await shift.on_call(task.Reschedule, when, for_me)
    assert (stored.due_at, stored.reserved_for) == (when, ana)
    clock.advance(3600)
    assert await preview() is stored
    await shift.on_call(task.Reschedule, when + timedelta(days=1))
    assert (stored.due_at, stored.reserved_for) == (when + timedelta(days=1), None)


async def test_records_outlast_a_resync_and_are_settled_at_sign_out(shift, face, preview):
    called, untouched = await preview(), await preview()
    await next_snapshot(shift, shift.desk.resync)
    first, _ = shift.interactions
    await shift.do(task.CallCustomer(first.id))
    await shift.until(lambda: task.CallCustomer not in shift.interactions[0].allows)
    assert face.sent("Dial")[0]["userData"]["GSW_RECORD_HANDLE"] == called.handle
    await shift.desk.sign_out()
    assert (called.outcome, called.call_result) == (Outcome.PROCESSED, "Unknown")
    assert (untouched.outcome, len(untouched.rejected_by)) == (None, 1)
    assert len(face.sent("EndPreviewSession")) == 1


async def test_a_record_that_the_server_will_not_close(shift, face, preview, ana, monkeypatch):
    stored = await preview()

    def refuse_by_event(_request):
        reference = face.requests[-1][1]["referenceId"]
        fields = {"referenceId": reference, "record": {"userData": {"GSW_ERROR": "List is locked"}}}
        face.site.publish(ana, Topic.OUTBOUND, "OutboundRecordMessage", fields)
        return web.json_response({"statusCode": 0})

    face.before = refuse_by_event
    with pytest.raises(RefusedError, match="List is locked"):
        await shift.on_call(task.Discard)

    face.before = lambda _request: web.json_response({"statusCode": 0})
    with monkeypatch.context() as patch:
        patch.setattr(records, "ANSWER_SECONDS", 0)
        with pytest.raises(UnansweredError, match="did not answer"):
            await shift.desk.backend.perform(task.Discard(shift.interaction.id))
    face.before = lambda _request: None
    face.site.campaign.close([stored], Outcome.CANCELLED)  # so it was only the answer that was lost
    await shift.on_call(task.Discard)

    await preview()
    face.site.campaign.end_preview(ana)
    with pytest.raises(RefusedError, match="taken that record back"):
        await shift.on_call(task.DoNotCall)
    assert not shift.interactions
    with pytest.raises(RefusedError, match="No preview session"):
        await preview()
    assert await preview()


async def test_the_server_announces_campaigns_beside_those_of_the_setting(site):
    shift = await site.sign_in(channels="voice", campaigns="")
    assert await shift.desk.backend.campaigns() == [RENEWALS]
    with pytest.raises(UsageError, match="Renewals is not a name and an application id"):
        site.desk(campaigns="Renewals")


@with_options(switched_off={"outbound.RequestCampaignStatus"})
async def test_the_setting_is_enough_on_a_site_that_announces_nothing(shift):
    assert await shift.desk.backend.campaigns() == [RENEWALS]
