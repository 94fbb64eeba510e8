import pytest

from agent_tui_contract.shift import PLUGINS, Site


@pytest.fixture
async def site(server, clock):
    site = Site(PLUGINS.named("genesys"), server, clock, {})
    yield site
    for desk in site.desks:
        await desk.close()


@pytest.fixture
async def shift(site):
    return await site.sign_in()
