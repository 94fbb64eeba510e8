"""What the contract leaves out of chats, and of signing in to several media."""

import pytest
from aiohttp import web

from agent_tui.domain import chat_commands, commands
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import UsageError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui_contract.shift import CALLER_NAME, CONFERENCE, OPENING, TALKING, open_site
from agent_tui_openscape.desktop.channels import GAP_NOTICE
from agent_tui_openscape.mock.face import OpenScapeFace

EVERY_MEDIUM = {Media.VOICE, Media.CHAT, Media.OPEN_MEDIA, Media.CALLBACK}


async def test_two_desks_share_a_chat(site, shift):
    other = await site.sign_in("supervisor")
    await other.do(commands.GoReady())
    await shift.accept(Media.CHAT)
    await shift.on_call(chat_commands.SendMessage, "One moment")
    guest = await shift.colleague("supervisor", Media.CHAT)

    await shift.on_call(commands.AddParty, guest)
    await other.on_call(commands.Reject)
    await shift.until(lambda: shift.parties == TALKING)
    [failure] = [each for each in shift.updates if isinstance(each, CommandFailed)]
    assert failure.message == f"{guest.name} did not join the chat."

    await shift.on_call(commands.AddParty, guest)
    await other.on_call(commands.Answer)
    await shift.until(lambda: shift.parties == other.parties == CONFERENCE)
    assert [each.name for each in other.interaction.parties] == [CALLER_NAME, "Ana Souza"]
    for desk in (other, shift):
        await desk.on_call(chat_commands.SendMessage, "ok")
    await shift.until(lambda: len(shift.transcript) == len(other.transcript) == 4)
    theirs, mine = (Sender.COLLEAGUE, "ok"), (Sender.SELF, "ok")
    assert set(shift.transcript[1:]) == {(Sender.SELF, "One moment"), theirs, mine}
    assert other.transcript[1:] == [(Sender.COLLEAGUE, "One moment"), mine, theirs]

    await other.on_call(commands.HangUp)
    await shift.until(lambda: shift.parties == TALKING)


async def test_an_offer_that_is_abandoned_or_missed_goes_away(site, shift):
    await shift.do(commands.GoReady())
    arrived = site.write_in(Media.CHAT)
    offer = await shift.until_state(InteractionState.RINGING)
    assert (offer.allows, shift.transcript) == ({commands.Answer}, [(Sender.CUSTOMER, OPENING)])
    site.centre.work.leave(arrived.legs[0])
    await shift.until_idle()
    site.write_in(Media.OPEN_MEDIA)
    await shift.until_state(InteractionState.RINGING)
    site.clock.advance(45)
    await shift.until_idle()


async def test_bad_input_is_refused_and_notes_are_kept(site, shift):
    arrived = await shift.accept(Media.CHAT, topic="sales")
    chat_id = shift.interaction.id
    with pytest.raises(UsageError, match="must start with https://"):
        await shift.desk.backend.perform(chat_commands.SendUrl(chat_id, "www.example.com"))
    with pytest.raises(UsageError, match="from the directory"):
        await shift.desk.backend.perform(commands.Transfer(chat_id, Destination("5003")))
    await shift.on_call(commands.HangUp)
    wrapping = await shift.until_state(InteractionState.WRAP_UP)
    assert (wrapping.queue, wrapping.wrap_up.disposition_required) == ("Chat sales", True)
    outcome, *_ = await shift.desk.backend.dispositions(wrapping)
    await shift.on_call(commands.FinishWrapUp, outcome, "Wants a quote")
    assert (arrived.data["Notes"], shift.interactions) == ("Wants a quote", [])


async def test_the_check_finds_a_chat_whose_events_were_lost(site):
    shift = await site.sign_in(keep_alive="0.02")
    await shift.do(commands.GoReady())
    site.server.fault("stall", seconds=3600)
    arrived = site.write_in(Media.CHAT)
    site.server.fault("stall", seconds=0)
    await shift.on_call(commands.Answer)
    assert shift.interaction.customer.name == CALLER_NAME
    assert [each.text for each in shift.interaction.messages] == [GAP_NOTICE]

    site.server.fault("stall", seconds=3600)
    site.centre.work.leave(arrived.legs[0])
    site.centre.work.finish(arrived.legs[1])
    site.server.fault("stall", seconds=0)
    await shift.until_idle()


async def test_every_medium_is_logged_on_again_after_a_switchover(site, shift):
    site.server.fault("centre-switchover", seconds=3600)
    assert not site.agent.channels
    site.server.fault("centre-switchover", seconds=0)
    await shift.until(lambda: set(site.agent.channels) == EVERY_MEDIUM)


async def test_a_desk_takes_only_the_media_that_it_names(site):
    shift = await site.sign_in(channels="")
    assert set(site.agent.channels) == {Media.VOICE}
    assert not shift.desk.backend.commands_in(Media.CHAT)
    assert not await shift.desk.backend.workbins()


class WithoutChat(OpenScapeFace):
    async def handle(self, request):
        if "/webcollaboration/" in request.path:
            return web.json_response({"errorCode": "NOT_ENABLED"})
        return await super().handle(request)


async def test_a_site_without_chat_signs_in_with_a_warning(clock):
    async with open_site("openscape", clock, face=WithoutChat) as site:
        shift = await site.sign_in()
        [warning] = shift.desk.warnings
        assert warning.startswith("You are not signed in to chat. That is switched off")
        assert set(site.agent.channels) == EVERY_MEDIUM - {Media.CHAT}
        await shift.desk.sign_out()
        assert not site.agent.channels
