"""The wallboard's recordings, through the Interact mock."""

import asyncio
import email.policy
import wave
from contextlib import asynccontextmanager

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.board import recordings
from agent_tui.board.preferences import Preferences
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from agent_tui_contract.watch import MORNING, ROUND
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.recordings import RecordList
from agent_tui_interact.mock.recorder.record import Record
from tests.ui.seat import sit_down

HALF = b"x" * 100_000


@pytest.fixture
async def site(tmp_path):
    plan, settings = Plan(colleagues=2), {"downloads": str(tmp_path)}
    async with open_site("interact", ManualClock(MORNING), plan=plan, settings=settings) as site:
        yield site


@pytest.fixture
async def slow_files():
    """A file service that sends half of a file, and drops the line once it is told to."""

    async def serve(request):
        response = web.StreamResponse(headers={"Content-Length": str(2 * len(HALF))})
        await response.prepare(request)
        await response.write(HALF)
        await server.dropping.wait()
        response.force_close()
        return response

    async with RawTestServer(serve) as server:
        server.dropping = asyncio.Event()
        yield server
        server.dropping.set()


@asynccontextmanager
async def at_recordings(site, **settings):
    site.settings |= settings
    async with sit_down(
        site, user="supervisor", wallboard=Preferences(), now=site.clock.now
    ) as seat:
        await seat.type("a")
        await seat.sees("Type an agent and a date")
        yield seat


async def search(seat, agent, day):
    await seat.type("", "home", "ctrl+k", *agent, "tab", "ctrl+k", *day, "enter")


async def save(seat, folder, *keys):
    before = set(folder.iterdir())
    seat.app.clear_notifications()
    await seat.type("", *keys, "enter")
    await seat.until(lambda: seat.toasts)
    assert "Saved as" in seat.toasts
    [saved] = set(folder.iterdir()) - before
    return saved


@pytest.mark.parametrize("form", ["json", pytest.param("xml", marks=pytest.mark.thorough)])
async def test_recordings_are_paged_and_each_medium_is_saved(site, tmp_path, monkeypatch, form):
    monkeypatch.setattr(recordings, "PAGE_SIZE", 3)
    monkeypatch.setattr(Record, "file_name", "../../run.exe")
    async with at_recordings(site, format=form) as seat:
        await search(seat, "Age", "yesterday")
        await seat.sees("Recordings of agent", "1 to 3 of ", "▸09:00:00 agent +1 ")
        await seat.sees("10:00:00 agent +1 ")  # a call that the agent placed

        call = await save(seat, tmp_path)
        assert call.match("agent-*-090000.wav")
        with wave.open(str(call)) as sound:
            minutes, seconds = divmod(sound.getnframes() // sound.getframerate(), 60)
        assert f"Call {minutes:02}:{seconds:02}" in seat.text
        call.write_text("Mine")
        assert (await save(seat, tmp_path)).name == f"{call.stem} (2).wav"
        assert call.read_text() == "Mine"
        assert ": Can you help me" in (await save(seat, tmp_path, "end")).read_text()

        await seat.click("Later")
        await seat.sees("4 to 4 of 4", "▸12:00:00", "Earlier")
        content = (await save(seat, tmp_path)).read_bytes()
    letter = email.message_from_bytes(content, policy=email.policy.default)
    assert "I am writing about this" in letter.get_body().get_content()
    assert [each.get_content() for each in letter.iter_attachments()] == [b"One router, 59.00\n"]


@pytest.mark.thorough
async def test_pages_turn_where_the_server_gives_no_total(site, monkeypatch):
    async def without_total(client, operation, call=InteractClient.call):
        reply = await call(client, operation)
        return reply.model_copy(update={"total": None}) if isinstance(reply, RecordList) else reply

    monkeypatch.setattr(recordings, "PAGE_SIZE", 2)
    monkeypatch.setattr(InteractClient, "call", without_total)
    async with at_recordings(site) as seat:
        await search(seat, "agent", "yesterday")
        await seat.sees("1 to 2 of more")
        await seat.type("", "right")
        await seat.sees("3 to 4 of 4", "▸11:00:00")
        await seat.sees_no("Later")
        await seat.type("", "left")
        await seat.sees("▸09:00:00")


async def test_a_search_that_can_not_be_made_says_why(site):
    async with at_recordings(site, recorder_operator="agent") as seat:
        for agent, day, why in (
            ("", "", "Type the agent whose"),
            ("agent", "3/4", "write the month by its name"),
            ("agent", "31 feb", "'31 feb' is not a date"),
            ("agent", "", "agent is not an operator of the recorder"),
        ):
            await search(seat, agent, day)
            await seat.sees(why)
            await seat.type("", "shift+tab")


async def test_a_download_that_is_cancelled_cut_off_or_quit_leaves_nothing(
    site, tmp_path, slow_files
):
    async with at_recordings(site, file_url=str(slow_files.make_url(""))) as seat:
        await search(seat, "nobody", "")
        await seat.sees("knows no agent 'nobody'")
        await seat.type("", "shift+tab")
        await search(seat, "agent", "2 days ago")
        await seat.sees("▸09:00:00")
        await seat.type("", "enter", "escape")
        await seat.sees("Saving 09:00:00 of agent", "50% of 200 kB", "Queues")
        site.call("Billing", to=None)
        site.clock.advance(ROUND)
        await seat.sees("Billing 0 00:00 100% 1", "50% of 200 kB")
        await seat.type("k")
        await seat.until(lambda: "Cancelled" in seat.toasts)
        assert not any(tmp_path.iterdir())

        await seat.type("a", "enter")
        await seat.sees("50%")
        await seat.type("", "down", "enter")
        await seat.until(lambda: "Another recording is on its way" in seat.toasts)
        seat.app.clear_notifications()
        slow_files.dropping.set()
        await seat.until(lambda: "was not saved" in seat.toasts)
        assert not any(tmp_path.iterdir())

        slow_files.dropping.clear()
        await seat.sees_no("50%")
        await seat.type("", "enter")
        await seat.sees("50%")
    assert not any(tmp_path.iterdir())
