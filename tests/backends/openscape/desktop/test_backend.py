"""What the contract leaves out: the webhook, lost events, and a lapsed registration."""

import socket

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError, UsageError
from agent_tui.domain.events import CommandFailed, Snapshot
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from agent_tui.simulator.work import DIRECT_RING_SECONDS
from agent_tui_contract.shift import CALLER, CALLER_NAME, CONFERENCE, CONSULTING, ON_HOLD, TALKING
from agent_tui_openscape.mock.registry import SILENCE_SECONDS

SWAPPED = {*TALKING, (PartyRole.CONSULT, PartyState.HELD)}
OFTEN = "0.02"


def at_the_phone(site, queue="Billing"):
    site.centre.presence.sign_in(site.agent, [Media.VOICE])
    call = site.call(queue)
    site.centre.work.answer(site.agent.legs[0])
    return call


def operations(site):
    return [entry.operation for entry in site.server.gateway.journal]


@pytest.mark.parametrize(
    ("ending", "parties"),
    [
        (commands.CancelConsult, TALKING),
        (commands.CompleteConference, CONFERENCE),
        (commands.CompleteTransfer, {(PartyRole.CUSTOMER, PartyState.LEFT)}),
    ],
)
async def test_a_consult_can_be_ended_after_a_swap(shift, ending, parties):
    call = await shift.answer()
    await shift.consult()
    await shift.on_call(commands.Swap)
    await shift.until(lambda: shift.parties == SWAPPED)
    await shift.on_call(ending)
    await shift.until(lambda: shift.parties == parties)
    assert CALLER in {leg.address for leg in call.live_legs}
    assert not any(isinstance(each, Snapshot) for each in shift.updates)


async def test_a_consult_with_a_queue_names_whoever_answers(site, shift):
    await shift.answer()
    await shift.on_call(commands.Consult, await shift.destination("Sales"))
    site.let_them_answer()
    await shift.until(lambda: shift.parties == CONSULTING)
    assert shift.interaction.consulted.name == site.agent.legs[1].others[0].agent.name


async def test_a_colleague_who_is_brought_into_a_conference_sees_the_customer(site, shift):
    other = await site.sign_in("supervisor")
    await shift.answer()
    await shift.on_call(commands.Consult, Destination("5002"))
    await other.on_call(commands.Answer)
    assert other.interaction.customer.name == "Ana Souza"
    await shift.on_call(commands.CompleteConference)
    await other.until(lambda: other.parties == CONFERENCE and other.interaction.queue)
    assert (other.interaction.customer.name, other.interaction.queue) == (CALLER_NAME, "Billing")


async def test_a_call_that_comes_back_leaves_its_first_wrap_up_open(site, shift):
    call = await shift.answer()
    await shift.on_call(commands.Transfer, await shift.colleague())
    site.let_them_answer()
    site.centre.calls.transfer(call.live_legs[-1], "5001")
    offer = await shift.until(lambda: next(shift.state.offers, None))
    await shift.do(commands.Answer(offer.interaction.id))
    first, second = shift.interactions
    assert (first.state, second.state) == (InteractionState.WRAP_UP, InteractionState.ACTIVE)
    await shift.do(commands.FinishWrapUp(first.id))
    assert shift.interaction.id == second.id


async def test_the_servers_own_attached_data_is_not_shown(site, shift):
    await shift.do(commands.GoReady())
    site.call(data={"Account": "88213", "__HPPC_UserLanguage": "English"})
    await shift.until(lambda: shift.interaction and "Account" in shift.interaction.data)
    assert "__HPPC_UserLanguage" not in shift.interaction.data


async def test_a_call_that_nobody_answers_says_so(site, shift):
    await shift.do(commands.Dial(Destination("5002")))
    site.clock.advance(DIRECT_RING_SECONDS)
    await shift.until_idle()
    (failure,) = [each for each in shift.updates if isinstance(each, CommandFailed)]
    assert failure.message == "The call to 5002 did not get through."


async def test_sign_in_picks_up_a_wrap_up_that_needs_a_disposition(site):
    site.hang_up(at_the_phone(site, "Sales"))
    wrapping = (await site.sign_in()).interaction
    assert (wrapping.customer.name, wrapping.queue) == (CALLER_NAME, "Sales")
    assert wrapping.wrap_up.disposition_required


async def test_sign_in_picks_up_a_swapped_consult(site):
    at_the_phone(site)
    leg = site.agent.legs[0]
    site.centre.calls.consult(leg, "5003")
    site.let_them_answer()
    site.centre.calls.retrieve(leg)
    shift = await site.sign_in()
    assert shift.parties == SWAPPED
    assert shift.interaction.consulted.name == "Ben Okafor"


async def test_sign_in_picks_up_a_held_call_behind_an_offer(site):
    at_the_phone(site)
    site.centre.calls.hold(site.agent.legs[0])
    site.call("Support")
    states = {each.queue: each.state for each in (await site.sign_in()).interactions}
    assert states == {"Billing": InteractionState.HELD, "Support": InteractionState.RINGING}


async def test_an_agent_who_is_logged_on_elsewhere_stays_there(site):
    at_the_phone(site)
    shift = await site.sign_in(extension="5050")
    assert shift.desk.warnings == ["You are already logged on at 5001, so that extension is used."]
    await shift.on_call(commands.Hold)
    assert shift.parties == ON_HOLD


async def test_a_colleagues_extension_is_refused_and_the_licence_given_back(site):
    with pytest.raises(RefusedError, match="Can't log on at extension 5003"):
        await site.sign_in(extension="5003")
    assert operations(site)[-1] == "main.UnregisterApplication"


async def test_a_listen_address_that_is_taken_is_named_before_anything_is_sent(site):
    taken = site.values()["url"].removeprefix("http://")
    with pytest.raises(UsageError, match=f"Can't listen for events on {taken}"):
        await site.sign_in(listen=taken)
    assert not operations(site)


async def test_calls_still_show_when_no_event_gets_through(site):
    with socket.socket() as nobody_listening:
        nobody_listening.bind(("127.0.0.1", 0))
        advertised = "http://{}:{}".format(*nobody_listening.getsockname())
        shift = await site.sign_in(webhook_url=advertised, keep_alive=OFTEN)
        site.call()
        await shift.on_call(commands.Answer)
        assert (shift.parties, shift.interaction.customer.name) == (TALKING, CALLER_NAME)


async def test_a_state_whose_event_was_lost_is_found_by_the_check(site):
    shift = await site.sign_in(keep_alive=OFTEN)
    site.server.fault("stall", seconds=3600)
    site.centre.presence.choose(site.agent, Availability.READY)
    await shift.until(lambda: shift.state.current.availability is Availability.READY)


async def test_a_wrap_up_that_ended_unseen_can_be_finished(site, shift):
    call = await shift.answer()
    site.hang_up(call)
    await shift.until_state(InteractionState.WRAP_UP)
    site.server.fault("stall", seconds=3600)
    site.clock.advance(call.queue.wrap_up_seconds)
    await shift.on_call(commands.FinishWrapUp)
    assert (call.stage, shift.interactions) == (Stage.DONE, [])


@pytest.mark.parametrize("options", [{"exclusive": True}])
async def test_registering_is_tried_until_the_server_lets_go_of_the_old_one(site, shift, face):
    await shift.do(commands.GoReady())
    face.expire_sessions()
    await site.sign_in("supervisor")
    shift.desk.resync()
    await shift.until(lambda: shift.state.link.status is LinkStatus.WAITING)
    site.clock.advance(SILENCE_SECONDS)
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)
    assert shift.state.current.availability is Availability.READY
    site.call()
    await shift.until_state(InteractionState.RINGING)


async def test_signing_out_works_after_the_session_has_lapsed(site, shift, face):
    face.expire_sessions()
    await shift.desk.sign_out()
    assert site.agent.presence is Availability.OFFLINE
    assert operations(site)[-1] == "main.UnregisterApplication"
