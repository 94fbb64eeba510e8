"""A server that answers, while its posts to a webhook don't arrive."""

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui.wire import echo
from agent_tui_contract.shift import open_site
from agent_tui_interact.api import subscriber
from agent_tui_openscape.desktop.channels import GAP_NOTICE
from tests.backends.openscape.relayed import open_relayed_site

HOUR = 3600
OPENSCAPE = {"keep_alive": "0.1", "pulse": "0.03"}
INTERACT = {"events": "webhook", "heartbeat": "0.1", "pulse": "0.03"}
QUERY = "callback.QueryNewCallbacks"
WAYS = {
    "openscape": (open_site, "openscape", OPENSCAPE, QUERY),
    "relay": (open_relayed_site, "openscape", OPENSCAPE, QUERY),
    "interact": (open_site, "interact", INTERACT, "monitor.unsubscribe"),
}


@pytest.fixture(params=WAYS)
def way(request, monkeypatch):
    monkeypatch.setattr(echo, "SHORTEST_SECONDS", 0.3)
    monkeypatch.setattr(subscriber, "STATUS_PATIENCE", 0.5)
    return WAYS[request.param]


@pytest.fixture
async def centre(way, clock):
    opening, backend, settings, _ = way
    async with opening(backend, clock, settings=settings) as site:
        yield site


async def echoes(site, desk, way, count):
    def asked():
        return sum(each.operation == way[-1] for each in site.server.gateway.journal)

    before = asked()
    await desk.until(lambda: asked() >= before + count)


def is_live(desk):
    return desk.state.link.status is LinkStatus.LIVE and not desk.state.is_silent


async def test_a_desk_is_not_live_while_posts_are_missing(centre, way):
    desk = await centre.sign_in()
    await echoes(centre, desk, way, 1)
    centre.server.fault("stall", seconds=HOUR)
    await desk.until(lambda: not is_live(desk))
    centre.server.fault("stall", seconds=0)
    await desk.until(lambda: is_live(desk))


@pytest.mark.parametrize("way", ["openscape", "relay"], indirect=True)
async def test_a_silence_marks_an_open_chat(centre, way):
    desk = await centre.sign_in()
    await desk.accept(Media.CHAT)
    await echoes(centre, desk, way, 1)
    centre.server.fault("stall", seconds=HOUR)
    await desk.until(lambda: desk.state.is_silent)
    assert GAP_NOTICE in [each.text for each in desk.interaction.messages]


@pytest.mark.parametrize("way", ["openscape", "relay"], indirect=True)
async def test_a_call_can_be_answered_in_a_silence(centre, way):
    desk = await centre.sign_in()
    await echoes(centre, desk, way, 1)
    centre.server.fault("stall", seconds=HOUR)
    await desk.until(lambda: desk.state.is_silent)
    await desk.answer()
    assert desk.state.is_silent


async def test_an_echo_is_no_command_and_no_event(centre, way):
    desk, heard = await centre.sign_in(), []
    centre.server.fault("error", count=1, status=400)
    with desk.desk.backend.tap.listening(heard.append):
        await echoes(centre, desk, way, 2)
    assert not [each for each in heard if "Status" in repr(each) or "Callbacks" in repr(each)]
    with pytest.raises(RefusedError):
        await desk.desk.perform(commands.GoReady())


@pytest.mark.parametrize("way", ["openscape"], indirect=True)
async def test_a_server_that_never_echoes_stays_live(centre, way):
    centre.server.fault("stall", seconds=HOUR)
    desk = await centre.sign_in()
    await echoes(centre, desk, way, 3)
    assert is_live(desk)
