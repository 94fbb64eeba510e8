"""A stream that is open but silent, and a machine that sleeps."""

import asyncio
import time

import httpx
import pytest

from agent_tui.desk import waking
from agent_tui.desk.link import SLEPT
from agent_tui.desk.state import Link, LinkStatus
from agent_tui.desk.updates import LinkChanged
from agent_tui.domain import commands
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.reports import Part
from agent_tui_genesys.desktop import backend as genesys
from agent_tui_openscape.api import client as openscape
from tests.faults.heartbeats import HEARTBEAT, site
from tests.watch import open_watch

__all__ = ["site"]

HOUR = 3600


@pytest.fixture
def sleep(monkeypatch):
    """Moves the wall clock alone."""
    monkeypatch.setattr(waking, "LOOK_SECONDS", 0.02)
    return lambda: monkeypatch.setattr(waking, "time", lambda: time.time() + HOUR)


def links(shift):
    return [each.link for each in shift.updates if isinstance(each, LinkChanged)]


async def test_a_call_that_comes_while_the_stream_is_silent_rings(site, shift):
    await shift.do(commands.GoReady())
    site.server.fault("stall", seconds=HOUR)
    site.call()
    if site.plugin.name == "openscape":  # its checks go on, and bring what the events would have
        await shift.until_state(InteractionState.RINGING)
    else:
        await shift.until(lambda: shift.state.link.status is LinkStatus.RECONNECTING)
    site.server.fault("stall", seconds=0)
    await shift.until_state(InteractionState.RINGING)
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)


@pytest.mark.thorough
async def test_a_server_that_answers_nothing_is_not_called_live(vendor, site, shift, monkeypatch):
    monkeypatch.setattr(openscape, "KEEP_ALIVE_PATIENCE", HEARTBEAT)
    if vendor.settings.get("events") == "webhook":
        monkeypatch.setattr("agent_tui.wire.http.TIMEOUT", httpx.Timeout(HEARTBEAT))
    face, answering = site.server.gateway.face, asyncio.Event()

    async def hang(request, handle=face.handle):
        await answering.wait()
        return await handle(request)

    monkeypatch.setattr(face, "handle", hang)
    site.server.fault("stall", seconds=HOUR)
    await shift.until(lambda: shift.state.link.status is LinkStatus.RECONNECTING)
    monkeypatch.undo()
    site.server.fault("stall", seconds=0)
    answering.set()
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)


async def test_a_lost_event_is_made_up_for_while_heartbeats_go_on(site, monkeypatch):
    monkeypatch.setattr(genesys, "REREAD_SECONDS", HEARTBEAT)
    shift = await site.sign_in()
    call = await shift.answer()
    site.server.fault("lose-events", count=100)
    site.hang_up(call)
    site.server.fault("lose-events", count=0)
    await shift.until_state(InteractionState.WRAP_UP)


async def test_after_a_sleep_the_desk_says_so_before_any_socket_fails(sleep, site, shift):
    sleep()
    await shift.until(lambda: links(shift))
    assert links(shift)[0] == Link(LinkStatus.RECONNECTING, SLEPT)
    site.server.fault("expire-session")
    site.call()
    await shift.until_state(InteractionState.RINGING)
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)


@pytest.mark.supervising
@pytest.mark.thorough
async def test_a_wallboard_that_hears_nothing_goes_stale_and_recovers(site):
    """Genesys's is polled, so its silence is a server that gives no answer."""
    board = (watch := await open_watch(site)).board
    kind = "outage" if site.plugin.name == "genesys" else "stall"
    site.server.fault(kind, seconds=HOUR)
    await watch.until(lambda: site.clock.advance(5) or board.is_stale(Part.QUEUES, board.now()))
    site.server.fault(kind, seconds=0)
    await watch.until(lambda: site.clock.advance(1) or not board.is_stale(Part.QUEUES, board.now()))


@pytest.mark.supervising
async def test_after_a_sleep_the_wallboard_is_stale_until_it_has_read_again(sleep, site):
    watch = await open_watch(site)
    board = watch.board
    sleep()
    while board.link.problem != SLEPT:
        board.changed.clear()
        await asyncio.wait_for(board.changed.wait(), 15)
    assert board.is_stale(Part.QUEUES, board.now())
    site.server.fault("expire-session")
    await watch.until(lambda: not board.is_stale(Part.QUEUES, board.now()))
