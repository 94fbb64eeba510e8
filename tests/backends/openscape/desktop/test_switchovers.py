"""The telephone system or the contact centre fails over, which logs every agent off."""

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui_contract.shift import ON_HOLD, TALKING
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.desktop.chats import Chats
from tests.watch import open_watch

KINDS = {"voice-switchover": "telephone system", "centre-switchover": "contact centre is switching"}
EVERY_MEDIUM = {Media.VOICE, Media.CHAT, Media.OPEN_MEDIA, Media.CALLBACK}
UNTIL_ENDED = 3600


def sent(site, operation):
    return sum(entry.operation == operation for entry in site.server.gateway.journal)


async def begin(shift, kind):
    shift.site.server.fault(kind, seconds=UNTIL_ENDED)
    await shift.until(lambda: KINDS[kind] in shift.state.link.problem)


async def end(shift, kind):
    shift.site.server.fault(kind, seconds=0)
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)


async def reason(shift, name):
    return next(each for each in await shift.desk.backend.reasons() if each.name == name)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("options", [{"logoff_events": False}, {"logoff_events": True}])
async def test_each_state_comes_back_in_every_medium(site, shift, kind):
    lunch, paperwork = await reason(shift, "Lunch"), await reason(shift, "Paperwork")
    for command, state in (
        (commands.GoReady(), AgentState(Availability.READY)),
        (commands.GoNotReady(lunch), AgentState(Availability.NOT_READY, lunch)),
        (commands.GoWrapUp(paperwork), AgentState(Availability.WRAP_UP, paperwork)),
    ):
        await shift.do(command)
        await begin(shift, kind)
        assert Media.VOICE not in site.agent.channels
        await end(shift, kind)
        assert (site.agent.presence, set(site.agent.channels)) == (state.availability, EVERY_MEDIUM)
        await shift.until(lambda wanted=state: shift.state.current == wanted)
    assert sent(site, "main.RegisterApplication") == 1


@pytest.mark.parametrize("kind", KINDS)
async def test_a_call_goes_on_and_the_break_after_it_is_still_next(site, shift, kind):
    await shift.answer()
    lunch = await reason(shift, "Lunch")
    await shift.do(commands.GoNotReady(lunch))
    await begin(shift, kind)
    assert sent(site, "telephony.Logon") == 1
    await end(shift, kind)
    assert (shift.parties, shift.state.next.reason) == (TALKING, lunch)
    await shift.on_call(commands.Hold)
    assert shift.parties == ON_HOLD


@pytest.mark.parametrize("kind", KINDS)
async def test_one_that_is_over_before_the_desk_looks_is_not_taken_for_a_sign_out(
    site, shift, kind
):
    await shift.do(commands.GoReady())
    site.server.fault(kind, seconds=0)
    await shift.until(
        lambda: site.agent.presence is Availability.READY and sent(site, "telephony.Logon") == 2
    )
    site.call()
    await shift.until_state(InteractionState.RINGING)


@pytest.mark.parametrize("kind", KINDS)
async def test_one_whose_events_are_all_lost_is_found_by_asking(site, kind):
    shift = await site.sign_in(keep_alive="0.02")
    await shift.do(commands.GoReady())
    site.server.fault("stall", seconds=3600)
    site.server.fault(kind, seconds=UNTIL_ENDED)
    await shift.until(lambda: "switching over" in shift.state.link.problem)
    await end(shift, kind)
    assert (site.agent.presence, set(site.agent.channels)) == (Availability.READY, EVERY_MEDIUM)


@pytest.mark.parametrize("kind", KINDS)
async def test_one_who_was_signed_out_on_purpose_stays_out(site, kind):
    shift = await site.sign_in(keep_alive="0.02")
    await shift.do(commands.GoReady())
    site.centre.presence.sign_out(site.agent, EVERY_MEDIUM)
    await shift.until(lambda: shift.state.current.availability is Availability.OFFLINE)
    checks = sent(site, "main.KeepAlive")
    await shift.until(lambda: sent(site, "main.KeepAlive") > checks + 1)
    await begin(shift, kind)
    await end(shift, kind)
    assert not site.agent.channels


async def test_a_medium_that_is_back_later_than_the_others_is_logged_on_then(site, monkeypatch):
    async def refuse(_):
        raise CommandError("Not yet.", None)

    shift = await site.sign_in(keep_alive="0.02")
    await begin(shift, "centre-switchover")
    with monkeypatch.context() as patch:
        patch.setattr(Chats, "log_on", refuse)
        await end(shift, "centre-switchover")
        assert set(site.agent.channels) == EVERY_MEDIUM - {Media.CHAT}
    await shift.until(lambda: Media.CHAT in site.agent.channels)


async def test_a_reason_that_was_deleted_meanwhile_leaves_the_agent_not_ready(site, shift):
    await shift.do(commands.GoNotReady(await reason(shift, "Lunch")))
    await begin(shift, "centre-switchover")
    floor = site.centre.floor
    floor.reasons = [each for each in floor.reasons if each.name != "Lunch"]
    await end(shift, "centre-switchover")
    assert shift.state.current == AgentState(Availability.NOT_READY)


@pytest.mark.parametrize("is_beside_a_desk", [False, True])
async def test_the_wallboard_says_why_it_waits_and_starts_its_queries_again(site, is_beside_a_desk):
    desk = (await site.sign_in("supervisor")).desk if is_beside_a_desk else None
    watch = await open_watch(site, beside=desk)
    site.server.fault("centre-switchover", seconds=UNTIL_ENDED)
    await watch.until(lambda: KINDS["centre-switchover"] in watch.board.link.problem)
    site.server.fault("centre-switchover", seconds=0)
    await watch.until(lambda: watch.board.link.status is LinkStatus.LIVE)
    site.hang_up(site.call("Support", to=None))
    await watch.after_a_round(lambda: watch.queue().figures.abandoned == 1)


async def test_the_wallboard_runs_on_through_a_voice_switchover(site, shift):
    watch = await open_watch(site)
    queries = sent(site, "statistics.StartQuery")
    await shift.do(commands.GoReady())
    await begin(shift, "voice-switchover")
    await end(shift, "voice-switchover")
    await watch.after_a_round(lambda: watch.availability is Availability.READY)
    assert sent(site, "statistics.StartQuery") == queries
