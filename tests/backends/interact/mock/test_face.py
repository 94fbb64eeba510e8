import pytest

from agent_tui_contract.waiting import until
from tests.backends.interact.mock.application import READY, call_in, kinds

STATUS = "agent/get_status?format=json"
LOGIN = "agent/login?format=json"


async def raw(app, method, path, **more):
    url = f"{app.server.url}/interact_cti/v1.0/{path}"
    async with app.http.request(method, url, **more) as response:
        return response.status, await response.text()


@pytest.mark.parametrize(
    ("method", "path", "data", "status"),
    [
        ("GET", "agents/get_status?format=json", None, 404),
        ("GET", LOGIN, None, 404),
        ("GET", "agent/get_status?format=yaml", None, 400),
        ("POST", LOGIN, b"<request><agent>\xff</agent></request>", 400),
        ("POST", LOGIN, b'{"agent": "\xff"}', 400),
    ],
)
async def test_a_request_that_cannot_be_read_gets_an_http_error(app, method, path, data, status):
    assert (await raw(app, method, path, data=data))[0] == status


async def test_a_syntax_error_is_given_its_position(app):
    status, text = await raw(app, "POST", LOGIN, data=b'{"agent" 1}')
    assert status == 400
    assert "column 10" in text


async def test_without_format_the_reply_follows_the_content_type(app):
    status, text = await raw(app, "POST", "agent/login", json={})
    assert status == 200
    assert '"missing_data"' in text


@pytest.mark.parametrize(
    ("body", "error"),
    [
        (None, "empty_data"),
        ([], "invalid_data"),
        ({"agent": "agent"}, "missing_data"),
        ({"agent": "agent", "state_id": "soon"}, "invalid_data"),
        ({"agent": "nobody", "state_id": READY}, "not_found"),
    ],
)
async def test_a_wrong_body_gets_the_standard_error(desk, body, error):
    reply = await desk.post("set_state", body)
    assert reply.pop("error_msg")
    assert reply == {"command": "set_state", "status": "error", "error_type": error}


async def test_client_data_comes_back_whatever_the_outcome(app):
    tag = {"client_data": "ticket 7/é&"}
    assert tag.items() <= (await app.get("get_status", **tag)).items()
    assert tag.items() <= (await app.post("login", **tag)).items()
    sites = await app.send("GET", "recorder/get_sites", operator="supervisor", **tag)
    assert tag.items() <= sites.items()


async def test_a_request_is_matched_to_its_operation_even_if_refused(app, server):
    await app.post("login")
    await raw(app, "GET", "agent/nothing")
    assert [entry.operation for entry in server.gateway.journal] == ["agent.login", None]


async def test_while_interact_is_away_commands_are_refused_and_events_lost(desk, server, ana):
    server.gateway.face.set_connected(connected=False)
    assert (await raw(desk, "GET", STATUS))[0] == 503
    call_in(server, to=ana)
    server.gateway.face.set_connected(connected=True)
    assert await desk.heard() == [
        ("on_server_state_change", {"state": "disconnected"}),
        ("on_server_state_change", {"state": "connected"}),
    ]
    assert list((await desk.call_states()).values()) == ["ringing"]


async def test_after_an_outage_the_subscription_lives_and_nothing_is_replayed(desk, server, ana):
    server.gateway.start_outage(60)
    call_in(server, to=ana)
    assert await desk.stream.ended() == []
    server.gateway.end_outage()
    await desk.open_channel(channel_id=desk.channel_id)
    assert kinds(await desk.heard()) == ["on_agent_status"]


async def test_expiring_the_sessions_leaves_the_agent_and_the_call(desk, server):
    call = await desk.talking()
    server.gateway.face.expire_sessions()
    assert await desk.stream.ended() == []
    assert await desk.refusal("call_hold", call_id=call) == "no_license"
    assert await desk.call_states() == {call: "busy"}


async def test_any_value_can_be_emitted_as_a_nameless_event(desk, server, ana):
    server.gateway.face.emit(ana, {"never": "seen"})
    assert await until(lambda: desk.stream.packets) == ['data: {"never": "seen"}\n\n']


async def test_an_emitted_event_needs_a_listener_and_a_one_line_name(desk, server, ana):
    with pytest.raises(ValueError, match="one line"):
        server.gateway.face.emit(ana, {"event": "two\nlines", "data": {}})
    with pytest.raises(ValueError, match="No open channel"):
        server.gateway.face.emit(server.centre.floor.agents["supervisor"], {})


@pytest.mark.parametrize("options", [{"spellings": {"on_state_change": "on_change_state"}}])
async def test_an_event_can_go_by_its_other_name(desk):
    await desk.do("set_state", state_id=101)
    assert kinds(await desk.heard()) == ["on_change_state"]
