"""A supervisor's desk, beyond the contract: ringing, replacing a watch, and letting go of one."""

import pytest
from aiohttp import web

from agent_tui.domain import commands
from agent_tui.domain.chat_commands import SendPrivateMessage
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import CommandFailed, Snapshot
from agent_tui.domain.interaction import InteractionState, PartyRole
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring, Watch
from agent_tui.domain.supervisor_commands import StartMonitoring, SwitchToListen
from agent_tui_contract.shift import CALLER, TALKING
from agent_tui_genesys.mock.identifiers import user_id
from tests.backends.genesys.options import with_options

BOTH = "voice,chat"


@pytest.fixture
async def boss(site):
    boss = await site.sign_in("supervisor", channels="voice")
    yield boss
    assert not [each for each in boss.updates if isinstance(each, CommandFailed)]


@pytest.fixture
def sam(site):
    return site.centre.floor.agents["supervisor"]


async def join(boss, media, mode):
    await boss.do(StartMonitoring(Watch(user_id(boss.site.agent), media, mode)))
    await boss.until(
        lambda: (
            [(each.media, each.monitoring, each.state) for each in boss.interactions]
            == [(media, mode, InteractionState.ACTIVE)]
        )
    )
    return boss.interaction


@with_options(rings_supervisors=True)
async def test_a_call_that_rings_is_answered_and_takes_the_mode_of_each_new_watch(shift, boss):
    call = await shift.answer()
    joined = await join(boss, Media.VOICE, Monitoring.BARGE)
    assert joined.allows == {commands.HangUp, SwitchToListen}
    assert [party.role for party in joined.parties] == [PartyRole.CUSTOMER, PartyRole.GUEST]
    await join(boss, Media.VOICE, Monitoring.LISTEN)
    assert not boss.state.past
    await join(boss, Media.VOICE, Monitoring.COACH)
    assert (len(boss.state.past), len(call.monitors)) == (1, 1)


async def test_a_watch_moves_to_a_channel_that_takes_no_work_and_ends_with_the_desk(
    site, boss, sam
):
    shift = await site.sign_in(channels=BOTH)
    chat = await shift.accept(Media.CHAT)
    call = site.call()
    offer = await shift.until(lambda: next(shift.state.offers, None))
    await shift.do(commands.Answer(offer.interaction.id))
    await join(boss, Media.VOICE, Monitoring.LISTEN)
    await join(boss, Media.CHAT, Monitoring.LISTEN)
    assert not call.monitors
    await join(boss, Media.CHAT, Monitoring.COACH)
    await boss.on_call(SendPrivateMessage, "Offer a refund")
    await boss.do(commands.GoReady())
    assert sam.channels == {Media.VOICE: True, Media.CHAT: False}
    assert boss.state.agent.watch.name == "Ana Souza"

    await boss.desk.close()
    later = site.write_in(Media.CHAT)
    site.centre.work.answer(site.agent.legs[-1])
    assert (len(chat.monitors), later.monitors) == (1, [])


async def test_a_watch_on_chats_outlasts_the_session_and_not_the_sign_in(site, boss, face, sam):
    shift = await site.sign_in(channels=BOTH)
    await shift.accept(Media.CHAT)
    await join(boss, Media.CHAT, Monitoring.BARGE)
    await shift.until(lambda: shift.interaction.supervised is Monitoring.BARGE)
    assert shift.parties == TALKING
    assert commands.DropParty not in shift.interaction.allows

    face.expire_sessions()
    await boss.until(lambda: any(isinstance(each, Snapshot) for each in boss.updates))
    assert boss.interaction.monitoring is boss.state.agent.watch.mode is Monitoring.BARGE
    assert len(face.sent("BargeIn")) == 2
    await boss.desk.sign_out()
    assert not sam.legs


async def test_a_watch_that_is_refused_leaves_the_last_one_standing(site, boss, sam):
    standing = Watch(user_id(site.centre.floor.agents["ben.okafor"]), Media.VOICE, Monitoring.COACH)
    await boss.do(StartMonitoring(standing))
    for agent_id, media, cause in (
        (user_id(sam), Media.VOICE, "yourself"),
        ("nobody", Media.CHAT, "refused"),
        (standing.agent_id, Media.EMAIL, "only calls, chats and SMS"),
    ):
        with pytest.raises(RefusedError, match=cause):
            await boss.do(StartMonitoring(Watch(agent_id, media, Monitoring.LISTEN)))
    assert boss.state.agent.watch == standing
    assert list(sam.channels) == [Media.VOICE]


async def test_a_watch_that_an_earlier_desk_left_is_cleared_away(site, boss, face):
    def already_monitored(request):
        is_first_try = face.sent("Monitor") and not face.sent("CancelSupervisorMonitoring")
        if is_first_try and face.requests[-1][1] in face.sent("Monitor"):
            return web.json_response({"statusCode": 18}, status=400)
        return None

    await (await site.sign_in()).accept(Media.CHAT)
    face.before = already_monitored
    await join(boss, Media.CHAT, Monitoring.LISTEN)
    assert len(face.sent("Monitor")) == 2


async def test_a_supervisor_among_the_participants_makes_no_conference(shift, face, ana, sam):
    call = {
        "id": "1",
        "state": "Established",
        "ani": CALLER,
        "participants": [sam.extension, CALLER],
        "capabilities": ["Hangup", "RemoveParticipantFromConference"],
        "supervisorListeningIn": True,
    }
    face.emit(ana, {"messageType": "CallStateChangeMessage", "call": call})
    shown = await shift.until_state(InteractionState.ACTIVE)
    assert (shown.supervised, shift.parties) == (Monitoring.LISTEN, TALKING)
    assert shown.allows == {commands.HangUp}


async def test_a_supervisor_who_is_consulted_is_no_coach(site):
    shift = await site.sign_in(channels=BOTH)
    boss = await site.sign_in("supervisor", channels=BOTH)
    await boss.do(commands.GoReady())
    await shift.accept(Media.CHAT)
    await shift.on_call(commands.Consult, await shift.colleague("supervisor", Media.CHAT))
    await boss.on_call(commands.Answer)
    await shift.until(lambda: SendPrivateMessage in shift.interaction.allows)
    assert (shift.interaction.supervised, boss.interaction.monitoring) == (None, None)
    assert shift.interaction.consulted.name == "Sam Carter"
