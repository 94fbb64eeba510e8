"""A site whose mock and desks both have a heartbeat that a test can wait for."""

from functools import partial

import pytest

from agent_tui_genesys.mock.bayeux.broker import BayeuxOptions
from agent_tui_genesys.mock.face import GenesysFace
from agent_tui_interact.mock.channels import STILL_CLOCK_PATIENCE
from agent_tui_interact.mock.face import InteractFace

HEARTBEAT = 0.3

_FACES = {
    "genesys": partial(GenesysFace, bayeux=BayeuxOptions(poll_seconds=HEARTBEAT)),
    "interact": partial(InteractFace, heartbeat=HEARTBEAT / STILL_CLOCK_PATIENCE / 2),
}
_SETTINGS = {"genesys": {"channels": "voice"}, "interact": {"heartbeat": str(HEARTBEAT)}}


@pytest.fixture
async def site(vendor, clock):
    name = vendor.backend
    settings = _SETTINGS.get(name, {}) | vendor.settings
    async with vendor.open_site(name, clock, settings=settings, face=_FACES.get(name)) as site:
        yield site
