import pytest

from agent_tui.domain.agent import Availability
from agent_tui.simulator.records import Stage
from agent_tui_openscape.api import presence, telephony
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.definitions import HandlingState, MediaState, MediaType, RoutingState
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.telephony import older

ANA = {"agent_id": "100001", "agent_key": 1}


async def wrap_up(app, queue):
    """Returns the simulator's interaction, and the parameters that name it."""
    call, call_id = await app.answer(queue)
    app.site.hang_up(call)
    await app.pass_over_events()
    return call, ANA | {"unique_call_id": call_id}


async def test_a_state_is_set_reported_and_read_by_a_get_with_a_body(site, app):
    await app.call(presence.SetRoutingState(state=RoutingState.UNAVAILABLE, reason=2, **ANA))
    reported = await app.next(presence.OnRoutingStateEvent)
    read = await app.call(presence.GetRoutingState(agent_id="100001"))
    for standing in (reported, read):
        assert standing.routing_state is RoutingState.UNAVAILABLE
        assert (standing.routing_state_reason_key, standing.extension) == (2, "5001")
    assert site.agent.reason.name == "Lunch"


@pytest.mark.parametrize(
    ("leave", "come_back"),
    [
        (telephony.Logoff(agent_key=1), telephony.Logon(agent_key=1, extension="5050")),
        (
            older.LogoffV1(agent_id="100001"),
            older.LogonV1(agent_id="100001", extension="5050"),
        ),
    ],
    ids=["by key", "by id"],
)
async def test_logging_off_and_on_is_reported(site, app, leave, come_back):
    await app.call(leave)
    assert (await app.next(presence.OnUserMediaEvent)).media_state is MediaState.LOGOFF
    assert site.agent.presence is Availability.OFFLINE
    await app.call(come_back)
    change = await app.next(presence.OnUserMediaEvent)
    assert (change.media_state, change.media_type) == (MediaState.LOGON, MediaType.VOICE)
    assert change.extension == site.agent.extension == "5050"


async def test_post_processing_takes_a_reason(app):
    _, contact = await wrap_up(app, "Support")
    await app.call(presence.RequestPostProcessing(post_processing_reason=3, **contact))
    (handling,) = (await app.next(presence.OnUserHandlingStateEvent)).handling_states
    assert handling.handling_state is HandlingState.POSTPROCESSING
    assert handling.handling_state_reason_key == 3


async def test_mandatory_wrap_up_ends_once_it_has_a_reason(site, app):
    call, contact = await wrap_up(app, "Sales")
    leg = site.agent.legs[0]
    with pytest.raises(CommandError) as refusal:
        await app.call(presence.ExitPostProcessing(**contact))
    assert refusal.value.code is ErrorCode.PRESENCE_ACTION_FAILED
    await app.call(presence.SetWrapUpReason(wrap_up_reasons=[3], queue_key=2, **contact))
    await app.call(presence.ExitPostProcessing(**contact))
    assert (call.stage, leg.disposition.name) == (Stage.DONE, "Sale made")


async def test_mandatory_wrap_up_can_be_waived(app):
    call, contact = await wrap_up(app, "Sales")
    await app.call(presence.CancelMandatoryWrappingUp(**contact))
    await app.call(presence.ExitPostProcessing(**contact))
    assert call.stage is Stage.DONE


async def test_a_second_contact_is_made_the_primary_one(app):
    await wrap_up(app, "Support")
    _, second = await app.answer()
    await app.call(presence.SetPrimary(unique_call_id=second, **ANA))
    listed = (await app.next(presence.OnUserHandlingStateEvent)).handling_states
    assert [each.unique_call_id for each in listed if each.primary] == [second]


async def test_events_stop_for_one_agent_and_go_on_for_another(site, app):
    await app.call(presence.StartListenForEvents(resource=2))
    await app.call(presence.StopListenForEvents(resource=1))
    site.centre.presence.choose(site.agent, Availability.READY)
    await app.call(telephony.Logon(agent_key=2, extension="5002"))
    assert (await app.next(presence.OnRoutingStateEvent)).agent_key == 2
