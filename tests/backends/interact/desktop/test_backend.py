"""What the desk does on Interact alone. The contract suite has all that the vendors share."""

import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.chat_commands import StartChat
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import UsageError
from agent_tui.domain.interaction import InteractionState, Recording
from agent_tui.domain.mail_commands import StartEmail
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from agent_tui_contract.shift import CALLER, CONFERENCE, CONSULTING, TALKING
from agent_tui_interact.api import API, agent, monitor
from agent_tui_interact.desktop import backend
from agent_tui_interact.mock import roster

NUMBER = Destination("+12025550177")


async def send(site, operation):
    """As another application would."""
    async with API.connect(site.plugin.connection(site.values())) as client:
        return await client.call(operation)


async def test_closing_gives_the_licence_back_and_leaves_the_agent_logged_in(site, shift):
    assert len((await send(site, monitor.GetSubscriptions())).subscriptions) == 1
    await shift.desk.close()
    assert not (await send(site, monitor.GetSubscriptions())).subscriptions
    assert site.agent.presence is Availability.NOT_READY


async def test_signing_out_works_after_the_subscription_has_lapsed(site, shift):
    site.server.gateway.face.expire_sessions()
    await shift.desk.sign_out()
    assert site.agent.presence is Availability.OFFLINE
    assert not (await send(site, monitor.GetSubscriptions())).subscriptions


@pytest.mark.parametrize(
    "options",
    [
        {"spellings": {"on_state_change": name, "on_open_channel": "open_channel"}}
        for name in ("on_change_state", "on_stage_change")
    ],
)
async def test_a_server_may_use_the_manuals_other_names(shift):
    await shift.do(commands.GoReady())
    assert shift.state.current.availability is Availability.READY


@pytest.mark.parametrize("options", [{"list_interval": 3600}])
async def test_a_list_that_is_refused_does_not_block_sign_in(site, shift):
    other = await site.sign_in("supervisor", lists="ask")
    await other.do(commands.Dial(Destination("5001")))
    await shift.on_call(commands.Answer)
    assert (other.interaction.customer.address, other.interaction.customer.name) == ("5001", "")


async def test_a_missed_offer_is_explained(site, shift):
    await shift.do(commands.GoReady())
    site.clock.advance(site.call().queue.ring_seconds)
    assert (await shift.until(lambda: shift.state.current.reason)).name == "Missed a call"


async def test_an_offer_that_the_server_answers_is_not_offered_by_hand(site, shift):
    voice = {"media_type": "voice", "handle_mode": "auto"}
    await send(site, agent.Config(agent="agent", devices=voice))
    site.call()
    assert commands.Answer not in (await shift.until_state(InteractionState.RINGING)).allows
    site.clock.advance(0)
    await shift.until(lambda: shift.parties == TALKING)


async def test_the_callers_name_is_read_from_the_key_that_is_set(site):
    shift = await site.sign_in(name_key="Cliente")
    site.call(data={"Cliente": "João Prado"})
    assert (await shift.until_state(InteractionState.RINGING)).customer.name == "João Prado"


@pytest.mark.parametrize(("to", "queue"), [(NUMBER, "Sales"), (Destination("5003"), "")])
async def test_only_an_outside_number_is_called_for_the_outbound_service(site, to, queue):
    shift = await site.sign_in(outbound_service="Sales")
    await shift.do(commands.Dial(to))
    assert shift.interaction.queue == queue


@pytest.mark.parametrize("options", [{"spellings": {"on_call_accept": "lost"}}])
async def test_an_answer_that_no_event_tells_of_is_found_by_asking(site, monkeypatch):
    monkeypatch.setattr(backend, "ANSWER_CHECK_SECONDS", 0.01)
    shift = await site.sign_in()
    await shift.do(commands.Dial(NUMBER))
    site.let_them_answer()
    await shift.until(lambda: shift.parties == TALKING)
    await shift.consult()
    assert shift.parties == CONSULTING


async def test_a_consult_about_a_held_call_leaves_the_other_call_alone(site, shift):
    await shift.answer()
    first = shift.interaction.id
    site.call("Support")
    second = (await shift.until(lambda: next(shift.state.offers, None))).interaction.id
    await shift.do(commands.Answer(second))
    await shift.do(commands.Consult(first, NUMBER))
    assert [each.id for each in shift.interactions if each.consulted] == [first]


async def test_an_interaction_keeps_its_id_at_both_desks_through_a_conference(site, shift):
    other = await site.sign_in("supervisor")
    await shift.answer()
    await shift.on_call(commands.Consult, Destination("5002"))
    await other.on_call(commands.Answer)
    before = shift.interaction.id, other.interaction.id
    await shift.on_call(commands.CompleteConference)
    await other.until(lambda: shift.parties == other.parties == CONFERENCE)
    await other.until(lambda: commands.DropParty not in other.interaction.allows)
    assert (shift.interaction.id, other.interaction.id) == before
    assert other.interaction.customer.address == CALLER


async def test_notes_that_do_not_fit_are_refused_and_wrap_up_goes_on(site, shift):
    call = await shift.answer()
    site.hang_up(call)
    room = (await shift.until_state(InteractionState.WRAP_UP)).wrap_up.notes_room
    with pytest.raises(UsageError, match=f"room for {room} "):
        await shift.on_call(commands.FinishWrapUp, None, "x" * (room + 1))
    assert call.stage is Stage.WRAP_UP
    await shift.on_call(commands.FinishWrapUp, None, "x" * room)
    assert (call.data["Notes"], call.data["Account"]) == ("x" * room, "88213")


async def test_recording_is_offered_only_with_an_operator(site):
    shift = await site.sign_in(recorder_operator="")
    await shift.answer()
    assert commands.StartRecording not in shift.desk.backend.commands | shift.interaction.allows


@pytest.mark.parametrize("recorder_site", ["head OFFICE", "1"])
async def test_the_recorders_site_is_chosen_by_name_or_id(site, recorder_site):
    shift = await site.sign_in(recorder_site=recorder_site)
    call = await shift.answer()
    await shift.on_call(commands.StartRecording)
    assert call.recording is Recording.ON


async def test_an_unknown_recorder_site_is_answered_with_those_there_are(site):
    shift = await site.sign_in(recorder_site="Annex")
    await shift.answer()
    with pytest.raises(
        UsageError, match="no site 'Annex'; set recorder_site to one of Head office"
    ):
        await shift.on_call(commands.StartRecording)


async def test_a_desk_takes_only_the_channels_that_are_named(site):
    shift = await site.sign_in(channels="voice")
    assert not shift.desk.backend.commands & {StartChat, StartEmail}
    [status] = (await send(site, agent.GetStatus(agent="agent"))).agents
    assert [each.media_type for each in status.devices if each.quantity] == ["voice"]
    await shift.desk.close()

    shift = await site.sign_in(channels="voice,chat", chat_devices="2")
    [status] = (await send(site, agent.GetStatus(agent="agent"))).agents
    devices = {each.media_type: each.quantity for each in status.devices if each.quantity}
    assert (devices, shift.desk.warnings) == ({"voice": 1, "chat": 2}, [])


async def test_an_account_without_a_medium_signs_in_with_a_warning(site, monkeypatch):
    monkeypatch.setitem(roster.MOST_DEVICES, Media.EMAIL, 0)
    [warning] = (await site.sign_in()).desk.warnings
    assert "would not sign you in to email" in warning
