import pytest

from agent_tui_genesys.api import me, voice
from agent_tui_genesys.api.client import GenesysClient
from tests.backends.genesys.api.inbox import AREAS, Inbox
from tests.backends.genesys.api.phone import Phone


@pytest.fixture
async def client(server):
    async with GenesysClient(server.url, "agent", "demo") as client:
        yield client


@pytest.fixture
async def admin(server):
    async with GenesysClient(server.url, "admin", "demo") as client:
        yield client


@pytest.fixture
async def phone(client, server):
    """Ana is logged in to voice, and listens."""
    await client.call(voice.StartContactCenterSession(channels=["voice"]))
    (device,) = (await client.call(me.GetDevices())).devices
    async with client.events() as events:
        yield Phone(client, events, server, device.id)


@pytest.fixture
async def inbox(client, server, clock):
    """Ana is logged in to every channel, and listens."""
    channels = ["voice", *(channel for _, channel in AREAS.values())]
    await client.call(voice.StartContactCenterSession(channels=channels))
    async with client.events() as events:
        yield Inbox(client, events, server, clock)
