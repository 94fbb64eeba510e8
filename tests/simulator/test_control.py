import httpx
import pytest

from agent_tui.desk.updates import LinkChanged
from agent_tui.simulator.records import Stage
from agent_tui_contract.shift import CALLER, PLUGINS
from agent_tui_contract.waiting import until
from tests.simulator.staff import ready

CALL = {"media": "voice", "from": CALLER}
VERSION = "/api/v2/diagnostics/version"
on_every_backend = pytest.mark.parametrize("backend", [plugin.name for plugin in PLUGINS])


@pytest.fixture
async def script(site):
    # Plain HTTP, for which loading the certificate authorities would be time wasted.
    async with httpx.AsyncClient(base_url=site.server.url, verify=False) as client:
        yield client


async def state(script):
    return (await script.get("/_mock/state")).json()


async def offer(script, **more):
    return (await script.post("/_mock/offer", json=CALL | more)).json()["id"]


async def test_a_change_is_counted_and_is_no_event_while_nobody_listens(script):
    await script.post("/_mock/pace", json={"bustle": 5})  # with no colleagues, it moves nobody
    await offer(script)
    assert (await script.get("/_mock/counts")).json() == {"changes": 1, "events": 0}


async def test_the_accounts_start_signed_out(script):
    assert await state(script) == {
        "agents": [
            {"user": "agent", "name": "Ana Souza", "state": "offline", "reason": None},
            {"user": "supervisor", "name": "Sam Carter", "state": "offline", "reason": None},
        ],
        "interactions": [],
    }


@on_every_backend
async def test_an_offer_rings_at_the_desk_until_the_customer_leaves(site, script):
    shift = await site.sign_in()
    call = await offer(script, to="agent", queue="sales", data={"Account": 88213})
    await shift.until(lambda: shift.interaction and shift.interaction.queue == "Sales")
    await shift.until(lambda: shift.interaction.data.get("Account") == "88213")
    await script.post(f"/_mock/interactions/{call}/leave")
    await shift.until_idle()


async def test_the_state_follows_a_call_from_the_queue_to_its_end(site, script):
    async def seen():
        now = await state(script)
        [call] = now["interactions"]
        return call["state"], call["agent"], now["agents"][0]["state"]

    call = await offer(script)
    assert await seen() == ("queued", None, "offline")
    [leg] = ready(site.centre, "agent").legs
    assert await seen() == ("ringing", "agent", "busy")
    site.centre.work.answer(leg)
    assert await seen() == ("active", "agent", "busy")
    site.centre.calls.hold(leg)
    assert await seen() == ("held", "agent", "busy")
    await script.post(f"/_mock/interactions/{call}/leave")
    assert await seen() == ("wrap_up", "agent", "wrap_up")
    site.centre.work.finish(leg)
    assert await seen() == ("done", "agent", "ready")


async def test_a_customer_can_write_until_they_leave(script):
    path = f"/_mock/interactions/{await offer(script, text='Olá')}"
    await script.post(f"{path}/say", json={"text": "Anyone there?"})
    await script.post(f"{path}/leave")
    assert (await script.post(f"{path}/say", json={"text": "Bye"})).status_code == 409
    assert (await state(script))["interactions"][0]["messages"] == [
        {"from": "customer", "text": "Olá"},
        {"from": "customer", "text": "Anyone there?"},
    ]


@pytest.mark.parametrize(
    ("route", "body", "status", "cause"),
    [
        ("offer", {"media": "voice"}, 400, "from: Field required"),
        ("offer", CALL | {"qeue": "Sales"}, 400, "qeue"),
        ("offer", CALL | {"to": "nobody"}, 404, "no user 'nobody'"),
        ("offer", CALL | {"queue": "Legal"}, 404, "try Billing"),
        ("offer", None, 400, "not JSON"),
        ("interactions/9/leave", None, 404, "no interaction '9'"),
        ("emit", {"to": "nobody", "event": {}}, 404, "no user 'nobody'"),
    ],
)
async def test_a_wrong_request_is_explained_and_changes_nothing(script, route, body, status, cause):
    reply = await script.post(f"/_mock/{route}", json=body)
    assert reply.status_code == status
    assert cause in reply.json()["error"]
    assert not (await state(script))["interactions"]


async def test_an_emitted_event_reaches_the_client(site, script, caplog):
    caplog.set_level("INFO", "agent_tui")
    await site.sign_in()
    await script.post("/_mock/emit", json={"to": "agent", "event": {"messageType": "Telegram"}})
    await until(lambda: "Telegram" in caplog.text)


async def test_vendor_requests_are_listed_even_when_refused(script):
    await script.get("/api/v2/me")
    await script.get("/nowhere")
    assert (await script.get("/_mock/requests")).json() == [
        {"method": "GET", "path": "/api/v2/me", "operation": "me.Get", "status": 401},
        {"method": "GET", "path": "/nowhere", "operation": None, "status": 401},
    ]


async def test_an_outage_cuts_off_only_the_vendor_and_only_for_its_time(script, clock):
    await script.post("/_mock/fault", json={"kind": "outage", "seconds": 30})
    clock.advance(29)
    with pytest.raises(httpx.TransportError):
        await script.get(VERSION)
    assert await offer(script)
    clock.advance(1)
    assert (await script.get(VERSION)).is_success


async def test_an_expired_session_breaks_the_link_but_not_the_call(site, script):
    shift = await site.sign_in()
    call = await shift.answer()
    shift.updates.clear()
    await script.post("/_mock/fault", json={"kind": "expire-session"})
    await shift.until(lambda: any(isinstance(each, LinkChanged) for each in shift.updates))
    assert call.stage is Stage.ACTIVE


@on_every_backend
async def test_reset_returns_to_the_seeded_start(site, script):
    seeded = await state(script)
    ready(site.centre, "agent")
    first = await offer(script)
    await script.get("/nowhere")
    await script.post("/_mock/fault", json={"kind": "outage"})
    await script.post("/_mock/reset")
    assert await state(script) == seeded
    assert (await script.get("/_mock/requests")).json() == []
    assert (await script.get("/nowhere")).is_client_error
    assert await offer(script) == first
