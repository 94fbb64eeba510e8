"""An agent's desk, when a supervisor changes their state."""

import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.events import Snapshot
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui_genesys.api import supervisor
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.mock.identifiers import user_id


@pytest.fixture
async def shift(site):
    return await site.sign_in(channels="voice,chat")


@pytest.fixture
async def order(server, ana):
    async def send(action, *channels):
        for channel in channels:
            await client.call(action(user_id=user_id(ana), channel_id=channel))

    async with GenesysClient(server.url, "supervisor", "demo") as client:
        yield send


async def test_a_channel_follows_its_orders_and_is_joined_again_when_asked(shift, order, ana):
    await order(supervisor.Ready, "chat")
    await shift.until(lambda: shift.state.agent.channels[Media.CHAT])
    await order(supervisor.Offline, "chat")
    await shift.until(lambda: not shift.state.agent.channels[Media.CHAT])
    await shift.do(commands.GoNotReady())
    assert Media.CHAT not in ana.channels
    await shift.do(commands.GoReady())
    assert ana.channels == {Media.VOICE: True, Media.CHAT: True}


async def test_a_sign_out_outlasts_the_session_until_the_agent_goes_ready(shift, order, face, ana):
    await order(supervisor.Offline, "chat", "voice")
    await shift.until(lambda: shift.state.current.availability is Availability.OFFLINE)
    face.expire_sessions()
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))
    assert not ana.channels
    await shift.do(commands.GoReady())
    assert ana.channels == {Media.VOICE: True, Media.CHAT: True}


async def test_not_ready_is_not_undone_by_a_state_chosen_in_wrap_up(site, shift, order, ana):
    site.hang_up(await shift.answer())
    await shift.until_state(InteractionState.WRAP_UP)
    await shift.do(commands.GoReady())
    await order(supervisor.NotReady, "voice")
    await shift.until_idle()
    assert shift.state.current.availability is Availability.NOT_READY
    assert ana.presence is Availability.NOT_READY
