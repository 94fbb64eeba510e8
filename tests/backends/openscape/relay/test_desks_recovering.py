"""Real desks on a relay, when the network, the relay or the contact centre fails."""

import pytest

from agent_tui.desk.state import Draft, LinkStatus
from agent_tui.domain import chat_commands, commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui_contract.shift import OPENING, TALKING
from agent_tui_openscape.api import relayed_session
from agent_tui_openscape.api.relay_errors import EventsDelayedError
from agent_tui_openscape.api.session import session_for
from agent_tui_openscape.desktop.channels import GAP_NOTICE
from agent_tui_openscape.relay import backlog
from tests.backends.openscape.relay.cable import lay_cable
from tests.backends.openscape.relayed import open_relayed_site
from tests.watch import open_watch

STANDBY = {"standby_app_name": "agent-tui-standby", "standby_app_token": "demo-standby-token"}


@pytest.fixture
async def site(clock):
    """Its desks never check the line: the stream alone has to tell them."""
    async with open_relayed_site(
        "openscape", clock, settings={"keep_alive": "3600"}, relay_settings={"keep_alive": "0.1"}
    ) as site:
        yield site


@pytest.fixture
async def cable(site):
    async with lay_cable(site.url) as cable:
        site.url = cable.url
        yield cable
        await site.close()


async def until_link(shift, status):
    await shift.until(lambda: shift.state.link.status is status)


def customer_says(site, chat, text):
    site.centre.messaging.say(chat.legs[0], text)


def has_gap(interaction):
    return any(each.text == GAP_NOTICE for each in interaction.messages)


async def test_a_break_loses_nothing_and_marks_no_gap(site, cable):
    shift = await site.sign_in()
    chat = await shift.accept(Media.CHAT)
    cable.cut()
    await until_link(shift, LinkStatus.RECONNECTING)
    customer_says(site, chat, "Hello?")
    cable.mend()
    await until_link(shift, LinkStatus.LIVE)
    customer_says(site, chat, "Anyone?")
    await shift.until(lambda: (Sender.CUSTOMER, "Anyone?") in shift.transcript)
    assert [text for _, text in shift.transcript] == [OPENING, "Hello?", "Anyone?"]
    assert not has_gap(shift.interaction)


async def test_a_break_that_outlasts_the_buffer_marks_the_gap_and_catches_up(
    site, cable, monkeypatch
):
    shift, witness = await site.sign_in(), await site.sign_in(url=site.relay.url)
    chat = await shift.accept(Media.CHAT)
    cable.cut()
    await until_link(shift, LinkStatus.RECONNECTING)
    monkeypatch.setattr(backlog, "MOST_FRAMES", 10)
    site.call()
    for number in range(11):
        customer_says(site, chat, f"Line {number}")
    await witness.until(lambda: witness.interactions[0].messages[-1].text == "Line 10")
    cable.mend()
    await shift.until(lambda: len(shift.interactions) == 2)
    await until_link(shift, LinkStatus.LIVE)
    assert has_gap(next(each for each in shift.interactions if each.media is Media.CHAT))


async def test_a_silent_stream_is_not_shown_as_live_and_is_replaced(site, cable, monkeypatch):
    monkeypatch.setattr(relayed_session, "SILENCE_SECONDS", 0.3)
    shift = await site.sign_in()
    chat = await shift.accept(Media.CHAT)
    cable.mute_streams()
    customer_says(site, chat, "Hello?")
    await until_link(shift, LinkStatus.RECONNECTING)
    await shift.until(lambda: (Sender.CUSTOMER, "Hello?") in shift.transcript)
    assert not has_gap(shift.interaction)


async def test_a_keep_alive_that_hangs_does_not_hide_a_silence(site, cable, monkeypatch):
    monkeypatch.setattr(relayed_session, "SILENCE_SECONDS", 0.3)
    session = session_for(site.plugin.connection(site.values()))
    site.held.push_async_callback(session.close)
    await session.log_on()
    cable.mute_all()
    with pytest.raises(EventsDelayedError, match="No events are coming"):
        await session.keep_alive()


async def test_a_restart_of_the_relay_keeps_the_state_the_work_and_the_drafts(site, cable):
    shift = await site.sign_in()
    chat = await shift.accept(Media.CHAT)
    call = site.call()
    offer = await shift.until(lambda: next(shift.state.offers, None))
    await shift.do(commands.Answer(offer.interaction.id))
    chat_id, call_id = shift.state.interactions
    drafts = {chat_id: Draft(text="Let me look"), call_id: Draft(notes="Wants a refund")}
    for interaction_id, draft in drafts.items():
        shift.desk.edit_draft(interaction_id, draft)

    await site.stop_relay()
    await until_link(shift, LinkStatus.RECONNECTING)
    await site.start_relay()
    cable.far_url = site.relay.url
    await until_link(shift, LinkStatus.LIVE)

    assert {key: each.draft for key, each in shift.state.interactions.items()} == drafts
    assert {each.state for each in shift.interactions} == {InteractionState.ACTIVE}
    assert has_gap(shift.interactions[0])
    assert shift.state.agent.state.availability is site.agent.presence is Availability.READY
    await shift.do(chat_commands.SendMessage(chat_id, "Sorry for the wait"))
    await shift.do(commands.HangUp(call_id))
    assert (chat.messages[-1].text, len(call.live_legs)) == ("Sorry for the wait", 0)


async def comes_through(site, shift, watch):
    await until_link(shift, LinkStatus.LIVE)
    await shift.until(lambda: site.agent.presence is Availability.READY)
    await shift.until(lambda: shift.state.current.availability is Availability.READY)
    site.call(to=None)
    await shift.on_call(commands.Answer)
    await shift.until(lambda: shift.parties == TALKING)
    await watch.until(lambda: watch.board.link.status is LinkStatus.LIVE)
    await watch.after_a_round(lambda: watch.availability is Availability.BUSY)


@pytest.mark.parametrize("fault", ["voice-switchover", "centre-switchover"])
async def test_a_switchover_behind_the_relay_ends_in_the_state_that_the_agent_had(site, fault):
    shift, watch = await site.sign_in(), await open_watch(site)
    await shift.do(commands.GoReady())
    site.server.fault(fault, seconds=3600)
    await until_link(shift, LinkStatus.RECONNECTING)
    site.server.fault(fault, seconds=0)
    await comes_through(site, shift, watch)


async def test_the_relay_takes_its_desks_to_the_standby_server(site):
    await site.stop_relay()
    site.url = ""
    await site.start_relay(keep_alive="0.1", standby_url=f"{site.server.url}/standby", **STANDBY)
    shift, watch = await site.sign_in(), await open_watch(site)
    await shift.do(commands.GoReady())
    site.server.fault("server-failure", seconds=3600)
    await until_link(shift, LinkStatus.RECONNECTING)
    await comes_through(site, shift, watch)


async def test_the_wait_for_the_relays_registration_shows_as_a_wait(site):
    shift, watch = await site.sign_in(keep_alive="0.1"), await open_watch(site)
    await shift.do(commands.GoReady())
    site.server.fault("server-failure", seconds=0)
    await until_link(shift, LinkStatus.WAITING)
    site.clock.advance(180)
    await comes_through(site, shift, watch)
