"""The relay's own registration: restarts, outages and failovers."""

import json
import socket
import ssl

import pytest
import trustme

from agent_tui.domain.errors import CredentialsError, UsageError
from agent_tui.domain.media import Media
from tests.waiting import until

BRISK = {"keep_alive": "0.02"}


async def restart(floor, *address, **settings):
    await floor.stop()
    await floor.start(*address, **settings)


async def in_service(floor):
    await until(lambda: not floor.relay.hub.upstream.trouble)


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
    gateway.end_outage()
    await until(lambda: ana.must_resync)
    await ana.do("main/keepalive")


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
    floor.site.server.gateway.faults["server-failure"](3600)
    await until(ana.reading.done)
    assert (ana.must_resync, await ana.status("main/keepalive")) == (True, 410)
    ana = await floor.desk(token=ana.token)
    await ana.listen()
    floor.site.call()
    assert await ana.offered()


async def test_no_secret_of_the_relays_reaches_a_desk(floor):
    boss = await floor.desk("supervisor", supervisor=True)
    await boss.listen(everything=True)
    floor.site.call("Support", to=None)
    seen = [await boss.heard(), await floor.health(), await boss.do("admin/users", method="GET")]
    session = floor.relay.hub.upstream.session
    floor.site.server.gateway.start_outage(3600)
    seen += [await boss.send("admin/queues", method="GET"), dict(floor.headers)]
    secrets = ("demo-client-token", session.client._token, session.webhook.url.rpartition("/")[2])
    assert all(secret and secret not in json.dumps(seen) for secret in secrets)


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
