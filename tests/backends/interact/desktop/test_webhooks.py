"""A desk whose events are posted to it, and the losses that no heartbeat would show."""

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.events import Snapshot
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui.wire import webhook
from agent_tui_interact.api import agent
from agent_tui_interact.api.connecting import connect

BY_WEBHOOK = {"events": "webhook", "heartbeat": "0.05", "channels": "voice,chat"}


@pytest.fixture
async def shift(site):
    return await site.sign_in(**BY_WEBHOOK)


@pytest.fixture
def lose(monkeypatch):
    """Drops each post that holds a given text, and gives the list of those dropped."""
    put = webhook.Inbox.put

    def lose(text):
        lost = []

        def leaky(inbox, post, size):
            if text not in post:
                return put(inbox, post, size)
            lost.append(post)
            return True

        monkeypatch.setattr(webhook.Inbox, "put", leaky)
        return lost

    return lose


def operations(site):
    return [each.operation for each in site.server.gateway.journal if each.status]


async def checks(site, shift, operation, times=3):
    before = operations(site).count(operation)
    await shift.until(lambda: operations(site).count(operation) >= before + times)


async def test_a_whole_call_needs_no_channel_and_no_reconnection(site, shift):
    shift.updates.clear()
    call = await shift.answer()
    for step in (shift.consult, lambda: shift.on_call(commands.CompleteConference)):
        await step()
        await checks(site, shift, "agent.get_status")
    site.hang_up(call)
    await checks(site, shift, "agent.get_status")
    assert not any(isinstance(each, Snapshot) for each in shift.updates)
    assert not any("open_channel" in each.path for each in site.server.gateway.journal)


async def test_an_offer_whose_post_was_lost_still_rings(site, shift, lose):
    lost = lose("on_call_receive")
    site.call()
    await shift.until_state(InteractionState.RINGING)
    assert lost


async def test_a_hang_up_whose_post_was_lost_still_shows(site, shift, lose):
    call = await shift.answer()
    lost = lose("on_call_release")
    site.hang_up(call)
    await shift.until_state(InteractionState.WRAP_UP)
    assert lost


async def test_a_state_whose_post_was_lost_still_shows(site, shift, lose):
    lost = lose("on_state_change")
    site.centre.presence.choose(site.agent, Availability.READY)
    await shift.until(lambda: shift.state.current.availability is Availability.READY)
    assert lost


async def test_a_chat_message_whose_post_was_lost_still_shows(site, shift, lose):
    chat = await shift.accept(Media.CHAT)
    await checks(site, shift, "agent.get_chat_call_history")
    lost = lose("on_chat_message")
    site.centre.messaging.say(chat.legs[0], "Hello?")
    await shift.until(lambda: (Sender.CUSTOMER, "Hello?") in shift.transcript)
    assert lost


async def test_a_single_command_does_not_need_the_port_that_a_desk_holds(site, unused_tcp_port):
    settings = BY_WEBHOOK | {"listen": f"127.0.0.1:{unused_tcp_port}"}
    shift = await site.sign_in(**settings)
    async with connect(site.plugin.connection(site.values(**settings))) as client:
        await client.call(agent.SetState(agent="agent", state_id=agent.OPERATING))
    await shift.until(lambda: shift.state.current.availability is Availability.READY)


async def test_a_server_that_cannot_post_to_loopback_is_warned_of_and_streams(site, monkeypatch):
    monkeypatch.setattr(webhook.Webhook, "can_be_reached_from", lambda *_: False)
    shift = await site.sign_in(**BY_WEBHOOK)
    assert "can't post events to http://127.0.0.1" in shift.desk.warnings[-1]
    assert shift.state.link.status is LinkStatus.LIVE
    assert any("open_channel" in each.path for each in site.server.gateway.journal)
