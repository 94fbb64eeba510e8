"""Each kind of fault on each mock, as a raw application sees it."""

import asyncio

import aiohttp
import pytest

from agent_tui.simulator.faults import OF_EVENTS, OF_REQUESTS
from agent_tui.simulator.report import agent_json
from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_contract.shift import PLUGINS
from agent_tui_contract.waiting import until
from tests.simulator.listeners import LISTENERS

on_every_transport = pytest.mark.parametrize("transport", LISTENERS)
on_every_mock = pytest.mark.parametrize(
    "transport", ["genesys-polling", "openscape-webhook", "interact-sse"]
)


@pytest.fixture
def transport():
    return "interact-sse"


@pytest.fixture
async def server(transport, clock):
    face = PLUGINS.named(transport.partition("-")[0]).mock()
    async with serve(face, Plan(colleagues=0), clock) as server:
        yield server


@pytest.fixture
async def http():
    async with aiohttp.ClientSession(cookie_jar=aiohttp.CookieJar(unsafe=True)) as http:
        yield http


@pytest.fixture
async def listener(transport, http, server):
    async with LISTENERS[transport](http, server) as listener:
        yield listener


def is_ready(server):
    return agent_json(server.centre.floor.agents["agent"])["state"] == "ready"


async def status_of(request):
    async with request() as reply:
        return reply.status


@on_every_mock
async def test_a_command_whose_reply_is_lost_is_carried_out(server, listener):
    server.fault("lose-reply")
    assert await status_of(listener.look) == 200
    with pytest.raises(aiohttp.ClientConnectionError):
        await status_of(listener.go_ready)
    assert is_ready(server)
    assert await status_of(listener.go_ready) == 200


@on_every_mock
@pytest.mark.parametrize("carried_out", [False, True])
async def test_an_error_comes_before_the_command_or_after_it(server, listener, carried_out):
    server.fault("error", count=2, carried_out=carried_out)
    assert [await status_of(listener.go_ready) for _ in range(2)] == [500, 500]
    assert is_ready(server) is carried_out
    assert await status_of(listener.go_ready) == 200


@on_every_mock
async def test_an_error_can_be_for_one_operation_and_say_when_to_retry(server, listener):
    server.fault("error", operation=listener.reading, after=1, status=503, retry_after=7)
    assert [await status_of(listener.go_ready), await status_of(listener.look)] == [200, 200]
    async with listener.look() as reply:
        assert (reply.status, reply.headers["Retry-After"]) == (503, "7")


@on_every_mock
@pytest.mark.parametrize("is_ended_early", [False, True])
async def test_a_delayed_reply_waits_for_the_clock(server, listener, clock, is_ended_early):
    server.fault("delay", seconds=10)
    reply = asyncio.create_task(status_of(listener.go_ready))
    await until(lambda: is_ready(server))
    clock.advance(9)
    assert await status_of(listener.look) == 200
    assert not reply.done()
    if is_ended_early:
        server.fault("delay", seconds=0)
    else:
        clock.advance(1)
    assert await reply == 200


@on_every_transport
@pytest.mark.parametrize(
    ("kind", "numbers"),
    [("duplicate", [1, 1, 2, 2, 3, 4]), ("reorder", [2, 1, 4, 3]), ("lose-events", [3, 4])],
)
async def test_the_next_events_are_disturbed_and_no_more(server, listener, kind, numbers):
    server.fault(kind, count=2)
    listener.emit(1, 2, 3, 4)
    assert await listener.heard() == numbers


@on_every_transport
async def test_a_held_event_that_none_follows_comes_in_the_end(server, listener, clock):
    server.fault("reorder", seconds=3)
    listener.emit(1)
    clock.advance(3)
    await until(lambda: listener.numbers == [1])


@on_every_transport
async def test_a_stalled_stream_says_nothing_while_commands_work(server, listener, clock):
    await listener.heard()
    listener.arrived.clear()
    server.fault("stall", seconds=20)
    listener.emit(1)
    poking = [asyncio.create_task(listener.poke())] if listener.poke else []
    clock.advance(19)  # past one of Interact's heartbeats
    assert [await status_of(listener.go_ready), await status_of(listener.look)] == [200, 200]
    assert (is_ready(server), listener.arrived) == (True, [])
    clock.advance(1)
    await asyncio.gather(*poking)
    assert await listener.heard() == []


@pytest.mark.parametrize("transport", ["genesys-polling", "genesys-websocket", "interact-sse"])
async def test_heartbeats_go_on_while_events_are_lost(server, listener, clock):
    await listener.heard()
    listener.arrived.clear()
    server.fault("lose-events", count=100)
    clock.advance(15)
    if listener.poke:
        await listener.poke()
    await until(lambda: listener.arrived)


@pytest.mark.parametrize("end", [{"seconds": 0}, {"count": 0}])
async def test_zero_ends_any_fault(server, listener, end):
    for kind in ("stall", *OF_REQUESTS, *OF_EVENTS):
        server.fault(kind, count=5)
        server.fault(kind, **end)
    assert await status_of(listener.go_ready) == 200
    listener.emit(1, 2)
    assert await listener.heard() == [1, 2]


@on_every_mock
async def test_a_reset_clears_every_fault(transport, server, http):
    for kind in ("outage", "stall", *OF_REQUESTS, *OF_EVENTS):
        async with http.post(f"{server.url}/_mock/fault", json={"kind": kind, "count": 5}) as reply:
            assert reply.ok
    await server.gateway.reset()
    async with LISTENERS[transport](http, server) as listener:
        listener.emit(1, 2)
        assert await listener.heard() == [1, 2]


@pytest.mark.parametrize(
    ("order", "cause"),
    [
        ({"kind": "flood"}, "kind: this mock has only outage, stall"),
        ({"kind": "error", "count": -1}, "count: Input should be greater than or equal to 0"),
        ({"kind": "error", "status": 200}, "status: Input should be greater than or equal to 400"),
        ({"kind": "error", "operation": "agent.dance"}, "this mock has no 'agent.dance'"),
        ({"kind": "delay", "seconds": "soon"}, "seconds: Input should be a valid number"),
        ({"kind": "delay", "status": 503}, "status: only for error"),
        ({"kind": "stall", "operation": "agent.login"}, "only for lose-reply, error, delay"),
    ],
)
async def test_a_wrong_fault_is_explained_and_does_nothing(server, http, listener, order, cause):
    async with http.post(f"{server.url}/_mock/fault", json=order) as reply:
        assert reply.status == 400
        assert cause in (await reply.json())["error"]
    assert await status_of(listener.go_ready) == 200
