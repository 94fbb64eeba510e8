import functools

import pytest

from agent_tui_contract.shift import open_site
from agent_tui_interact.mock.face import InteractFace


@pytest.fixture
def options():
    """The mock's options. A test changes them by parametrizing this name."""
    return {}


@pytest.fixture
async def site(clock, options):
    face = functools.partial(InteractFace, **{"list_interval": 0} | options)
    async with open_site("interact", clock, face=face) as site:
        yield site


@pytest.fixture
async def shift(site):
    return await site.sign_in()
