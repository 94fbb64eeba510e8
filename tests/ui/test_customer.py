"""A customer at their screen, and an agent at the desktop, through one mock."""

import time
from contextlib import asynccontextmanager
from datetime import timedelta

import pytest

from agent_tui.customer import call
from agent_tui.customer.visit import visit_to
from agent_tui.domain import commands
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui.ui.customer.app import CustomerApp
from agent_tui.ui.customer.page import MADE_UP
from agent_tui_genesys.customer.chat import GenesysChat
from tests.ui.seat import SMALL, Seat, sit_down

CLEAR = "ctrl+u"


@asynccontextmanager
async def walk_in(site, values=None):
    quick = {"chat_poll_seconds": "0.1"} if site.plugin.customer else {}
    async with visit_to(site.plugin, values or site.values(**quick)) as visit:
        app = CustomerApp(visit, now=site.clock.now)
        async with app.run_test(size=SMALL, notifications=True) as pilot:
            customer = Seat(pilot, site)
            await customer.sees("Customer ·")
            yield customer


@pytest.fixture
def far_from_utc(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "NPT-5:45")
        time.tzset()
        yield
    time.tzset()


async def meet(customer, agent):
    await agent.press("f2")
    await agent.sees("● Ready")
    await customer.press("enter")
    await customer.sees("Waiting for an agent")
    await agent.sees("F4 Accept")
    await agent.press("f4")
    await agent.sees(MADE_UP.opening, "More…")


async def test_a_chat_on_genesys_goes_on_through_an_outage(site):
    async with sit_down(site) as agent, walk_in(site) as customer:
        await customer.sees("can't book a callback on Genesys")
        assert "Callback F3" not in customer.text
        await meet(customer, agent)
        await agent.type("Let me look")
        await customer.sees("is typing…")
        await agent.press("enter")
        await customer.sees("Chatting", "Let me look")
        await customer.type("Order [b]17")
        await agent.sees("Robin Hale is typing…")
        site.server.gateway.start_outage(60)
        await customer.press("enter")
        await customer.sees("Reconnecting", "You sending…", "Order [b]17")
        site.server.gateway.end_outage()
        await agent.sees("Order [b]17", "● live")
        await customer.until(lambda: not {"Reconnecting.", "sending…"} & {*customer.text.split()})
        assert customer.text.count("Order [b]17") == 1

        await customer.type("One more thing")
        await agent.press("f9")
        await customer.sees("The chat has ended", "You not sent")
        await customer.press("ctrl+n")
        await customer.sees("Message One more thing")
        await customer.press("enter")
        await customer.sees("Waiting for an agent")
    *_, latest = site.centre.floor.interactions.values()
    assert (latest.messages[0].text, latest.legs[0].is_live) == ("One more thing", False)


async def test_a_refused_message_goes_back_into_the_box(site, monkeypatch):
    async def refuse(_chat, _text):
        raise RefusedError("The message is too long.")

    async with walk_in(site) as customer:
        await customer.press("enter")
        await customer.sees("Waiting for an agent")
        with monkeypatch.context() as patch:
            patch.setattr(GenesysChat, "say", refuse)
            await customer.type("Well", "enter")
            await customer.sees("You ✗ failed", "The message is too long.")
        await customer.type("", "f7", *" no", "enter")
        await customer.sees("▎ You │\n│ ▎ Well no")
        assert "failed" not in customer.text


@pytest.mark.parametrize("backend", ["openscape"])
@pytest.mark.usefixtures("far_from_utc")
async def test_on_openscape_a_chat_is_followed_by_a_callback_in_local_time(site):
    async with sit_down(site) as agent, walk_in(site) as customer:
        await meet(customer, agent)
        await agent.run("Push URL")
        await agent.type("example.com/track", "enter")
        await customer.sees("https://example.com/track", "F6 Copy link 1")
        await customer.press("f6")
        assert customer.app.clipboard == "https://example.com/track"
        await agent.run("Ask for number")
        await customer.sees("offers to call you")
        await customer.type("", "f5", *"202 555 0192", "enter")
        await agent.sees("The customer's number: 2025550192")
        await customer.sees_no("offers to call you")
        await customer.type("Please call me later", "enter", "f9")
        await customer.sees("The chat has ended")
        await agent.sees("Please call me later", "Disposition")
        await agent.press("f9")
        await agent.sees("Waiting for work")

        await customer.press("f3")
        await customer.sees("Callback support", "(NPT, UTC+05:45)")
        due = (site.clock.now() + timedelta(minutes=2)).astimezone().replace(second=0)
        await customer.type(f"{due:%H:%M}", *["tab"] * 2, *"soon", "tab", "tab", *"Parcel", "enter")
        await customer.sees("'soon' is not a time", "Comment Parcel")
        await customer.type("tomorrow 9:00", "tab", *"tomorrow 9:30", "enter", "enter")
        await customer.sees("is booked", f"{due:%a %d %b %H:%M} to", "09:00 to 09:30 (NPT")
        assert not site.agent.legs
        site.clock.advance((due - site.clock.now()).total_seconds() + 5)
        await agent.sees("Callback from Robin Hale", "Parcel", f"{due:%H:%M} to")
        await agent.press("f4")
        [leg] = await agent.until(lambda: site.agent.legs_in(Media.VOICE))
        assert leg.interaction.dialled == MADE_UP.number


@pytest.mark.parametrize("backend", ["interact"])
async def test_a_mock_of_interact_can_only_be_rung(site, monkeypatch):
    monkeypatch.setattr(call, "POLL_SECONDS", 0.05)
    shift = await site.sign_in()
    await shift.do(commands.GoReady())
    async with walk_in(site) as customer:
        await customer.sees("Interact has no API for customers", "Ring F4")
        assert "Chat" not in customer.text
        await customer.type("", "tab", "tab", *"Sails", "enter")
        await customer.sees("There is no voice queue 'Sails'", "Queue Sails")
        await customer.type("", CLEAR, *"sales", "enter", "enter")
        await customer.sees("Ringing Ana Souza")
        await shift.on_call(commands.Answer)
        await customer.sees("Talking with Ana Souza")
        await shift.on_call(commands.Hold)
        await customer.sees("On hold")
        await customer.press("f9")
        await customer.sees("The call has ended", "Ring the centre")
        await shift.until(lambda: shift.interaction.wrap_up)
    [rung] = site.centre.floor.interactions.values()
    assert (rung.queue.name, rung.legs[0].address) == ("Sales", MADE_UP.number)


async def test_without_the_customer_settings_a_mock_can_still_be_rung(site):
    async with walk_in(site, {"url": site.server.url}) as customer:
        await customer.sees("There is no chat", "contact_center_id")
        await customer.type("front desk", "enter")
        await customer.sees("'front desk' is not a phone number")
        await customer.type("", CLEAR, *"202 555 0191", "enter")
        await customer.sees("Ringing")
    [rung] = site.centre.floor.interactions.values()
    assert not rung.legs[0].is_live
