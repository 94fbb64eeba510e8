import pytest

from agent_tui_contract.shift import open_site
from tests.contract.vendors import VENDORS


@pytest.fixture
async def site(backend, clock):
    vendor = VENDORS[backend]
    async with open_site(vendor.backend, clock, settings=vendor.settings) as site:
        yield site
