"""The wallboard's figures, from each vendor's own statistics."""

from dataclasses import asdict
from datetime import timedelta

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import CredentialsError, RefusedError
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Part
from agent_tui.domain.supervisor_commands import SignAgentOut
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import CALLER
from agent_tui_contract.watch import MORNING, ROUND, open_watch, play_a_morning, seat

pytestmark = pytest.mark.supervising
alone = pytest.mark.parametrize("plan", [Plan(colleagues=0)], ids=["alone"])

SECOND = timedelta(seconds=1)


@pytest.fixture
def clock():
    return ManualClock(MORNING)


def in_seconds(figures, start):
    """Each time as a number, so that it can be held against the table of the morning."""
    found = asdict(figures)
    if figures.waiting_since:
        found["waiting_since"] -= start
    return {
        name: value / SECOND if isinstance(value, timedelta) else value
        for name, value in found.items()
    }


def given_by(vendor, expected):
    known = {name: None if name in vendor.lacks else value for name, value in expected.items()}
    return pytest.approx(known, abs=0.9)


@alone
@pytest.mark.parametrize("opened", ["before", "after"])
async def test_the_figures_are_those_of_the_calls_that_were_routed(site, vendor, opened):
    """The local clock is seven minutes off the server's."""
    skew = timedelta(minutes=-7)
    if opened == "before":
        watch = await open_watch(site, skew=skew)
    play_a_morning(site)
    if opened == "after":
        watch = await open_watch(site, skew=skew)
    expected = {
        "waiting": 2,
        "waiting_since": 380,
        "service_level": 100 * 2 / 4,
        "answered": 3,
        "abandoned": 1,
        "average_wait": (10 + 110 + 50 + 0) / 4,
        "average_handle": (120 + 180 + 60) / 3,
    }
    await watch.after_a_round(
        lambda: in_seconds(watch.queue().figures, MORNING + skew) == given_by(vendor, expected)
    )
    await watch.until(lambda: watch.agent().handled == 3 and watch.agent().state.reason)
    await watch.until(lambda: watch.agent().average_handle == 120 * SECOND)
    assert watch.agent().state.availability is Availability.NOT_READY
    assert watch.agent().state.reason.name == "Lunch"
    if "contacts" in vendor.lacks:
        assert watch.queue().contacts is None
    else:
        began = [pytest.approx(380, abs=1), pytest.approx(390, abs=1)]
        await watch.until(
            lambda: (
                began
                == sorted((each.since - skew - MORNING) / SECOND for each in watch.queue().contacts)
            )
        )
        assert {each.address for each in watch.queue().contacts} == {CALLER}


@alone
async def test_a_quiet_queue_has_no_averages_and_no_service_level(site):
    watch = await open_watch(site)
    figures = watch.queue().figures
    assert (figures.waiting, figures.answered, figures.abandoned) == (0, 0, 0)
    assert figures.longest_wait(site.clock.now()) == timedelta()
    assert (figures.service_level, figures.average_wait, figures.average_handle) == (None,) * 3
    assert watch.agent().average_handle is None


@pytest.mark.parametrize("plan", [Plan(colleagues=230, queues=7)], ids=["many"])
async def test_every_agent_and_queue_is_listed_with_state_and_team(site, vendor):
    watch = await open_watch(site)
    floor = site.centre.floor
    assert {row.name for row in watch.board.queues.values()} == floor.queues.keys()
    assert {
        (row.user, row.team, row.state.availability) for row in watch.board.agents.values()
    } == {
        (each.user, "" if "team" in vendor.lacks else each.team.name, each.availability)
        for each in floor.agents.values()
    }
    assert watch.agent("ben.okafor").name in {"Ben Okafor", "ben.okafor"}


@alone
async def test_an_agent_is_followed_through_a_call_and_hold_is_not_wrap_up(site, vendor):
    watch = await open_watch(site)
    assert watch.availability is Availability.OFFLINE
    seat(site)
    await watch.after_a_round(lambda: watch.availability is Availability.READY)
    call = site.call("Support")
    site.centre.work.answer(site.agent.legs[0])
    await watch.after_a_round(lambda: watch.availability is Availability.BUSY)
    await watch.until(lambda: [each.media for each in watch.agent().work or ()] == [Media.VOICE])
    if "work_queue" not in vendor.lacks:
        await watch.until(lambda: watch.agent().work[0].queue == "Support")

    site.centre.calls.hold(site.agent.legs[0])
    site.call("Sales", to=None)
    await watch.after_a_round(lambda: watch.queue("Sales").figures.waiting == 1)
    if "hold" not in vendor.lacks:
        await watch.until(lambda: watch.agent().work[0].state is InteractionState.HELD)
    assert watch.availability is Availability.BUSY

    site.hang_up(call)
    await watch.after_a_round(lambda: watch.availability is Availability.WRAP_UP)


@alone
@pytest.mark.parametrize("minutes", [-7, 180])
async def test_time_in_state_is_by_the_local_clock(site, minutes):
    skew = timedelta(minutes=minutes)
    watch = await open_watch(site, skew=skew)
    seat(site)
    await watch.after_a_round(lambda: watch.availability is Availability.READY)
    site.clock.advance(5 * ROUND)
    site.call("Support", to="supervisor")
    await watch.after_a_round(
        lambda: watch.agent().since and -1 <= (watch.agent().since - skew - MORNING) / SECOND <= 11
    )


@alone
async def test_a_written_medium_counts_too(site, vendor):
    if Media.CHAT not in vendor.media:
        pytest.skip("needs chat")
    watch = await open_watch(site)
    site.centre.presence.sign_in(site.agent, [Media.VOICE, Media.CHAT])
    site.centre.presence.choose(site.agent, Availability.READY)
    site.write_in(Media.CHAT)
    site.centre.work.answer(site.agent.legs[0])
    await watch.after_a_round(lambda: watch.availability is Availability.BUSY)
    await watch.until(lambda: [each.media for each in watch.agent().work or ()] == [Media.CHAT])


async def test_an_agent_is_told_that_it_takes_a_supervisor(site):
    with pytest.raises(RefusedError, match="supervis"):
        await open_watch(site, "agent")


async def test_a_wrong_password_is_named(site, vendor):
    if "password_check" in vendor.lacks:  # the server takes one only with an order
        watch = await open_watch(site, password="wrong")
        with pytest.raises(CredentialsError, match="password"):
            await watch.board.perform(SignAgentOut(watch.agent("ben.okafor").id))
    else:
        with pytest.raises(CredentialsError):
            await open_watch(site, password="wrong")


async def test_watching_signs_nobody_in_and_uses_no_control_route(site):
    await open_watch(site)
    assert site.centre.floor.agents["supervisor"].presence is Availability.OFFLINE
    assert all(entry.operation for entry in site.server.gateway.journal if entry.status != 404)


@alone
@pytest.mark.parametrize("fault", ["outage", "expiry"])
async def test_what_happened_during_a_gap_is_there_after_it(site, fault):
    watch, gateway = await open_watch(site), site.server.gateway
    if fault == "outage":
        gateway.start_outage(3600)
        await watch.until(lambda: watch.board.link.status is LinkStatus.RECONNECTING)
        assert all(watch.board.is_stale(part, site.clock.now()) for part in Part)
    else:
        gateway.face.expire_sessions()
    site.call("Support", to=None)
    seat(site, Availability.NOT_READY)
    site.clock.advance(ROUND)
    gateway.end_outage()
    await watch.until(lambda: watch.queue().figures.waiting == 1)
    await watch.until(lambda: watch.availability is Availability.NOT_READY)
    await watch.until(lambda: not any(watch.board.is_stale(p, site.clock.now()) for p in Part))


@alone
async def test_a_quiet_centre_stays_fresh(site):
    watch = await open_watch(site)
    site.clock.advance(12 * ROUND)
    await watch.until(lambda: not any(watch.board.is_stale(p, site.clock.now()) for p in Part))


@alone
async def test_a_wallboard_comes_and_goes_beside_a_desk(site):
    shift = await site.sign_in("supervisor", **site.watch_settings)
    for calls in range(1, 7):  # more often than a vendor's limit on queries that are left running
        site.call("Sales", to=None)
        site.clock.advance(ROUND)
        watch = await open_watch(site, beside=shift.desk)
        assert watch.queue("Sales").figures.waiting == calls
        await watch.board.close()
    await shift.do(commands.GoReady())
    await shift.until_state(InteractionState.RINGING)
