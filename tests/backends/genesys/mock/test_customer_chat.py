import aiohttp
import pytest

from agent_tui.domain.media import Media
from tests.backends.genesys.mock.application import OK, basic
from tests.backends.genesys.mock.digital import Item, contact, entries, gist, log_in
from tests.backends.genesys.options import with_options

MARIA = {"nickname": "Maria", "participantId": "1", "type": "Customer"}
ANA = {"nickname": "Ana", "participantId": "2", "type": "Agent"}
ASKED = {"nickname": "Maria", "subject": "Double charge"}


class Visitor:
    """A customer's page, which keeps no cookies."""

    def __init__(self, http, server):
        self.http, self.url = http, server.url
        self.headers = {"ContactCenterId": server.values_for("agent")["contact_center_id"]}
        self.path = "/api/v2/chats/"

    async def request(self, method, suffix="", **more):
        url = self.url + self.path + suffix
        async with self.http.request(method, url, headers=self.headers, **more) as response:
            return await response.json()

    async def send(self, operation, **parameters):
        return await self.request("POST", json={"operationName": operation, **parameters})

    async def code(self, operation, **parameters):
        return (await self.send(operation, **parameters))["statusCode"]

    async def begin(self, **more):
        reply = await self.send("RequestChat", **ASKED, **more)
        assert reply == OK | {"id": reply["id"], "path": f"/api/v2/chats/{reply['id']}"}
        self.path = reply["path"]

    async def chat(self):
        return (await self.request("GET"))["chat"]

    async def messages(self, query=""):
        return (await self.request("GET", f"/messages{query}"))["messages"]

    async def news(self):
        return [(each["type"], each.get("text")) for each in await self.messages()]


@pytest.fixture
async def visitor(server):
    async with aiohttp.ClientSession() as http:
        yield Visitor(http, server)


@pytest.fixture
async def offer(blended, visitor):
    await blended.do("/me/channels/chat", "Ready")
    await visitor.begin(endpoint="Chat sales", userData={"Account": "7"})
    return Item(blended, Media.CHAT, await blended.heard())


@pytest.fixture
async def chat(offer, visitor):
    await offer.do("Accept", nickname="Ana")
    await visitor.messages()
    return offer


async def test_a_request_waits_until_an_agent_accepts_it(offer, visitor):
    assert (offer["state"], offer["interactionQueue"]) == ("Invited", "Chat sales")
    told = {"FirstName": "Maria", "Subject": "Double charge", "Account": "7"}
    assert told.items() <= offer["userData"].items()
    assert not {"ContactId", "EmailAddress"} & offer["userData"].keys()
    waiting = await visitor.chat()
    assert (waiting["state"], waiting["participants"]) == ("WaitingForAgent", [MARIA])
    assert {"SendMessage", "Complete"} <= set(waiting["capabilities"])
    assert await visitor.send("SendMessage", text="Anyone?") == OK

    history = entries(await offer.do("Accept", nickname="Ana"))
    assert [each.get("text") for each in history] == [None, "Anyone?", None]
    chatting = await visitor.chat()
    assert (chatting["state"], chatting["participants"]) == ("Chatting", [MARIA, ANA])
    assert await visitor.messages() == [
        {"index": 1, "from": MARIA, "type": "ParticipantJoined"},
        {"index": 2, "from": MARIA, "type": "Text", "text": "Anyone?"},
        {"index": 3, "from": ANA, "type": "ParticipantJoined"},
    ]


async def test_a_chat_goes_both_ways_and_is_completed(chat, visitor):
    for operation in ("SendStartTypingNotification", "SendStopTypingNotification"):
        assert await visitor.send(operation) == OK
    await visitor.send("SendMessage", text="<b> é")
    heard = await chat.heard()
    assert gist(heard) == ["TypingStarted", "TypingStopped", "Text"]
    assert entries(heard)[-1]["text"] == "<b> é"
    assert len(await visitor.messages()) == 3

    await chat.do("SendStartTypingNotification")
    await chat.do("SendMessage", text="Hello")
    await chat.do("SendUrl", url="https://example.com/refunds")
    assert await visitor.messages("?index=99") == []
    assert await visitor.news() == [
        ("TypingStarted", "typing"),
        ("Text", "Hello"),
        ("Notice", "https://example.com/refunds"),
    ]
    assert await visitor.messages() == []
    assert [each["index"] for each in await visitor.messages("?index=7")] == [7, 8]
    assert len(await visitor.messages("?index=0")) == 8

    assert await visitor.send("Complete") == OK
    assert "LeftChat" in gist(await chat.heard())
    assert (await visitor.request("GET"))["statusCode"] == 6


async def test_it_waits_again_after_a_transfer(chat, visitor):
    await chat.do("Transfer", queueName="Chat support")
    assert await visitor.news() == [("ParticipantLeft", None)]
    assert (await visitor.chat())["state"] == "WaitingForAgent"


async def test_it_is_idle_once_the_agent_ends_it(chat, visitor):
    await chat.do("Complete", text="Goodbye")
    assert (await visitor.news())[:2] == [("Text", "Goodbye"), ("ParticipantLeft", None)]
    idle = await visitor.chat()
    assert (idle["state"], idle["capabilities"]) == ("Idle", ["Complete"])
    assert await visitor.code("SendMessage", text="Wait") == 2
    assert await visitor.send("Complete") == OK


async def test_a_supervisor_is_unseen_until_they_barge_in(offer, visitor, boss):
    await log_in(boss)
    ana = f"/users/{(await contact(boss, 'agent'))['id']}"
    await boss.do(f"{ana}/channels/chat", "Monitor", nickname="Sam")
    await offer.do("Accept", nickname="Ana")
    watching = Item(boss, Media.CHAT, await boss.heard())
    await watching.do("SwitchToCoach")
    await watching.do("SendStartTypingToAgentsNotification")
    await watching.do("SendToAgents", text="Refund it")
    await offer.do("SendToAgents", text="All of it?")
    await offer.do("SendMessage", text="One moment")
    shown = [(each["index"], each["from"]) for each in await visitor.messages()]
    assert shown == [(1, MARIA), (2, ANA), (3, ANA)]
    assert (await visitor.chat())["participants"] == [MARIA, ANA]

    await watching.do("SwitchToBargeIn")
    (joined,) = await visitor.messages()
    assert (joined["type"], joined["from"]["nickname"]) == ("ParticipantRejoined", "Sam")
    assert (await visitor.chat())["participants"] == [MARIA, ANA, joined["from"]]


async def test_wrong_requests_begin_nothing(visitor, server):
    assert await visitor.code("RequestChat", nickname="Maria") == 1
    assert await visitor.code("RequestChat", **ASKED, endpoint="Billing") == 6
    assert await visitor.code("RequestChat", **ASKED, userData=["7"]) == 10
    assert await visitor.code("Dance") == 2
    for headers, code in [
        (visitor.headers | {"Authorization": basic("agent", "demo")}, 3),
        ({"ContactCenterId": "another"}, 6),
        ({}, 1),
    ]:
        visitor.headers = headers
        assert await visitor.code("RequestChat", **ASKED) == code
    assert server.gateway.journal[-1].operation == "customer_chat.RequestChat"
    assert not server.centre.floor.interactions


async def test_the_header_opens_only_the_customer_s_own_chat(chat, visitor):
    assert (await visitor.request("GET", "/messages?index=-1"))["statusCode"] == 10
    assert await visitor.code("SendMessage") == 1
    for path, code in [(f"/api/v2/chats/{chat['id']}", 6), ("/api/v2/me", 20)]:
        visitor.path = path
        assert (await visitor.request("GET"))["statusCode"] == code


@with_options(multimedia_down=True)
async def test_no_chat_begins_while_multimedia_is_down(visitor):
    assert await visitor.code("RequestChat", **ASKED) == 4
