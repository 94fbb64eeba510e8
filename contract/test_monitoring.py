"""A supervisor's desk listens, coaches and barges in, and the agent's desk shows what it may."""

import pytest

from agent_tui.domain import commands
from agent_tui.domain import supervisor_commands as orders
from agent_tui.domain.chat_commands import SendMessage, SendPrivateMessage
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import InteractionState, PartyRole
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring, Watch
from agent_tui_contract.shift import CALLER, OPENING
from agent_tui_contract.watch import open_watch

pytestmark = pytest.mark.needs({orders.StartMonitoring})
written = pytest.mark.media(Media.CHAT, Media.SMS)


@pytest.fixture
async def boss(site):
    return await site.sign_in("supervisor")


@pytest.fixture
async def watch_agent(site, boss):
    row = (await open_watch(site, beside=boss.desk)).agent()
    return lambda media, mode: boss.do(orders.StartMonitoring(Watch(row.id, media, mode, row.name)))


async def until_in(boss, mode):
    await boss.until(lambda: boss.interaction and boss.interaction.monitoring is mode)
    await boss.until_state(InteractionState.ACTIVE)


@pytest.mark.parametrize("mode", Monitoring)
async def test_a_call_in_progress_is_joined_and_goes_on_when_that_stops(
    shift, boss, watch_agent, mode
):
    call = await shift.answer()
    await watch_agent(Media.VOICE, mode)
    await until_in(boss, mode)
    assert boss.state.agent.watch.name == "Ana Souza"
    assert boss.interaction.customer.address == CALLER
    await shift.until(lambda: shift.interaction.supervised)

    await boss.do(orders.StopMonitoring())
    await boss.until_idle()
    await shift.until(lambda: not shift.interaction.supervised)
    assert shift.interaction.state is InteractionState.ACTIVE
    assert len(call.live_legs) == 2


async def test_each_later_call_is_joined_and_ends_without_wrap_up(site, shift, boss, watch_agent):
    await watch_agent(Media.VOICE, Monitoring.LISTEN)
    for _ in range(2):
        call = await shift.answer()
        await until_in(boss, Monitoring.LISTEN)
        site.hang_up(call)
        await boss.until_idle()
        await shift.close_it()
    assert boss.state.agent.watch.mode is Monitoring.LISTEN


async def test_the_mode_of_a_call_is_switched(shift, boss, watch_agent):
    await shift.answer()
    await watch_agent(Media.VOICE, Monitoring.COACH)
    await boss.on_call(orders.SwitchToBarge)
    await until_in(boss, Monitoring.BARGE)
    await boss.on_call(orders.SwitchToListen)
    await until_in(boss, Monitoring.LISTEN)


async def test_a_watch_and_its_call_outlast_a_gap(site, shift, boss, watch_agent):
    await shift.answer()
    await watch_agent(Media.VOICE, Monitoring.LISTEN)
    await until_in(boss, Monitoring.LISTEN)
    other = await site.sign_in("supervisor")
    await until_in(other, Monitoring.LISTEN)
    assert other.state.agent.watch == boss.state.agent.watch


async def test_an_agent_may_not_monitor(site, shift):
    row = (await open_watch(site)).agent("ben.okafor")
    with pytest.raises(RefusedError):
        await shift.desk.perform(
            orders.StartMonitoring(Watch(row.id, Media.VOICE, Monitoring.LISTEN))
        )


@written
async def test_a_chat_is_read_live_and_unseen(site, shift, boss, watch_agent, medium):
    chat = await shift.accept(medium)
    await watch_agent(medium, Monitoring.LISTEN)
    await until_in(boss, Monitoring.LISTEN)
    await shift.on_call(SendMessage, "Let me look")
    await boss.until(lambda: [text for _, text in boss.transcript] == [OPENING, "Let me look"])
    assert not {SendMessage, SendPrivateMessage} & boss.interaction.allows
    assert shift.interaction.supervised is None
    assert [party.role for party in shift.interaction.parties] == [PartyRole.CUSTOMER]

    site.centre.work.leave(chat.customer)
    await shift.close_it()
    await boss.until_idle()


@written
async def test_a_coach_writes_to_the_agent_and_one_who_barges_to_all(
    shift, boss, watch_agent, medium
):
    await watch_agent(medium, Monitoring.COACH)
    chat = await shift.accept(medium)
    await until_in(boss, Monitoring.COACH)
    assert SendMessage not in boss.interaction.allows
    await boss.on_call(SendPrivateMessage, "Offer a refund")
    await shift.until(lambda: shift.interaction.supervised is Monitoring.COACH)
    await boss.on_call(orders.SwitchToBarge)
    await boss.on_call(SendMessage, "I am the supervisor")
    await shift.until(lambda: len(shift.transcript) == 3)
    assert [(each.text, each.private) for each in chat.messages[1:]] == [
        ("Offer a refund", True),
        ("I am the supervisor", False),
    ]

    await boss.on_call(orders.SwitchToListen)
    await boss.on_call(orders.SwitchToCoach)
    await boss.on_call(commands.HangUp)
    await boss.until_idle()
    await shift.until(lambda: not shift.interaction.supervised)
    assert chat.customer.is_live
