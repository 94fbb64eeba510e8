import json

import pytest

from agent_tui.board.preferences import Preferences
from tests.ui.seat import sit_down


@pytest.mark.parametrize("backend", ["genesys"])
async def test_it_shows_what_came_before_it_and_follows_until_it_is_paused(site):
    def emit(name):
        event = {"channel": "/v2/me/calls", "data": {"messageType": name, "token": "NEVERSEEN"}}
        site.server.gateway.face.emit(site.agent, event)

    async with sit_down(site) as seat:
        await seat.run("Wire inspector")
        await seat.sees("Live", "routine hidden", " ms")
        await seat.press("slash")
        await seat.type("me.Get /api/v2/me")
        await seat.sees("Request GET /api/v2/me", "Response 200")

        await seat.type("", "ctrl+u", *"novel")
        emit("[b]Novelty")
        await seat.sees("[b]Novelty", "▲ differs")
        await seat.press("enter", "c", "p")
        await seat.sees("Paused", "The manual has no such event")
        assert json.loads(seat.app.clipboard)["body"]["data"]["token"] == "***"

        emit("Novelette")
        await seat.until(lambda: any("Novelette" in str(e.content) for e in seat.app.traffic))
        assert "Novelette" not in seat.text
        await seat.press("p")
        await seat.sees("Novelette")

        await seat.press("slash")
        await seat.type("", "ctrl+u", *"/meta/connect")
        await seat.sees("Nothing matches.")
        await seat.click("Routine  R")
        await seat.sees("routine shown", "cometd")


@pytest.mark.thorough
@pytest.mark.parametrize("backend", ["genesys"])
async def test_on_the_wallboard_it_shows_whole_queries_and_hides_repeated_polls(site):
    values = site.values("supervisor") | {"poll_seconds": "1"}
    async with sit_down(site, values=values, wallboard=Preferences()) as seat:
        await seat.sees("● live")
        await seat.until(lambda: any(each.is_routine for each in seat.app.traffic))
        await seat.run("Wire inspector")
        await seat.sees("routine hidden", " ms")
        await seat.type("/users.GetUsers")
        await seat.sees("Request GET /api/v2/users http", "?fields=", "sortBy")
        assert seat.text.count(" ms") == 1
        await seat.click("Routine  R")
        await seat.until(lambda: seat.text.count(" ms") > 1)
