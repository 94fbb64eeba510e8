import pytest

from agent_tui.domain.agent import Availability
from tests.backends.openscape.mock.application import ANA, CREDENTIALS, kinds

REGISTER, UNREGISTER = "main/registerApplication", "v2/main/unregisterApplication"


async def test_the_settings_name_both_applications_and_the_queue_numbers(server, ana):
    assert server.gateway.face.settings_for(ana) == {
        "web_client_id": "agent-tui-web",
        "web_client_secret": "demo-web-secret",
        "app_name": CREDENTIALS["name"],
        "app_token": CREDENTIALS["token"],
        "standby_url": "{url}/standby",
        "standby_app_name": "agent-tui-standby",
        "standby_app_token": "demo-standby-token",
        "queue_numbers": "Billing=1001,Sales=1002,Support=1003",
        "channels": "voice,chat,openmedia,callback",
    }


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"busUnitName": "Default"}, "NO_ERROR"),
        ({"busUnitName": "Other"}, "INVALID_BUSINESS_UNIT_NAME"),
        ({"name": "stranger"}, "CLIENT_NAME_NOT_FOUND"),
        ({"name": "n" * 33}, "PARAMETER_LENGTH_TOO_LONG"),
        ({"token": "guess"}, "CLIENT_TOKEN_NOT_FOUND"),
        ({"token": ""}, "EMPTY_PARAMETER"),
        ({"name": ["agent-tui"]}, "WRONG_API_REQUEST"),
    ],
)
async def test_registration_checks_the_credentials(app, change, code):
    body = {"webhookURL": app.webhook_url, "application": CREDENTIALS | change}
    assert await app.code(REGISTER, body) == code


async def test_a_command_needs_a_token_and_then_a_logon(app, server):
    assert await app.code("admin/users", method="GET") == "AUTH_STATEMENT_NOT_VALID"
    assert server.gateway.journal[-1].operation == "admin.GetUsers"
    app.token = "made-up"
    assert await app.code("admin/users", method="GET") == "APPLICATION_NOT_REGISTERED"
    await app.register()
    assert await app.code("admin/users", method="GET") == "NO_ERROR"
    assert await app.code("v2/admin/queues", method="GET") == "AUTH_STATEMENT_NOT_VALID"
    await app.do("main/logon", {"agentKey": "2", "password": "demo"})
    assert await app.code("v2/admin/queues", method="GET") == "NO_ERROR"


@pytest.mark.parametrize(("key", "password"), [(1, "wrong"), (1, ""), (99, "demo"), (3, "demo")])
async def test_logon_takes_only_a_person_with_their_password(app, key, password):
    await app.register()
    body = {"agentKey": key, "password": password}
    assert await app.code("main/logon", body) == "ADMIN_INVALID_CREDENTIALS_TO_LOGON"


async def test_three_silent_minutes_end_the_registration_but_not_the_logon(desk, clock, ana):
    for _ in range(2):
        clock.advance(179)
        reply = await desk.send("main/keepalive", {})
        assert reply == {"type": "keepAlive", "errorCode": 0, "errorDetails": ""}
    clock.advance(180)
    assert await desk.code("main/keepalive") == "APPLICATION_NOT_REGISTERED"
    assert ana.presence is Availability.NOT_READY


async def test_expired_sessions_are_forgotten(desk, server):
    server.gateway.face.expire_sessions()
    assert await desk.code("main/keepalive") == "APPLICATION_NOT_REGISTERED"


async def test_an_agent_is_logged_off_with_the_last_application_that_logged_them_on(
    desk, new_application, ana
):
    second, bystander = new_application(), new_application()
    await second.sit_down()
    await bystander.log_on()
    await desk.do(UNREGISTER)
    assert ana.presence is Availability.NOT_READY
    await second.do(UNREGISTER)
    assert ana.presence is Availability.OFFLINE
    assert await second.code("main/keepalive") == "APPLICATION_NOT_REGISTERED"


@pytest.mark.parametrize("options", [{"exclusive": True}])
async def test_an_exclusive_name_is_free_again_after_three_minutes(desk, clock):
    body = {"webhookURL": desk.webhook_url, "application": CREDENTIALS}
    assert await desk.code(REGISTER, body) == "ALREADY_REGISTERED_ON"
    clock.advance(180)
    assert await desk.code(REGISTER, body) == "NO_ERROR"


async def test_the_licences_run_out(app):
    for _ in range(100):
        await app.register()
    body = {"webhookURL": app.webhook_url, "application": CREDENTIALS}
    assert await app.code(REGISTER, body) == "NO_LICENSE_AVAILABLE"


async def test_the_server_of_each_medium_is_available(desk):
    async def ask(realm):
        return await desk.send("main/getserverstate", {"realm": realm})

    for realm in ("TELEPHONY", "CALLBACK", "WEB_INTERACTION", "OPENMEDIA"):
        assert (await ask(realm))["serverState"] == "AVAILABLE"
    assert (await ask("PRESENCE"))["errorCode"] == "WRONG_API_REQUEST"


@pytest.mark.parametrize(
    ("body", "content_type"),
    [
        (b"{", "application/json"),
        (b"[]", "application/json"),
        (b"\xff", "application/json"),
        (b'{"a":' * 5000, "application/json"),
        (b"{}", "text/plain"),
    ],
    ids=["cut off", "a list", "not UTF-8", "too deep", "wrong type"],
)
async def test_an_unreadable_body_is_a_wrong_request(app, server, body, content_type):
    url, headers = f"{server.url}/restsdk/webapi/{REGISTER}", {"Content-Type": content_type}
    async with app.http.post(url, data=body, headers=headers) as response:
        assert (await response.json())["errorCode"] == "WRONG_API_REQUEST"


@pytest.mark.parametrize("options", [{"misprinted_paths": False}])
async def test_a_server_may_know_only_the_regular_spelling(desk, server):
    url = f"{server.url}/restsdk/webapi/routing/stoplisterforevents"
    async with desk.http.post(url) as response:
        assert response.status == 404
    assert await desk.code("routing/stoplistenforevents") == "NO_ERROR"


async def test_the_old_unregister_needs_the_credentials_of_its_session(desk, ana):
    path, body = "main/unregisterApplication", {"webhookURL": desk.webhook_url}
    other = {"name": "agent-tui-standby", "token": "demo-standby-token"}
    for wrong, code in (
        ({}, "EMPTY_PARAMETER"),
        ({"application": CREDENTIALS | {"token": "x"}}, "CLIENT_TOKEN_NOT_FOUND"),
        ({"application": other}, "APPLICATION_NOT_REGISTERED"),
    ):
        assert await desk.code(path, body | wrong) == code
    assert (await desk.do(path, body | {"application": CREDENTIALS}))["sessionToken"] == ""
    assert ana.presence is Availability.OFFLINE
    assert await desk.code("main/keepalive") == "APPLICATION_NOT_REGISTERED"


async def test_a_medium_is_partly_available_without_the_presence_server(desk, clock):
    await desk.control("fault", {"kind": "presence-failure", "seconds": 10})
    reply = await desk.do("main/getserverstate", {"realm": "TELEPHONY"})
    assert reply["serverState"] == "PARTIALLY_AVAILABLE"
    assert await desk.code("presence/getroutingstate", ANA, "GET") == "NOT_READY"
    clock.advance(10)
    assert kinds(await desk.heard("PRESENCE")) == ["SERVER_DISCONNECTED", "SERVER_CONNECTED"]
