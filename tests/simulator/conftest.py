import pytest

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from tests.simulator.staff import ready


@pytest.fixture
def backend():
    return "genesys"


@pytest.fixture
async def site(backend, clock):
    async with open_site(backend, clock, plan=Plan(colleagues=0)) as site:
        yield site


@pytest.fixture
def centre(clock):
    """With no colleagues, so that only the two accounts take work."""
    return Centre(Plan(colleagues=0), clock)


@pytest.fixture
def ana(centre):
    return ready(centre, "agent")
