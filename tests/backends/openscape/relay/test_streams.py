"""What a session hears, and how it catches up."""

import pytest

from agent_tui_contract.waiting import until
from agent_tui_openscape.relay import backlog, desk


def tell(floor, key, *numbers, padding=""):
    for number in numbers:
        floor.emit("PRESENCE", "NOVEL_EVENT", {"agentKey": key, "n": number, "padding": padding})


def numbers(events):
    return [each["data"]["n"] for each in events]


@pytest.fixture
async def ana(floor):
    ana = await floor.desk()
    await ana.listen()
    return ana


@pytest.fixture
async def sam(floor):
    sam = await floor.desk("supervisor")
    await sam.listen()
    return sam


async def test_a_desk_that_comes_back_gets_what_it_missed(floor, ana, sam):
    tell(floor, 1, 1)
    last_id = (await until(lambda: ana.frames))[-1]["id"]
    ana.disconnect()
    tell(floor, 1, 2, 3)
    await sam.heard()
    await ana.connect(last_id)
    assert numbers(await ana.heard()) == [1, 2, 3]


@pytest.mark.parametrize("last_id", [0, 10**6])
async def test_a_desk_that_cannot_catch_up_is_told_to_resync(floor, ana, sam, monkeypatch, last_id):
    monkeypatch.setattr(backlog, "MOST_FRAMES", 3)
    ana.disconnect()
    tell(floor, 1, *range(4))
    await sam.heard()
    await ana.connect(last_id)
    await until(lambda: ana.must_resync)
    tell(floor, 1, 4)
    assert numbers(await ana.heard()) == [4]


async def test_a_desk_that_does_not_read_holds_up_nobody(floor, ana, sam, monkeypatch):
    monkeypatch.setattr(backlog, "MOST_BYTES", 1_000_000)
    await ana.connect(read=False)
    tell(floor, 1, *range(30), padding="x" * 500_000)  # more than the sockets between can hold
    tell(floor, 2, 1)
    assert numbers(await sam.heard()) == [1]
    ana.read()
    await until(lambda: ana.must_resync)


async def test_a_newer_stream_takes_the_place_of_the_older(ana):
    older = ana.reading
    await ana.connect()
    await until(older.done)
    assert await ana.heard() == []


async def test_one_sessions_stop_does_not_deafen_another(floor, ana):
    second = await floor.desk(token=ana.token)
    await second.listen()
    await second.do("presence/stoplistenforevents", {"resource": 1})
    tell(floor, 1, 1)
    assert (numbers(await ana.heard()), await second.heard()) == ([1], [])


async def test_a_quiet_stream_has_heartbeats(floor, monkeypatch):
    monkeypatch.setattr(desk, "HEARTBEAT_SECONDS", 0.01)
    ana = await floor.desk()
    await ana.connect()
    assert (await until(lambda: ana.frames))[0] == {"data": "{}"}
