"""A relay in front of a mock, and desks that speak to it in raw HTTP."""

import asyncio
import itertools
import json
from contextlib import AsyncExitStack, suppress

from aiohttp import ClientError, web

from agent_tui_contract.waiting import until
from agent_tui_openscape.relay.server import serve

SUCCESS = {"NO_ERROR", "PRESENCE_ACTION_SUCCEED"}
CONNECTOR = {"connectorKey": 41}
MARK = "HOTSTANDBY_EVENT"


class Floor:
    """Ana (key 1, at 5001) and Sam (key 2, at 5002) have accounts. Ben (key 3) is simulated."""

    def __init__(self, site, tokens, http):
        self.site, self.tokens, self.http = site, tokens, http
        self.relay, self.readers = None, []
        self._running, self._marks = AsyncExitStack(), itertools.count()

    async def start(self, *address, tls=None, **settings):
        connection = self.site.plugin.connection(self.site.values("supervisor", **settings))
        running = serve(connection, self.tokens, *address, tls=tls)
        self.relay = await self._running.enter_async_context(running)

    async def stop(self):
        await self._running.aclose()
        await asyncio.gather(*self.readers)

    async def request(self, method, path, token="", headers=None, **options):
        headers = ({"Authorization": f"Bearer {token}"} if token else {}) | (headers or {})
        url = self.relay.url + path
        async with self.http.request(method, url, headers=headers, **options) as response:
            self.headers, text = response.headers, await response.text()
            return response.status, json.loads(text or "null")

    async def health(self):
        return await self.request("GET", "/relay/v1/health")

    async def apply(self, token, user="agent", extension=""):
        body = {"user": user, "extension": extension}
        return await self.request("POST", "/relay/v1/sessions", token, json=body)

    async def desk(self, user="agent", *, supervisor=False, token=None):
        agent = self.site.centre.floor.agents[user]
        token = token or self.tokens.issue(user, extension=agent.extension, supervisor=supervisor)
        status, opened = await self.apply(token, user, agent.extension)
        assert status == 201, opened
        return Desk(self, agent, token, opened["session"])

    async def seated(self, user="agent"):
        """A desk that listens to all of its own, and is logged on to every medium."""
        desk = await self.desk(user)
        await desk.listen()
        for path, more in (
            ("v2/telephony", {"extension": desk.agent.extension}),
            ("callback", {"extension": desk.agent.extension}),
            ("webcollaboration", {}),
            ("openmedia", CONNECTOR),
        ):
            await desk.do(f"{path}/logon", {"agentKey": desk.agent.key, **more})
        await desk.do("presence/setroutingstate", desk.me | {"state": "AVAILABLE"})
        await desk.heard()
        return desk

    def emit(self, realm, kind, data):
        event = {"type": "EVENT", "data": {"realm": realm, "type": kind, "data": data}}
        self.site.server.gateway.face.emit(self.site.agent, event)

    def intercept(self, path, handler):
        """`handler()` runs before the next such request, and any reply of its is the server's."""
        face = self.site.server.gateway.face
        handle = face.handle

        async def once(request):
            if not request.path.endswith(path):
                return await handle(request)
            face.handle = handle
            reply = await handler()
            return web.json_response(reply) if reply else await handle(request)

        face.handle = once

    def mark(self):
        """Events come in order, so one that everybody gets shows that the earlier ones are in."""
        mark = {"mark": next(self._marks)}
        self.emit("TELEPHONY", MARK, mark)
        return mark

    @property
    def operations(self):
        """What has reached the server."""
        return [entry.operation for entry in self.site.server.gateway.journal]


class Desk:
    def __init__(self, floor, agent, token, session):
        self.floor, self.agent, self.token, self.session = floor, agent, token, session
        self.me = {"agentKey": agent.key, "agentId": str(100000 + agent.key)}
        self.path = f"/relay/v1/sessions/{session}"
        self.frames, self.reading, self._response = [], None, None

    async def send(self, path, body=None, method="POST", **options):
        headers, url = {"Relay-Session": self.session}, f"/restsdk/webapi/{path}"
        return await self.floor.request(method, url, self.token, headers, json=body, **options)

    async def status(self, path, body=None, method="POST", **options):
        return (await self.send(path, body, method, **options))[0]

    async def do(self, path, body=None, method="POST"):
        status, reply = await self.send(path, body, method)
        assert (status, reply.get("errorCode", "NO_ERROR") in SUCCESS) == (200, True), reply
        return reply

    async def listen(self, everything=False):
        key, line = ("*", "*") if everything else (str(self.agent.key), self.agent.extension)
        await self.do("telephony/startlistenforevents", {"resource": line})
        for realm in ("presence", "callback", "webcollaboration", "openmedia"):
            await self.do(f"{realm}/startlistenforevents", {"resource": key})
        for realm in ("routing", "admin"):
            await self.do(f"{realm}/startlistenforevents")
        await self.connect()

    async def connect(self, last_id=None, *, read=True):
        headers = {"Authorization": f"Bearer {self.token}"}
        headers |= {} if last_id is None else {"Last-Event-ID": str(last_id)}
        url = f"{self.floor.relay.url}{self.path}/events"
        self._response = await self.floor.http.get(url, headers=headers)
        assert (self._response.status, self._response.content_type) == (200, "text/event-stream")
        if read:
            self.read()

    def read(self):
        self.reading = asyncio.create_task(self._read(self._response))
        self.floor.readers.append(self.reading)

    def disconnect(self):
        self._response.close()

    async def heard(self):
        """The events since it last looked, each with its `realm`, `type` and `data`."""
        mark = self.floor.mark()
        await until(lambda: mark in (each["data"] for each in self._events()))
        events = [each for each in self._events() if each["type"] != MARK]
        self.frames.clear()
        return events

    async def offered(self):
        """The id of the contact that has just been assigned to the agent."""
        events = await self.heard()
        return next(e["data"]["uniqueCallId"] for e in events if "DELIVERED" in e["type"])

    @property
    def must_resync(self):
        return any(each.get("event") == "resync" for each in self.frames)

    def _events(self):
        return [json.loads(f["data"])["data"] for f in self.frames if f.get("event") == "sdk"]

    async def _read(self, response):
        rest = ""
        with suppress(ClientError):
            async for chunk in response.content.iter_any():
                *blocks, rest = (rest + chunk.decode()).split("\n\n")
                for block in blocks:
                    self.frames.append(dict(line.split(": ", 1) for line in block.split("\n")))
