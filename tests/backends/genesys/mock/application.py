"""An application that speaks to the mock in raw HTTP, and hears it by long polling."""

from base64 import b64encode

CUSTOMER = "+12025550142"
BEN = "5003"
OK = {"statusCode": 0}
TOPICS = ["/v2/me/*", "/notifications/services", "/v2/ucs/interactions"]
HANDSHAKE = {
    "channel": "/meta/handshake",
    "version": "1.0",
    "supportedConnectionTypes": ["long-polling"],
}


class Application:
    def __init__(self, http, server, user):
        self.http, self.server = http, server
        self.headers = {"Authorization": basic(user, "demo"), "Origin": server.url}
        self.client_id = None

    async def request(self, method, path, **more):
        """The response, which has been read."""
        url = f"{self.server.url}/api/v2{path}"
        response = await self.http.request(method, url, headers=self.headers, **more)
        await response.read()
        return response

    async def get(self, path):
        return await (await self.request("GET", path)).json()

    async def post(self, path, body):
        return await (await self.request("POST", path, json=body)).json()

    async def status(self, method, path, body=None):
        return (await (await self.request(method, path, json=body)).json())["statusCode"]

    async def send(self, path, operation, **parameters):
        return await self.post(path, {"operationName": operation, **parameters})

    async def code(self, path, operation, **parameters):
        return (await self.send(path, operation, **parameters))["statusCode"]

    async def do(self, path, operation, **parameters):
        """Send an operation that the server takes, and give the notifications that follow."""
        assert await self.send(path, operation, **parameters) == OK
        return await self.heard()

    async def fetch_token(self):
        headers = (await self.request("GET", "/me")).headers
        self.headers[headers["X-CSRF-HEADER"]] = headers["X-CSRF-TOKEN"]

    async def handshake(self, **more):
        (reply,) = await self.post("/notifications", [HANDSHAKE | more])
        self.client_id = reply.get("clientId")
        return reply

    async def meta(self, name, **more):
        message = {"channel": f"/meta/{name}", "clientId": self.client_id, **more}
        return await self.post("/notifications", [message])

    async def poll(self, **more):
        """A connect that the server may hold."""
        return await self.meta("connect", connectionType="long-polling", **more)

    async def listen(self):
        await self.fetch_token()
        await self.handshake()
        await self.meta("subscribe", subscription=TOPICS)

    async def heard(self):
        """The notifications since it last looked, each as its data with its topic."""
        *events, reply = await self.poll(advice={"timeout": 0})
        assert reply["successful"], reply
        return [event["data"] | {"topic": event["channel"]} for event in events]

    async def start(self, **parameters):
        parameters.setdefault("channels", ["voice"])
        return await self.send("/me", "StartContactCenterSession", **parameters)

    async def sit_down(self):
        await self.listen()
        assert await self.start() == OK
        await self.heard()

    async def device(self):
        return (await self.get("/me/devices?fields=*"))["devices"][0]

    async def on_device(self, operation, **parameters):
        return await self.do(f"/me/devices/{(await self.device())['id']}", operation, **parameters)

    async def become(self, operation, **parameters):
        return await self.do("/me/channels/voice", operation, **parameters)

    async def dial(self, number, **parameters):
        path = f"/me/devices/{(await self.device())['id']}/calls"
        return await self.do(path, "Dial", **to(number), **parameters)

    async def on(self, call, operation, **parameters):
        return await self.do(path_of(call), operation, **parameters)

    async def offered(self, queue="Billing"):
        """Have a customer ring Ana, and give the call resource."""
        call_in(self.server, queue)
        return last_call(await self.heard())

    async def talking(self, queue="Billing"):
        return last_call(await self.on(await self.offered(queue), "Answer"))


def basic(user, password):
    return "Basic " + b64encode(f"{user}:{password}".encode()).decode()


def call_in(server, queue="Billing"):
    centre = server.centre
    return centre.work.arrive(
        centre.floor.queues[queue],
        CUSTOMER,
        name="Maria Lima",
        data={"Account": "7"},
        to=centre.floor.agents["agent"],
    )


def to(number):
    return {"destination": {"phoneNumber": number}}


def path_of(call):
    return f"/me/calls/{call['id']}"


def last_call(events):
    return [event["call"] for event in events if "call" in event][-1]


def numbers(call):
    return [participant["phoneNumber"] for participant in call["participants"]]


def story(events):
    """Each notification in a word or two."""
    return [_gist(event) for event in events]


def _gist(event):
    match event:
        case {"messageType": "CallStateChangeMessage", "notificationType": "StatusChange"}:
            return event["call"]["state"]
        case {"messageType": "CallStateChangeMessage"}:
            return event["notificationType"]
        case {"messageType": "DeviceStateChangeMessage", "devices": [device]}:
            return device["userState"]["displayName"]
        case {"messageType": "ErrorMessage"}:
            return event["errorMessage"]
    return event["messageType"]
