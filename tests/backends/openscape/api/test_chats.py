"""Web Collaboration, with one registration acting for two agents."""

import pytest

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from agent_tui_contract.shift import OPENING
from agent_tui_openscape.api import presence
from agent_tui_openscape.api import web_collaboration as chats
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.media_definitions import (
    ChatDeliveredReason,
    ChatDisconnectReason,
    ChatDivertReason,
    Committer,
)
from agent_tui_openscape.api.message import ContactData

ANA, SAM = 1, 2


@pytest.fixture
async def offer(site, app):
    await app.call(chats.StartListenForEvents(resource="*"))
    for key in (ANA, SAM):
        await app.call(chats.Logon(agent_key=key))
    await app.call(presence.SetRoutingState(state="AVAILABLE", agent_id="100002", agent_key=SAM))
    site.write_in(Media.CHAT)
    return await app.next(chats.OnDeliveredWebChatEvent)


@pytest.fixture
async def about(app, offer):
    """The parameters that name the chat, which Ana has accepted."""
    about = {"agent_key": ANA, "unique_call_id": offer.unique_call_id}
    await app.call(chats.Accept(**about))
    assert (await app.next(chats.OnEstablishedWebChatEvent)).resource == str(ANA)
    return about


@pytest.fixture
def chat(site, about):
    [leg] = site.agent.legs
    return leg.interaction


async def test_an_offer_tells_what_was_written_so_far(offer):
    assert offer.delivered_reason is ChatDeliveredReason.NORMAL_ASSIGNMENT
    assert ContactData(key="Account", value="88213") in offer.contact_data
    opening = offer.chat_content[0]
    assert (opening.chat_committer, OPENING in opening.content) == (Committer.CUSTOMER, True)


async def test_a_chat_is_written_in_html_and_left(site, app, about, chat):
    site.centre.messaging.say(chat.legs[0], "Is 1 < 2?")
    [heard] = (await app.next(chats.OnContentWebChatEvent)).chat_content
    assert "Is 1 &lt; 2?" in heard.content
    await app.call(chats.AddContent(content="Yes &amp; <b>always</b>", **about))
    assert chat.messages[-1].text == "Yes & always"
    await app.call(chats.UpdateContactData(contact_data=[{"key": "Case", "value": "7"}], **about))
    assert chat.data["Case"] == "7"

    await app.call(chats.Disconnect(**about))
    end = await app.next(chats.OnDisconnectedWebChatEvent)
    assert (end.disconnected_agent_key, chat.stage) == (ANA, Stage.WRAP_UP)
    assert end.disconnect_reason is ChatDisconnectReason.NORMAL_DISCONNECT
    with pytest.raises(CommandError) as refusal:
        await app.call(chats.AddContent(content="One more thing", **about))
    assert refusal.value.code is ErrorCode.WEB_INTERACTION_ERROR


async def test_an_invitation_is_declined_and_the_next_accepted(app, about, chat):
    invite = chats.InviteAgent(invited_agent_key=SAM, **about)
    await app.call(invite)
    invited = await app.next(chats.OnDeliveredWebChatEvent)
    assert (invited.resource, invited.inviting_agent_key) == (str(SAM), ANA)
    assert invited.delivered_reason is ChatDeliveredReason.CONFERENCE
    await app.call(chats.DeclineInvite(invited_agent_key=SAM, **about))
    declined = await app.next(chats.OnDivertedWebChatEvent)
    assert (declined.resource, declined.refusing_agent_key) == (str(ANA), SAM)
    assert declined.divert_reason is ChatDivertReason.INVITATION_REJECTED

    await app.call(invite)
    await app.call(chats.Accept(**about | {"agent_key": SAM}))
    joined = await app.next(chats.OnConferencedWebChatEvent)
    assert (joined.joined_agent_key, joined.number_of_agents, len(chat.live_legs)) == (SAM, 2, 3)


async def test_a_chat_is_requeued_to_an_agent(app, about):
    await app.call(chats.RequeueToAgent(to_agent_key=SAM, priority=1, **about))
    again = await app.next(chats.OnDeliveredWebChatEvent)
    assert (again.resource, again.requeue_count) == (str(SAM), 1)
    assert again.delivered_reason is ChatDeliveredReason.REQUEUE_ASSIGNMENT


async def test_a_chat_is_requeued_to_a_queue(site, app, about, chat):
    [other] = (each for each in site.centre.floor.queues_for(Media.CHAT) if each is not chat.queue)
    await app.call(chats.RequeueToQueue(queue_key=other.key, **about))
    assert chat.queue is other
    assert site.agent not in {leg.agent for leg in chat.live_legs}
