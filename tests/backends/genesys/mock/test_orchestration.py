"""The Orchestration Server, in raw HTTP."""

import asyncio
from functools import partial

import aiohttp
import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer
from defusedxml.ElementTree import fromstring

from agent_tui.domain.errors import UsageError
from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_genesys import PLUGIN
from agent_tui_genesys.mock.face import GenesysFace
from agent_tui_genesys.mock.orchestration.schedule import on_loopback
from tests.backends.genesys.mock.application import call_in
from tests.backends.genesys.options import with_options

JOURNEY = "customer-journey.scxml"
XML = {"Content-Type": "text/xml"}


class Ors:
    def __init__(self, http, url):
        self.http, self.url = http, url

    async def ask(self, path, method="POST", **more):
        """The status, and the body as JSON or as text."""
        async with self.http.request(method, f"{self.url}/scxml/session/{path}", **more) as reply:
            is_json = reply.content_type == "application/json"
            return reply.status, await (reply.json() if is_json else reply.text())

    async def start(self, src, **form):
        status, body = await self.ask("start", data={"src": src, **form})
        assert status == 200, body
        return body["id"]

    async def event(self, session, name, **more):
        return (await self.ask(f"{session}/event/{name}", **more))[0]

    async def query(self, session):
        status, body = await self.ask(f"{session}/query", "GET")
        return None if status == 404 else body["sessionData"][0]

    async def page(self, target):
        async with self.http.get(self.url + target) as reply:
            return fromstring(await reply.read())


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "workflows").mkdir()
    return tmp_path / "workflows"


@pytest.fixture
def options(folder):
    return {"workflows": str(folder)}


@pytest.fixture
async def ors(server):
    async with aiohttp.ClientSession(cookie_jar=aiohttp.DummyCookieJar()) as http:
        yield Ors(http, server.url)


def document(body):
    return f'<scxml xmlns="http://www.w3.org/2005/07/scxml">{body}</scxml>'


def on_entry(action):
    return document(f'<state id="a"><onentry>{action}</onentry></state>')


async def test_the_state_machine_decides_each_answer(ors):
    session = await ors.start(JOURNEY, customer="Zoë", stranger="x")
    other = await ors.start(JOURNEY)
    steps = ("resolve", "verify", "verify", "model", "send", "escalate", "escalate")
    assert [await ors.event(session, name) for name in steps] == [204, 200, 204, 204, 204, 200, 204]
    found = await ors.query(session)
    assert (found["states"], found["type"]) == (["open", "escalated"], "routing")
    assert set(found["events"]) == {"escalate", "resolve", "status"}
    assert "stranger" not in found["_data"]
    answer = {"customer": "Zoë", "verified": True, "priority": "high", "outcome": "", "open": True}
    assert await ors.ask(f"{session}/request/status") == (200, answer)
    assert (await ors.query(other))["_data"]["verified"] is False

    assert await ors.event(session, "resolve?outcome=refund", method="GET") == 200
    assert (await ors.query(session))["_data"]["outcome"] == "refund"
    assert await ors.event(session, "close") == 200
    assert await ors.ask(f"{other}/terminate") == (200, "OK")
    assert [await ors.query(each) for each in (session, other)] == [None, None]
    (application,) = await ors.page("/serverx?activeApp")
    assert [field.text for field in application] == [JOURNEY, "Customer journey", "2", "1", "1"]


async def test_parameters_are_only_ever_data_in_each_encoding(ors):
    text = "1 + 1"
    xml = f"<p><src>echo.scxml</src><kept>{text}</kept></p>"
    fields = {"src": "echo.scxml", "kept": text}
    for body in ({"data": fields}, {"json": fields}, {"data": xml, "headers": XML}):
        session = (await ors.ask("start", **body))[1]["id"]
        assert (await ors.query(session))["_data"] == {"kept": text}
        _, echo = await ors.ask(f"{session}/request/echo", **body)
        assert (echo["session"], echo["param"], echo["method"]) == (session, fields, "POST")
    assert echo["paramtype"] == "text/xml"

    awkward = {"machine": 1, "__class__": [{"_event": None}], "kept": "In('listening')"}
    assert await ors.event(session, "keep", json=awkward) == 200
    assert (await ors.query(session))["_data"] == {"kept": awkward}


async def test_a_wrong_request_is_refused_and_changes_nothing(ors):
    session = await ors.start("echo.scxml")
    keep, start = f"{session}/event/keep", {"src": JOURNEY}
    as_json = {"Content-Type": "application/json"}
    for status, path, more in (
        (400, "start", {}),
        (400, "start", {"json": [JOURNEY]}),
        (400, "start", {"data": start | {"idealtime": "nan"}}),
        (400, keep, {"data": "{", "headers": as_json}),
        (400, keep, {"data": "[" * 99 + "]" * 99, "headers": as_json}),
        (400, keep, {"data": '<!DOCTYPE p [<!ENTITY a "b">]><p>&a;</p>', "headers": XML}),
        (400, f"{keep}?a=1", {"data": {"b": "2"}}),
        (415, keep, {"data": "words"}),
        (400, f"{session},{session}/query", {"method": "GET"}),
        (400, f"{session}/request/unheard-of", {}),
        (400, f"{session}/request/refuse", {}),
        (404, "1/terminate", {}),
        (404, f"{session}/terminate", {"method": "GET"}),
    ):
        assert (await ors.ask(path, **more))[0] == status, (path, more)
    assert (await ors.query(session))["_data"] == {"kept": None}
    assert (await ors.page("/server?scxmlStat")).findtext("startedSessions") == "1"


async def test_src_names_nothing_outside_the_folder(ors, server, folder):
    outside = folder.parent / "outside.scxml"
    for path in (outside, folder / "inside.scxml", folder / "inside.txt"):
        path.write_text(document('<state id="a"/>'))
    (folder / "link.scxml").symlink_to(outside)
    assert (await ors.query(await ors.start("inside.scxml")))["states"] == ["a"]

    address = f"{server.url}/inside.scxml"
    names = ("../outside.scxml", str(outside), outside.as_uri(), "link.scxml", "inside.txt")
    for src in (*names, address, "a\0.scxml"):
        status, why = await ors.ask("start", data={"src": src})
        assert (status, why.startswith("There is no document")) == (400, True), src
    assert "/inside.scxml" not in [entry.path for entry in server.gateway.journal]


async def test_a_document_runs_no_code_and_loads_nothing(ors, server, folder):
    address = f"{server.url}/fetched"
    for cause, text in (
        ("<script>", on_entry("<script>0</script>")),
        ("<invoke>", document(f'<state id="a"><invoke src="{address}"/></state>')),
        ("outside", document(f'<datamodel><data id="a" src="{address}"/></datamodel>')),
        ("outside", on_entry(f'<send event="e" target="{address}"/>')),
        ("XML", f'<!DOCTYPE scxml SYSTEM "{address}"><scxml/>'),
        ("not allowed", on_entry('<log expr="len([])"/>')),
        ("not allowed", on_entry('<log expr="_event.__class__"/>')),
        ("Unknown tag", on_entry("<dance/>")),
        ("'b'", document('<state id="a"><transition event="e" target="b"/></state>')),
        ("no state", document("")),
        ("rest", document('<state id="a"><transition cond="unknown" target="a"/></state>')),
    ):
        (folder / "own.scxml").write_text(text)
        status, why = await ors.ask("start", data={"src": "own.scxml"})
        assert (status, cause in why) == (400, True), why
    assert "/fetched" not in [entry.path for entry in server.gateway.journal]


async def test_a_request_waits_for_a_response_from_a_later_state(ors, folder, clock):
    (folder / "slow.scxml").write_text(
        document("""
            <datamodel><data id="asked"/></datamodel>
            <state id="idle"><transition event="ask" target="busy">
              <assign location="asked" expr="_event.sendid"/>
              <send event="done" delayexpr="_event.data.param.wait"/>
            </transition></state>
            <state id="busy"><transition event="done" target="idle">
              <response requestid="asked"><param name="n" expr="6 * 7"/></response>
            </transition></state>""")
    )
    for wait, expected in (("5s", (200, {"n": 42})), ("40s", (408,))):
        session = await ors.start("slow.scxml")
        asking = asyncio.create_task(ors.ask(f"{session}/request/ask", data={"wait": wait}))
        while (await ors.query(session))["states"] != ["busy"]:
            assert not asking.done()
        clock.advance(60)
        assert (await asking)[: len(expected)] == expected


async def test_a_scheduled_start_reports_to_loopback_and_follows_no_redirect(ors, server, clock):
    results = asyncio.Queue()

    async def receive(request):
        results.put_nowait(dict(await request.post()))
        return web.Response(status=307, headers={"Location": f"{server.url}/redirected"})

    async with RawTestServer(receive) as receiver:
        time = int(clock.now().timestamp() + 60) * 1000
        book = partial(ors.start, idealtime=time, results=str(receiver.make_url("/")))
        session, cancelled = [await book("callback-reminder.scxml", phone="7") for _ in range(2)]
        await ors.ask(f"{cancelled}/terminate")
        assert (await results.get())["Type"] == "negative"
        assert await ors.query(session) is None
        clock.advance(60)
        result = await results.get()
        assert [result[key] for key in ("Type", "sessionid", "server")] == [
            "positive",
            session,
            server.url,
        ]
        await book("missing.scxml")
        assert "missing.scxml" in (await results.get())["Reason"]

    clock.advance(500)
    assert await ors.event(session, "missed") == 200
    clock.advance(500)
    assert (await ors.query(session))["states"] == ["due"]
    clock.advance(100)
    assert (await ors.query(session))["states"] == ["overdue"]
    assert await ors.query(cancelled) is None
    assert "/redirected" not in [entry.path for entry in server.gateway.journal]
    assert (await ors.ask("start", data={"src": JOURNEY, "results": "nowhere"}))[0] == 400


def test_only_an_address_on_loopback_takes_a_callback():
    """Nothing is sent here."""
    assert str(on_loopback("http://localhost:9/a")) == "http://127.0.0.1:9/a"
    assert on_loopback("http://[::1]/")
    others = ("http://192.0.2.1/", "http://127.0.0.1.invalid/", "http://127.0.0.1@a.invalid/")
    assert not any(map(on_loopback, (*others, "ftp://127.0.0.1/", "http://[", "")))


@with_options(demands_ors_cookie=True, answers_events_at_once=True)
async def test_a_cluster_wants_its_cookie_back(ors):
    async with ors.http.post(f"{ors.url}/scxml/session/start", data={"src": JOURNEY}) as reply:
        session, cookie = (await reply.json())["id"], reply.cookies["ORSSESSIONID"].value
    assert await ors.event(session, "unheard-of") == 404
    assert (
        await ors.event(session, "unheard-of", headers={"Cookie": f"ORSSESSIONID={cookie}"}) == 200
    )


async def test_calls_to_support_run_a_workflow_once_the_server_is_used(ors, server, desk):
    before = call_in(server, "Support")
    assert "ORSSessionId" not in before.data
    server.centre.work.leave(before.legs[0])
    await desk.heard()
    assert (await ors.page("/")).findtext("version")

    call = await desk.offered("Support")
    session = call["userData"]["ORSSessionId"]
    data = (await ors.query(session))["_data"]
    assert (data["customer"], data["account"]) == ("Maria Lima", "7")
    assert (await ors.page("/server?activeCall")).findtext("interaction/sessionid") == session
    assert (await ors.query(session))["_genesys"]["ixn"]["interactions"] == [call["callUuid"]]
    assert "ORSSessionId" not in call_in(server, "Billing").data
    server.centre.work.leave(server.centre.floor.interactions["2"].legs[0])
    assert await ors.query(session) is None


async def test_the_settings_of_the_mock_are_checked(clock, folder):
    for key, value in (("workflow", "x"), ("workflows", str(folder / "missing"))):
        with pytest.raises(UsageError, match=r"did you mean workflows|no such folder"):
            PLUGIN.read_mock_settings({key: value})
    with pytest.raises(UsageError, match="Suport"):
        async with serve(partial(GenesysFace, workflow_queue="Suport"), Plan(), clock):
            pass

    settings = PLUGIN.read_mock_settings({"workflow_queue": "Sales"})
    async with serve(partial(GenesysFace, **settings), Plan(), clock) as server:
        assert "ORSSessionId" in call_in(server, "Sales").data
        assert PLUGIN.connection(server.values_for("agent")).settings["ors_url"] == server.url
