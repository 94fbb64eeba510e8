import pytest

from agent_tui.domain.media import Media
from agent_tui_openscape.mock.chat_html import to_text
from agent_tui_openscape.mock.web.options import WebOptions
from tests.backends.openscape.mock.application import only, queue_keys
from tests.backends.openscape.mock.visitor import ASKED, GRANT, types

PAGE = "https://example.com/help?a=1&b=2"


def web_options(**options):
    return pytest.mark.parametrize("options", [{"web_options": WebOptions(**options)}])


@pytest.fixture
async def offer(desk, visitor):
    await desk.take_up("webcollaboration")
    await desk.go_ready()
    await visitor.begin(destination="Chat sales", contactData=[{"key": "Account", "value": "7"}])
    return await desk.heard()


@pytest.fixture
async def about(desk, visitor, offer):
    """How Ana names the chat, which she has accepted."""
    about = {"agentKey": 1, "uniqueCallId": only(offer, "DELIVERED_WEB_CHAT")["uniqueCallId"]}
    await desk.do("webcollaboration/accept", about)
    await desk.heard()
    await visitor.poll()
    return about


async def test_a_token_takes_the_secret_and_a_form_with_the_grant_type(visitor):
    status, granted = await visitor.ask_for_token(data=GRANT)
    assert (status, granted["token_type"], granted["scope"]) == (200, "bearer", "all")
    assert (await visitor.ask_for_token("guess", data=GRANT))[0] == 401
    assert await visitor.ask_for_token(json=GRANT) == (400, {"error": "invalid_request"})
    other = await visitor.ask_for_token(data={"grant_type": "password"})
    assert other == (400, {"error": "unsupported_grant_type"})


@web_options(token_seconds=60)
async def test_a_session_outlasts_its_token(visitor, app, server, clock):
    await visitor.begin()
    await app.control("fault", {"kind": "expire-session"})
    assert await visitor.query("/1") == (401, None)
    assert server.gateway.journal[-1].operation == "chat.QueryContentsFromIndex"
    await visitor.register()
    assert (await visitor.poll())["connected"]
    clock.advance(60)
    assert await visitor.query() == (401, None)


async def test_a_session_is_offered_to_an_agent(offer, visitor, server):
    delivered, enqueued = only(offer, "DELIVERED_WEB_CHAT"), only(offer, "ENQUEUE_CALL")
    assert (delivered["source"], delivered["destination"]) == ("maria@example.com", "Chat sales")
    assert [each["value"] for each in delivered["contactData"]] == ["Maria <Lima>", "7", "1"]
    assert "Is 1 &lt; 2?" in delivered["chatContent"][0]["content"]
    assert (enqueued["priority"], enqueued["queueKey"]) == (70, queue_keys(server, Media.CHAT)[1])

    reply = await visitor.poll()
    assert (types(reply), reply["newIndexKey"]) == (["CUSTOMER_MESSAGE", "SYSTEM_MESSAGE"], 3)
    own, greeting = reply["content"]
    assert (own["from"], own["content"]) == ("Maria <Lima>", "Is 1 &lt; 2?")
    assert to_text(own["formattedContent"]).endswith("Maria <Lima> says\n Is 1 < 2?")
    assert to_text(greeting["from"]) == "System" != greeting["from"]
    later = [(await visitor.query(f"/{index}"))[1]["content"] for index in (0, 2, 3, 4)]
    assert later == [[own, greeting], [greeting], [], None]
    assert await visitor.query("/-1") == (400, None)


async def test_invalid_fields_begin_nothing(visitor, server):
    wrong = [{name: ""} for name in ASKED] + [
        {"businessUnitName": "Elsewhere"},
        {"language": "Klingon"},
        {"priority": 0},
        {"priority": 101},
        {"source": "maria_lima@example.com"},
        {"destination": "Cobrança"},
        {"contactData": {"Account": "7"}},
    ]
    for fields in wrong:
        assert await visitor.status("POST", "sessions", ASKED | fields) == 400, fields
    assert not server.centre.floor.interactions


async def test_messages_go_both_ways(desk, visitor, about, server):
    (chat,) = server.centre.floor.interactions.values()
    for given, typing in [("true", True), (False, False), (True, True)]:
        assert await visitor.post("typing", isTyping=given) == 200
        assert chat.customer.typing is typing
    assert await visitor.post("typing", isTyping="perhaps") == 400
    assert await visitor.post("contents", content="") == 400
    assert await visitor.post("contents", content="<b>") == 201
    assert "&lt;b&gt;" in only(await desk.heard(), "CONTENT_WEB_CHAT")["chatContent"][0]["content"]

    await desk.do("webcollaboration/addcontent", about | {"content": "R&amp;D &lt;i&gt;<br>here"})
    _, hers = (await visitor.poll())["content"]
    assert (hers["messageType"], hers["from"]) == ("AGENT_MESSAGE", "1")
    assert (hers["agentFirstName"], hers["agentLastName"]) == ("Ana", "Souza")
    assert to_text(hers["content"]) == "R&D <i>\nhere"


async def test_a_pushed_url_is_told_once_and_stays_in_the_contents(desk, visitor, about):
    await desk.do("webcollaboration/addcontent", about | {"content": PAGE.replace("&", "&amp;")})
    reply = await visitor.poll()
    assert (types(reply), reply["pushUrl"]) == (["AGENT_PUSH_URL"], PAGE)
    _, again = await visitor.query()
    assert (again["pushUrl"], again["content"][-1]["pushedUrl"]) == ("", PAGE)


async def test_the_number_goes_to_the_agent_who_asked(desk, visitor, about, clock):
    answer = {"agentKey": 1, "phoneNumber": "+1 (202) 555-0143"}
    assert await visitor.post("call-me", **answer) == 400
    await desk.do("webcollaboration/callme", about)
    assert [(await visitor.poll())["callMeAgentKey"] for _ in range(2)] == [1, 0]
    clock.advance(10)
    assert await visitor.post("call-me", agentKey=1, phoneNumber="mine") == 400
    assert await visitor.post("call-me", **answer) == 200
    told = only(await desk.heard(), "CALL_ME_ANSWER_WEB_CHAT")
    assert (told["resource"], told["phoneNumber"]) == ("1", answer["phoneNumber"])


async def test_a_conference_outlasts_the_agent_who_began_it(desk, visitor, about, server, clock):
    await desk.do("webcollaboration/inviteagent", about | {"invitedAgentKey": 3})
    clock.advance(2)
    await desk.do("webcollaboration/disconnect", about)
    (ben,) = server.centre.floor.agents["ben.okafor"].legs
    server.centre.messaging.set_typing(ben, typing=True)
    reply = await visitor.poll()
    assert types(reply) == ["AGENT_CONFERENCE_JOIN", "AGENT_DISCONNECT"]
    assert [each["agentFirstName"] for each in reply["content"]] == ["Ben", "Ana"]
    assert (reply["connected"], reply["whoIsTyping"]) == (True, "Ben Okafor")


async def test_a_requeue_keeps_the_customer_connected(desk, visitor, about, server):
    support = queue_keys(server, Media.CHAT)[0]
    await desk.do("webcollaboration/requeuetoqueue", about | {"queueKey": support})
    reply = await visitor.poll()
    assert (types(reply), reply["connected"]) == (["AGENT_REQUEUE"], True)


async def test_a_disconnected_session_can_be_read_for_five_minutes(desk, visitor, about, clock):
    await desk.do("webcollaboration/disconnect", about)
    clock.advance(299)
    reply = await visitor.poll()
    assert (types(reply), reply["connected"]) == (["AGENT_DISCONNECT"], False)
    assert await visitor.post("contents", content="Wait") == 503
    assert await visitor.leave() == 200
    clock.advance(1)
    assert (await visitor.query(), await visitor.leave()) == ((404, None), 404)


async def test_the_agent_hears_that_the_customer_left(desk, visitor, about):
    assert await visitor.leave() == 200
    assert only(await desk.heard(), "DISCONNECTED_WEB_CHAT")["disconnectedAgentKey"] == 0
    reply = await visitor.poll()
    assert (types(reply), reply["connected"]) == (["CUSTOMER_DISCONNECT"], False)


@web_options(most_sessions=1, welcome_url=PAGE)
async def test_a_full_server_takes_a_session_once_another_ends(visitor):
    await visitor.begin(destination="Anything")
    reply = await visitor.poll()
    assert (types(reply)[-1], reply["pushUrl"]) == ("SYSTEM_PUSH_URL", PAGE)
    assert await visitor.status("POST", "sessions", ASKED) == 503
    await visitor.leave()
    assert await visitor.status("POST", "sessions", ASKED) == 201


@web_options(redirect_url=PAGE)
async def test_a_redirected_session_has_no_content(visitor):
    await visitor.begin()
    reply = await visitor.poll()
    assert (reply["redirectUrl"], reply["content"], reply["connected"]) == (PAGE, None, False)


@web_options(licensed=False)
async def test_without_a_licence_it_is_forbidden(visitor):
    assert await visitor.status("POST", "sessions", ASKED) == 403


async def test_an_overloaded_server_takes_no_session_and_answers_no_poll(visitor, server):
    await visitor.begin()
    server.fault("web-overload", seconds=5)
    assert await visitor.status("POST", "sessions", ASKED) == 503
    assert await visitor.query() == (503, None)


async def test_nothing_is_processed_during_a_switchover(visitor, server):
    server.fault("centre-switchover", seconds=3600)
    assert await visitor.status("POST", "sessions", ASKED) == 500
