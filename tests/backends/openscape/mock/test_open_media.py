import pytest

from agent_tui.domain.media import Media
from tests.backends.openscape.mock.application import CONNECTOR, handling, kinds, only, queue_keys

REALM = "OPENMEDIA"
FAILED = "OPENMEDIA_ERROR"
REPLY = {"connectorName": "Community", "content": "<b> stays"}


@pytest.fixture
async def offer(desk):
    """The simulator's post, and the event that offered it to Ana."""
    await desk.take_up("openmedia", **CONNECTOR)
    post = await desk.written_to("openmedia", subject="Router", text="It blinks")
    return post, only(await desk.heard(), "DELIVERED_OPENMEDIA")


@pytest.fixture
def about(offer):
    return {"uniqueCallId": offer[1]["uniqueCallId"]}


@pytest.fixture
async def post(desk, offer, about):
    await desk.do("openmedia/accept", about)
    events = await desk.heard()
    assert "ESTABLISHED_OPENMEDIA" in kinds(events)
    assert handling(events) == ["PROCESSING"]
    return offer[0]


async def test_an_offer_holds_the_first_message_and_rings_out(desk, offer, about, clock):
    first = offer[1]["openMediaContent"]
    assert (first["sourceName"], first["title"]) == ("Maria Lima", "Router")
    assert (first["content"], first["commiter"]) == ("It blinks", "CUSTOMER")
    assert await desk.code("openmedia/reply", about | REPLY) == FAILED
    clock.advance(30)
    assert only(await desk.heard(), "DIVERTED_OPENMEDIA")["divertReason"] == "RNA"


async def test_a_conversation_is_held_read_back_and_ended(desk, offer, post, about):
    for wrong in ({"connectorName": "Other"}, {"replyTo": "nothing"}):
        assert await desk.code("openmedia/reply", about | REPLY | wrong) == FAILED
    await desk.do("openmedia/reply", about | REPLY | {"replyTo": offer[1]["interactionId"]})
    said = {"text": "See", "file": {"name": "a.png", "base64": "AA==", "type": "image/png"}}
    await desk.control(f"interactions/{post.id}/say", said)
    added = only(await desk.heard(), "CONTENT_ADDED_OPENMEDIA")["openMediaContent"]
    assert (added["committer"], added["attachments"][0]["content"]) == ("CUSTOMER", "a.png")

    await desk.do("openmedia/getstream", about)
    stream = only(await desk.heard(), "STREAM_RESPONSE_OPENMEDIA")["stream"]
    assert [each["content"] for each in stream] == ["It blinks", "<b> stays", "See"]
    await desk.do("openmedia/disconnect", about)
    events = await desk.heard()
    assert only(events, "DISCONNECTED_OPENMEDIA")["disconnectReason"] == "AGENTREPLIED"
    assert handling(events) == ["POSTPROCESSING"]


@pytest.mark.parametrize("options", [{"real_time": False}])
async def test_a_reply_closes_a_contact_that_is_not_real_time(desk, offer, post, about):
    assert offer[1]["realTime"] is False
    await desk.do("openmedia/reply", about | REPLY)
    assert only(await desk.heard(), "DISCONNECTED_OPENMEDIA")["disconnectReason"] == "AGENTREPLIED"


async def test_it_is_deferred_listed_resumed_and_discarded(desk, post, about):
    async def deferred(query):
        return await desk.do("openmedia/querydeferredmessages", query)

    assert await desk.code("openmedia/resume", about) == FAILED
    await desk.do("openmedia/defer", about | CONNECTOR | {"agentKey": "1", "draftMessage": "Dear"})
    events = await desk.heard()
    assert only(events, "DEFERRED_OPENMEDIA")["deferReason"] == "AGENTDEFER"
    assert handling(events) == [None]
    [item] = (await deferred({"agentKey": 1}))["deferredList"]
    assert (item["uniqueCallId"], item["from"]) == (about["uniqueCallId"], "Maria Lima")
    assert (await deferred(CONNECTOR))["agentKeys"] == [item]
    assert (await deferred({"agentKey": 2}))["deferredList"] == []

    await desk.do("openmedia/resume", about)
    events = await desk.heard()
    assert only(events, "RESUMED_OPENMEDIA")["draftMessage"] == "Dear"
    assert handling(events) == ["PROCESSING"]
    assert (await deferred({"agentKey": 1}))["deferredList"] == []

    assert await desk.code("openmedia/discard", about | {"reasonKey": 1}) == FAILED
    await desk.do("openmedia/discard", about | {"reasonKey": 31})
    ended = only(await desk.heard(), "DISCONNECTED_OPENMEDIA")
    assert (ended["disconnectReason"], ended["discardReasonKey"]) == ("DISCARDED", 31)


@pytest.mark.parametrize(
    ("to_agent", "to_queue"),
    [("requeueToAgent", "requeue-to-queue"), ("requeuetoagent", "requeuetoqueue")],
    ids=["as printed", "regular"],
)
async def test_a_requeue_carries_the_draft_and_the_conversation(
    desk, post, about, server, to_agent, to_queue
):
    await desk.take_up("openmedia", key=2, **CONNECTOR)
    assert (await desk.do("openmedia/queryeligibleusers", CONNECTOR))["agentKeys"] == [1, 2, 3]
    await desk.do("openmedia/reply", about | REPLY)
    to_sam = {"toAgentKey": 2, "priority": 1, "draftMessage": "Dear"}
    await desk.do(f"openmedia/{to_agent}", about | to_sam)
    (_, moved), (_, offered), (_, earlier) = await desk.heard(REALM)
    assert (moved["transferTarget"], moved["toAgentKey"]) == ("RESERVEFORAGENT", 2)
    assert (offered["resource"], offered["draftMessage"]) == ("2", "Dear")
    assert earlier["openMediaContent"]["committer"] == "AGENT"

    _, sales = queue_keys(server, Media.OPEN_MEDIA)
    await desk.do("openmedia/accept", about)
    await desk.do(f"openmedia/{to_queue}", about | {"queueKey": sales, "priority": 20})
    assert only(await desk.heard(), "TRANSFERRED_OPENMEDIA")["transferTarget"] == "QUEUE"
    assert post.queue.key == sales
