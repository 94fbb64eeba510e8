"""The wallboard on sites that lack something, and on servers that say what the mock does not."""

import json
from datetime import timedelta

import pytest
from aiohttp import web

from agent_tui.desk.state import LinkStatus
from agent_tui.domain.agent import Availability
from agent_tui.domain.figures import Figures
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Part, Work
from agent_tui.domain.supervisor_commands import SignAgentOut
from agent_tui.simulator.clock import ManualClock
from agent_tui_contract.shift import CALLER, PLUGINS, Site
from agent_tui_contract.watch import MORNING, ROUND, seat
from agent_tui_genesys.api.statistics import UserStatistics
from agent_tui_genesys.api.users import User
from agent_tui_genesys.desktop.supervision import activity
from tests.backends.genesys.options import with_options
from tests.watch import open_watch

USERS, QUEUES, STATS = "/api/v2/users", "/api/v2/queues", "/api/v1/stats"
HOUR = 3600


@pytest.fixture
def clock():
    return ManualClock(MORNING)


@pytest.fixture
async def site(server, clock):
    """With two queues in all, so that a round is cheap."""
    floor = server.centre.floor
    for name in floor.queues.keys() - {"Support", "Email support"}:
        del floor.queues[name]
    site = Site(PLUGINS.named("genesys"), server, clock, {})
    async with site.held:
        yield site


def rewrite(face, path, change):
    """`change` is given each reply under that path, to alter in place."""

    def after(request, response):
        if not request.path.startswith(path):
            return None
        reply = json.loads(response.body)
        change(reply, request)
        return web.json_response(reply)

    face.after = after


def refusal(code, status=403):
    return web.json_response({"statusCode": code}, status=status)


def remark(watch, part):
    return watch.board.freshness[part].remark


@with_options(missing_features={"api-provisioning-read", "api-supervisor-agent-control"})
async def test_without_the_features_the_queues_still_show(site):
    watch = await open_watch(site)
    assert watch.queue().figures.waiting == 0
    assert not watch.board.agents
    assert remark(watch, Part.AGENTS).startswith("The agents can't be listed. The server refused")
    assert not watch.board.supervision.commands


@with_options(missing_features={"api-supervisor-monitoring"})
async def test_monitoring_follows_the_features(site):
    assert (await open_watch(site)).board.supervision.monitored_media == [Media.CHAT, Media.SMS]


@with_options(switched_off={"statistics.GetRecentValues"})
async def test_queues_without_statistics_have_no_figures(site):
    watch = await open_watch(site)
    assert watch.queue().figures == Figures()
    assert remark(watch, Part.QUEUES) == "The server has no current statistics for 2 of 2 queues."


async def test_values_that_stat_server_has_left_behind_are_not_shown(site, face):
    def ten_minutes_old(reply, _request):
        for each in reply["statistics"]:
            each["time"] -= 600_000

    watch = await open_watch(site)
    rewrite(face, STATS, ten_minutes_old)
    await watch.until(lambda: watch.queue().figures == Figures())


async def test_a_server_that_gives_only_statistics_still_shows_states(site, face):
    face.before = lambda request: refusal(10, 400) if "calls" in request.query_string else None
    seat(site)
    site.call("Support")
    watch = await open_watch(site)
    assert (watch.availability, watch.agent().team) == (Availability.BUSY, "")
    assert watch.agent().work == (Work(media=Media.VOICE),)


async def test_a_passing_failure_keeps_the_rows_and_their_timers(site, face):
    watch = await open_watch(site)
    assert watch.agent().since is None
    seat(site)
    since = await watch.until(lambda: watch.agent().since)
    face.before = lambda request: refusal(4, 500) if request.path == USERS else None
    await watch.until(lambda: watch.board.link.status is LinkStatus.RECONNECTING)
    site.clock.advance(ROUND)
    site.centre.presence.sign_in(site.centre.floor.agents["supervisor"], [Media.VOICE])
    face.before = lambda _request: None
    await watch.until(lambda: watch.agent("supervisor").state.availability != Availability.OFFLINE)
    assert (watch.agent().since, watch.agent("supervisor").since) == (since, None)


async def test_statistics_of_an_unknown_shape_are_unknown(site, face):
    def garble(reply, _request):
        reply["users"][0]["statistics"] = "?"

    rewrite(face, USERS, garble)
    watch = await open_watch(site)
    assert (watch.agent().state, watch.agent().work, watch.agent().handled) == (None,) * 3
    assert remark(watch, Part.AGENTS) == "The server does not tell the state of 1 of 3 agents."


async def test_those_who_are_deleted_go_and_teams_are_kept(site):
    watch, floor = await open_watch(site), site.centre.floor
    del floor.agents["ben.okafor"], floor.queues["Email support"]
    await watch.until(lambda: not watch.agent("ben.okafor"))
    assert (watch.agent().team, len(watch.board.queues)) == ("Amber", 2)
    site.agent.team = floor.teams[1]
    site.clock.advance(300)
    await watch.until(lambda: (watch.agent().team, len(watch.board.queues)) == ("Birch", 1))


async def test_queues_are_read_from_every_page(site, face):
    def one_a_page(reply, request):
        offset = int(request.query.get("offset", 0))
        reply |= {"queues": everything[offset : offset + 1], "totalCount": len(everything)}

    everything = [{"id": "1", "name": "First"}, {"id": "2", "name": "Second"}]
    rewrite(face, QUEUES, one_a_page)
    watch = await open_watch(site)
    assert [row.name for row in watch.board.queues.values()] == ["First", "Second"]


async def test_an_hour_with_no_calls_has_no_service_level(site):
    watch = await open_watch(site)
    call = site.call("Support", to=None)
    site.clock.advance(3 * ROUND)
    site.hang_up(call)
    await watch.after_a_round(lambda: watch.queue().figures.service_level == 0)
    site.clock.advance(HOUR)
    await watch.until(lambda: watch.queue().figures.service_level is None)
    assert watch.queue().figures.abandoned == 1
    assert (await open_watch(site)).queue().figures.service_level is None


async def test_the_next_call_starts_the_timer_again(site):
    seat(site)
    first = site.call("Support")
    watch = await open_watch(site)
    ringing = Work(
        media=Media.VOICE, state=InteractionState.RINGING, queue="Support", customer=CALLER
    )
    assert (watch.agent().work, watch.agent().since) == ((ringing,), None)
    site.hang_up(first)
    site.call("Support")
    await watch.until(lambda: watch.agent().since == MORNING)


async def test_signing_out_takes_every_channel(site):
    watch = await open_watch(site)
    site.centre.presence.sign_in(site.agent, [Media.VOICE, Media.CHAT, Media.EMAIL])
    await watch.board.perform(SignAgentOut(watch.agent().id))
    assert not site.agent.channels


@pytest.mark.parametrize(
    ("channels", "expected"),
    [
        ({"voice": {"state": "Ready", "activity": "CallOnHold"}}, Availability.BUSY),
        ({"voice": {"state": "NotReady", "activity": "AfterCallWork"}}, Availability.WRAP_UP),
        ({"voice": {"state": "LoggedOut"}, "chat": {"state": "Ready"}}, Availability.READY),
        ([{"channel": "voice", "state": "NotReady"}], Availability.NOT_READY),
        ({"voice": {"state": "Ready", "activity": "Whistling"}}, None),
        ({"voice": {"state": "Asleep"}}, None),
        ({}, None),
    ],
)
def test_a_state_is_read_from_the_channels_or_is_unknown(channels, expected):
    user = User(statistics={"channels": channels})
    state = activity.state_of(user.statistics.channels, list(activity.work_of(user, {}, None)))
    assert (state and state.availability) is expected


def test_the_handle_time_is_weighted_over_the_media():
    calls = {"AverageHandlingTime": 100, "InboundCalls": 2, "ConsultCalls": 1}
    counted = UserStatistics(**calls, AverageHandlingTime_Chat=500, InboundChats=1)
    assert activity.handled(counted) == 3
    assert activity.average_handle(counted) == timedelta(seconds=(3 * 100 + 500) / 4)
