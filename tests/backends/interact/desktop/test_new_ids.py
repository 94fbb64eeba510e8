"""At the keyboard, an interaction stays the same one whenever Interact gives it a new `call_id`."""

from contextlib import asynccontextmanager
from datetime import timedelta

import pytest

from agent_tui.domain import commands
from agent_tui.domain.errors import UnreachableError
from agent_tui.domain.media import Media
from agent_tui_contract.shift import CALLER_NAME
from agent_tui_interact.api import agent
from agent_tui_interact.api.subscriber import Subscriber
from agent_tui_interact.desktop.held_emails import HeldEmails


@asynccontextmanager
async def outage(seat, *, happens=True):
    if happens:
        seat.site.server.gateway.start_outage(3600)
        await seat.sees("The link is down")
    yield
    seat.site.server.gateway.end_outage()
    await seat.sees_no("The link is down")


def in_hand(seat):
    (only,) = seat.app.screen.workspace.desk.state.interactions.values()
    return only


async def write_notes(seat, text):
    await seat.type(text)
    await seat.sees(text)


async def be_consulted(seat, site):
    """Returns the colleague's leg in the call with the customer."""
    colleague = await site.sign_in("supervisor")
    await colleague.do(commands.GoReady())
    call = site.call(to="supervisor")
    await colleague.on_call(commands.Answer)
    await colleague.on_call(commands.Consult, await colleague.colleague("agent"))
    await seat.sees("Call from")
    await seat.press("f4")
    await seat.sees("talking")
    return call.legs[1]


@pytest.mark.parametrize("cut_off", [False, True])
@pytest.mark.parametrize("way", ["transfer", "conference"])
async def test_a_consulted_agent_keeps_their_notes_when_given_the_customer(
    seat, site, way, cut_off
):
    leg = await be_consulted(seat, site)
    await write_notes(seat, "Wants a refund")
    before, calls = in_hand(seat), site.centre.calls
    async with outage(seat, happens=cut_off):
        (calls.complete_transfer if way == "transfer" else calls.complete_conference)(leg)
    await seat.sees(CALLER_NAME, "Wants a refund")
    assert in_hand(seat).connected_at == before.connected_at
    await seat.press("f5")
    await seat.sees("On hold")


async def test_a_conference_that_came_and_went_in_an_outage_keeps_the_call(seat, site):
    call = await seat.answer()
    await write_notes(seat, "Wants a refund")
    await seat.consult()
    await seat.press("escape")
    before = in_hand(seat)
    async with outage(seat):
        site.centre.calls.complete_conference(call.legs[1])
        site.hang_up(call, site.centre.floor.agents["ben.okafor"].extension)
    await seat.sees_no("ben.okafor")
    assert in_hand(seat).connected_at == before.connected_at
    await seat.press("f9")
    await seat.sees("Wants a refund", "Refund given")


async def start_a_reply(seat, monkeypatch):
    """Ten minutes into it. Returns the simulator's interaction."""
    arrived = await seat.accept(Media.EMAIL)
    await seat.sees("I was charged twice")
    await seat.type("", "ctrl+s")
    await seat.sees("Send")
    await seat.type("Half an answer")
    desk = seat.app.screen.workspace.desk
    now = desk.now
    monkeypatch.setattr(desk, "now", lambda: now() + timedelta(minutes=10))
    await seat.sees("Half an answer", "10:0")
    return arrived


async def pull(seat):
    await seat.press("f8")
    await seat.click("Pull work")
    await seat.click("Double charge")


async def is_as_it_was(seat):
    await seat.sees("Half an answer", "Send")
    desk = seat.app.screen.workspace.desk
    assert desk.now() - in_hand(seat).connected_at >= timedelta(minutes=10)
    assert desk.state.tally.handled == 0


async def test_an_email_whose_hold_was_never_confirmed_comes_back_as_it_was(
    seat, site, monkeypatch
):
    await start_a_reply(seat, monkeypatch)
    call = Subscriber.call

    async def cut_off_at_the_hold(self, operation):
        if not isinstance(operation, agent.CallHold):
            return await call(self, operation)
        site.server.gateway.start_outage(3600)
        site.centre.messaging.park(site.agent.legs[0], "Held emails")
        raise UnreachableError("The reply was lost.")

    monkeypatch.setattr(Subscriber, "call", cut_off_at_the_hold)
    await seat.type("", "f5", "enter")
    await seat.sees("The reply was lost.")
    await seat.press("escape")
    site.server.gateway.end_outage()
    await seat.sees("No work is sent to you")
    await pull(seat)
    await is_as_it_was(seat)


@pytest.mark.parametrize("cut_off", [False, True])
async def test_an_email_held_and_pulled_elsewhere_keeps_its_draft(seat, site, monkeypatch, cut_off):
    arrived = await start_a_reply(seat, monkeypatch)
    listed, workbin = [], HeldEmails.workbin

    async def noting(self):
        listed.extend((held := await workbin(self)).items)
        return held

    monkeypatch.setattr(HeldEmails, "workbin", noting)
    async with outage(seat, happens=cut_off):
        site.centre.messaging.park(site.agent.legs[0], "Held emails")
        if not cut_off:
            await seat.sees("No work is sent to you")
            await seat.until(lambda: listed)  # only that list tells the id that it has on hold
        site.centre.messaging.take(site.agent, arrived)
    await is_as_it_was(seat)
    await seat.press("ctrl+s")
    await seat.until(lambda: "Half an answer" in arrived.messages[-1].text)
