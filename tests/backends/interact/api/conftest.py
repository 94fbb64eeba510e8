import asyncio
from contextlib import suppress

import pytest

from agent_tui.domain.errors import UnreachableError
from agent_tui.wire.model import unknown_fields
from agent_tui_contract.waiting import until
from agent_tui_interact.api import agent, monitor
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.messages import Format


class Caller:
    """A client with an open channel. Whatever it reads must have no undeclared field."""

    def __init__(self, client, channel):
        self.client, self.channel = client, channel
        self._unread = []

    async def call(self, operation):
        return _declared(await self.client.call(operation))

    async def event(self, model):
        """The first event of this kind that has not been asked for yet."""
        event = await until(
            lambda: next((each for each in self._unread if type(each) is model), None),
            showing=lambda: f"{model.__name__} is not among {self._unread}",
        )
        self._unread.remove(event)
        return _declared(event)

    async def subscribe(self, **terms):
        terms = {"agents": "agent", "expires": 3600, "channel_id": self.channel.id} | terms
        return (await self.call(monitor.Subscribe(subscription=terms))).id

    async def read(self):
        with suppress(UnreachableError):
            while True:
                self._unread.append(await anext(self.channel.events))


def _declared(message):
    assert not list(unknown_fields(message))
    return message


@pytest.fixture(params=[Format.JSON, pytest.param(Format.XML, marks=pytest.mark.thorough)])
def wire_format(request):
    return request.param


@pytest.fixture
async def client(site, wire_format):
    client = InteractClient(site.values()["url"], wire_format=wire_format)
    yield client
    await client.close()


@pytest.fixture
async def caller(client):
    async with client.channel() as channel:
        caller = Caller(client, channel)
        reading = asyncio.create_task(caller.read())
        yield caller
        reading.cancel()
        await asyncio.wait([reading])


@pytest.fixture
async def ana(caller):
    """A caller that controls the account `agent`, who is logged in."""
    await caller.subscribe(agent_control=True)
    await caller.call(agent.Login(agent="agent", password="demo"))
    return caller


@pytest.fixture
async def call_id(site, ana):
    """A call to Sales that Ana has answered."""
    site.call("Sales")
    call_id = (await ana.event(monitor.OnCallReceive)).call_id
    await ana.call(agent.CallAccept(call_id=call_id))
    await ana.event(monitor.OnCallAccept)
    return call_id
