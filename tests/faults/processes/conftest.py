import pytest

from tests.contract.vendors import VENDORS
from tests.shift import open_site


@pytest.fixture
async def site(backend, clock):
    vendor = VENDORS[backend]
    async with open_site(vendor.backend, clock, settings=vendor.settings) as site:
        yield site
