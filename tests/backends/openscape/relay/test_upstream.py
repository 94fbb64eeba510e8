"""The relay's own registration: restarts, outages and failovers."""

import asyncio
import json
import logging
import socket
import ssl
from contextlib import asynccontextmanager
from pathlib import Path

import pytest
import trustme

from agent_tui.domain.errors import CredentialsError, UsageError
from agent_tui.domain.media import Media
from agent_tui_contract.waiting import until
from agent_tui_openscape.relay import server

BRISK = {"keep_alive": "0.02"}


async def restart(floor, *address, **settings):
    await floor.stop()
    await floor.start(*address, **settings)


async def in_service(floor):
    await until(lambda: not floor.relay.hub.upstream.trouble)


def relay_tasks():
    folder = str(Path(server.__file__).parent)
    return [t for t in asyncio.all_tasks() if t.get_coro().cr_code.co_filename.startswith(folder)]


async def test_a_restart_leaves_agents_logged_on_and_their_contacts_theirs(floor):
    ana, site = await floor.seated(), floor.site
    site.write_in(Media.OPEN_MEDIA)
    deferred = {"uniqueCallId": await ana.offered()}
    await ana.do("openmedia/accept", deferred)
    await ana.do("openmedia/defer", deferred | {"agentKey": 1, "connectorKey": 41})
    site.write_in(Media.CHAT)
    chat = {"uniqueCallId": await ana.offered(), "agentKey": 1}
    await ana.do("webcollaboration/accept", chat)
    site.call()
    call = {"uniqueCallId": await ana.offered(), "from": "5001"}
    await ana.do("telephony/answer", {"from": "5001"})

    await restart(floor)
    assert ana.must_resync
    assert await ana.status("main/keepalive") == 410
    ana, sam = await floor.desk(token=ana.token), await floor.desk("supervisor")
    assert await sam.status("openmedia/resume", deferred) == 403
    assert await sam.status("webcollaboration/callme", chat | {"agentKey": 2}) == 403
    await ana.do("telephony/hold", call)
    await restart(floor)
    ana = await floor.desk(token=ana.token)
    await ana.do("webcollaboration/addcontent", chat | {"content": "Still here"})
    await restart(floor)
    await (await floor.desk(token=ana.token)).do("openmedia/resume", deferred)
    assert (ana.agent.presence, len(ana.agent.channels)) == ("ready", 4)
    assert "main.UnregisterApplication" not in floor.operations


@pytest.mark.parametrize("options", [{"exclusive": True}])
async def test_a_restart_waits_until_the_server_lets_go_of_the_name(floor, clock):
    token = (await floor.seated()).token
    await restart(floor, **BRISK)
    assert await floor.health() == (503, {"status": "waiting", "desks": 0})
    status, refusal = await floor.apply(token)
    assert (status, refusal["waiting"]) == (503, True)
    assert 170 < int(floor.headers["Retry-After"]) <= 200
    clock.advance(181)
    await in_service(floor)
    assert (await floor.desk(token=token)).agent.presence == "ready"


async def test_after_an_outage_desks_resync_and_keep_their_sessions(floor):
    await restart(floor, **BRISK)
    ana, gateway = await floor.seated(), floor.site.server.gateway
    gateway.start_outage(3600)
    await until(lambda: floor.relay.hub.upstream.trouble)
    assert await floor.health() == (503, {"status": "unreachable", "desks": 1})
    assert await ana.status("main/keepalive") == 503
    await until(lambda: ana.must_resync)
    ana.frames.clear()
    gateway.end_outage()
    await until(lambda: ana.must_resync)
    await ana.do("main/keepalive")


@asynccontextmanager
async def outage(floor):
    floor.site.server.gateway.start_outage(3600)
    await until(lambda: floor.relay.hub.upstream.trouble)
    yield
    floor.site.server.gateway.end_outage()
    await in_service(floor)


async def test_a_desk_loses_an_extension_that_was_taken_while_events_were_lost(floor):
    await restart(floor, **BRISK)
    site, token = floor.site, floor.tokens.issue("agent")
    for extension in ("5001", "5002"):
        assert (await floor.apply(token, extension=extension))[0] == 201
    async with outage(floor):
        site.centre.presence.sign_in(site.centre.floor.agents["supervisor"], [Media.VOICE])
    await until(lambda: [each.extensions for each in floor.relay.hub.roster] == [{"5001"}])


async def test_a_user_who_was_added_during_an_outage_can_sign_in(floor):
    await restart(floor, **BRISK)
    async with outage(floor):
        await floor.http.put(f"{floor.site.server.url}/_mock/users/eva", json={"first_name": "Eva"})
    await until(lambda: any(each.user_name == "eva" for each in floor.relay.hub.upstream.users))
    await floor.desk("eva")


async def test_a_desk_is_not_told_that_it_listens_unless_it_does(floor):
    async def refuse():
        return {"errorCode": "NOT_ENABLED"}

    floor.intercept("callback/startlistenforevents", refuse)
    await restart(floor)
    ana, listening = await floor.desk(), ("callback/startlistenforevents", {"resource": "1"})
    floor.intercept("callback/startlistenforevents", refuse)
    assert await ana.send(*listening) == (200, await refuse())
    await ana.listen()
    floor.emit("CALLBACK", "NOVEL_EVENT", {"resource": "1"})
    assert len(await ana.heard()) == 1


async def test_a_sign_in_while_the_relay_registers_again_gets_a_session_that_works(floor):
    ana, logging_on, signing_in = await floor.desk(), asyncio.Event(), asyncio.Event()
    token, hub = floor.tokens.issue("supervisor"), floor.relay.hub
    authenticate = hub.roster.authenticate

    async def hold_up_logon():
        logging_on.set()
        await signing_in.wait()

    floor.intercept("main/logon", hold_up_logon)
    floor.site.server.gateway.face.expire_sessions()
    assert await ana.status("admin/queues", method="GET") == 503
    await logging_on.wait()
    hub.roster.authenticate = lambda token: signing_in.set() or authenticate(token)
    sam = await floor.desk("supervisor", token=token)
    await sam.do("admin/users", method="GET")


async def test_a_sign_in_that_finds_the_registration_gone_waits_for_the_next(floor):
    floor.site.server.gateway.face.expire_sessions()
    ana = await floor.seated()
    floor.site.call()
    assert await ana.offered()


async def test_the_relay_moves_to_the_standby_and_listens_there(floor):
    standby = {
        "standby_url": f"{floor.site.server.url}/standby",
        "standby_app_name": "agent-tui-standby",
        "standby_app_token": "demo-standby-token",
    }
    await restart(floor, **BRISK, **standby)
    ana = await floor.seated()
    floor.site.server.fault("server-failure", seconds=3600)
    await until(ana.reading.done)
    assert (ana.must_resync, await ana.status("main/keepalive")) == (True, 410)
    ana = await floor.desk(token=ana.token)
    await ana.listen()
    floor.site.call()
    assert await ana.offered()


async def test_no_secret_of_the_relays_reaches_a_desk_or_the_log(floor, caplog):
    caplog.set_level(logging.INFO, "agent_tui_openscape")
    await restart(floor)
    boss = await floor.desk("supervisor", supervisor=True)
    await boss.listen(everything=True)
    floor.site.call("Support", to=None)
    seen = [await boss.heard(), await floor.health(), await boss.do("admin/users", method="GET")]
    session = floor.relay.hub.upstream.session
    floor.site.server.gateway.start_outage(3600)
    seen += [await boss.send("admin/queues", method="GET"), dict(floor.headers)]
    secrets = ("demo-client-token", session.client._token, session.webhook.url.rpartition("/")[2])
    assert all(secret and secret not in json.dumps(seen) for secret in secrets)
    assert "could not be passed on" in caplog.text
    assert all(secret not in caplog.text for secret in (*secrets, boss.token, boss.session))


async def test_a_relay_that_stops_leaves_no_task_behind(floor):
    boss = await floor.desk("supervisor", supervisor=True)
    await boss.listen(everything=True)
    await boss.do("realtime/startquery", {"queryType": "USER_REALTIME", "keyList": [1]})
    assert relay_tasks()
    await floor.stop()
    assert not relay_tasks()


async def test_a_wrong_password_stops_the_relay_and_gives_the_licence_back(floor):
    with pytest.raises(CredentialsError):
        await restart(floor, password="wrong")
    assert floor.operations[-1] == "main.UnregisterApplication"


async def test_a_port_in_use_is_explained_before_a_licence_is_taken(floor):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(UsageError, match="in use"):
        await restart(floor, *taken.getsockname())
    assert floor.operations.count("main.RegisterApplication") == 1


async def test_the_relay_speaks_tls_when_given_a_certificate(floor):
    authority = trustme.CA()
    serving, trusting = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), ssl.create_default_context()
    authority.issue_cert("127.0.0.1").configure_cert(serving)
    authority.configure_trust(trusting)
    await restart(floor, tls=serving)
    assert floor.relay.url.startswith("https://127.0.0.1:")
    assert (await floor.request("GET", "/relay/v1/health", ssl=trusting))[0] == 200
