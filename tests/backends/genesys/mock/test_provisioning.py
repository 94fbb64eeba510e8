import pytest

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from tests.backends.genesys.mock.application import CUSTOMER, OK, basic, story
from tests.backends.genesys.mock.digital import accepted

CONFIGURATION = "/platform/configuration"
NIA = {"userName": "nia", "password": "demo", "firstName": "Nia", "lastName": "Bell"}


@pytest.fixture
async def admin(new_application):
    admin = new_application("admin")
    await admin.fetch_token()
    return admin


async def code(app, method, path, body=None):
    return int((await (await app.request(method, path, json=body)).json())["statusCode"])


async def only(app, query):
    (path,) = (await app.get(query))["paths"]
    return path


async def create(admin, **more):
    return (await admin.post("/users", NIA | {"roles": ["ROLE_AGENT"]} | more))["path"]


async def test_a_newcomer_needs_a_device_and_gets_their_units_calls(server, admin, new_application):
    user, nia = await create(admin), new_application("nia")
    await nia.listen()
    assert (await nia.start())["statusCode"] == 2
    device = (await admin.post(f"{user}/devices", {"phoneNumber": "7001"}))["id"]
    assert await nia.start() == OK
    await nia.become("Ready")
    waiting = server.centre.work.arrive(server.centre.floor.queues["Support"], CUSTOMER)
    unit = (await admin.post("/groups", {"name": "Nights", "type": "BusinessUnit"}))["path"]
    await admin.post(f"{unit}/users", {"uris": user})
    assert waiting.is_queued
    await admin.post(f"{unit}/queues", {"uris": await only(admin, "/queues?name=Support")})
    assert story(await nia.heard()) == ["Ringing"]

    assert await code(admin, "DELETE", f"{user}/devices/{device}") == 0
    assert (waiting.is_queued, (await nia.get("/me/devices"))["paths"]) == (True, [])
    assert await nia.code(f"/me/devices/{device}", "DoNotDisturbOn") == 6
    assert (await nia.start(devicePath=f"/devices/{device}"))["statusCode"] == 6


async def test_a_device_that_is_taken_over_leaves_its_owners_place(admin, desk, ana):
    await desk.talking()
    await admin.post(f"{await create(admin)}/devices", {"phoneNumber": "5001"})
    assert (ana.legs, ana.extension, (await desk.start())["statusCode"]) == ([], "", 2)


async def test_a_place_with_several_devices_needs_one_position_or_a_choice(admin, app, ana):
    place = (await admin.post("/places", {"name": "Attic"}))["path"]
    await app.fetch_token()
    for number in ("7001", "7002"):
        device = (await admin.post("/devices", {"phoneNumber": number}))["path"]
        await admin.post(f"{place}/devices", {"path": device})
    assert (await app.start(place="Attic"))["statusCode"] == 2
    assert (await app.start(place="Attic", devicePath=device), ana.extension) == (OK, "7002")
    position = await admin.post("/devices", {"phoneNumber": "7003", "type": "ACDPosition"})
    await admin.post(f"{place}/devices", {"path": position["path"]})
    assert (await app.start(place="Attic"), ana.extension) == (OK, "7003")
    assert await code(admin, "DELETE", position["path"]) == 0
    assert (ana.extension, ana.channels) == ("5001", {})


@pytest.mark.parametrize(("method", "body"), [("DELETE", None), ("PUT", {"enabled": False})])
async def test_one_who_is_shut_out_loses_sessions_and_work(admin, blended, ana, method, body):
    await blended.talking()
    for media in (Media.CHAT, Media.EMAIL):
        await accepted(blended, media)
    work = [leg.interaction for leg in ana.legs]
    assert await code(admin, method, await only(admin, "/users?userName=agent"), body) == 0
    assert [each.stage for each in work] == [Stage.DONE, Stage.RINGING, Stage.QUEUED]
    assert (ana.legs, await code(blended, "GET", "/me")) == ([], 20)
    del blended.headers["Authorization"]
    assert await code(blended, "GET", "/me") == 20


async def test_what_is_parked_is_queued_again_when_its_workbins_owner_goes(admin, blended, face):
    site, ana, parked = face.site, face.site.floor.agents["agent"], []
    for workbin, owner in {"follow-up": None, "team-shared": "Amber"}.items():
        await accepted(blended, Media.EMAIL)
        parked.append(ana.legs[0].interaction)
        site.digital.case(parked[-1]).workbin_owner = owner
        site.centre.messaging.park(ana.legs[0], workbin)
    await code(admin, "DELETE", await only(admin, "/users?userName=agent"))
    assert [each.stage for each in parked] == [Stage.RINGING, Stage.HELD]
    await code(admin, "DELETE", await only(admin, "/groups?name=Amber"))
    assert parked[1].stage is Stage.QUEUED


async def test_only_a_new_password_meets_the_demand_for_one(admin, new_application):
    user, nia = await create(admin, changePasswordOnFirstLogin=True), new_application("nia")
    await nia.fetch_token()
    for method, path, body in [
        ("GET", "/me", None),
        ("PUT", user, {"password": "demo"}),
        ("PUT", user, {"password": "new", "roles": ["ROLE_ADMIN"]}),
        ("PUT", await only(admin, "/users?userName=admin"), {"password": "new"}),
    ]:
        assert await code(nia, method, path, body) == 8
    assert await code(nia, "PUT", user, {"password": "new"}) == 0
    assert await code(nia, "GET", "/me") == 20
    nia.headers["Authorization"] = basic("nia", "new")
    assert await code(nia, "GET", "/me") == 0
    assert await code(nia, "PUT", user, {"password": "newer"}) == 5


async def test_a_lock_ends_with_time_or_by_a_supervisor(app, boss, clock):
    async def after_mistakes(count):
        for password in ["wrong"] * count + ["demo"]:
            app.headers["Authorization"] = basic("agent", password)
            status = await code(app, "GET", "/me")
        return status

    assert [await after_mistakes(count) for count in (4, 4, 5, 0)] == [0, 0, 20, 20]
    await boss.fetch_token()
    assert await boss.code(await only(boss, "/users?userName=agent"), "UnlockAccount") == 0
    assert [await after_mistakes(count) for count in (0, 5)] == [0, 20]
    clock.advance(30 * 60)
    assert await after_mistakes(0) == 0


async def test_what_provisioning_refuses(admin, app):
    own, ana = [await only(admin, f"/users?userName={name}") for name in ("admin", "agent")]
    unit = await only(admin, "/groups?name=Amber")
    await app.fetch_token()
    for who, method, path, body, expected in [
        (app, "POST", "/users", NIA, 5),
        (app, "GET", "/devices", None, 5),
        (app, "DELETE", unit, None, 5),
        (app, "POST", f"{CONFIGURATION}/skills", {"name": "French"}, 5),
        (admin, "POST", "/users", NIA, 1),
        (admin, "POST", "/users", NIA | {"userName": "a:b", "roles": ["ROLE_AGENT"]}, 10),
        (admin, "PUT", ana, {"userName": "other"}, 3),
        (admin, "PUT", ana, {"id": "1"}, 11),
        (admin, "PUT", own, {"roles": ["ROLE_AGENT"]}, 2),
        (admin, "DELETE", own, None, 3),
        (admin, "DELETE", "/users", None, 1),
        (admin, "DELETE", "/users", {"paths": ["/users/1", own]}, 6),
        (admin, "POST", "/devices", {"phoneNumber": "1001"}, 18),
        (admin, "POST", f"{own}/devices", {"phoneNumber": "7001"}, 16),
        (admin, "POST", f"{unit}/supervisors", {"uris": ana}, 16),
        (admin, "POST", "/me", {"operationName": "StartContactCenterSession"}, 5),
        (admin, "POST", f"{CONFIGURATION}/skills", {"name": "Sales"}, 18),
        (admin, "POST", f"{CONFIGURATION}/agent-logins", {"state": 1}, 1),
        (admin, "POST", f"{CONFIGURATION}/places", {"name": "Attic", "DNDBIDs": [9]}, 6),
        (admin, "PUT", f"{CONFIGURATION}/skills", {"CfgSkill": {"DBID": 101}}, 1),
        (admin, "GET", f"{CONFIGURATION}/teapots", None, 6),
    ]:
        assert await code(who, method, path, body) == expected, (method, path, body)
    assert (await admin.get("/places?name=Attic"))["paths"] == []
    (person,) = (await app.get(f"{CONFIGURATION}/persons"))["persons"]
    assert (person["userName"], "password" in person) == ("agent", False)


async def test_a_person_is_a_user_who_can_work_at_their_place(server, admin, new_application):
    async def add(kind, **attributes):
        return (await admin.post(f"{CONFIGURATION}/{kind}s", {kind: attributes}))["id"]

    async def change(kind, **delta):
        assert await code(admin, "PUT", f"{CONFIGURATION}/{kind}s", {f"delta-{kind}": delta}) == 0

    place = await add("place", name="Attic", DNDBIDs=[await add("dn", number="7001")])
    (skill,) = (await admin.get(f'{CONFIGURATION}/skills?name="Support"'))["skills"]
    info = {"placeDBID": place, "skillLevels": [{"skillDBID": skill["DBID"], "level": 7}]}
    person = await add("person", **NIA, employeeID="77", agentInfo=info)
    await add("agent-group", CfgGroup={"name": "Nights"}, agentDBIDs=[person])
    await change("skill", CfgSkill={"DBID": skill["DBID"], "name": "Help"})
    nia = new_application("nia")
    await nia.sit_down()
    await nia.become("Ready")
    server.centre.work.arrive(server.centre.floor.queues["Support"], CUSTOMER)
    assert story(await nia.heard()) == ["Ringing"]
    me = (await nia.get("/me?subresources=*"))["user"]
    assert [(each["name"], each["level"]) for each in me["skills"]] == [("Help", 7)]
    assert (me["groups"][0]["name"], me["devices"][0]["phoneNumber"]) == ("Nights", "7001")

    taken = {"deletedSkillDBIDs": [skill["DBID"]]}
    await change("person", CfgPerson={"DBID": person, "lastName": "Ito"}, deltaAgentInfo=taken)
    assert (await nia.get("/me/skills"))["paths"] == []
    for query, names in {'employee_id="77"': ["Ito"], "employee_id=77": []}.items():
        found = (await admin.get(f"{CONFIGURATION}/persons?{query}"))["persons"]
        assert [each["lastName"] for each in found] == names
    assert await code(admin, "DELETE", f"{CONFIGURATION}/persons/{person}") == 0
    assert await code(nia, "GET", "/me") == 20


async def test_a_delta_adds_to_and_takes_from_what_is_stored(admin):
    options = {"TServer": {"wrap-up-time": 0, "old": "x"}}
    login = {"loginCode": "111", "switchDBID": 101, "userProperties": options}
    created = await admin.post(f"{CONFIGURATION}/agent-logins", login)
    delta = {
        "CfgAgentLogin": {"DBID": created["id"], "userProperties": {"TServer": {"new": "y"}}},
        "deletedUserProperties": {"TServer": {"old": ""}},
    }
    await code(admin, "PUT", f"{CONFIGURATION}/agent-logins", {"delta-agent-login": delta})
    found = (await admin.get(f"{created['path']}?object_path=1"))["agent-login"]
    assert found["userProperties"] == {"TServer": {"wrap-up-time": "0", "new": "y"}}
    assert found["switchDBID"] == "101"
    assert found["objectPath"] == r"\Configuration\Environment\Agent Logins"
