import pytest

from agent_tui.domain import commands
from agent_tui.domain.interaction import InteractionState
from agent_tui_interact.api import dialer
from agent_tui_interact.mock import call_book
from tests.backends.interact.desktop.test_backend import send
from tests.ui.seat import FULL, sit_down


async def dial_until_offered(site):
    """Returns the agent's leg."""
    await send(site, dialer.SetState(service="Renewals", state="start"))
    for _ in range(30):
        if not site.agent.legs:
            site.clock.advance(1)
    return site.agent.legs[0]


async def test_a_campaigns_call_is_offered_with_its_contact_and_can_be_classified(site):
    async with sit_down(site, size=FULL) as seat:
        await seat.press("f2")
        await seat.sees("● Ready")
        leg = await dial_until_offered(site)
        call = leg.interaction
        await seat.sees(f"Call to {call.customer.name}", "F4 Answer")
        await seat.press("f4")
        await seat.sees("talking", "outbound · Renewals", call.data["Complement"])
        await seat.press("f9")
        await seat.sees("Sale made")
        await seat.type("sale made", "enter", "f9")
        await seat.sees("Waiting for work")
        assert leg.disposition.name == "Sale made"


async def test_the_contact_comes_from_the_dialer_where_the_call_has_no_data(site, monkeypatch):
    monkeypatch.setattr(call_book, "_data_of", lambda _: "")
    shift, gateway = await site.sign_in(campaigns="Renewals"), site.server.gateway
    await shift.until(
        lambda: "dialer.subscribe" in {each.operation for each in gateway.journal if each.status}
    )
    await shift.do(commands.GoReady())
    call = (await dial_until_offered(site)).interaction
    await shift.on_call(commands.Answer)
    await shift.until(lambda: shift.interaction.customer.name == call.customer.name)
    assert shift.interaction.data["Complement"] == call.data["Complement"]


@pytest.mark.parametrize("campaigns", ["", "No such campaign"])
async def test_a_campaigns_call_that_rings_at_sign_in_can_be_answered(site, shift, campaigns):
    await shift.do(commands.GoReady())
    await shift.desk.close()
    await dial_until_offered(site)
    again = await site.sign_in(campaigns=campaigns)
    await again.on_call(commands.Answer)
    assert (await again.until_state(InteractionState.ACTIVE)).queue == "Renewals"
