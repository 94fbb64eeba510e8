import functools

import pytest

from agent_tui_contract.shift import open_site
from agent_tui_openscape.mock.face import OpenScapeFace


@pytest.fixture
def options():
    return {}


@pytest.fixture
async def site(clock, options):
    """Its desks never check the line, unless told to: events alone have to be enough."""
    face = functools.partial(OpenScapeFace, **options)
    async with open_site("openscape", clock, face=face, settings={"keep_alive": "3600"}) as site:
        yield site


@pytest.fixture
async def shift(site):
    return await site.sign_in()


@pytest.fixture
def face(site):
    return site.server.gateway.face
