import functools
import itertools
from collections import defaultdict

import aiohttp
import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_openscape.mock.face import OpenScapeFace
from tests.backends.openscape.mock.application import Application
from tests.backends.openscape.mock.visitor import Visitor


@pytest.fixture
def options():
    return {}


@pytest.fixture
async def server(clock, options):
    """Its one colleague, Ben at 5003, knows Billing and Sales. Calls to Support wait."""
    face = functools.partial(OpenScapeFace, **options)
    async with serve(face, Plan(colleagues=1), clock) as server:
        yield server


@pytest.fixture
async def new_application(server):
    inboxes, numbers = defaultdict(list), itertools.count()

    async def receive(request):
        inboxes[request.path].append(await request.json())
        return web.Response()

    async with RawTestServer(receive) as receiver, aiohttp.ClientSession() as http:

        def make():
            path = f"/{next(numbers)}"
            return Application(http, server, str(receiver.make_url(path)), inboxes[path])

        yield make


@pytest.fixture
def app(new_application):
    return new_application()


@pytest.fixture
async def desk(app):
    """Ana is logged on at 5001, and the events of that have been read."""
    await app.sit_down()
    await app.heard()
    return app


@pytest.fixture
async def board(new_application):
    """The supervisor's own application. It listens for Ana only so that `heard` can reach it."""
    board = new_application()
    await board.log_on(2)
    await board.do("presence/startlistenforevents", {"resource": 1})
    return board


@pytest.fixture
async def visitor(server):
    """A customer's page, which has a token."""
    async with aiohttp.ClientSession() as http:
        visitor = Visitor(http, server)
        await visitor.register()
        yield visitor


@pytest.fixture
def ana(server):
    return server.centre.floor.agents["agent"]
