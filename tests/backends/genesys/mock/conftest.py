from contextlib import AsyncExitStack

import aiohttp
import pytest

from tests.backends.genesys.mock.application import Application
from tests.backends.genesys.mock.digital import log_in


@pytest.fixture
async def new_application(server):
    async with AsyncExitStack() as stack:

        def make(user="agent"):
            http = aiohttp.ClientSession(cookie_jar=aiohttp.CookieJar(unsafe=True))
            stack.push_async_callback(http.close)
            return Application(http, server, user)

        yield make


@pytest.fixture
async def app(new_application):
    return new_application()


@pytest.fixture
async def boss(new_application):
    """Sam, the supervisor, who is logged in to no channel."""
    return new_application("supervisor")


@pytest.fixture
async def admin(new_application):
    app = new_application("admin")
    await app.fetch_token()
    return app


@pytest.fixture
async def desk(app):
    """Ana is logged in to voice at 5001, and the notification of that has been read."""
    await app.sit_down()
    return app


@pytest.fixture
async def other_desk(new_application):
    """Sam, the supervisor, at 5002."""
    app = new_application("supervisor")
    await app.sit_down()
    return app


@pytest.fixture
async def blended(app):
    """Ana is logged in to every channel, and Not ready on each."""
    return await log_in(app)
