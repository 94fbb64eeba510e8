"""The other machine is only named in a setting that nothing here uses."""

import pytest

from agent_tui.board.preferences import Preferences
from tests.network import only_loopback
from tests.ui.seat import sit_down

__all__ = ["only_loopback"]

WARNING = "Not encrypted: others can read what goes to other.test; use https://."


@pytest.mark.parametrize("backend", ["interact"])
@pytest.mark.parametrize("supervise", [False, True])
async def test_the_desktop_and_the_wallboard_warn_of_plain_http(site, supervise):
    site.settings = {"hsm_url": "http://other.test"}
    user = "supervisor" if supervise else "agent"
    async with sit_down(site, user=user, wallboard=Preferences() if supervise else None) as seat:
        await seat.sees(WARNING)
        assert "not fully" not in seat.text
