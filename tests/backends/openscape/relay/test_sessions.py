"""Who gets a session, and what ends one."""

import pytest

from agent_tui.domain.media import Media
from agent_tui_contract.waiting import until
from agent_tui_openscape.relay import roster
from agent_tui_openscape.relay.routes import MAX_BODY_BYTES


@pytest.mark.parametrize("token", ["", "guess"])
async def test_nothing_but_health_is_answered_without_a_good_token(floor, token):
    ana = await floor.desk()
    for method, path in (
        ("POST", "/relay/v1/sessions"),
        ("GET", f"{ana.path}/events"),
        ("DELETE", ana.path),
        ("GET", "/restsdk/webapi/admin/users"),
    ):
        status, _ = await floor.request(method, path, token, {"Relay-Session": ana.session})
        assert (status, floor.headers["WWW-Authenticate"]) == (
            401,
            'Bearer realm="agent-tui relay"',
        )
    assert await floor.health() == (200, {"status": "ok", "desks": 1})


@pytest.mark.parametrize(
    ("granted", "user", "extension"),
    [
        ("5001", "supervisor", "5001"),
        ("5001", "nobody", "5001"),
        ("5001", "agent", "5002"),
        ("", "agent", "*"),
        ("", "agent", "5003"),  # where Ben is logged on
        ("", "agent", "9999"),
    ],
)
async def test_a_token_is_good_for_its_own_user_and_extension(floor, granted, user, extension):
    token = floor.tokens.issue("agent", extension=granted)
    assert (await floor.apply(token, user, extension))[0] == 403
    assert (await floor.apply(token, "Agent", "5001"))[0] == 201


async def test_a_token_with_no_extension_gives_way_to_one_that_names_it(floor):
    token = floor.tokens.issue("agent")
    _, opened = await floor.apply(token, extension="5002")
    floor.tokens.issue("supervisor", extension="5002")
    path = f"/relay/v1/sessions/{opened['session']}"
    assert (await floor.request("DELETE", path, token))[0] == 410
    assert (await floor.apply(token, extension="5002"))[0] == 403


async def test_logging_on_at_a_private_phone_does_not_make_it_the_desks(floor):
    site, token = floor.site, floor.tokens.issue("agent", extension="5001")
    floor.tokens.issue("supervisor", extension="5002")
    site.agent.extension = "5002"
    site.centre.presence.sign_in(site.agent, [Media.VOICE])
    assert (await floor.apply(token, extension="5001"))[0] == 403


async def test_a_desk_loses_an_extension_at_which_another_agent_logs_on(floor):
    assert (await floor.apply(floor.tokens.issue("agent", extension="5002"), "agent"))[0] == 201
    await floor.seated("supervisor")
    assert (await floor.health())[1]["desks"] == 1


async def test_a_session_is_of_no_use_with_another_token(floor):
    ana, sam = await floor.desk(), await floor.desk("supervisor")
    sam.session = ana.session
    assert await sam.status("main/keepalive") == 403
    assert (await floor.request("GET", f"{ana.path}/events", sam.token))[0] == 403
    assert (await floor.request("DELETE", ana.path, sam.token))[0] == 403
    await ana.do("main/keepalive")


async def test_revoking_a_token_ends_its_stream_and_nobody_elses(floor):
    ana, sam = await floor.seated(), await floor.seated("supervisor")
    floor.tokens.revoke("agent")
    await until(ana.reading.done)
    assert await ana.status("main/keepalive") == 401
    assert await sam.heard() == []


async def test_sessions_follow_the_servers_list_of_users(floor):
    url, token = f"{floor.site.server.url}/_mock/users/eva", floor.tokens.issue("eva")
    assert (await floor.apply(token, "eva"))[0] == 403
    await floor.http.put(url, json={"first_name": "Eva", "last_name": "Lind"})
    await until(lambda: any(each.user_name == "eva" for each in floor.relay.hub.upstream.users))
    eva = await floor.desk("eva", token=token)
    await eva.connect()
    await floor.http.delete(url)
    await until(eva.reading.done)


async def test_a_session_ends_when_its_user_no_longer_has_the_tokens_name(floor):
    ana = await floor.seated()
    await floor.http.put(f"{floor.site.server.url}/_mock/users/agent", json={"name": "anna"})
    await until(ana.reading.done)
    assert (await floor.apply(ana.token))[0] == 403


async def test_ending_a_session_leaves_the_agent_as_they_are(floor):
    ana = await floor.seated()
    assert (await floor.request("DELETE", ana.path, ana.token))[0] == 204
    await until(ana.reading.done)
    assert await ana.status("main/keepalive") == 410
    assert ana.agent.presence == "ready"


async def test_only_a_session_without_a_stream_ends_for_being_idle(floor, monkeypatch):
    ana, sam = await floor.seated(), await floor.desk("supervisor")
    monkeypatch.setattr(roster, "IDLE_SECONDS", 0)
    await until(lambda: len(floor.relay.hub.roster) == 1)
    assert [await each.status("main/keepalive") for each in (ana, sam)] == [200, 410]


async def test_a_token_has_only_so_many_sessions(floor, monkeypatch):
    monkeypatch.setattr(roster, "SESSIONS_OF_A_TOKEN", 2)
    crashed = await floor.desk()
    for _ in range(2):
        await (await floor.desk(token=crashed.token)).connect()
    assert await crashed.status("main/keepalive") == 410
    assert (await floor.apply(crashed.token))[0] == 429


async def test_bad_requests_are_explained_and_the_servers_refusals_passed_on(floor):
    ana = await floor.desk()
    assert await ana.status("telephony/dial", data="x" * (MAX_BODY_BYTES + 1)) == 413
    assert await ana.status("telephony/dial", data='{"from": "5001", "to": "\\ud800"}') == 400
    assert await ana.status("telephony/%64ial/..%2Fmain/logon") == 404
    status, reply = await ana.send("telephony/answer", {"from": "5001"})
    assert (status, reply["errorCode"]) == (200, "TELEPHONY_STATEERROR")
