from datetime import timedelta

import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.clock import ManualClock
from agent_tui_contract.watch import MORNING
from tests.backends.genesys.mock.application import CUSTOMER, call_in
from tests.backends.genesys.mock.digital import contact, write_in
from tests.backends.genesys.options import with_options

START = int(MORNING.timestamp() * 1000)


@pytest.fixture
def clock():
    return ManualClock(MORNING)


async def stats(app, name, rest=""):
    path = f"/api/v1/stats/{(await contact(app, name))['id']}{rest}"
    return await (await app.http.get(app.server.url + path, headers=app.headers)).json()


async def values(app, name):
    return {each["statistic"]: each["value"] for each in (await stats(app, name))["statistics"]}


def wait_in_support(centre):
    return centre.work.arrive(centre.floor.queues["Support"], CUSTOMER)


def answer_after(server, clock, seconds):
    leg = call_in(server, "Support").legs[-1]
    clock.advance(seconds)
    server.centre.work.answer(leg)
    return leg


async def test_a_queue_counts_its_day_and_judges_its_hour(server, boss, clock):
    centre = server.centre
    for seconds in (5, 25):
        centre.work.leave(answer_after(server, clock, seconds))
    for call, seconds in ((wait_in_support(centre), 4), (call_in(server, "Support"), 11)):
        clock.advance(seconds)  # so they give up after 4 s in the queue, and 15 s of ringing
        centre.work.leave(call.customer)
    wait_in_support(centre)
    clock.advance(7)
    today = {"Total_Answered": 2, "Total_Abandoned": 1, "AverageWaitingTime": 12}
    waiting = {"Current_In_Queue": 1, "CurrMaxCallWaitingTime": 7}
    assert await values(boss, "Support") == today | waiting | {"ServiceLevel": 33.33}

    clock.advance(3600)
    assert (await values(boss, "Support")).items() >= (today | {"ServiceLevel": 0}).items()


async def test_values_are_as_old_as_they_say_until_the_next_period(server, boss, clock):
    first = await stats(boss, "Support")
    assert {each["time"] for each in first["statistics"]} == {START}
    wait_in_support(server.centre)
    clock.advance(9)
    assert await stats(boss, "Support") == first
    clock.advance(1)
    assert (await values(boss, "Support"))["Current_In_Queue"] == 1


async def test_an_agent_has_the_figures_of_their_calls(server, app, ana, clock):
    centre = server.centre
    centre.presence.sign_in(ana, [Media.VOICE])
    centre.presence.choose(ana, Availability.READY)
    clock.advance(10)
    leg = answer_after(server, clock, 5)
    for seconds, act in (
        (20, centre.calls.hold),
        (7, centre.calls.retrieve),
        (10, centre.work.leave),
        (8, centre.work.finish),
    ):
        clock.advance(seconds)
        act(leg)
    expected = {
        "InboundCalls": 1,
        "OutboundCalls": 0,
        "AverageHandlingTime": 45,
        "Productivity": 60,
        "ReadyDuration": 10,
        "TalkDuration": 30,
        "HoldDuration": 7,
        "WrapDuration": 8,
    }
    assert (await values(app, "agent")).items() >= expected.items()


@pytest.mark.parametrize(("media", "word"), [(Media.CHAT, "Chat"), (Media.EMAIL, "Email")])
async def test_chat_and_email_have_figures_of_their_own(server, app, ana, clock, media, word):
    centre = server.centre
    centre.presence.sign_in_standalone(ana, [media])
    centre.presence.set_channel(ana, media, ready=True)
    clock.advance(6)
    rejected = write_in(server, media)
    centre.work.reject(ana.legs[0])
    centre.work.leave(rejected.customer)
    leg = write_in(server, media).legs[-1]
    centre.work.answer(leg)
    clock.advance(30)
    centre.work.leave(leg)
    centre.work.finish(leg)
    clock.advance(4)
    expected = {
        f"Inbound{word}s": 1,
        f"Rejected{word}s": 1,
        f"Missed{word}s": 0,
        "InboundCalls": 0,
        f"{word}Duration": 30,
        f"AverageHandlingTime_{word}": 30,
        f"Productivity_{word}": 120,
        f"ReadyDuration_{word}": 10,
        f"TimeInCurrent{word}": 4,
    }
    assert (await values(app, "agent")).items() >= expected.items()


@pytest.mark.parametrize(
    "clock", [ManualClock(MORNING + timedelta(hours=13, minutes=48))], ids=["23:59"]
)
async def test_the_figures_begin_again_at_midnight(server, boss, clock):
    answer_after(server, clock, 1)
    assert (await values(boss, "ben.okafor"))["ReadyDuration_Chat"] == 1
    clock.advance(80)
    assert (await values(boss, "ben.okafor"))["ReadyDuration_Chat"] == 21
    assert (await values(boss, "Support"))["Total_Answered"] == 0


@with_options(missing_features=frozenset({"api-multimedia-email"}))
async def test_a_medium_without_its_feature_has_no_statistics(app):
    assert {"InboundChats", "InboundEmails"} & (await values(app, "agent")).keys() == {
        "InboundChats"
    }


async def test_the_totals_of_a_queue_have_a_history(server, boss, clock):
    for _ in range(3):
        answer_after(server, clock, 1)
        clock.advance(9)

    async def history(rest):
        found = (await stats(boss, "Support", rest))["statistics"]
        return [((each["time"] - START) / 1000, each["value"]) for each in found]

    assert await history("/Total_Answered") == [(30, 3)]
    assert await history("/Total_Answered?numValues=2") == [(30, 3), (20, 2)]
    assert await history(f"/Total_Answered?from={START}&to={START + 20_000}") == [(20, 2), (10, 1)]
    assert await history(f"/Total_Answered?to={START + 20_000}&numValues=1") == [(20, 2)]
    assert await history("/ServiceLevel") == []
    assert (await stats(boss, "Support", "/Nothing"))["statusCode"] == 6
    assert (await stats(boss, "Support", "/ServiceLevel?numValues=0"))["statusCode"] == 10


async def test_only_a_supervisor_reads_the_figures_of_others(app, boss):
    assert (await stats(app, "Support"))["statusCode"] == 5
    assert (await stats(boss, "Support", "0"))["statusCode"] == 6
