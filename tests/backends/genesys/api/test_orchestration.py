import asyncio
import json
import re
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import httpx
import pytest
from aiohttp import web

from agent_tui.domain.errors import ProtocolError, RefusedError, UnreachableError, UsageError
from agent_tui.wire.check import Verdict, check
from agent_tui_genesys import PLUGIN
from agent_tui_genesys.api.ors import API, session, status
from agent_tui_genesys.api.ors.client import NoSuchSessionError, OrsClient
from agent_tui_genesys.api.ors.help import Help
from agent_tui_genesys.api.ors.results import StartResults

PAGE = Path(__file__).parents[4] / "docs" / "backends" / "genesys-ors.md"
JOURNEY, ECHO = "customer-journey.scxml", "echo.scxml"
AWKWARD = "Zoë & <Ann> = 100%"


@pytest.fixture
async def ors(server):
    async with OrsClient(server.url) as client:
        yield client


async def start(ors, src=JOURNEY, **more):
    return (await ors.call(session.Start(src=src, **more))).id


async def read(ors, workflow):
    [found] = (await ors.call(session.Query(session_id=workflow))).sessions
    return found


def answering(face, text, **more):
    face.before = lambda request: web.Response(text=text, **more)


async def test_a_workflow_is_started_moved_asked_and_stopped(ors):
    workflow = await start(ors, param={"customer": "Maria", "undeclared": "x"})
    found = await read(ors, workflow)
    assert (found.id, found.name, found.type) == (workflow, "Customer journey", "routing")
    assert found.url.endswith(JOURNEY)
    assert set(found.states) == {"open", "identifying"}
    assert found.data["customer"] == "Maria"
    assert "undeclared" not in found.data
    assert not found.model_extra

    async def moves(name, **param):
        event = session.PublishEvent(session_id=workflow, name=name, param=param)
        return (await ors.call(event)).transition_taken

    assert not await moves("resolve")
    assert await moves("verify", account="88213")
    found = await read(ors, workflow)
    assert ("serving" in found.states, found.data["account"]) == (True, "88213")
    answer = await ors.call(session.SendRequest(session_id=workflow, name="status"))
    assert (answer.results["customer"], answer.results["verified"]) == ("Maria", True)

    await ors.call(session.Stop(session_id=workflow))
    with pytest.raises(NoSuchSessionError):
        await read(ors, workflow)
    with pytest.raises(NoSuchSessionError):
        await moves("resolve")


@pytest.mark.parametrize(
    ("encoding", "content_type"),
    [
        ("form", "application/x-www-form-urlencoded"),
        ("json", "application/json"),
        ("xml", "text/xml"),
    ],
)
async def test_parameters_arrive_in_each_encoding(ors, encoding, content_type):
    workflow = await start(ors, ECHO, param={"kept": AWKWARD}, encoding=encoding)
    assert (await read(ors, workflow)).data["kept"] == AWKWARD

    given = {"session_id": workflow, "param": {"name": AWKWARD}, "encoding": encoding}
    echo = (await ors.call(session.SendRequest(name="echo", **given))).results
    await ors.call(session.PublishEvent(name="keep", **given))
    assert echo["paramtype"] == content_type
    assert echo["param"] == (await read(ors, workflow)).data["kept"] == {"name": AWKWARD}


async def test_json_keeps_its_structure_and_a_document_goes_as_it_is(ors, face):
    about = {"session_id": await start(ors, ECHO), "name": "echo"}
    order = {"lines": [{"count": 2}], "paid": False, "note": None}
    answer = await ors.call(session.SendRequest(**about, param=order, encoding="json"))
    assert answer.results["param"] == order
    document = '<order id="7"><line>Café</line></order>'
    answer = await ors.call(session.SendRequest(**about, xml=document))
    assert answer.results["param"] == {"id": "7", "line": "Café"}
    assert await face.requests[-1][0].text() == document


async def test_a_scheduled_start_reports_to_its_callback(ors, clock):
    when = int((clock.now() + timedelta(minutes=5)).timestamp() * 1000)
    async with StartResults() as results, asyncio.timeout(15):
        workflow = await start(ors, idealtime=when, results=results.url)
        with pytest.raises(NoSuchSessionError):
            await read(ors, workflow)
        clock.advance(301)
        result = await results.receive()
        assert (result.type, result.session_id) == (session.Outcome.POSITIVE, workflow)
        assert result.server
        assert "identifying" in (await read(ors, workflow)).states

        await start(ors, "missing.scxml", idealtime=when + 60_000, results=results.url)
        clock.advance(60)
        result = await results.receive()
        assert result.type is session.Outcome.NEGATIVE
        assert "missing.scxml" in result.reason


async def test_the_example_in_the_manual_runs(server, face, clock):
    example = {}
    exec(re.search(r"```python\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)[1], example)
    face.after = lambda request, response: clock.advance(2)
    assert await example["verify_later"](server.url, int(clock.now().timestamp() + 1) * 1000)


async def test_a_callback_is_read_in_any_encoding():
    async with StartResults() as results, httpx.AsyncClient(trust_env=False) as http:
        post = http.post
        assert (await post(results.url, content="<broken")).status_code == 400
        for body in (
            "Type=Negative&Reason=No+document&sessionid=7",
            '{"type": "negative", "reason": "No document", "sessionId": 7}',
            '<result type="negative"><Reason>No document</Reason><sessionid>7</sessionid></result>',
        ):
            await post(results.url, content=body)
            got = await results.receive()
            assert (got.type, got.reason, got.session_id) == ("negative", "No document", "7")


async def test_the_status_pages_count_the_workflows(ors):
    engine = await ors.call(status.ScxmlEngineData())
    stopped, _ = await start(ors), await start(ors)
    await ors.call(session.Stop(session_id=stopped))
    await start(ors, ECHO)

    applications = (await ors.call(status.ScxmlApplicationData())).applications
    started = {each.name: each.started_sessions for each in applications}
    assert started == {"Customer journey": 2, "Echo": 1}
    journey = next(each for each in applications if each.url.endswith(JOURNEY))
    assert journey.ended_sessions + journey.aborted_sessions == 1
    assert await ors.call(status.ScxmlEngineData()) != engine


async def test_the_other_pages_describe_the_server(ors, clock):
    basic = await ors.call(status.BasicData())
    clock.advance(60)
    later = await ors.call(status.BasicData())
    assert basic.version.startswith("8.")
    assert "" != basic.start_time == later.start_time
    assert basic.running_time != later.running_time

    assert JOURNEY in str(await ors.call(status.ConfigurationData()))
    assert "/scxml/session/start" in (await ors.call(Help())).text


@pytest.mark.parametrize("options", [{"workflow_queue": "Support"}])
async def test_a_routed_call_is_on_the_page_of_interactions(ors, server):
    assert not (await ors.call(status.InteractionData())).model_extra
    call = server.centre.work.arrive(server.centre.floor.queues["Support"], "+12025550142")
    assert call.data["ORSSessionId"] in str(await ors.call(status.InteractionData()))


@pytest.mark.parametrize("options", [{"demands_ors_cookie": True}])
async def test_in_a_cluster_only_the_cookie_finds_a_workflow(ors, server):
    first, second = await start(ors), await start(ors)
    assert [(await read(ors, each)).id for each in (first, second)] == [first, second]
    async with OrsClient(server.url) as stranger:
        with pytest.raises(NoSuchSessionError):
            await read(stranger, first)


async def test_each_workflow_gets_its_own_cookie_back_and_never_a_credential(server, face):
    given = []

    def add_cookies(request, response):
        if request.path.endswith("/start"):
            given.append(f"node-{len(given)}")
            response.set_cookie("ORSSESSIONID", given[-1])
            response.set_cookie("JSESSIONID", "of-web-services")

    face.after = add_cookies
    connection = PLUGIN.connection(server.values_for("agent"))
    async with API.connect(connection) as ors:
        first, second = await start(ors), await start(ors)
        for workflow in (first, second, "another"):
            with suppress(RefusedError):
                await read(ors, workflow)
    headers = [request.headers for request, _ in face.requests]
    cookies = [each.get("Cookie") for each in headers]
    assert cookies == [None, None, "ORSSESSIONID=node-0", "ORSSESSIONID=node-1", None]
    assert not any("Authorization" in each for each in headers)


async def test_an_id_or_a_name_can_not_change_the_url(ors, face):
    with pytest.raises(NoSuchSessionError):
        await ors.call(session.PublishEvent(session_id="a/terminate?b#c d", name="x/y"))
    [(request, _)] = face.requests
    assert request.raw_path == "/scxml/session/a%2Fterminate%3Fb%23c%20d/event/x%2Fy"


async def test_a_wrong_parameter_is_named_and_nothing_is_sent(ors, face):
    about = {"session_id": "7", "name": "keep"}
    for operation, complaint in (
        (session.Start(src=ECHO, param={"results": "x"}), "can't hold results"),
        (session.PublishEvent(**about, xml="<open>"), "can't be sent as xml"),
        (session.PublishEvent(**about, xml="<a/>", param={"b": 1}), "the whole body"),
        (session.PublishEvent(**about, xml="<a/>", encoding="json"), "the whole body"),
        (session.PublishEvent(**about, param={"a b": 1}, encoding="xml"), "'a b' is no name"),
        (session.PublishEvent(**about, param={"a": "\x00"}, encoding="xml"), "as xml"),
        (session.Query(session_id=".."), "sessionIds can't be"),
    ):
        with pytest.raises(UsageError, match=complaint):
            await ors.call(operation)
    assert not face.requests


async def test_a_failure_is_told_with_its_cause(ors, face):
    with pytest.raises(RefusedError, match=r"refused \(HTTP 4..\): .*missing\.scxml"):
        await start(ors, "missing.scxml")
    with pytest.raises(RefusedError, match="It was asked to"):
        await ors.call(session.SendRequest(session_id=await start(ors, ECHO), name="refuse"))
    answering(face, "<html>Oops</html>", status=500)
    with pytest.raises(UnreachableError, match=r"failed \(HTTP 500\)\.$"):
        await start(ors)
    answering(face, "Welcome to the portal")
    with pytest.raises(ProtocolError, match="Started that can't be read"):
        await start(ors)


async def test_replies_are_read_in_the_shapes_that_a_server_might_choose(ors, face):
    for reply in ("1e5\n", '"1e5"', '{"ID": "1e5"}', "id=1e5", "<session><id>1e5</id></session>"):
        answering(face, reply)
        assert await start(ors) == "1e5"
    one = {"Session ID": 7, "Current states": "a, b", "_data": {"k": "v"}, "_genesys": None}
    other = {"id": "7", "states": [{"id": "a"}, {"name": "b"}], "data": '{"k": "v"}'}
    for reply in (one, [other], {"session": one}, {"sessionData": {"sessions": [other]}}):
        answering(face, json.dumps(reply))
        found = await read(ors, "7")
        assert (found.id, found.states, found.data) == ("7", ["a", "b"], {"k": "v"})


async def test_xml_with_entities_or_without_end_is_refused(ors, face):
    for page in (
        '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>',
        "<a>" * 5000 + "</a>" * 5000,
        '<?xml version="1.0" encoding="unheard-of"?><a/>',
    ):
        answering(face, page)
        with pytest.raises(ProtocolError, match=r"XML that (can't be read|is nested more)"):
            await ors.call(status.BasicData())


def test_captured_messages_are_checked():
    def verdict(role, row, **message):
        return check(API, json.dumps({"role": role, "id": row, **message}))

    page = '<ors><app Name="a" startedSessions="{}"/></ors>'
    assert verdict("response", "status.ScxmlApplicationData", xml=page.format(2)).ok
    assert not verdict("response", "status.ScxmlApplicationData", xml=page.format("some")).ok
    assert verdict("request", "session.Start", body={"src": "a", "own": 1}) == Verdict(ok=True)
    assert "src" in verdict("request", "session.Start", body={"own": 1}).error
    assert verdict("response", "session.Start", body={"id": "7", "new": 1}).unknown == ("new",)
    assert not verdict("event", "session.StartResultCallback", body=7).ok
