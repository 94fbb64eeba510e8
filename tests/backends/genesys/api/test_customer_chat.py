"""Each operation of Customer Chat through the client."""

import pytest

from agent_tui.domain.errors import ServerError, UsageError
from agent_tui.domain.media import Media
from agent_tui_genesys.api import customer_chat as chats
from agent_tui_genesys.api.customer_client import CustomerClient

REQUEST = chats.RequestChat(nickname="Maria", subject="Refund", user_data={"Account": "88213"})


@pytest.fixture
def centre_id(server):
    return server.values_for("agent")["contact_center_id"]


@pytest.fixture
async def customer(server, centre_id):
    async with CustomerClient(server.url, centre_id) as customer:
        yield customer


async def test_a_chat_is_requested_written_read_and_completed(server, customer):
    *_, queue = server.centre.floor.queues_for(Media.CHAT)
    chat_id = (await customer.call(REQUEST.model_copy(update={"endpoint": queue.name}))).id
    [arrived] = server.centre.floor.interactions.values()
    assert (arrived.queue, arrived.subject, arrived.data["Account"]) == (queue, "Refund", "88213")
    chat = (await customer.call(chats.GetChat(id=chat_id))).chat
    assert (chat.state, chat.participants[0].nickname) == ("WaitingForAgent", "Maria")

    await customer.call(chats.SendStartTypingNotification(id=chat_id))
    assert arrived.legs[0].typing
    await customer.call(chats.SendStopTypingNotification(id=chat_id))
    assert not arrived.legs[0].typing
    await customer.call(chats.SendMessage(id=chat_id, text="Anyone?"))
    log = (await customer.call(chats.GetMessages(id=chat_id))).messages
    assert log[-1].text == arrived.messages[-1].text == "Anyone?"
    assert not (await customer.call(chats.GetMessages(id=chat_id))).messages
    again = await customer.call(chats.GetMessages(id=chat_id, index=log[-1].index))
    assert again.messages == log[-1:]

    await customer.call(chats.Complete(id=chat_id))
    assert not arrived.live_legs


async def test_a_customer_names_the_centre_and_sends_no_credentials_or_cookie(
    customer, face, centre_id
):
    face.after = lambda _, response: response.set_cookie("JSESSIONID", "1")
    await customer.call(chats.GetChat(id=(await customer.call(REQUEST)).id))
    assert [each.headers["ContactCenterId"] for each, _ in face.requests] == [centre_id] * 2
    assert not any(
        name in each.headers for each, _ in face.requests for name in ("Authorization", "Cookie")
    )


async def test_an_agents_client_sends_nothing_for_a_customer(client, face):
    with pytest.raises(UsageError, match="CustomerClient"):
        await client.call(REQUEST)
    assert not face.requests


async def test_a_wrong_centre_is_named_as_the_cause(server):
    async with CustomerClient(server.url, "wrong") as customer:
        with pytest.raises(ServerError, match=r"(?i)contact ?center"):
            await customer.call(REQUEST)


def test_a_chat_is_read_with_or_without_its_wrapper():
    chat = {"id": "7", "state": "Chatting"}
    wrapped, bare = ({"statusCode": 0, **each} for each in ({"chat": chat}, chat))
    assert chats.ChatReply.model_validate(bare) == chats.ChatReply.model_validate(wrapped)
