"""Whole calls by keyboard. What the demos and the contract show on every vendor is here on one."""

import pytest

from agent_tui.domain.agent import Availability
from agent_tui.simulator.records import LegState
from agent_tui.wire import echo
from tests.ui.seat import FULL, SMALL


def agents_on(call):
    return {leg.agent.user for leg in call.live_legs if leg.agent}


@pytest.mark.parametrize(
    ("backend", "size"), [("genesys", SMALL), ("openscape", SMALL), ("interact", FULL)]
)
async def test_a_call_from_offer_to_wrap_up(seat, site):
    await seat.sees("○ Not ready")
    await seat.press("f2")
    await seat.sees("● Ready", "Waiting for work")

    call = site.call("Sales", to=None)
    await seat.sees("Call from Maria Lima", "Sales", "Account: 88213")
    await seat.press("f4")
    await seat.sees("◆ Busy", "talking")
    await seat.type("Wants the new plan")

    await seat.press("f5")
    await seat.sees("on hold", "F5 Retrieve")
    await seat.press("f5")
    await seat.sees("talking", "F5 Hold")

    await seat.press("f3")
    await seat.sees("Not ready, after this work", "Lunch")
    await seat.type("lun", "enter")
    await seat.sees("next: ○ Not ready: Lunch")

    await seat.press("f9")
    await seat.sees("◐ Wrap-up", "Disposition required", "Sale made", "Wants the new plan")
    await seat.press("f9")
    await seat.sees("Choose a disposition first")
    await seat.type("sale", "enter", "f9")
    await seat.sees("No work is sent to you", "○ Not ready: Lunch")

    leg = call.legs[1]
    assert (leg.state, leg.disposition.name) == (LegState.GONE, "Sale made")
    assert "Wants the new plan" in f"{call.comment} {call.data}"
    assert (site.agent.presence, site.agent.reason.name) == (Availability.NOT_READY, "Lunch")
    assert not seat.toasts


@pytest.mark.parametrize("backend", ["interact"])
async def test_a_blind_transfer(seat):
    call = await seat.answer()
    await seat.press("f6")
    await seat.sees("Colleagues", "● Ready")
    await seat.type("chloe", "f6")
    await seat.sees("◐ Wrap-up", "Disposition")
    assert agents_on(call) == {"chloe.martin"}


@pytest.mark.parametrize("backend", ["openscape"])
async def test_a_consult_that_is_swapped_and_completed(seat):
    call = await seat.answer()
    await seat.consult()
    await seat.press("f5")
    await seat.until(lambda: call.legs[1].state is LegState.CONNECTED)
    await seat.sees("0142 talking")
    await seat.press("f5")
    await seat.sees("0142 on hold")
    await seat.press("f6")
    await seat.sees("◐ Wrap-up", "Disposition")
    assert agents_on(call) == {"ben.okafor"}


@pytest.mark.parametrize("backend", ["interact"])
async def test_a_conference_that_goes_on_after_the_agent_leaves(seat):
    call = await seat.answer()
    await seat.consult("f7")
    await seat.press("f7")
    await seat.sees("Guest", "Leave")
    assert agents_on(call) == {"agent", "ben.okafor"}
    await seat.press("f9")
    await seat.sees("◐ Wrap-up", "Disposition")
    assert agents_on(call) == {"ben.okafor"}


@pytest.mark.parametrize("backend", ["genesys", "openscape", "interact"])
async def test_a_pasted_number_is_dialled_and_offered_again(seat, site):
    await seat.press("f8")
    await seat.paste("+1 (202) 555-0177\n")
    await seat.press("enter")
    await seat.sees("Calling", "+1 202-555-0177")
    assert site.agent.legs[0].interaction.dialled == "+12025550177"
    site.let_them_answer()
    await seat.sees("Talking")
    await seat.press("f9")
    await seat.sees("No work is sent to you")
    await seat.press("f8")
    await seat.sees("Recent", "+1 202-555-0177")


@pytest.fixture
def quick_echo(monkeypatch):
    monkeypatch.setattr(echo, "SHORTEST_SECONDS", 0.5)


@pytest.mark.usefixtures("quick_echo")
@pytest.mark.parametrize(
    ("backend", "settings"), [("openscape", {"keep_alive": "0.1", "pulse": "0.05"})]
)
async def test_the_header_is_not_live_while_no_events_arrive(seat, site):
    site.server.fault("stall", seconds=3600)
    await seat.sees("○ no events", "events are not arriving")
    site.server.fault("stall", seconds=0)
    await seat.sees("● live")
    assert "not arriving" not in seat.text


async def test_the_header_shows_a_broken_link_and_its_return(seat, site):
    site.server.gateway.start_outage(3600)
    await seat.press("f2")
    await seat.sees("○ reconnecting", "this screen may be out of date")
    site.call()
    site.server.gateway.end_outage()
    await seat.sees("● live", "Call from Maria Lima")
    assert "out of date" not in seat.text
