"""Each operation of Web Interaction through the client, and what its statuses mean."""

import asyncio
import functools
import json
from datetime import UTC, datetime, timedelta, timezone

import pytest
from aiohttp import web
from pydantic import ValidationError

from agent_tui.domain.errors import CredentialsError, ProtocolError, UnreachableError
from agent_tui.domain.media import Media
from agent_tui.wire.model import to_json
from agent_tui_contract.shift import open_site
from agent_tui_openscape.api import presence, web_collaboration
from agent_tui_openscape.api.message import ContactData
from agent_tui_openscape.api.web import callback, chat, errors, oauth, session
from agent_tui_openscape.api.web.client import client_for
from agent_tui_openscape.mock.web.options import WebOptions
from tests.backends.openscape.web import MeddledFace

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


def on_session(chat_id):
    return (
        chat.QueryContents(session_id=chat_id),
        chat.QueryContentsFromIndex(session_id=chat_id, index_key=1),
        chat.AddContent(session_id=chat_id, content="Hi"),
        chat.Typing(session_id=chat_id, is_typing=True),
        chat.CallMe(session_id=chat_id, agent_key=1, phone_number="12025550143"),
        session.DisconnectSession(session_id=chat_id),
    )


@pytest.fixture
async def site(clock, options):
    face = functools.partial(MeddledFace, web_options=WebOptions(**options))
    async with open_site("openscape", clock, face=face) as site:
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


async def test_polling_from_the_last_index_gives_each_item_once(client):
    chat_id = (await client.call(START)).session_id

    async def poll(index):
        reply = await client.call(chat.QueryContentsFromIndex(session_id=chat_id, index_key=index))
        return [each.content for each in reply.content], reply.new_index_key

    whole = await client.call(chat.QueryContents(session_id=chat_id))
    earlier, index = [each.content for each in whole.content], whole.new_index_key
    assert await poll(0) == await poll(chat.FIRST_INDEX) == (earlier, len(earlier) + 1)
    assert await poll(index) == ([], index)
    for text in ("One", "Two"):
        await client.call(chat.AddContent(session_id=chat_id, content=text))
    assert await poll(index) == (["One", "Two"], index + 2)
    assert await poll(index + 1) == (["Two"], index + 2)
    assert await poll(index + 9) == ([], index + 2)


async def test_an_ended_chat_can_only_be_read_and_for_five_minutes(site, client):
    chat_id = (await client.call(START)).session_id
    read = chat.QueryContents(session_id=chat_id)
    site.clock.advance(30)
    await client.call(session.DisconnectSession(session_id=chat_id))
    site.clock.advance(299)
    last = await client.call(read)
    assert (last.connected, last.content[0].content) == (False, "Hello")
    with pytest.raises(errors.SessionOverError, match="is over"):
        await client.call(chat.AddContent(session_id=chat_id, content="Wait"))

    site.clock.advance(2)
    for operation in on_session(chat_id):
        with pytest.raises(errors.NoSessionError):
            await client.call(operation)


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


@pytest.mark.parametrize("options", [{"token_seconds": 60}])
async def test_a_token_is_kept_until_it_expires_and_the_chat_outlives_it(site, client, face):
    chat_id = (await client.call(START)).session_id
    [arrived] = site.centre.floor.interactions.values()
    for seconds, text, tokens in ((59, "One", 1), (2, "Two", 2), (1, "Three", 2)):
        site.clock.advance(seconds)
        await client.call(chat.AddContent(session_id=chat_id, content=text))
        assert tokens_asked(face) == tokens
    said = [each.text for each in arrived.messages if each.author is arrived.messages[0].author]
    assert said == ["Hello", "One", "Two", "Three"]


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
        ((400,), errors.InvalidFieldError, "empty or invalid"),
        ((401, 401), CredentialsError, "new token"),
        ((403,), errors.NotLicensedError, "not licensed"),
        ((500,), UnreachableError, "HTTP 500"),
    ],
)
async def test_a_failure_of_any_call_is_typed_and_not_tried_again(
    site, client, face, statuses, failure, words
):
    for operation in (START, booking(), CHECK, *on_session("1")):
        face.answer_with(*statuses)
        with pytest.raises(failure, match=words):
            await client.call(operation)
    assert not site.centre.floor.interactions


@pytest.mark.parametrize(
    ("options", "operation", "failure"),
    [
        ({}, START.model_copy(update={"business_unit_name": "Other"}), errors.InvalidFieldError),
        ({"licensed": False}, START, errors.NotLicensedError),
        ({"most_sessions": 0}, START, errors.TooManySessionsError),
        ({"callbacks": False}, CHECK, errors.CallbacksOffError),
        ({"callbacks": False}, booking(), errors.CallbackFailedError),
    ],
)
async def test_a_site_that_cannot_take_a_request_says_why(client, operation, failure):
    with pytest.raises(failure):
        await client.call(operation)


async def test_an_overloaded_server_reads_no_chat(site, client):
    whole, rest, *_ = on_session((await client.call(START)).session_id)
    site.server.fault("web-overload", seconds=60)
    for operation in (whole, rest):
        with pytest.raises(errors.TooManySessionsError, match="too many chats"):
            await client.call(operation)


async def test_a_status_that_is_not_the_services_own_is_not_taken_for_it(client, face):
    face.answer_with(404)
    with pytest.raises(ProtocolError, match="web_url"):
        await client.call(START)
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
