import pytest

from tests.ui.seat import sit_down


@pytest.fixture
async def seat(site):
    async with sit_down(site) as seat:
        yield seat
