import pytest

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from agent_tui_openscape.mock.chat_html import to_html, to_text
from tests.backends.openscape.mock.application import ANA, handling, kinds, only, queue_keys

REALM, FAILED = "WEB_INTERACTION", "WEB_INTERACTION_ERROR"


@pytest.fixture
async def offer(desk):
    """The simulator's chat, and the event that offered it to Ana."""
    await desk.take_up("webcollaboration")
    chat = await desk.written_to("chat", text="1 < 2", data={"Account": "7"})
    return chat, only(await desk.heard(), "DELIVERED_WEB_CHAT")


@pytest.fixture
def about(offer):
    return {"agentKey": 1, "uniqueCallId": offer[1]["uniqueCallId"]}


@pytest.fixture
async def chat(desk, offer, about):
    await desk.do("webcollaboration/accept", about)
    events = await desk.heard()
    assert "ESTABLISHED_WEB_CHAT" in kinds(events)
    assert handling(events) == ["CONNECTED"]
    return offer[0]


def test_html_is_read_as_a_browser_would_show_it():
    typed = " [/x] <b>&amp;  João 🙂\n\n  indented "
    assert to_text(to_html(typed)) == typed
    assert to_text("<p>a \n <b>b</b></p><script>c()</script><div>d&lt;</div>") == "a b\nd<"


async def test_an_offer_tells_what_was_said_and_cannot_be_declined(desk, offer, about, clock):
    _, event = offer
    assert (event["resource"], event["source"]) == ("1", "maria@example.com")
    assert (event["deliveredReason"], event["requeueCount"]) == ("NORMAL_ASSIGNMENT", 0)
    assert {"key": "CustomerName", "value": "Maria Lima"} in event["contactData"]
    question, greeting = event["chatContent"]
    assert (question["chatCommitter"], greeting["chatCommitter"]) == ("CUSTOMER", "SYSTEM")
    assert to_text(question["content"]).endswith("Maria Lima says\n 1 < 2")
    for command in ("declineinvite", "disconnect", "callme"):
        assert (
            await desk.code(f"webcollaboration/{command}", about | {"invitedAgentKey": 1}) == FAILED
        )
    clock.advance(30)
    assert only(await desk.heard(), "DIVERTED_WEB_CHAT")["divertReason"] == "UNANSWERED"


async def test_a_chat_goes_both_ways_and_ends_in_post_processing(desk, chat, about, server):
    await desk.do("webcollaboration/addcontent", about | {"content": "<i>R&amp;D</i><br>here"})
    await desk.control(f"interactions/{chat.id}/typing", {"typing": True})
    await desk.control(f"interactions/{chat.id}/say", {"text": "<b>"})
    own, theirs = (data["chatContent"][0] for _, data in await desk.heard(REALM))
    assert (own["chatCommitter"], chat.messages[1].text) == ("AGENT", "R&D\nhere")
    assert "<i>R&amp;D</i><br>here" in own["content"]
    assert "&lt;b&gt;" in theirs["content"]

    order = {"key": "Order", "value": "A-17"}
    await desk.do("webcollaboration/updatecontactdata", about | {"contactData": [order]})
    routed = (await desk.do("routing/querycall", about))["routingCall"]
    assert (routed["mediaType"], routed["state"]) == ("WEB_COLLABORATION", "ANSWERED")
    assert routed["contactData"][1:] == [{"key": "Account", "value": "7"}, order]

    await desk.control(f"interactions/{chat.id}/leave")
    events = await desk.heard()
    assert only(events, "DISCONNECTED_WEB_CHAT")["disconnectedAgentKey"] == 0
    assert handling(events) == ["POSTPROCESSING"]
    assert await desk.code("webcollaboration/addcontent", about | {"content": "Late"}) == FAILED
    closing = ANA | about | {"requeueCount": 0, "queueKey": routed["queueKey"]}
    await desk.do("presence/setwrapupreason", closing | {"wrapUpReasons": [2]})
    await desk.do("presence/exitpostprocessing", closing)
    assert (chat.stage, chat.legs[1].disposition.name) == (Stage.DONE, "Refund given")


async def test_the_customer_answers_a_call_me_after_a_moment(desk, chat, about, clock):
    await desk.do("webcollaboration/callme", about)
    assert await desk.heard(REALM) == []
    clock.advance(10)
    assert only(await desk.heard(), "CALL_ME_ANSWER_WEB_CHAT")["phoneNumber"] == "+1(202)5550142"


async def test_an_invitation_is_declined_and_another_accepted(desk, chat, about, clock):
    assert await desk.code("webcollaboration/inviteagent", about | {"invitedAgentKey": 2}) == FAILED
    await desk.take_up("webcollaboration", key=2)
    await desk.do("webcollaboration/inviteagent", about | {"invitedAgentKey": 2})
    invitation = only(await desk.heard(), "DELIVERED_WEB_CHAT")
    assert (invitation["deliveredReason"], invitation["invitingAgentKey"]) == ("CONFERENCE", 1)
    await desk.do("webcollaboration/declineinvite", about | {"invitedAgentKey": 2})
    assert [
        (data["resource"], data["refusingAgentKey"], data["divertReason"])
        for _, data in await desk.heard(REALM)
    ] == [("1", 2, "INVITATION_REJECTED")]

    await desk.do("webcollaboration/inviteagent", about | {"invitedAgentKey": 3})
    clock.advance(2)
    joined = only(await desk.heard(), "CONFERENCED_WEB_CHAT")
    assert (joined["joinedAgentKey"], joined["numberOfAgents"]) == (3, 2)
    await desk.do("webcollaboration/disconnect", about)
    assert only(await desk.heard(), "DISCONNECTED_WEB_CHAT")["disconnectedAgentKey"] == 1
    assert [leg.name for leg in chat.live_legs] == ["Maria Lima", "Ben Okafor"]


async def test_it_is_requeued_to_an_agent_and_then_to_a_queue(desk, chat, about, server):
    to_sam = about | {"toAgentKey": 2, "priority": 5}
    assert await desk.code("webcollaboration/requeuetoagent", to_sam) == FAILED
    assert (await desk.do("routing/querycall", about))["routingCall"]["priority"] == 20
    await desk.take_up("webcollaboration", key=2)
    await desk.do("webcollaboration/requeuetoagent", to_sam)
    events = await desk.heard()
    again = only(events, "DELIVERED_WEB_CHAT")
    assert (again["deliveredReason"], again["requeueCount"]) == ("REQUEUE_ASSIGNMENT", 1)
    assert only(events, "DISCONNECTED_WEB_CHAT")["resource"] == "1"
    assert only(events, "ENQUEUE_CALL")["priority"] == 5

    as_sam, (support, sales) = about | {"agentKey": 2}, queue_keys(server, Media.CHAT)
    await desk.do("webcollaboration/accept", as_sam)
    assert await desk.code("webcollaboration/requeuetoqueue", as_sam | {"queueKey": 1}) == FAILED
    await desk.do("webcollaboration/requeuetoqueue", as_sam | {"queueKey": sales})
    assert (chat.queue.key, chat.live_legs[-1].name) == (sales, "Ben Okafor")
    moved = about | {"queueKey": support, "mediaType": "WEB_COLLABORATION"}
    await desk.do("routing/enqueuecall", moved)
    assert chat.queue.key == support
