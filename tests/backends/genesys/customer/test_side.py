"""What the contract leaves out of a customer's chat."""

import pytest
from aiohttp import web

from agent_tui.domain.customer import ChatStage, Enquiry, Line, Speaker
from agent_tui.domain.errors import RefusedError, UnreachableError
from agent_tui_genesys import PLUGIN
from agent_tui_genesys.api.sessions import Entry
from agent_tui_genesys.customer.conversation import Conversation

ENQUIRY = Enquiry(name="Maria Lima", address="maria@example.com", text="Refund\nfor March")


@pytest.fixture
async def side(server):
    side = PLUGIN.customer(PLUGIN.customer_connection(server.values_for("agent")))
    yield side
    await side.close()


async def test_the_first_line_is_the_subject_and_the_address_is_attached(side, face):
    await side.start_chat(ENQUIRY)
    [request] = face.sent("RequestChat")
    assert (request["subject"], request["userData"]) == (
        "Refund",
        {"EmailAddress": ENQUIRY.address},
    )


async def test_a_chat_whose_first_message_fails_is_not_left_in_the_queue(server, side, face):
    def fail_once(_):
        is_message = "text" in (face.requests[-1][1] or {})
        return web.Response(status=500) if is_message else None

    face.before = fail_once
    with pytest.raises(UnreachableError):
        await side.start_chat(ENQUIRY)
    assert face.sent("RequestChat")
    assert not any(each.live_legs for each in server.centre.floor.interactions.values())


async def test_a_reply_that_is_lost_on_its_way_loses_no_line(side, face):
    chat = await side.start_chat(ENQUIRY)
    face.after = lambda request, _: web.Response(status=502) if "messages" in request.path else None
    with pytest.raises(UnreachableError):
        await chat.poll()
    face.after = lambda *_: None
    assert [each.text for each in (await chat.poll()).lines] == [ENQUIRY.text]


async def test_no_request_follows_complete(side, face):
    chat = await side.start_chat(ENQUIRY)
    await chat.leave()
    await chat.set_typing(typing=False)
    await chat.leave()
    with pytest.raises(RefusedError, match="is over"):
        await chat.say("Wait")
    assert (await chat.poll()).stage is ChatStage.ENDED
    assert face.requests[-1][1] == {"operationName": "Complete"}


def test_what_is_for_agents_only_is_not_shown_even_if_a_server_sends_it():
    author = {"type": "Agent", "nickname": "Ana"}
    entries = [
        Entry(index=1, type="Text", author=author, text="May I?", visibility="Agents"),
        Entry(index=2, type="Text", author=author, text="Yes"),
    ]
    conversation = Conversation()
    conversation.hear(None, entries)
    conversation.hear(None, entries)
    assert conversation.take_news().lines == (Line(speaker=Speaker.AGENT, name="Ana", text="Yes"),)
