"""Each operation of Web Interaction through the client, and what its statuses mean."""

import asyncio
import json
from datetime import UTC, datetime, timedelta, timezone

import pytest
from aiohttp import web
from pydantic import ValidationError

from agent_tui.domain.errors import CredentialsError, ProtocolError, RefusedError, UnreachableError
from agent_tui.domain.media import Media
from agent_tui.wire.model import to_json
from agent_tui_openscape.api import presence, web_collaboration
from agent_tui_openscape.api.message import ContactData
from agent_tui_openscape.api.web import callback, chat, oauth, session
from agent_tui_openscape.api.web.client import client_for
from agent_tui_openscape.api.web.errors import NoSessionError
from tests.backends.openscape.web import MeddledFace
from tests.shift import open_site

CHECK = callback.CheckWebCallback(business_unit_name="DEFAULT")
START = session.InitiateSession(
    business_unit_name="DEFAULT",
    caption="Hello",
    contact_data=[ContactData(key="Account", value="88213")],
    customer_name="Maria Lima",
    language="English",
    priority=50,
    source="maria@example.com",
)


def booking(queue_key=1, start="2030-01-01T10:00", end="2030-01-01T11:00"):
    return callback.CreateWebCallback(
        callback_queue_key=queue_key,
        contact_name="Maria Lima",
        phone_number="12025550142",
        priority=50,
        first_attempt_start_time=start,
        first_attempt_end_time=end,
    )


@pytest.fixture
async def site(clock):
    async with open_site("openscape", clock, face=MeddledFace) as site:
        yield site


@pytest.fixture
def face(site):
    return site.server.gateway.face


@pytest.fixture
def connect(site):
    return lambda **changed: client_for(site.plugin.customer_connection(site.values(**changed)))


@pytest.fixture
async def client(connect):
    async with connect() as client:
        yield client


def tokens_asked(face):
    return sum(request.path.endswith("/token") for request, _ in face.requests)


async def test_a_token_is_asked_for_by_a_form(client, face):
    grant = await client.call(oauth.Token())
    [(request, body)] = face.requests
    assert (grant.token_type, grant.scope, bool(grant.access_token)) == ("bearer", "all", True)
    assert request.content_type == "application/x-www-form-urlencoded"
    assert body == "grant_type=client_credentials"


async def test_a_wrong_secret_is_tried_once(connect, face):
    async with connect(web_client_secret="wrong") as client:
        with pytest.raises(CredentialsError, match="id or secret"):
            await client.call(CHECK)
    assert len(face.requests) == 1


async def test_a_chat_is_begun_written_read_and_ended(site, client):
    chat_id = (await client.call(START)).session_id
    [arrived] = site.centre.floor.interactions.values()
    assert (arrived.legs[0].address, arrived.data["Account"]) == (START.source, "88213")
    whole = await client.call(chat.QueryContents(session_id=chat_id))
    first = whole.content[0]
    assert (first.message_type, first.sender) == ("CUSTOMER_MESSAGE", "Maria Lima")

    await client.call(chat.Typing(session_id=chat_id, is_typing=True))
    assert arrived.legs[0].typing
    await client.call(chat.AddContent(session_id=chat_id, content="Anyone?"))
    assert [each.text for each in arrived.messages] == ["Hello", "Anyone?"]
    rest = chat.QueryContentsFromIndex(session_id=chat_id, index_key=whole.new_index_key)
    assert [each.content for each in (await client.call(rest)).content] == ["Anyone?"]

    await client.call(session.DisconnectSession(session_id=chat_id))
    assert not arrived.live_legs
    site.clock.advance(301)
    with pytest.raises(NoSessionError):
        await client.call(rest)


async def test_the_customers_number_reaches_the_agent_who_asked_for_it(client, app):
    await app.call(web_collaboration.StartListenForEvents(resource="1"))
    await app.call(web_collaboration.Logon(agent_key=1))
    await app.call(presence.SetRoutingState(state="AVAILABLE", agent_id="100001", agent_key=1))
    sales = START.model_copy(update={"destination": "Chat sales"})
    chat_id = (await client.call(sales)).session_id
    offer = await app.next(web_collaboration.OnDeliveredWebChatEvent)
    about = {"agent_key": 1, "unique_call_id": offer.unique_call_id}
    await app.call(web_collaboration.Accept(**about))
    await app.call(web_collaboration.CallMe(**about))

    asker = (await client.call(chat.QueryContents(session_id=chat_id))).call_me_agent_key
    await client.call(chat.CallMe(session_id=chat_id, agent_key=asker, phone_number="12025550143"))
    answer = await app.next(web_collaboration.OnCallMeAnswerWebChatEvent)
    assert (answer.unique_call_id, answer.phone_number) == (offer.unique_call_id, "12025550143")


async def test_a_callback_is_booked_in_utc_without_an_offset(site, client, face):
    reply = await client.call(CHECK)
    queues = site.centre.floor.queues_for(Media.CALLBACK)
    assert [each["name"] for each in to_json(reply)] == [each.name for each in queues]
    day = datetime.now(UTC).date() + timedelta(days=2)
    start = datetime(day.year, day.month, day.day, 9, 0, tzinfo=timezone(timedelta(hours=5.5)))
    await client.call(booking(reply.queues[0].key, start, start + timedelta(hours=1)))
    sent = json.loads(face.requests[-1][1])
    assert sent["firstAttemptStartTime"] == f"{day}T03:30"
    assert sent["firstAttemptEndTime"] == f"{day}T04:30"


async def test_requests_that_get_a_401_share_a_new_token_and_are_carried_out_once(
    site, client, face
):
    await client.call(CHECK)
    face.revoke_last_token()
    await client.call(START)
    assert (tokens_asked(face), len(site.centre.floor.interactions)) == (2, 1)
    face.revoke_last_token()
    await asyncio.gather(client.call(CHECK), client.call(CHECK))
    assert tokens_asked(face) == 3


@pytest.mark.parametrize(
    ("statuses", "failure", "words"),
    [
        ((400,), RefusedError, "business unit"),
        ((401, 401), CredentialsError, "new token"),
        ((403,), RefusedError, "not licensed"),
        ((404,), ProtocolError, "web_url"),
        ((500,), UnreachableError, "HTTP 500"),
    ],
)
async def test_a_failure_is_explained_and_not_tried_again(
    site, client, face, statuses, failure, words
):
    face.answer_with(*statuses)
    with pytest.raises(failure, match=words):
        await client.call(START)
    assert not site.centre.floor.interactions


async def test_each_503_has_its_own_sentence_unless_a_proxy_sent_it(client, face):
    for operation, words in (
        (START, "no more chats"),
        (chat.QueryContents(session_id="1"), "too many chats"),
        (chat.AddContent(session_id="1", content="Hi"), "chat is over"),
        (booking(), "could not be booked"),
        (CHECK, "switched off"),
    ):
        face.answer_with(503)
        with pytest.raises((RefusedError, UnreachableError), match=words):
            await client.call(operation)
    face.answers.append(web.Response(status=503, text="<h1>Down</h1>", content_type="text/html"))
    with pytest.raises(UnreachableError, match="out of service"):
        await client.call(CHECK)


async def test_the_service_may_have_a_server_of_its_own(site, connect):
    async with connect(url=f"{site.server.url}/elsewhere", web_url=site.server.url) as client:
        assert (await client.call(CHECK)).queues


@pytest.mark.parametrize("source", [*'!"%*,_`|', "é", "\n"])
def test_a_source_that_the_manual_bars_is_refused(source):
    with pytest.raises(ValidationError, match="only ASCII"):
        session.InitiateSession.model_validate(to_json(START) | {"source": f"a{source}b"})
