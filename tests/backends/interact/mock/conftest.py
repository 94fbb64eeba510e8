import functools

import aiohttp
import pytest

from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_interact.mock.face import InteractFace
from tests.backends.interact.mock.application import Application, Wallboard


@pytest.fixture
def options():
    return {}


@pytest.fixture
async def server(clock, options):
    """Its one colleague, ben.okafor at 5003, knows Billing and Sales. Calls to Support wait."""
    face = functools.partial(InteractFace, **options)
    async with serve(face, Plan(colleagues=1), clock) as server:
        yield server


@pytest.fixture
async def new_application(server):
    made = []
    async with aiohttp.ClientSession() as http:

        def make(user="agent", kind=Application):
            made.append(kind(http, server, user))
            return made[-1]

        yield make
        for application in made:
            await application.close()


@pytest.fixture
def app(new_application):
    return new_application()


@pytest.fixture
async def desk(app):
    """Ana is ready at 5001."""
    return await app.sit_down()


@pytest.fixture
async def other_desk(new_application):
    """Sam, the supervisor, is ready at 5002."""
    return await new_application("supervisor").sit_down()


@pytest.fixture
async def writer(app):
    """Ana is ready, with room for two chats and an email."""
    return await app.sit_down(chat_devices=2, email_devices=1)


@pytest.fixture
def ana(server):
    return server.centre.floor.agents["agent"]


@pytest.fixture
async def board(new_application):
    """It has an open channel, and no subscription."""
    board = new_application(kind=Wallboard)
    await board.open_channel()
    return board
