from agent_tui_genesys.mock.identifiers import CONTACT_CENTRE_ID
from tests.backends.genesys.mock.application import CUSTOMER, OK, last_call, story

STATES = "/settings/agent-states"
VOICE = "/settings/voice"
CODES = "/settings/dispositions"


async def names(app, path):
    reply = await app.get(path)
    return [each[reply.get("key", "name")] for each in reply["settings"]]


async def test_only_a_delete_with_no_body_at_all_takes_a_custom_group(admin):
    await admin.post("/settings", {"name": "desk", "key": "id"})
    assert await admin.post("/settings/desk", {"id": "zone", "value": "North"}) == OK
    for spoilt in (b"{}", b"null", b'{"name": "zone"}', b'{"id": "zo'):
        reply = await admin.request("DELETE", "/settings/desk", data=spoilt)
        assert (await reply.json())["statusCode"] == 1
    assert await names(admin, "/settings/desk") == ["zone"]

    assert await admin.status("DELETE", "/settings/desk") == 0
    assert await admin.status("GET", "/settings/desk") == 6
    for path in (VOICE, CODES, STATES, "/me/settings/htcc"):
        assert await admin.status("DELETE", path) == 3


async def test_settings_refuse_what_the_manual_rules_out(admin, desk):
    network, state = {"name": "defaultTelephonyNetworkType"}, {"displayName": "X", "state": "Ready"}
    target = {"name": "defaultTargetServiceLevelPercentage"}
    before = await admin.get("/service/configurations/latest")
    for method, path, body, code in (
        ("POST", "/settings", {"name": "a/b"}, 10),
        ("POST", "/settings", {"name": "voice"}, 18),
        ("POST", "/settings", {"name": "odd", "value": float("nan")}, 1),
        ("POST", "/me/settings", {"name": "keyless"}, 1),
        ("PUT", "/settings/general-settings", {"name": "countryCode", "value": "BR"}, 11),
        ("POST", VOICE, network | {"value": "Private"}, 18),
        ("DELETE", VOICE, network, 3),
        ("POST", VOICE, {"name": "unheardOf", "value": 1}, 10),
        ("PUT", VOICE, {"name": "outboundCallerId", "value": "12025550100"}, 6),
        ("PUT", "/settings/reporting", target | {"value": "101"}, 10),
        ("DELETE", "/settings/reporting", target, 3),
        ("PUT", STATES, {"operationName": "Ready", "displayName": "Go"}, 3),
        ("DELETE", STATES, {"operationName": "AuxWork"}, 3),
        ("POST", STATES, state | {"operationName": "X", "workMode": "WalkAway"}, 10),
        ("POST", STATES, state | {"operationName": "X", "reason": "Lunch"}, 18),
        ("POST", CODES, {"name": "SaleMade", "displayName": "Again"}, 18),
        ("POST", "/settings/access-control", {"name": "allowedOrigins", "value": ["*"]}, 10),
        ("POST", "/contacts", {"name": "Bank", "phoneNumber": "none"}, 10),
    ):
        assert await admin.status(method, path, body) == code, (path, body)
    assert await admin.get("/service/configurations/latest") == before

    assert await desk.status("POST", STATES, state | {"operationName": "X"}) == 5
    admins_own = (await admin.get("/me"))["user"]["path"]
    assert await desk.status("GET", f"{admins_own}/settings") == 5


async def test_an_agent_in_a_custom_state_follows_what_becomes_of_it(admin, desk):
    key = {"operationName": "Walk"}
    await admin.post(STATES, key | {"displayName": "Walking", "state": "NotReady"})
    assert story(await desk.become("Walk")) == ["Walking"]
    await admin.status("PUT", STATES, key | {"displayName": "Out"})
    assert story(await desk.heard()) == ["Out"]
    await admin.status("DELETE", STATES, key)
    assert story(await desk.heard()) == ["Not Ready"]
    assert await desk.code("/me/channels/voice", "Walk") == 2


async def test_voice_settings_govern_calls(admin, desk, clock):
    shown = [{"attachedDataKey": key, "displayName": key.lower()} for key in ("Account", "Absent")]
    await admin.post(VOICE, {"name": "toast-filter", "value": shown})
    await admin.post(VOICE, {"name": "case-filter", "value": shown[1:]})
    await admin.post(VOICE, {"name": "defaultWrapupTime", "value": "7"})
    await desk.become("Ready")
    call = await desk.offered("Support")
    assert call["toast"] == [{"key": "Account", "displayName": "account", "value": "7"}]
    call = last_call(await desk.on(call, "Answer"))
    assert (call["case"], "toast" in call) == ([], False)
    await desk.on(call, "Hangup")
    clock.advance(7)
    assert story(await desk.heard()) == ["Ready"]

    await admin.status("DELETE", VOICE, {"name": "defaultWrapupTime"})
    await desk.on(await desk.talking("Support"), "Hangup")
    clock.advance(8)
    assert await desk.heard() == []

    defaults = {"operationName": "Dial", "userData": {"Region": "EU", "Line": "1"}}
    await admin.post("/settings/voice-operations", defaults)
    call = last_call(await desk.dial("202-555-0142", userData={"Line": "2"}))
    assert call["userData"] == {"Region": "EU", "Line": "2"}


async def test_a_new_device_is_on_the_default_network(admin):
    async def network_of(number):
        path = (await admin.post("/devices", {"phoneNumber": number}))["path"]
        return (await admin.get(path))["device"]["telephonyNetwork"]

    assert await network_of("7001") == "Public"
    await admin.status("PUT", VOICE, {"name": "defaultTelephonyNetworkType", "value": "Private"})
    assert await network_of("7002") == "Private"


async def test_a_new_service_level_interval_starts_the_figures_again(admin, desk, clock):
    billing = (await admin.get("/queues?fields=id&name=Billing"))["queues"][0]["id"]

    async def after_a_slow_answer():
        call = await desk.offered()
        clock.advance(15)
        await desk.on(call, "Answer")
        await desk.on(call, "Hangup")
        figures = (await admin.get(f"/../v1/stats/{billing}"))["statistics"]
        values = {each["statistic"]: each["value"] for each in figures}
        return values["Total_Answered"], values["ServiceLevel"]

    assert await after_a_slow_answer() == (1, 100)
    interval = {"name": "defaultServiceLevelInterval", "value": "10"}
    await admin.status("PUT", "/settings/reporting", interval)
    assert await after_a_slow_answer() == (1, 0)


async def test_the_flat_dispositions_are_the_default_tree(admin):
    async def make(parent, name):
        group = {"name": name, "contains": "dispositions"}
        path = (await admin.post(f"{parent}/groups", group))["path"]
        await admin.post(f"{path}/dispositions", {"name": name, "displayName": name})
        return path

    (default,) = (await admin.get("/groups?defaultGroup=true"))["paths"]
    outer = await make(default, "Outer")
    inner = await make(outer, "Inner")
    apart = await make(f"/groups/{CONTACT_CENTRE_ID}", "Apart")
    assert (await names(admin, CODES))[-2:] == ["Outer", "Inner"]
    assert (await admin.get(f"{inner}?resolveUris=*"))["group"]["parent"]["name"] == "Outer"

    await admin.status("DELETE", outer)
    assert await admin.status("GET", inner) == 6
    assert {"Outer", "Inner"}.isdisjoint(await names(admin, CODES))
    await admin.status("DELETE", default)
    assert await names(admin, CODES) == []
    assert len((await admin.get(f"{apart}/dispositions"))["dispositions"]) == 1
    await admin.post(CODES, {"name": "First", "displayName": "First"})
    assert await names(admin, CODES) == ["First"]


async def test_colleagues_work_on_when_every_disposition_is_gone(admin, server, clock):
    (default,) = (await admin.get("/groups?defaultGroup=true"))["paths"]
    await admin.status("DELETE", default)
    call = server.centre.work.arrive(server.centre.floor.queues["Sales"], CUSTOMER)
    clock.advance(3600)
    assert (call.legs[1].agent.user, call.stage) == ("ben.okafor", "done")


async def test_only_allowed_origins_may_read_the_replies(admin):
    async def shared_with(origin, method="GET"):
        admin.headers |= {"Origin": origin, "Access-Control-Request-Method": "POST"}
        return (await admin.request(method, "/me")).headers.get("Access-Control-Allow-Origin")

    desk = "https://desk.example.com"
    assert await shared_with(desk) is None
    origins = {"name": "allowedOrigins", "value": ["https://*.example.com"]}
    assert await admin.post("/settings/access-control", origins) == OK
    assert await shared_with(desk) == await shared_with(desk, "OPTIONS") == desk
    assert await shared_with("https://example.org") is None
    await admin.status("PUT", "/settings/access-control", {"settings": origins | {"value": []}})
    assert await shared_with(desk, "OPTIONS") is None
