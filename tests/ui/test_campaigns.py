"""The wallboard's campaigns, through the Interact mock."""

import functools
from contextlib import asynccontextmanager

import pytest

from agent_tui.board.campaigns import PATIENCE
from agent_tui.board.preferences import Preferences
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from agent_tui_contract.watch import MORNING
from agent_tui_interact.desktop.feed import LONGEST_ROUND
from agent_tui_interact.mock.areas import supervisor
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.face import InteractFace
from tests.board.feed import Feed
from tests.ui.boards import console_on
from tests.ui.seat import FULL, SMALL, sit_down
from tests.ui.test_wallboard import watching


@pytest.fixture
async def site():
    face = functools.partial(InteractFace, list_interval=0)
    async with open_site(
        "interact", ManualClock(MORNING), face=face, plan=Plan(colleagues=6)
    ) as site:
        yield site


@pytest.fixture
def server(site):
    return site.server.gateway.face._server


@asynccontextmanager
async def at_campaigns(site, size=SMALL, **settings):
    site.settings |= settings
    async with sit_down(
        site, user="supervisor", size=size, wallboard=Preferences(), now=site.clock.now
    ) as seat:
        await seat.click("Campaigns")
        yield seat


def subscribes(site):
    return sum(each.operation == "dialer.subscribe" for each in site.server.gateway.journal)


async def order(seat, question):
    await seat.type("", "enter")
    await seat.sees(question)
    await seat.type("", "enter")
    await seat.sees_no(question)


@pytest.mark.parametrize(
    "settings",
    [{}, pytest.param({"format": "xml", "events": "webhook"}, marks=pytest.mark.thorough)],
    ids=["sse", "hook"],
)
async def test_a_campaign_is_started_followed_stopped_and_resumed(site, server, settings):
    renewals = server.dialer.campaigns["Renewals"]
    next(iter(renewals.contacts.values())).name = "[/x]\x1b[2J"
    async with at_campaigns(site, FULL, **settings) as seat:
        await seat.sees("Renewals Power ○ Stopped Its period has not begun", "No contacts to call")
        await seat.type("", "down", "enter")
        await seat.sees("Start Renewals?")
        assert renewals.state == "stopped"
        await seat.type("", "escape")
        await order(seat, "Start Renewals?")
        await seat.sees("● Running", "Enter Stop calling")

        site.clock.advance(6)
        await order(seat, "Stop Renewals?")
        await seat.sees(f"Paused by a user {renewals.succeeded} {renewals.failed}")
        await seat.sees("Renewals [/x]\ufffd[2J", f"Reached {renewals.succeeded} ", "Busy 1 ")
        await order(seat, "Start Renewals?")
        await seat.sees("● Running")

        await seat.click("Surveys")
        await seat.sees("Results · Surveys", "0 since", "Each call shows here")
        await seat.type("", "escape")
        await seat.sees("Results · all campaigns", "Busy 1 ")


async def test_it_recovers_from_an_outage_and_is_subscribed_only_while_open(site, server):
    def subscriptions():
        return len(server.dialer_monitor.subscriptions)

    async with at_campaigns(site) as seat:
        await seat.sees("Renewals ○ Stopped")
        site.server.gateway.start_outage(3600)
        await seat.sees("STALE: the dialer was last heard", "Campaigns 2 · stale")
        server.dialer.start(server.dialer.campaigns["Renewals"])
        site.server.gateway.end_outage()
        await seat.sees("Renewals ● Running", "Not followed from", "gaps")
        assert "Campaigns 2 · stale" not in seat.text
        assert subscriptions() == 1

        await seat.type("", "escape")
        await seat.sees("Queues")
        await seat.until(lambda: subscriptions() == 0)
        await seat.type("d", "escape", "d")
        await seat.until(lambda: subscriptions() == 1 and "stale" not in seat.text)
    assert subscriptions() == 0


@pytest.mark.thorough
async def test_an_order_is_pending_until_the_server_says_what_came_of_it(site, server, monkeypatch):
    monkeypatch.setattr(server.dialer_monitor, "state_changed", lambda _: None)
    async with at_campaigns(site) as seat:
        await seat.click("Renewals")
        await order(seat, "Start Renewals?")
        await seat.sees("Renewals Starting…")
        assert "Enter Start" not in seat.text
        server.dialer.pause(server.dialer.campaigns["Renewals"])
        site.clock.advance(PATIENCE.seconds)
        await seat.sees("but Renewals is not running", "Renewals ○ Stopped")


@pytest.mark.thorough
async def test_the_subscription_is_renewed_with_no_gap_and_a_lack_of_licences_is_told(
    site, server, monkeypatch
):
    def refuse(*_, **__):
        raise CommandError(ErrorType.NO_LICENSE)

    with monkeypatch.context() as patch:
        patch.setattr(server.dialer_monitor, "subscribe", refuse)
        async with at_campaigns(site) as seat:
            await seat.sees("too few dialer licences")
            patch.undo()
            await seat.run("Resync")
            await seat.sees("Renewals ○ Stopped")
            [first] = server.dialer_monitor.subscriptions
            before = subscribes(site)
            site.clock.advance(LONGEST_ROUND)
            await seat.until(lambda: subscribes(site) > before)
            assert [each.id for each in server.dialer_monitor.subscriptions] == [first.id]
            assert "gaps" not in seat.text


@pytest.mark.thorough
async def test_each_grant_that_is_lacking_is_named(site, server, monkeypatch):
    monkeypatch.setattr(supervisor, "SUPERVISION_GRANTS", ["services_supervision"])
    async with at_campaigns(site, FULL) as seat:
        await seat.sees("Renewals", "may not start or stop campaigns")
        await seat.type("", "down", "enter")
        await seat.until(lambda: "service_change_state" in seat.toasts)
        await seat.run("Recordings")
        await seat.sees("may not search recordings", "search_calls")
    monkeypatch.setattr(supervisor, "SUPERVISION_GRANTS", ["agents_supervision"])
    async with at_campaigns(site, FULL) as seat:
        await seat.sees("may not see campaigns", "grant services_supervision")
        assert not server.dialer_monitor.subscriptions


async def test_a_vendor_without_them_shows_neither_campaigns_nor_recordings(clock):
    async with watching(console_on(Feed(clock)), (160, 48)) as seat:
        await seat.type("da", "f1")
        await seat.sees("Stop monitoring", "Queues")
        assert not {"campaigns", "recordings"} & set(seat.text.lower().replace(":", "").split())
