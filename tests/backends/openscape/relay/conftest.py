from functools import partial

import aiohttp
import pytest

from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from agent_tui_openscape.mock.face import OpenScapeFace
from agent_tui_openscape.relay.tokens import Tokens
from tests.backends.openscape.relay.floor import Floor


@pytest.fixture
def options():
    return {}


@pytest.fixture
def tokens(tmp_path):
    return Tokens(tmp_path / "tokens.json")


@pytest.fixture
async def floor(clock, options, tokens):
    face = partial(OpenScapeFace, **options)
    async with (
        open_site("openscape", clock, face=face, plan=Plan(colleagues=1)) as site,
        aiohttp.ClientSession() as http,
    ):
        floor = Floor(site, tokens, http)
        await floor.start()
        yield floor
        await floor.stop()
