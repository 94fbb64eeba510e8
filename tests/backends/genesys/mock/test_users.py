from agent_tui.domain.media import Media
from tests.backends.genesys.mock.application import story
from tests.backends.genesys.mock.digital import accepted, contact, write_in
from tests.backends.genesys.options import with_options

VOICE = "statistics.channels.voice"


async def path_of(app, name):
    return f"/users/{(await contact(app, name))['id']}"


async def order(boss, channel, operation, user="agent"):
    await boss.fetch_token()
    return await boss.code(f"{await path_of(boss, user)}/channels/{channel}", operation)


async def test_users_are_filtered_and_sorted(boss, desk):
    await desk.talking()
    for query, names in {
        "roles=ROLE_SUPERVISOR": ["supervisor"],
        "skills.name=Support&enabled=true": ["agent", "supervisor"],
        "devices.phoneNumber=5003": ["ben.okafor"],
        f"{VOICE}.state=Ready,LoggedOut": ["supervisor", "ben.okafor"],
        f"{VOICE}.activity=Busy": ["agent"],
        "sortBy=roles,lastName": ["ben.okafor", "agent", "supervisor"],
        f"sortBy={VOICE}.state&order=Descending": ["ben.okafor", "agent", "supervisor"],
        "sortBy=statistics.InboundCalls.value,userName": ["ben.okafor", "supervisor", "agent"],
    }.items():
        page = await boss.get(f"/users?fields=userName&limit=100&{query}")
        assert page["users"] == [{"userName": name} for name in names], query


async def test_a_page_has_links_and_the_total(boss):
    page = await boss.get("/users?offset=2&limit=1")
    assert (page["totalCount"], page["paths"]) == (3, [await path_of(boss, "ben.okafor")])
    assert (await boss.get(page["paths"][0]))["user"]["lastName"] == "Okafor"


async def test_a_bad_query_is_refused(boss):
    for query, code in {
        "limit=101": 10,
        "sortBy=shoeSize": 10,
        "sortBy=statistics.Nothing.value&limit=1": 10,
        f"{VOICE}.state=Ready": 1,
    }.items():
        assert (await boss.get(f"/users?{query}"))["statusCode"] == code, query
    assert (await boss.get("/users/1"))["statusCode"] == 6


async def test_subresources_show_what_an_agent_is_doing_at_once(boss, blended):
    query = "/users?userName=agent&subresources=statistics,calls,chats,groups"
    await boss.get(query)
    await blended.become("Lunch")
    await blended.on(await blended.talking(), "Hold")
    chat = await accepted(blended, Media.CHAT)
    (ana,) = (await boss.get(query))["users"]
    channels = ana["statistics"]["channels"]
    assert channels["voice"] == {"state": "NotReady", "displayName": "Lunch", "activity": "Busy"}
    assert (channels["chat"]["activity"], channels["email"]["activity"]) == ("Busy", "Idle")
    assert ana["statistics"]["InboundChats"]["value"] == 0  # until the next period
    assert [call["state"] for call in ana["calls"]] == ["Held"]
    assert [(each["id"], each["capabilities"]) for each in ana["chats"]] == [(chat["id"], [])]
    assert [group["name"] for group in ana["groups"]] == ["Amber"]


async def test_an_agent_reads_only_themselves(app):
    own = (await app.get(await path_of(app, "agent") + "?subresources=*"))["user"]
    assert {"devices", "calls", "skills", "settings", "features", "groups"} <= own.keys()
    for path in ("/users", await path_of(app, "supervisor")):
        assert (await app.get(path))["statusCode"] == 5
    assert await order(app, "voice", "NotReady", "ben.okafor") == 5


async def test_teams_are_business_units(boss):
    amber, birch = (await boss.get("/groups?fields=*&type=BusinessUnit"))["groups"]
    page = await boss.get(f"{amber['path']}/users?fields=userName&sortBy=lastName&limit=1")
    assert (page["totalCount"], page["users"]) == (2, [{"userName": "ben.okafor"}])
    content = (await boss.get(f"{birch['path']}?subresources=*"))["group"]
    assert (content["name"], [each["firstName"] for each in content["users"]]) == ("Birch", ["Sam"])
    supervisors = await boss.get(f"{amber['path']}/supervisors")
    assert supervisors["paths"] == [await path_of(boss, "supervisor")]
    assert (await boss.get("/groups/1/users"))["statusCode"] == 6


async def test_a_queue_is_found_by_any_field(app):
    (path,) = (await app.get("/queues?phoneNumber=1002"))["paths"]
    assert (await app.get(f"{path}?fields=name"))["queue"] == {"name": "Sales"}


async def test_a_voice_state_that_is_set_reaches_the_device(boss, desk):
    for operation in ("Ready", "NotReady", "Offline"):
        assert await order(boss, "voice", operation) == 0
    assert story(await desk.heard()) == ["Ready", "Not Ready", "Offline"]
    assert await order(boss, "voice", "Ready") == 2


async def test_a_digital_channel_is_set_and_its_agent_told(server, boss, blended, ana):
    async def told(operation):
        assert await order(boss, "chat", operation) == 0
        (event,) = [each for each in await blended.heard() if each["topic"] == "/v2/me/channels"]
        (channel,) = event["channels"]
        return channel["channel"], channel["userState"]["state"], channel["dndState"]

    assert await told("DoNotDisturbOn") == ("chat", "NotReady", "On")
    assert await told("Ready") == ("chat", "Ready", "On")
    assert await order(boss, "chat", "Offline", "ben.okafor") == 0
    chat = write_in(server, Media.CHAT, to=None)
    assert chat.is_queued
    assert await told("DoNotDisturbOff") == ("chat", "Ready", "Off")
    assert [leg.interaction for leg in ana.legs] == [chat]
    assert await told("Offline") == ("chat", "LoggedOut", "Off")
    assert await order(boss, "voice", "DoNotDisturbOn") == 10
    assert await order(boss, "fax", "Ready") == 6


async def test_a_colleague_is_signed_out_channel_by_channel(server, boss):
    user = await boss.get(await path_of(boss, "ben.okafor") + "?subresources=statistics")
    for channel in user["user"]["statistics"]["channels"]:
        assert await order(boss, channel, "Offline", "ben.okafor") == 0
    assert server.centre.floor.agents["ben.okafor"].availability == "offline"


@with_options(missing_features=frozenset({"api-supervisor-agent-control"}))
async def test_control_takes_its_feature(boss):
    features = (await boss.get("/me?subresources=features"))["user"]["features"]
    assert "api-supervisor-agent-control" not in [each["id"] for each in features]
    assert await order(boss, "voice", "NotReady", "ben.okafor") == 2
