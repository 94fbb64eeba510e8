"""OpenMedia, with one registration acting for two agents."""

import pytest

from agent_tui.domain.media import Media
from agent_tui.simulator.seed import RING_SECONDS
from agent_tui_contract.shift import CALLER_NAME, OPENING
from agent_tui_openscape.api import admin, open_media, presence
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.media_definitions import (
    Committer,
    OpenMediaDeferReason,
    OpenMediaDisconnectReason,
    OpenMediaDivertReason,
    OpenMediaResumeReason,
    OpenMediaTransferTarget,
)

ANA, SAM = 1, 2


@pytest.fixture
async def connector_key(app):
    [connector] = (await app.call(admin.GetOpenMediaConnectors())).connectors
    return connector.connector_key


@pytest.fixture
async def offer(site, app, connector_key):
    await app.call(open_media.StartListenForEvents(resource="*"))
    await app.call(open_media.Logon(connector_key=connector_key, agent_key=ANA))
    site.write_in(Media.OPEN_MEDIA)
    return await app.next(open_media.OnDeliveredOpenMediaEvent)


@pytest.fixture
async def about(app, offer):
    """The parameter that names the post, which Ana has accepted."""
    about = {"unique_call_id": offer.unique_call_id}
    await app.call(open_media.Accept(**about))
    assert (await app.next(open_media.OnEstablishedOpenMediaEvent)).resource == str(ANA)
    return about


@pytest.fixture
def post(site, about):
    [leg] = site.agent.legs
    return leg.interaction


async def test_an_agent_is_eligible_while_logged_on_to_the_connector(app, connector_key):
    eligible = open_media.QueryEligibleUsers(connector_key=connector_key)
    for command, is_listed in ((open_media.Logon, True), (open_media.Logoff, False)):
        await app.call(command(connector_key=connector_key, agent_key=ANA))
        assert (ANA in (await app.call(eligible)).agent_keys) is is_listed


async def test_an_offer_holds_the_first_message_and_rings_out(site, app, offer, connector_key):
    first = offer.open_media_content
    assert (first.source_name, first.content) == (CALLER_NAME, OPENING)
    assert (first.committer, offer.connector_key) == (Committer.CUSTOMER, connector_key)
    site.clock.advance(RING_SECONDS)
    gone = await app.next(open_media.OnDivertedOpenMediaEvent)
    assert gone.divert_reason is OpenMediaDivertReason.RNA


async def test_a_conversation_is_held_read_back_and_closed(site, app, offer, about, post):
    site.centre.messaging.say(post.legs[0], "Any news?")
    added = (await app.next(open_media.OnContentAddedOpenMediaEvent)).open_media_content
    assert added.content == "Any news?"
    reply = {"connector_name": offer.connector_name, "reply_to": added.id, "content": "Refunded"}
    await app.call(open_media.Reply(**reply, **about))
    await app.call(open_media.GetStream(**about))
    stream = (await app.next(open_media.StreamResponseOpenMediaEvent)).stream
    assert [(each.committer, each.content) for each in stream] == [
        (Committer.CUSTOMER, OPENING),
        (Committer.CUSTOMER, "Any news?"),
        (Committer.AGENT, "Refunded"),
    ]
    await app.call(open_media.Disconnect(**about))
    end = await app.next(open_media.OnDisconnectedOpenMediaEvent)
    assert (end.disconnect_reason, post.live_legs) == (OpenMediaDisconnectReason.AGENTREPLIED, [])


async def test_a_post_is_deferred_with_a_draft_listed_and_resumed(app, about, connector_key):
    whose = {"agent_key": ANA, "connector_key": connector_key}
    await app.call(open_media.Defer(draft_message="Dear Maria", **whose, **about))
    deferred = await app.next(open_media.OnDeferredOpenMediaEvent)
    assert deferred.defer_reason is OpenMediaDeferReason.AGENTDEFER
    query = open_media.QueryDeferredMessages(agent_key=ANA)
    [listed] = (await app.call(query)).deferred_list
    assert (listed.unique_call_id, listed.from_) == (about["unique_call_id"], CALLER_NAME)

    await app.call(open_media.Resume(**about))
    resumed = await app.next(open_media.OnResumedOpenMediaEvent)
    assert resumed.defer_reason is OpenMediaResumeReason.DEFERRESUMED
    assert (resumed.draft_message, (await app.call(query)).deferred_list) == ("Dear Maria", ())


def test_deferred_posts_are_asked_for_by_agent_or_by_connector():
    with pytest.raises(ValueError, match="needs agentKey or connectorKey"):
        open_media.QueryDeferredMessages()


async def test_a_post_is_discarded_with_its_reason(app, about):
    key = (await app.call(admin.GetOpenMediaDiscardReasons())).reasons[1].reason_key
    await app.call(open_media.Discard(reason_key=key, **about))
    end = await app.next(open_media.OnDisconnectedOpenMediaEvent)
    assert end.disconnect_reason is OpenMediaDisconnectReason.DISCARDED
    assert end.discard_reason_key == key
    with pytest.raises(CommandError) as refusal:
        await app.call(open_media.Resume(**about))
    assert refusal.value.code is ErrorCode.OPENMEDIA_ERROR


@pytest.mark.parametrize("options", [{}, {"misprinted_paths": False}], ids=str)
async def test_a_post_is_requeued_to_an_agent_and_on_to_a_queue(
    site, app, about, post, connector_key
):
    await app.call(open_media.Logon(connector_key=connector_key, agent_key=SAM))
    await app.call(presence.SetRoutingState(state="AVAILABLE", agent_id="100002", agent_key=SAM))
    await app.call(
        open_media.RequeueToAgent(to_agent_key=SAM, priority=1, draft_message="Dear", **about)
    )
    sent = await app.next(open_media.OnTransferredOpenMediaEvent)
    assert sent.transfer_target is OpenMediaTransferTarget.RESERVEFORAGENT
    again = await app.next(open_media.OnDeliveredOpenMediaEvent)
    assert (sent.to_agent_key, again.resource, again.draft_message) == (SAM, str(SAM), "Dear")

    queues = site.centre.floor.queues_for(Media.OPEN_MEDIA)
    [other] = (each for each in queues if each is not post.queue)
    await app.call(open_media.Accept(**about))
    await app.call(open_media.RequeueToQueue(queue_key=other.key, priority=1, **about))
    sent = await app.next(open_media.OnTransferredOpenMediaEvent)
    assert (sent.transfer_target, post.queue) == (OpenMediaTransferTarget.QUEUE, other)
