"""The password is changed in mid-shift: one failed try, one question, and nothing lost."""

import asyncio
from contextlib import suppress

import httpx
import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.supervisor_commands import SetAgentState
from agent_tui.ui import keys_in_order
from agent_tui_contract.shift import NEVER, open_site
from agent_tui_contract.watch import seat as put_at_the_phone
from tests.ui.seat import sit_down
from tests.watch import open_watch

ASKING = "Type the current password"
_CARRY_IT = ("/api/v2/me", "/main/logon", "/login", "/set_agent_state")


@pytest.fixture
async def site(vendor, clock):
    if vendor.open_site is not open_site:
        pytest.skip("Through the relay, a desk has a token and no password.")
    settings = vendor.settings | {"channels": "voice,chat"}
    async with open_site(vendor.backend, clock, settings=settings) as site:
        yield site


async def tries(site):
    """The requests so far that had a password in them."""
    async with httpx.AsyncClient(trust_env=False) as http:
        requests = (await http.get(f"{site.server.url}/_mock/requests")).json()
    return sum(each["path"].partition("?")[0].endswith(_CARRY_IT) for each in requests)


def change_it(site, user):
    """Interact wants the password again only from an agent whom it has logged out."""
    user.password = "changed"
    site.server.fault("expire-session")
    if site.plugin.name == "interact":
        site.centre.presence.sign_out(user)


async def test_the_desk_asks_in_place_and_again_after_a_wrong_one(site, monkeypatch):
    monkeypatch.setattr(keys_in_order, "PAUSE_SECONDS", 0)
    async with sit_down(site) as seat:
        await seat.answer()
        await seat.press("f9")
        await seat.sees("Refund given")
        await seat.type("", "tab", *"half a note")
        await seat.sees("half a note")
        before = await tries(site)
        change_it(site, site.agent)
        await seat.sees(ASKING, "Press Tab first")
        await seat.type("more", "enter", "tab", "enter")
        await seat.sees("Type the password first")
        await seat.press("escape")
        await seat.sees("password needed", "Enter password")
        await seat.run("Resync")
        await seat.sees(ASKING)
        await seat.type("", "enter")
        await seat.sees("Type the password first")
        assert await tries(site) == before + 1

        await seat.type("wrong", "enter")
        await seat.until(lambda: ASKING in seat.text and "first" not in seat.text)
        assert await tries(site) == before + 2

        await seat.type("changed", "enter")
        await seat.sees("● live")
        assert ASKING not in seat.text
        assert ("half a note" in seat.text) == bool(site.agent.legs)
        assert site.agent.legs or site.plugin.name == "interact"  # whose logout ends the work


async def test_the_question_waits_for_someone_who_is_typing(site, monkeypatch):
    if site.plugin.name == "interact":
        pytest.skip("The logout that makes it ask also ends the work.")
    monkeypatch.setattr(keys_in_order, "PAUSE_SECONDS", NEVER)
    async with sit_down(site) as seat:
        await seat.answer()
        await seat.press("f9")
        await seat.sees("Refund given")
        await seat.type("", "tab", *"half")
        change_it(site, site.agent)
        await seat.sees("password needed")
        await seat.type("way")
        await seat.sees("halfway")
        assert ASKING not in seat.text


async def test_all_parts_together_try_the_old_one_once(site):
    desk = (shift := await site.sign_in("supervisor")).desk
    watch = await open_watch(site, beside=desk)
    board = watch.board
    put_at_the_phone(site)
    order = SetAgentState(watch.agent().id, AgentState(Availability.READY))
    before = await tries(site)
    change_it(site, site.centre.floor.agents["supervisor"])
    for _ in range(2):
        await asyncio.gather(
            *(desk.backend.directory(), desk.backend.reasons(), desk.backend.sign_in()),
            *(desk.perform(commands.GoReady()), board.perform(order), board.perform(order)),
            return_exceptions=True,
        )
        desk.resync()
        board.resync()
        await shift.until(lambda: desk.connection.password.refusal)
    assert await tries(site) == before + 1

    desk.connection.password.replace("changed")
    desk.resync()
    board.resync()
    await shift.until(lambda: shift.state.link.status is board.link.status is LinkStatus.LIVE)


async def test_signing_out_after_a_change_does_not_leave_the_agent_ready(site, shift):
    await shift.do(commands.GoReady())
    site.agent.password = "changed"
    with suppress(RefusedError):  # Interact's logout takes the password
        await shift.desk.sign_out()
    assert site.agent.presence is not Availability.READY
