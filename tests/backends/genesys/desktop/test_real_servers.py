"""The desk on servers that differ from the manual, or from each other."""

import json

import pytest
from aiohttp import web

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import CommandFailed, Snapshot
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from agent_tui_contract.shift import CALLER, CALLER_NAME, CONSULTING, TALKING
from tests.backends.genesys.options import with_options


async def failure(shift):
    failures = await shift.until(lambda: [u for u in shift.updates if isinstance(u, CommandFailed)])
    return failures[0]


@with_options(multimedia_down=True)
async def test_a_partial_sign_in_is_told_and_calls_work(site):
    shift = await site.sign_in(channels="voice,chat,email")
    (warning,) = shift.desk.warnings
    assert warning.startswith("Could not sign in to chat and email: The multimedia service")
    assert list(shift.state.agent.channels) == [Media.VOICE]
    await shift.answer()
    with pytest.raises(RefusedError, match="not signed in to chat"):
        await shift.do(commands.SetChannel(Media.CHAT, ready=True))


@with_options(bare_login_state=True)
async def test_a_bare_logged_in_is_not_ready(shift):
    assert shift.state.current.availability is Availability.NOT_READY


@with_options(wordless_errors=True)
async def test_an_error_with_no_text_is_still_told(shift):
    await shift.answer()
    await shift.on_call(commands.Transfer, Destination("77"))
    told = await failure(shift)
    assert told == CommandFailed("The switch refused: no reason given.", shift.interaction.id)


@with_options(participants_as_strings=True)
async def test_participants_can_be_strings(shift):
    await shift.answer()
    await shift.confer()
    await shift.until(lambda: all(party.name for party in shift.interaction.parties))
    named = {party.address: party.name for party in shift.interaction.parties}
    assert named == {CALLER: CALLER_NAME, "5003": "Ben Okafor"}


async def test_no_request_goes_to_the_address_in_a_link(server, face, site):
    face.site.links.origin = f"{server.url}/inner"
    shift = await site.sign_in()
    await shift.answer()
    await shift.consult()
    await shift.on_call(commands.Swap)
    await shift.desk.backend.dispositions(shift.interaction)
    assert "/inner/" in face.sent("SwapCalls")[0]["otherCallUri"]
    assert all(entry.path.startswith("/api/v2/") for entry in server.gateway.journal)


@with_options(recovery_by_conn_id=True)
async def test_a_call_is_the_same_under_its_other_id(shift):
    await shift.answer()
    await shift.consult()
    known_as = shift.interaction.id
    shift.desk.resync()
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))
    assert shift.parties == CONSULTING
    await shift.on_call(commands.CancelConsult)
    await shift.until(lambda: shift.parties == TALKING)
    assert (shift.interaction.id, shift.state.past) == (known_as, ())


@with_options(sparse_capabilities=True)
async def test_reject_and_clear_are_offered_though_the_server_does_not_list_them(site, shift):
    rejected = site.call("Support")
    await shift.on_call(commands.Reject)
    assert rejected.stage is Stage.QUEUED
    call = await shift.answer()
    await shift.confer()
    await shift.on_call(commands.EndConference)
    assert not call.live_legs


@with_options(
    switched_off={"settings.GetAgentStates", "contacts.GetContacts", "voice.StartCallRecording"}
)
async def test_features_that_are_switched_off_block_nothing_else(shift):
    await shift.answer()
    assert (shift.interaction.queue, shift.interaction.customer.name) == ("", CALLER_NAME)
    assert commands.StartRecording not in shift.interaction.allows
    for load in (shift.desk.backend.reasons, shift.desk.backend.directory):
        with pytest.raises(RefusedError, match="no such feature"):
            await load()


async def test_a_repeated_login_needs_no_event(site, shift):
    await shift.do(commands.GoReady())
    again = await site.sign_in()
    assert again.state.link.status is LinkStatus.LIVE
    assert again.state.current.availability is Availability.READY


async def test_the_loss_of_the_switch_is_told_and_its_return_brings_a_snapshot(shift, face):
    face.set_voice_service(active=False)
    assert "lost its switch" in (await failure(shift)).message
    face.set_voice_service(active=True)
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))


async def test_attached_data_that_is_not_text_shows_as_json(shift, face, ana):
    call = {"id": "1", "state": "Ringing", "userData": {"Tier": 2, "Cart": {"Items": ["é"]}}}
    face.emit(ana, {"messageType": "CallStateChangeMessage", "call": call})
    offer = await shift.until_state(InteractionState.RINGING)
    assert offer.data == {"Tier": "2", "Cart": '{"Items": ["é"]}'}


@pytest.mark.parametrize("pages", [True, False], ids=["paged", "repeating"])
async def test_the_directory_is_read_to_its_end(shift, face, pages):
    def two_at_a_time(request, response):
        contacts = json.loads(response.text)["contacts"][:2]
        first.extend([] if first else contacts)
        return web.json_response({"totalCount": 6, "contacts": contacts if pages else first})

    first, face.after = [], two_at_a_time
    names = [entry.name for entry in await shift.desk.backend.directory()]
    assert names == ["Sam Carter", "Ben Okafor", "Billing", "Sales", "Support"][: 5 if pages else 1]
