from datetime import UTC, datetime, timedelta

from agent_tui.desk import link
from agent_tui.desk.relapses import Relapses
from agent_tui.wire.limits import LimitError
from tests.waiting import until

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


def test_losses_are_forgotten_after_a_quiet_while():
    relapses = Relapses()
    assert max(relapses.rest_after(NOON) for _ in range(9)) > 0
    assert relapses.rest_after(NOON + timedelta(minutes=3)) == 0
