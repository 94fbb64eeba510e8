"""What the wallboard does on Interact alone. The contract suite has all that the vendors share."""

import asyncio
import random
from datetime import timedelta

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain import supervisor_commands as orders
from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import CredentialsError, UnreachableError
from agent_tui.domain.events import Snapshot
from agent_tui.domain.media import Media
from agent_tui.domain.reports import AgentsRead, Part
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from agent_tui_contract.waiting import until
from agent_tui_contract.watch import MORNING, play_a_morning, seat
from agent_tui_interact.api import agent, monitor, supervisor
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import Reply
from agent_tui_interact.desktop import feed
from agent_tui_interact.mock.areas import supervisor as mock_supervisor
from agent_tui_interact.mock.face import InteractFace
from tests.contract.vendors import STATE_ORDERS
from tests.watch import open_watch

MINUTE = timedelta(minutes=1)
RESETS = {orders.ResetAgentFigures, orders.ResetQueueFigures}


@pytest.fixture
def clock():
    return ManualClock(MORNING)


@pytest.fixture
async def site(clock, options):
    def face(centre):
        return InteractFace(centre, **{"list_interval": 0} | options)

    async with open_site("interact", clock, face=face, plan=Plan(colleagues=0)) as site:
        yield site


@pytest.fixture
async def client(site):
    client = InteractClient(site.values()["url"])
    yield client
    await client.close()


@pytest.fixture
def refuse(monkeypatch):
    """Makes the server seem to refuse some of the agent monitor's subscriptions."""
    call = InteractClient.call

    def install(error_type, is_refused):
        async def calling(self, operation):
            if isinstance(operation, monitor.Subscribe) and is_refused(operation.subscription):
                raise InteractError("subscribe", Reply(error_type=error_type))
            return await call(self, operation)

        monkeypatch.setattr(InteractClient, "call", calling)

    return install


def remark(watch, part):
    return watch.board.freshness[part].remark


async def subscriptions(client):
    queries = (monitor.GetSubscriptions(), supervisor.GetSubscriptions())
    return [each for query in queries for each in (await client.call(query)).subscriptions]


def take_a_call(site):
    """A generator, which stops during the talk and during the wrap-up. Each takes 10 s."""
    call = site.call("Support")
    site.centre.work.answer(site.agent.legs[0])
    site.clock.advance(10)
    yield "talk"
    site.hang_up(call)
    site.clock.advance(10)
    yield "wrap-up"
    site.centre.work.finish(site.agent.legs[0])


def handle(site, calls):
    for _ in range(calls):
        list(take_a_call(site))


async def reset_figures(client):
    await client.call(supervisor.ResetServiceStats(service="Support"))
    await client.call(supervisor.ResetAgentStats(agent="agent"))


async def handle_times(watch, handled):
    """The queue's and the agent's, once both show that many calls."""
    watch.site.clock.advance(10)
    await watch.until(lambda: watch.queue().figures.answered == watch.agent().handled == handled)
    return watch.queue().figures.average_handle, watch.agent().average_handle


async def test_figures_are_given_by_medium(site):
    chat = site.write_in(Media.CHAT, to=None)
    row = (await open_watch(site)).queue(chat.queue.name)
    assert {media: each.waiting for media, each in row.by_media.items()} == {Media.CHAT: 1}
    assert [each.media for each in row.contacts] == [Media.CHAT]


@pytest.mark.parametrize(("stage", "stray_seconds"), [("talk", 30), ("wrap-up", 20)])
async def test_a_call_open_at_a_reset_leaves_no_handle_time_until_it_is_outweighed(
    site, client, stage, stray_seconds
):
    seat(site)
    call = take_a_call(site)
    assert stage in call
    watch = await open_watch(site)
    await reset_figures(client)
    await handle_times(watch, 0)
    list(call)
    handle(site, 1)
    assert await handle_times(watch, 1) == (None, None)

    del site.centre.floor.queues["Billing"]
    site.clock.advance(feed.LONGEST_ROUND)
    await watch.until(lambda: not watch.queue("Billing"))  # so everything has come afresh
    handle(site, 1)
    assert await handle_times(watch, 2) == (None, None)
    handle(site, 18)
    expected = timedelta(seconds=20 * 20 + stray_seconds) / 20
    await watch.after_a_round(
        lambda: watch.queue().figures.average_handle == watch.agent().average_handle == expected
    )


async def test_a_board_that_missed_the_reset_tells_by_the_count_of_wrap_ups(site, client):
    seat(site)
    call = take_a_call(site)
    next(call)
    await reset_figures(client)
    list(call)
    handle(site, 1)
    assert await handle_times(await open_watch(site), 1) == (None, None)


async def test_after_a_reset_with_nothing_open_the_first_call_gives_a_handle_time(site, client):
    seat(site)
    handle(site, 2)
    watch = await open_watch(site)
    await reset_figures(client)
    await handle_times(watch, 0)
    handle(site, 1)
    expected = timedelta(seconds=20)
    await watch.after_a_round(
        lambda: watch.queue().figures.average_handle == watch.agent().average_handle == expected
    )


@pytest.mark.parametrize("options", [{"licences": {"supervision": 2}}])
async def test_with_few_licences_the_general_figures_stand_and_the_rest_are_dashes(site):
    play_a_morning(site)
    watch = await open_watch(site)
    queue, figures = watch.queue(), watch.queue().figures
    assert (figures.answered, figures.abandoned, figures.service_level) == (3, 1, 50)
    assert {figures.waiting, figures.average_wait, figures.average_handle, queue.contacts} == {None}
    assert (watch.agent().handled, watch.agent().average_handle) == (3, None)
    assert all("Too few supervision licences" in remark(watch, part) for part in Part)


@pytest.mark.parametrize("options", [{"licences": {"supervision": 1}}])
async def test_with_no_licence_the_states_show_and_one_that_is_freed_is_taken(site, client):
    taken = {"service_stats": "handled", "expires": 3600, "update_interval": 60, "channel_id": 1}
    other = await client.call(supervisor.Subscribe(subscription=taken))
    opening = asyncio.create_task(open_watch(site))
    while not opening.done():  # only time shows that the last status has come
        site.clock.advance(1)
        await asyncio.wait([opening], timeout=0.01)
    watch = await opening
    assert (watch.board.queues, watch.agent().handled) == ({}, None)
    assert watch.availability is Availability.OFFLINE
    assert all("No supervision licence" in remark(watch, part) for part in Part)

    await client.call(supervisor.Unsubscribe(id=other.id))
    site.clock.advance(60)
    await watch.until(watch.queue)


async def test_without_screen_sync_licences_the_states_are_dashes(site, refuse):
    refuse("no_license", lambda terms: not terms.agent_control)
    watch = await open_watch(site)
    assert (watch.agent().state, watch.agent().work, watch.agent().handled) == (None, None, 0)
    assert "screen-sync" in remark(watch, Part.AGENTS)


async def test_a_server_may_know_the_events_by_the_manuals_other_list(site, refuse):
    refuse("invalid_item", lambda terms: {"on_state_change", "on_agent_status"} & {*terms.events})
    watch = await open_watch(site)
    seat(site)
    await watch.until(lambda: watch.availability is Availability.READY)


@pytest.mark.parametrize(
    ("grants", "offered", "withheld"),
    [
        (["services_supervision", "reset_stats"], RESETS, Part.AGENTS),
        (["all_agents_supervision", "agent_change_state"], STATE_ORDERS, Part.QUEUES),
    ],
)
async def test_the_orders_and_the_parts_follow_the_grants(
    site, monkeypatch, grants, offered, withheld
):
    monkeypatch.setattr(mock_supervisor, "SUPERVISION_GRANTS", grants)
    watch = await open_watch(site)
    assert watch.board.supervision.commands == offered
    rows = {Part.AGENTS: watch.board.agents, Part.QUEUES: watch.board.queues}
    assert [part for part in Part if not rows[part]] == [withheld]
    assert [part for part in Part if "lacks the grant" in remark(watch, part)] == [withheld]


async def test_an_unknown_user_is_named(site):
    site.settings["user"] = "nobody"
    with pytest.raises(CredentialsError, match="no user 'nobody'"):
        await open_watch(site)


async def test_an_alarm_is_told_in_english_until_it_clears(site):
    watch = await open_watch(site, alarms="max_queue_length=1")
    calls = [site.call("Support", to=None) for _ in range(2)]
    [alarm] = await watch.after_a_round(lambda: watch.board.alarms)
    assert (alarm.subject, alarm.text) == ("Support", "2 waiting, limit 1")
    site.hang_up(calls[0])
    await watch.after_a_round(lambda: not watch.board.alarms)


async def test_an_alarm_that_cleared_during_a_gap_is_gone_after_it(site):
    watch = await open_watch(site, alarms="max_queue_length=0")
    call = site.call("Support", to=None)
    await watch.after_a_round(lambda: watch.board.alarms)
    site.server.gateway.start_outage(3600)
    await watch.until(lambda: watch.board.link.status is LinkStatus.RECONNECTING)
    site.hang_up(call)
    site.server.gateway.end_outage()
    await watch.until(lambda: watch.queue().figures.waiting == 0)
    site.clock.advance(15)
    await watch.until(lambda: not watch.board.alarms)


async def test_a_state_from_before_the_start_is_dated_once_any_change_is_seen(site):
    """The local clock is hours off, as it is for a server in another zone."""
    skew = 187 * MINUTE
    seat(site)
    site.clock.advance(600)
    watch = await open_watch(site, skew=skew)
    assert watch.agent().since is None
    site.centre.presence.sign_in(site.centre.floor.agents["supervisor"], [Media.VOICE])
    assert await watch.until(lambda: watch.agent().since) == MORNING + skew


async def test_each_round_takes_in_what_was_deleted_and_holds_the_same_licences(site, client):
    watch = await open_watch(site)
    seat(site)
    since = await watch.until(lambda: watch.agent().since)
    del site.centre.floor.queues["Billing"]
    site.clock.advance(feed.LONGEST_ROUND)
    await watch.until(lambda: not watch.queue("Billing"))
    site.clock.advance(1)
    site.call("Support", to="supervisor")
    await watch.until(lambda: watch.board.freshness[Part.AGENTS].as_of > MORNING + 4 * MINUTE)
    assert (watch.agent().since, watch.board.link.status) == (since, LinkStatus.LIVE)
    await watch.board.close()
    assert not await subscriptions(client)


async def test_an_id_that_a_restarted_server_gave_to_another_wallboard_is_left_alone(
    site, client, monkeypatch
):
    monkeypatch.setattr(feed, "CHANNEL_IDS", [5000])  # the second channel finds it taken
    reports = []
    first = site.desk("supervisor").backend.supervise(reports.append, site.clock.now)
    await first.sign_in()
    listening = asyncio.create_task(first.listen())
    await until(lambda: any(isinstance(each, AgentsRead) for each in reports))
    await site.server.gateway.reset()
    with pytest.raises(UnreachableError):
        await listening
    monkeypatch.setattr(feed, "CHANNEL_IDS", range(6000, 10_000))
    monkeypatch.setattr(feed, "random", random.Random(1))
    await open_watch(site)
    await first.close()
    assert len(await subscriptions(client)) == 2


@pytest.mark.parametrize("options", [{"list_interval": 3600}])
async def test_a_wallboard_opens_whoever_has_just_had_the_lists(site, client, shift):
    await client.call(agent.GetServicesList())
    for _ in range(2):
        watch = await open_watch(site)
        assert watch.availability is Availability.NOT_READY
        await watch.board.close()


async def test_a_desk_that_a_supervisor_signed_out_stays_so_until_the_agent_chooses(site, shift):
    watch = await open_watch(site)
    await watch.board.perform(orders.SignAgentOut("agent"))
    await shift.until(lambda: shift.state.current.availability is Availability.OFFLINE)
    shift.updates.clear()
    site.server.gateway.face.expire_sessions()
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))
    assert site.agent.presence is shift.state.current.availability is Availability.OFFLINE
    await shift.do(commands.GoReady())
    assert site.agent.presence is Availability.READY
