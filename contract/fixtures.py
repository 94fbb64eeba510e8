"""The suite's fixtures. `vendor`, and `medium` under a `media` mark, are a test's parameters."""

import pytest

from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan


@pytest.fixture
def clock():
    """The simulator's, which stands still until a test advances it."""
    return ManualClock()


@pytest.fixture
def plan():
    """How many colleagues and queues the centre has."""
    return Plan()


@pytest.fixture
def medium():
    """None, unless the test is marked with `media`."""
    return


@pytest.fixture
async def site(vendor, medium, clock, plan):
    """The vendor's mock, running, as a `Site`."""
    settings = vendor.settings_for(medium)
    async with vendor.open_site(vendor.backend, clock, settings=settings, plan=plan) as site:
        site.watch_settings = dict(vendor.watch_settings)
        yield site


@pytest.fixture
async def shift(site):
    """The account `agent`, signed in, as a `Shift`."""
    return await site.sign_in()
