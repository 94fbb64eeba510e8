"""An application that speaks to the mock in raw HTTP, and keeps what its channel is sent."""

import asyncio
import itertools
import json
from contextlib import suppress

import aiohttp

from agent_tui_contract.waiting import until

CUSTOMER = "+12025550142"
ADDRESS = "maria@example.com"
READY = 2
LUNCH = 102
INTERVAL = 5
MARKER = "marker"
SERIALS = itertools.count()


class Stream:
    """The packets of one open channel, as they were written."""

    def __init__(self, response):
        self.response = response
        self.packets = []
        self.reading = asyncio.create_task(self._read())

    async def _read(self):
        with suppress(aiohttp.ClientError):
            while packet := await self.response.content.readuntil(b"\n\n"):
                self.packets.append(packet.decode())

    def take(self):
        """The name and the data of each packet so far, which is then forgotten."""
        packets, self.packets = self.packets, []
        fields = [dict(line.split(": ", 1) for line in p.strip().split("\n")) for p in packets]
        return [(each.get("event"), json.loads(each["data"])) for each in fields]

    async def ended(self):
        await until(self.reading.done)
        return [event for event in self.take() if event != (None, {})]  # all but the heartbeats


class Application:
    resource = "agent"

    def __init__(self, http, server, user):
        self.http, self.server, self.user = http, server, user
        self.streams = []
        self.channel_id = self.subscription_id = None

    @property
    def stream(self):
        return self.streams[-1]

    def request(self, method, path, body=None, **query):
        url = f"{self.server.url}/interact_cti/v1.0/{path}"
        return self.http.request(method, url, json=body, params={"format": "json", **query})

    async def send(self, method, path, body=None, **query):
        async with self.request(method, path, body, **query) as response:
            assert response.status == 200
            return await response.json()

    async def get(self, command, **query):
        return (await self.send("GET", f"{self.resource}/{command}", **query))["response"]

    async def post(self, command, body=None, **query):
        return (await self.send("POST", f"{self.resource}/{command}", body, **query))["response"]

    async def do(self, command, **fields):
        """Have this agent do something, which must succeed."""
        reply = await self.post(command, {"agent": self.user, **fields})
        assert reply["status"] == "ok", reply
        return reply

    async def refusal(self, command, **fields):
        reply = await self.post(command, {"agent": self.user, **fields})
        assert reply["status"] == "error", reply
        return reply["error_type"]

    async def open_channel(self, method="POST", body=None, **query):
        response = await self.request(
            method, f"{self.resource}/monitor/open_channel", body, **query
        )
        assert (response.status, response.content_type) == (200, "text/event-stream")
        self.streams.append(Stream(response))
        await until(lambda: self.stream.packets)
        opening = self.stream.packets.pop(0)
        assert opening.startswith("event: on_open_channel\ndata: ")
        self.channel_id = json.loads(opening.partition("data: ")[2])["channel_id"]

    async def subscribe(self, **changed):
        terms = {
            "agents": [self.user],
            "expires": 3600,
            "channel_id": self.channel_id,
            "agent_control": True,
        }
        reply = await self.post("monitor/subscribe", {"subscription": terms | changed})
        self.subscription_id = reply.get("id")
        return reply

    async def sit_down(self, **devices):
        """Open a channel, subscribe, log in, go ready, and read the events of that."""
        await self.open_channel()
        await self.subscribe()
        await self.do("login", password="demo", **devices)
        await self.do("set_state", state_id=READY)
        await self.heard()
        return self

    async def heard(self, prefix="on_"):
        """The events since it last looked. A marker sent behind them shows that all are in."""
        agent = self.server.centre.floor.agents[self.user]
        serial = next(SERIALS)
        self.server.gateway.face.emit(agent, {"event": MARKER, "data": serial})
        await until(lambda: f"event: {MARKER}\ndata: {serial}\n\n" in self.stream.packets)
        events = self.stream.take()
        return [(name, data) for name, data in events if name and name.startswith(prefix)]

    async def status(self):
        (status,) = (await self.get("get_status", agent=self.user))["agents"]
        return status

    async def call_states(self):
        return {call["call_id"]: call["call_state"] for call in (await self.status())["calls"]}

    async def offered(self, queue="Billing"):
        """Have a customer ring this agent, and give the call's id."""
        call_in(self.server, queue, to=self.server.centre.floor.agents[self.user])
        return only(await self.heard(), "on_call_receive")["call_id"]

    async def talking(self, queue="Billing"):
        call = await self.offered(queue)
        await self.do("call_accept", call_id=call)
        await self.heard()
        return call

    async def accepted(self, service, **more):
        """Take a chat or an email. Gives the call's id, and the simulator's interaction."""
        agent = self.server.centre.floor.agents[self.user]
        arrived = write_in(self.server, service, to=agent, **more)
        call = only(await self.heard(), "on_call_receive")["call_id"]
        await self.do("call_accept", call_id=call)
        await self.heard()
        return call, arrived

    async def upload(self, version, name, content, **fields):
        """Gives the HTTP status, and what the file service says of the file."""
        form = aiohttp.FormData(fields, quote_fields=False)
        form.add_field("file", content, filename=name, content_type="application/pdf")
        async with self.http.post(f"{self.server.url}/file/{version}", data=form) as response:
            return response.status, (await response.json())["files"][0] if response.ok else None

    async def download(self, url):
        assert url.startswith(f"{self.server.url}/file/v1/")
        async with self.http.get(url) as response:
            return await response.read() if response.ok else response.status

    async def close(self):
        for stream in self.streams:
            stream.response.close()
            await stream.reading


class Wallboard(Application):
    """It speaks to the supervisor resource. Its subscriptions must cover the account `agent`."""

    resource = "supervisor"

    async def subscribe(self, **changed):
        terms = {"expires": 86_400, "channel_id": self.channel_id, "update_interval": INTERVAL}
        reply = await self.post("monitor/subscribe", {"subscription": terms | changed})
        self.subscription_id = reply.get("id")
        return reply

    async def watch(self, **terms):
        """Subscribe, and give what is sent at once."""
        reply = await self.subscribe(**terms)
        assert reply["status"] == "ok", reply
        return await self.heard()

    async def next_round(self):
        self.server.centre.floor.clock.advance(INTERVAL)
        return await self.heard()


def call_in(server, queue="Billing", to=None, data=None):
    centre = server.centre
    return centre.work.arrive(
        centre.floor.queues[queue],
        CUSTOMER,
        name="Maria Lima",
        data=data or {"Account": "7"},
        to=to,
    )


def write_in(server, service, **more):
    centre = server.centre
    return centre.messaging.arrive(
        centre.floor.queues[service], ADDRESS, name="Maria Lima", subject="Refund", **more
    )


def kinds(events):
    return [kind for kind, _ in events]


def only(events, wanted):
    (data,) = (data for kind, data in events if kind == wanted)
    return data


def pick(data, *names):
    return tuple(data.get(name) for name in names)
