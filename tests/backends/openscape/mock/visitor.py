"""A customer's page, which speaks to the Web Interaction service in raw HTTP."""

from base64 import b64encode

GRANT = {"grant_type": "client_credentials"}
ASKED = {
    "businessUnitName": "DEFAULT",
    "caption": "Is 1 < 2?",
    "customerName": "Maria <Lima>",
    "language": "English",
    "priority": 70,
    "source": "maria@example.com",
}


class Visitor:
    def __init__(self, http, server):
        self.http, self.root = http, f"{server.url}/restinteractionsdk"
        self.settings = server.values_for("agent")
        self.token = self.session_id = ""
        self.index = 0

    async def ask_for_token(self, secret=None, **body):
        pair = f"{self.settings['web_client_id']}:{secret or self.settings['web_client_secret']}"
        headers = {"Authorization": f"Basic {b64encode(pair.encode()).decode()}"}
        async with self.http.post(f"{self.root}/oauth/token", headers=headers, **body) as response:
            return response.status, await response.json()

    async def register(self):
        _, granted = await self.ask_for_token(data=GRANT)
        self.token = granted["access_token"]

    async def request(self, method, path, body=None):
        """The status, and the JSON. No failure has any content."""
        url, headers = f"{self.root}/v1/{path}", {"authorization": f"bearer {self.token}"}
        async with self.http.request(method, url, json=body, headers=headers) as response:
            content = await response.read()
            assert response.ok or not content
            return response.status, await response.json() if content else None

    async def status(self, method, path, body=None):
        return (await self.request(method, path, body))[0]

    async def begin(self, **more):
        status, reply = await self.request("POST", "sessions", ASKED | more)
        assert status == 201
        self.session_id, self.index = reply["sessionId"], 0

    async def post(self, what, **body):
        return await self.status("POST", f"sessions/{self.session_id}/{what}", body)

    async def query(self, suffix=""):
        return await self.request("GET", f"sessions/{self.session_id}/contents{suffix}")

    async def poll(self):
        _, reply = await self.query(f"/{self.index}" if self.index else "")
        self.index = reply["newIndexKey"]
        return reply

    async def leave(self):
        return await self.status("DELETE", "sessions", {"sessionId": self.session_id})


def types(reply):
    return [each["messageType"] for each in reply["content"]]
