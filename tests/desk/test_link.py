import asyncio
from datetime import UTC, datetime

import pytest

from agent_tui.desk import backoff, link
from agent_tui.desk.backoff import retry_delay
from agent_tui.desk.link import LinkKeeper
from agent_tui.desk.state import LinkStatus
from agent_tui.domain.errors import (
    DismissedError,
    NotYetError,
    SessionExpiredError,
    UnreachableError,
)
from agent_tui.wire.retry_after import with_retry_after
from agent_tui_contract.waiting import until

NOON = datetime(2026, 3, 2, 12, tzinfo=UTC)


class Flaky:
    """A source whose stream fails in each of the given ways, and then stays up."""

    def __init__(self, failures):
        self.failures, self.links, self.sign_ins = list(failures), [], 0
        self.keeper = LinkKeeper(self, self.links.append, lambda: NOON)
        self.keeper.saw_snapshot()

    async def sign_in(self):
        self.sign_ins += 1

    async def listen(self):
        if self.failures:
            raise self.failures.pop(0)
        await asyncio.Future()


@pytest.fixture
async def failing():
    sources = []

    async def start(*failures):
        sources.append(source := Flaky(failures))
        await source.keeper.start()
        return source

    yield start
    for each in sources:
        await each.keeper.stop()


@pytest.fixture(autouse=True)
def counted(monkeypatch):
    """The count of failures at each pause."""
    counts = []
    monkeypatch.setattr(link, "retry_delay", lambda failures, *_: counts.append(failures) or 0)
    return counts


@pytest.mark.parametrize(("pick", "share"), [(min, 0.5), (max, 1)])
def test_delays_double_to_a_ceiling_that_rises_in_a_long_outage(monkeypatch, pick, share):
    monkeypatch.setattr(backoff.random, "uniform", pick)
    delays = [retry_delay(failures) / share for failures in (1, 2, 3, 4, 5, 100, 101, 10**6)]
    assert delays == pytest.approx([0.1, 0.2, 0.4, 0.8, 1.5, 1.5, 15, 15])


@pytest.mark.parametrize(("asked", "least"), [(30, 30), (86_400, 120), (float("inf"), 120)])
def test_the_server_gets_the_time_that_it_asks_for_up_to_a_ceiling(asked, least):
    assert least < retry_delay(1, asked) <= least + 0.1


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        (" 30 ", 30),
        ("Mon, 02 Mar 2026 12:01:00 GMT", 60),
        ("Mon Mar  2 12:00:05 2026", 5),
        ("Mon, 02 Mar 2026 11:00:00 GMT", 0),
        *((junk, None) for junk in ("", "-5", "soon", "Mon, 99 Mar 2026 12:00:00 GMT")),
    ],
)
def test_retry_after_is_seconds_or_a_date_on_the_servers_clock(header, seconds):
    headers = {"Retry-After": header, "Date": "Mon, 02 Mar 2026 12:00:00 GMT"}
    assert with_retry_after(UnreachableError(), headers).retry_after == seconds


async def test_a_server_that_is_back_without_the_session_costs_no_second_long_pause(
    failing, counted
):
    source = await failing(*[UnreachableError()] * 3, *[SessionExpiredError()] * 2)
    await until(lambda: source.sign_ins == 2)
    assert counted == [1, 2, 3, 1, 2]


async def test_a_desk_that_is_dismissed_in_a_new_session_too_waits_to_be_asked(failing):
    source = await failing(*[DismissedError("Go away.")] * 2)
    await until(lambda: source.links and source.links[-1].status is LinkStatus.LOST)
    assert source.sign_ins == 1
    source.keeper.resync()
    await until(lambda: source.sign_ins == 2)


async def test_a_wait_is_shown_again_only_when_its_cause_or_its_end_changes(failing):
    waits = [("Held.", 60), ("Held.", 58), ("No standby.", 58), ("No standby.", 20)]
    source = await failing(*(NotYetError(*each) for each in waits))
    await until(lambda: not source.failures)
    shown = [(each.problem, (each.until - NOON).seconds) for each in source.links]
    assert shown == [("Held.", 60), ("No standby.", 60), ("No standby.", 20)]
