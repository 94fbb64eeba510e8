"""Raw applications, one for each way that events travel, which sit down as the account `agent`."""

import asyncio
import re
from collections.abc import Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass

from aiohttp import ClientError, web
from aiohttp.test_utils import RawTestServer

from agent_tui_contract.waiting import until
from tests.backends.genesys.mock import application as genesys
from tests.backends.interact.mock import application as interact
from tests.backends.openscape.mock import application as openscape

LAST = 99


@dataclass
class Listener:
    server: object
    arrived: list
    """All that has come on the stream, heartbeats too."""
    go_ready: Callable
    """A command, as a request that has yet to be sent."""
    look: Callable
    """The same for a read, whose catalogue id is `reading`."""
    reading: str
    poke: Callable | None = None
    """Asks the stream for a sign of life, where a client has to."""

    @property
    def numbers(self):
        return [int(each) for each in re.findall(r"number-(\d+)", str(self.arrived))]

    def emit(self, *numbers):
        agent = self.server.centre.floor.agents["agent"]
        for number in numbers:
            self.server.gateway.face.emit(agent, {"event": "note", "data": f"number-{number}"})

    async def heard(self):
        """The numbers that came. One more, sent behind them, shows that all are in."""
        self.emit(LAST)
        await until(lambda: LAST in self.numbers)
        return self.numbers[:-1]


@asynccontextmanager
async def _meanwhile(coroutine):
    task = asyncio.create_task(coroutine)
    yield
    task.cancel()
    with suppress(asyncio.CancelledError, ClientError):
        await task


@asynccontextmanager
async def _receiver(arrived):
    async def receive(request):
        arrived.append(await request.text())
        return web.Response()

    async with RawTestServer(receive) as receiver:
        yield str(receiver.make_url("/events"))


def _of_genesys(app, arrived, poke):
    def go_ready():
        url = f"{app.server.url}/api/v2/me/channels/voice"
        return app.http.post(url, json={"operationName": "Ready"}, headers=app.headers)

    def look():
        return app.http.get(f"{app.server.url}/api/v2/me", headers=app.headers)

    return Listener(app.server, arrived, go_ready, look, "me.Get", poke)


@asynccontextmanager
async def genesys_polling(http, server):
    app, arrived = genesys.Application(http, server, "agent"), []
    await app.sit_down()

    async def poll():
        while True:
            arrived.extend(await app.poll())

    async def poke():
        arrived.extend(await app.poll(advice={"timeout": 0}))

    async with _meanwhile(poll()):
        yield _of_genesys(app, arrived, poke)


@asynccontextmanager
async def genesys_websocket(http, server):
    app, arrived = genesys.Application(http, server, "agent"), []
    await app.sit_down()
    url = f"{server.url}/api/v2/notifications"
    connect = {"channel": "/meta/connect", "connectionType": "websocket", "clientId": app.client_id}

    async def read():
        while not socket.closed:
            arrived.append((await socket.receive()).data)

    async with http.ws_connect(url, headers=app.headers, autoping=False) as socket:
        await socket.send_json([connect])
        async with _meanwhile(read()):
            yield _of_genesys(app, arrived, socket.ping)


@asynccontextmanager
async def openscape_webhook(http, server):
    async with _receiver(arrived := []) as url:
        app = openscape.Application(http, server, url, arrived)
        await app.sit_down()
        root, headers = f"{server.url}/restsdk/webapi", {"Authorization": f"Bearer {app.token}"}
        ready = openscape.ANA | {"state": "AVAILABLE"}
        yield Listener(
            server,
            arrived,
            lambda: http.post(f"{root}/presence/setroutingstate", json=ready, headers=headers),
            lambda: http.post(f"{root}/main/keepalive", headers=headers),
            "main.KeepAlive",
        )


async def _of_interact(app, arrived):
    await app.do("login", password="demo")
    ready = {"agent": "agent", "state_id": interact.READY}
    return Listener(
        app.server,
        arrived,
        lambda: app.request("POST", "agent/set_state", ready),
        lambda: app.request("GET", "agent/get_status", agent="agent"),
        "agent.get_status",
    )


@asynccontextmanager
async def interact_sse(http, server):
    app = interact.Application(http, server, "agent")
    await app.open_channel()
    await app.subscribe()
    yield await _of_interact(app, app.stream.packets)
    await app.close()


@asynccontextmanager
async def interact_webhook(http, server):
    async with _receiver(arrived := []) as url:
        app = interact.Application(http, server, "agent")
        await app.subscribe(webhook=url)
        yield await _of_interact(app, arrived)


LISTENERS = {
    "genesys-polling": genesys_polling,
    "genesys-websocket": genesys_websocket,
    "openscape-webhook": openscape_webhook,
    "interact-sse": interact_sse,
    "interact-webhook": interact_webhook,
}
