import pytest

from agent_tui_contract.shift import open_site
from tests.ui.seat import SMALL, sit_down


@pytest.fixture
def backend():
    """The vendor with the most features. A test that is about them all overrides this."""
    return "genesys"


@pytest.fixture
def size():
    return SMALL


@pytest.fixture
def settings(request):
    """A module marked `only_calls` is spared the requests of the other channels."""
    return {"channels": "voice"} if request.node.get_closest_marker("only_calls") else {}


@pytest.fixture
async def site(backend, clock, settings):
    async with open_site(backend, clock, settings=settings) as site:
        yield site


@pytest.fixture
async def seat(site, size):
    async with sit_down(site, size=size) as seat:
        yield seat
