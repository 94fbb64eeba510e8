"""An application that speaks to the mock in raw HTTP, and keeps what its webhook is sent."""

import itertools

from agent_tui_contract.waiting import until

CREDENTIALS = {"name": "agent-tui", "token": "demo-client-token"}
ANA = {"agentKey": 1, "agentId": "100001"}
CUSTOMER = "+12025550142"
CONNECTOR = {"connectorKey": 41}
SUCCESS = {"NO_ERROR", "PRESENCE_ACTION_SUCCEED", 0}


class Application:
    def __init__(self, http, server, webhook_url, events):
        self.http, self.server, self.webhook_url, self.events = http, server, webhook_url, events
        self.url, self.token = server.url, None
        self._markers = itertools.count()

    async def send(self, path, body=None, method="POST"):
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        url = f"{self.url}/restsdk/webapi/{path}"
        async with self.http.request(method, url, json=body, headers=headers) as response:
            assert response.status == 200
            return await response.json()

    async def code(self, path, body=None, method="POST"):
        return (await self.send(path, body, method))["errorCode"]

    async def do(self, path, body=None, method="POST"):
        reply = await self.send(path, body, method)
        assert reply["errorCode"] in SUCCESS, reply
        return reply

    async def register(self):
        body = {"webhookURL": self.webhook_url, "application": CREDENTIALS}
        self.token = (await self.do("main/registerApplication", body))["sessionToken"]

    async def log_on(self, key=1):
        await self.register()
        await self.do("main/logon", {"agentKey": key, "password": "demo"})

    async def sit_down(self, key=1):
        """Listen for that agent and for routing, and log the agent on to voice."""
        extension = str(5000 + key)
        await self.log_on()
        await self.do("presence/startlistenforevents", {"resource": key})
        await self.do("telephony/startlistenforevents", {"resource": extension})
        await self.do("routing/startlistenforevents")
        await self.do("v2/telephony/logon", {"agentKey": key, "extension": extension})

    async def take_up(self, path, key=1, **more):
        """Listen to another medium for that agent, and log them on to it."""
        await self.do(f"{path}/startlistenforevents", {"resource": str(key)})
        await self.do(f"{path}/logon", {"agentKey": key, **more})

    async def go_ready(self):
        await self.do("presence/setroutingstate", ANA | {"state": "AVAILABLE"})

    async def control(self, path, body=None):
        async with self.http.post(f"{self.server.url}/_mock/{path}", json=body) as response:
            assert response.status == 200, await response.text()
            return await response.json()

    async def change(self, method, path, status=200, **body):
        """As an administrator."""
        async with self.http.request(method, f"{self.server.url}/_mock/{path}", json=body) as reply:
            assert reply.status == status, await reply.text()

    async def written_to(self, media, **more):
        """Have a customer's contact offered to Ana, and give the simulator's record of it."""
        offer = {"media": media, "from": "maria@example.com", "name": "Maria Lima", "to": "agent"}
        arrived = await self.control("offer", offer | more)
        return self.server.centre.floor.interactions[arrived["id"]]

    async def phone(self, command, call=None, **more):
        return await self.do(f"telephony/{command}", on_line(call, **more))

    async def heard(self, realm=None, *, services=False):
        """The events since it last looked. A marker sent behind them shows that all are in."""
        marker = {"marker": [self.webhook_url, next(self._markers)]}
        self.server.gateway.face.emit(self.server.centre.floor.agents["agent"], marker)
        await until(lambda: marker in self.events)
        events = [event["data"] for event in self.events if "marker" not in event]
        self.events.clear()
        return [
            (event["type"].removesuffix("_EVENT"), event["data"])
            for event in events
            if realm in {None, event["realm"]}
            and (event["type"] == "SERVICE_ENABLED_EVENT") is services
        ]

    async def start_query(self, kind, keys, since="2020-01-01T00:00:00Z"):
        body = {"queryType": kind, "keyList": keys, "fromTime": since}
        return (await self.do("realtime/startquery", body))["queryId"]

    async def elements(self, kind, keys, **more):
        """Those of a query's first event."""
        query = await self.start_query(kind, keys, **more)
        await self.do("realtime/stopquery", {"queryId": query})
        ((name, data),) = await self.heard("REALTIME")
        assert (name, data["queryId"]) == (kind.replace("WRAPUP_", "WRAPUP"), query)
        return data["elements"]

    async def offered(self, queue="Billing"):
        """Have a customer ring Ana, and give the call's id."""
        call_in(self.server, queue, to=self.server.centre.floor.agents["agent"])
        return (await self.do("v2/telephony/queryline", {"extension": "5001"}))["uniqueCallId"]

    async def talking(self, queue="Billing"):
        call = await self.offered(queue)
        await self.phone("answer")
        await self.heard()
        return call


def on_line(call=None, **more):
    return {"from": "5001", "uniqueCallId": call, **more}


def call_in(server, queue="Billing", to=None):
    centre = server.centre
    return centre.work.arrive(
        centre.floor.queues[queue], CUSTOMER, name="Maria Lima", data={"Account": "7"}, to=to
    )


def queue_keys(server, media):
    return [queue.key for queue in server.centre.floor.queues_for(media)]


def handling(events):
    """Each state of the agent's only contact, in turn. None is for having none."""
    lists = (data["handlingStates"] for kind, data in events if kind == "USER_HANDLING_STATE")
    return [states[0]["handlingState"] if states else None for states in lists]


def kinds(events):
    return [kind for kind, _ in events]


def only(events, wanted):
    (data,) = (data for kind, data in events if kind == wanted)
    return data
