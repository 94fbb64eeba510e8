"""What the contract leaves out: quarters and days, silence, rights, and sharing with a desk."""

import functools
from datetime import timedelta

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import Snapshot
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Part
from agent_tui.domain.supervisor_commands import SignAgentOut
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from agent_tui_contract.watch import MORNING, seat
from agent_tui_openscape.mock import registry
from agent_tui_openscape.mock.face import OpenScapeFace
from agent_tui_openscape.mock.replies import ErrorCode, SdkError
from agent_tui_openscape.mock.statistics.queries import Queries
from tests.watch import open_watch


@pytest.fixture
def clock():
    return ManualClock(MORNING)


@pytest.fixture
async def site(clock, options):
    face, settings = functools.partial(OpenScapeFace, **options), {"keep_alive": "3600"}
    plan = Plan(colleagues=0)
    async with open_site("openscape", clock, face=face, plan=plan, settings=settings) as site:
        yield site


@pytest.fixture
def tamper(monkeypatch):
    """Takes a function that may change each event's elements, or return False to lose it."""

    def install(change):
        tell = registry.Registry.tell

        def told(self, registration, realm, kind, data):
            if change(kind, data.get("elements")) is not False:
                tell(self, registration, realm, kind, data)

        monkeypatch.setattr(registry.Registry, "tell", told)

    return install


def sent(site, operation):
    return sum(entry.operation == operation for entry in site.server.gateway.journal)


def abandon(site):
    site.hang_up(site.call("Support", to=None))


async def test_the_end_of_each_quarter_is_counted_once_and_midnight_starts_afresh(
    site, clock, monkeypatch
):
    monkeypatch.setattr(registry, "SILENCE_SECONDS", 24 * 3600)
    monkeypatch.setattr("agent_tui_openscape.mock.statistics.queries.REAL_TIME_SECONDS", 300)
    monkeypatch.setattr("agent_tui_openscape.mock.statistics.queries.CUMULATIVE_SECONDS", 300)
    clock.advance(timedelta(hours=12, minutes=46).total_seconds())  # to 22:57
    watch = await open_watch(site, keep_alive="3600")
    for quarter in range(1, 5):
        abandon(site)  # after the quarter's last result
        clock.advance(240)
        abandon(site)
        clock.advance(660)
        await watch.until(lambda q=quarter: watch.queue().figures.abandoned == 2 * q)
        await watch.until(lambda: watch.board.freshness[Part.AGENTS].as_of == clock.now())
    clock.advance(240)
    abandon(site)
    clock.advance(60)
    await watch.until(lambda: watch.queue().figures.abandoned == 1)


@pytest.mark.parametrize("options", [{"empty_events": False}])
async def test_a_server_that_sends_no_empty_result_gives_zeros_and_an_emptied_list(site):
    watch = await open_watch(site)
    assert (watch.queue().figures.answered, watch.agent().handled) == (0, 0)
    call = site.call("Support", to=None)
    await watch.after_a_round(lambda: watch.queue().contacts)
    site.hang_up(call)
    await watch.after_a_round(lambda: watch.queue().figures.abandoned == 1)
    await watch.until(lambda: watch.queue().contacts == ())


async def test_a_lost_first_result_gives_a_dash_and_then_the_whole_day(site, tamper):
    seat(site)
    call = site.call("Support")
    site.centre.work.answer(site.agent.legs[0])
    site.hang_up(call)
    site.centre.work.finish(site.agent.legs[0])
    site.clock.advance(1800)
    losses = [False]
    tamper(lambda kind, _: losses.pop() if losses and kind == "USER_CUMULATIVE_EVENT" else None)
    watch = await open_watch(site)
    assert watch.agent().handled is None
    await watch.after_a_round(lambda: watch.agent().handled is not None)
    assert watch.agent().handled == 1


async def test_what_is_withheld_is_left_out_and_what_is_unreadable_is_a_dash(
    site, tamper, monkeypatch
):
    monkeypatch.setattr("agent_tui_openscape.desktop.supervision.queries.SMALLEST_SHARE", 1)

    def change(kind, elements):
        if kind == "USER_REALTIME_EVENT":
            elements[:] = [each for each in elements if each["userKey"] != site.agent.key]
        elif kind == "QUEUE_CUMULATIVE_EVENT":
            elements[:] = [each | {"answeredContacts": "many"} for each in elements]

    abandon(site)
    watch = await open_watch(site)
    hidden = watch.agent().id
    tamper(change)
    await watch.after_a_round(lambda: watch.queue().figures.answered is None)
    assert (watch.queue().figures.abandoned, watch.queue().figures.service_level) == (1, None)
    await watch.until(lambda: "1 of the 2 agents" in watch.board.freshness[Part.AGENTS].remark)
    assert watch.agent() is None
    with pytest.raises(RefusedError, match="may monitor"):
        await watch.board.perform(SignAgentOut(hidden))


async def test_refused_totals_are_dashes_with_a_remark(site, monkeypatch):
    start = Queries.start

    def refusing(self, owner, kind, *more):
        if kind.is_cumulative:
            raise SdkError(ErrorCode.NOT_ENABLED, "Off.")
        return start(self, owner, kind, *more)

    monkeypatch.setattr(Queries, "start", refusing)
    watch = await open_watch(site)
    assert (watch.queue().figures.waiting, watch.queue().figures.answered) == (0, None)
    assert "switched off" in watch.board.freshness[Part.QUEUES].remark


@pytest.mark.parametrize("options", [{"exclusive": True}])
@pytest.mark.parametrize("first", ["desk", "board"])
async def test_both_come_through_whichever_registers_again(site, face, first):
    shift = await site.sign_in("supervisor", channels="voice")
    watch = await open_watch(site, beside=shift.desk)
    face.expire_sessions()
    ahead, behind = (shift.desk, watch.board) if first == "desk" else (watch.board, shift.desk)
    ahead.resync()
    await watch.until(lambda: sent(site, "main.Logon") == 2)
    behind.resync()
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))
    await watch.until(lambda: sent(site, "statistics.StartQuery") == 10)
    site.call("Support", to="supervisor")
    await shift.until_state(InteractionState.RINGING)
    await watch.after_a_round(lambda: watch.agent("supervisor").work)
    assert sent(site, "main.RegisterApplication") == 2


async def test_the_statistics_servers_absence_greys_the_board_and_spares_the_desk(site):
    shift = await site.sign_in("supervisor", channels="voice")
    watch = await open_watch(site, beside=shift.desk)
    site.server.fault("statistics-failure", seconds=3600)
    await watch.until(lambda: watch.board.link.status is LinkStatus.RECONNECTING)
    abandon(site)
    site.server.fault("statistics-failure", seconds=0)
    await watch.until(lambda: watch.queue().figures.abandoned == 1)
    assert not any(isinstance(each, Snapshot) for each in shift.updates)


async def test_queries_that_end_unannounced_are_started_again(site, tamper):
    watch = await open_watch(site)
    tamper(lambda kind, _: not kind.startswith("SERVER_"))
    site.server.fault("statistics-failure", seconds=3600)
    site.server.fault("statistics-failure", seconds=0)
    abandon(site)
    site.clock.advance(100)
    await watch.until(lambda: watch.queue().figures.abandoned == 1)


@pytest.mark.parametrize("gap", ["restart", "absence", "switchover", "silence"])
async def test_figures_that_the_server_lost_in_a_gap_leave_the_board(site, tamper, gap):
    abandon(site)
    watch = await open_watch(site)
    assert watch.queue().figures.abandoned == 1
    if gap == "restart":
        await site.server.gateway.reset()
    else:
        lost = {"switchover": "SERVER_DISCONNECTED", "silence": "SERVER_"}.get(gap)
        tamper(lambda kind, _: not (lost and kind.startswith(lost)))
        site.server.fault("statistics-failure", seconds=3600)
        site.centre.queue_book.reset(site.centre.floor.queues["Support"])
        site.server.fault("statistics-failure", seconds=0)
        site.clock.advance(100 if gap == "silence" else 0)
    await watch.until(lambda: watch.queue().figures.abandoned == 0)
    assert watch.queue().figures.service_level is None


async def test_a_query_whose_reply_was_lost_is_stopped(site, monkeypatch):
    start = Queries.start

    def unanswered(*arguments):
        monkeypatch.undo()
        start(*arguments)
        raise SdkError(ErrorCode.NOT_READY, "Cut off.")

    watch = await open_watch(site)
    monkeypatch.setattr(Queries, "start", unanswered)
    watch.board.resync()
    await watch.until(lambda: sent(site, "statistics.StartQuery") == 5 + 1 + 5)
    await watch.after_a_round(lambda: sent(site, "statistics.StopQuery") == 5 + 1)


@pytest.mark.parametrize(("upset", "keep_alive"), [("expiry", "3600"), ("switchover", "0.02")])
async def test_one_who_was_signed_out_stays_so(site, face, monkeypatch, upset, keep_alive):
    """This server does not take LOGGEDOFF as a state to set, so each medium is logged off."""

    async def refusing(*_):
        raise RefusedError("Not a state that can be set.")

    monkeypatch.setattr("agent_tui_openscape.desktop.supervision.orders._set", refusing)
    shift, watch = await site.sign_in(keep_alive=keep_alive), await open_watch(site)
    await watch.board.perform(SignAgentOut(watch.agent().id))
    await watch.board.close()
    await shift.until(lambda: shift.state.current.availability is Availability.OFFLINE)
    if upset == "expiry":
        face.expire_sessions()
        shift.desk.resync()
    else:
        checks = sent(site, "main.KeepAlive")
        await shift.until(lambda: sent(site, "main.KeepAlive") > checks + 1)
        site.server.fault("centre-switchover", seconds=3600)
        site.server.fault("centre-switchover", seconds=0)
    shift.updates.clear()
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))
    assert not site.agent.channels
    await shift.do(commands.GoReady())
    assert {Media.VOICE, Media.CHAT} <= set(site.agent.channels)
