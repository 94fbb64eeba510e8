import asyncio
from datetime import UTC, datetime, timedelta
from itertools import chain, count, repeat

import pytest

from agent_tui.desk import link
from agent_tui.desk.relapses import Relapses
from agent_tui.domain.errors import UnreachableError
from agent_tui.wire.limits import EventsLostError, LimitError
from agent_tui_contract.waiting import until

NOON = datetime(2031, 3, 4, 12, tzinfo=UTC)


async def test_a_stream_that_breaks_a_limit_after_every_snapshot_is_opened_ever_less_often(
    monkeypatch,
):
    class Flood:
        async def listen(self):
            keeper.saw_snapshot()
            raise LimitError("The event is too large.")

    rests = []
    monkeypatch.setattr(link, "retry_delay", lambda _failures, rest: rests.append(rest) or 0)
    keeper = link.LinkKeeper(Flood(), lambda _link: None, lambda: NOON)
    await keeper.start()
    await until(lambda: len(rests) >= 13)
    await keeper.stop()
    assert rests[:13] == [0, 0, 0, 0, 0, 0.5, 1, 2, 4, 8, 16, 30, 30]


async def failures_counted(monkeypatch, listen, now):
    class Source:
        async def listen(self):
            listen(keeper)

    counted = []
    monkeypatch.setattr(link, "retry_delay", lambda failures, _rest: counted.append(failures) or 0)
    keeper = link.LinkKeeper(Source(), lambda _link: None, now)
    await keeper.start()
    await until(lambda: len(counted) >= 9)
    await keeper.stop()
    return counted[:9]


@pytest.mark.parametrize(("lasting", "last"), [(1, [1, 2, 3, 4, 5]), (60, [1] * 5)])
async def test_only_streams_that_end_soon_after_their_snapshots_add_up(monkeypatch, lasting, last):
    def listen(keeper):
        keeper.saw_snapshot()
        raise UnreachableError("The server closed the stream.")

    times = (NOON + timedelta(seconds=each) for each in count(step=lasting))
    assert await failures_counted(monkeypatch, listen, times.__next__) == [1] * 4 + last


async def test_a_server_that_is_back_with_word_of_a_loss_is_not_kept_waiting(monkeypatch):
    errors = chain([UnreachableError] * 6, repeat(EventsLostError))
    is_first = chain([True], repeat(False))

    def listen(keeper):
        if next(is_first):
            keeper.saw_snapshot()
        raise next(errors)("It failed.")

    assert await failures_counted(monkeypatch, listen, lambda: NOON) == [1, 2, 3, 4, 5, 6, 1, 2, 3]


async def test_a_stream_that_fails_as_it_is_stopped_is_not_kept_open(monkeypatch):
    class Source:
        async def listen(self):
            keeper.saw_snapshot()
            try:
                await asyncio.Event().wait()
            finally:
                raise UnreachableError("The connection broke.")

    monkeypatch.setattr(link, "STOP_SECONDS", 0.01)
    keeper = link.LinkKeeper(Source(), lambda _link: None, lambda: NOON)
    before = asyncio.all_tasks()
    await keeper.start()
    await keeper.stop()
    await until(lambda: asyncio.all_tasks() == before)


def test_losses_are_forgotten_after_a_quiet_while():
    relapses = Relapses()
    assert max(relapses.rest_after(NOON) for _ in range(9)) > 0
    assert relapses.rest_after(NOON + timedelta(minutes=3)) == 0
