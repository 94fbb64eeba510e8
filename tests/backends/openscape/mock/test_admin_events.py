import pytest

from tests.backends.openscape.mock.application import ANA, CREDENTIALS, kinds, only

NEW = 10_001
PLAIN = {"key": NEW, "name": "New", "description": ""}
REASON = {"reasonKey": NEW, "name": "New", "description": ""}


async def listening(app, **version):
    body = {"webhookURL": app.webhook_url, "application": CREDENTIALS} | version
    app.token = (await app.do("main/registerApplication", body))["sessionToken"]
    await app.do("main/logon", {"agentKey": 1, "password": "demo"})
    await app.do("presence/startlistenforevents", {"resource": 1})
    await app.do("admin/startlistenforevents")
    return app


@pytest.fixture
async def admin(app):
    return await listening(app)


@pytest.mark.parametrize(
    ("shelf", "body", "updated", "deleted", "entity"),
    [
        ("teams", {}, "DEPARTMENT", None, PLAIN | {"key": 3}),
        ("queues", {"media": "chat"}, "QUEUE", None, PLAIN | {"mediaType": "WEB_COLLABORATION"}),
        ("queues", {}, "GROUP", None, PLAIN | {"name": "New agents"}),
        ("aggregates", {}, "AGGREGATE", None, PLAIN | {"mediaType": "VOICE"}),
        ("reasons", {}, "UNAVAILABLEREASON", "UNAVAILBLEREASON", REASON),
        ("reasons", {"state": "wrap_up"}, "WORKREASON", None, REASON),
        ("dispositions", {}, "WRAPUPREASON", None, REASON),
        ("post-processing-reasons", {}, "POSTPROCESSINGREASON", None, REASON),
        ("retry-reasons", {}, "CALLBACK_RETRYREASON", None, REASON),
        ("delete-reasons", {}, "CALLBACK_DELETEREASON", None, REASON),
        ("discard-reasons", {}, "OPENMEDIA_DISCARDREASON", None, REASON),
    ],
)
async def test_each_application_gets_its_own_version(
    admin, new_application, *, shelf, body, updated, deleted, entity
):
    old = await listening(new_application(), webhookAPIVersion="V1")
    await admin.change("PUT", f"{shelf}/New", **body)
    await admin.change("DELETE", f"{shelf}/New")

    key, names = entity.get("key", NEW), (f"{updated}_UPDATED", f"{deleted or updated}_DELETED")
    current = [{"eventAction": "ADD", "entity": entity}, {"keyList": [key]}]
    older = current if shelf == "discard-reasons" else [entity, [str(key)]]
    for app, expected in ((admin, current), (old, older)):
        events = await app.heard("ADMINISTRATION")
        assert [only(events, name) for name in names] == expected


async def test_a_user_is_as_listed_but_for_one_letter(admin):
    await admin.change("PUT", "users/agent", last_name="Prado", team="Birch", supervisor=True)
    listed = (await admin.do("admin/users", method="GET"))["users"][0]
    listed["multipleContacthandlingCapable"] = listed.pop("multipleContactHandlingCapable")
    assert (listed["lastName"], listed["departmentKey"], listed["type"]) == (
        "Prado",
        2,
        "SUPERVISOR",
    )
    assert await admin.heard("ADMINISTRATION") == [
        ("USER_UPDATED", {"eventAction": "UPDATE", "entity": listed})
    ]


async def test_the_users_of_a_deleted_department_are_in_none(admin):
    await admin.change("DELETE", "teams/Birch")
    events = await admin.heard()
    assert kinds(events) == ["USER_UPDATED", "DEPARTMENT_DELETED"]
    assert only(events, "USER_UPDATED")["entity"]["departmentKey"] == 0


async def test_a_reason_that_changes_its_state_moves_to_the_other_list(admin):
    await admin.change("PUT", "reasons/Lunch", state="wrap_up")
    events = await admin.heard()
    assert kinds(events) == ["UNAVAILBLEREASON_DELETED", "WORKREASON_UPDATED"]
    assert only(events, "WORKREASON_UPDATED")["eventAction"] == "ADD"


async def test_only_those_who_listen_to_admin_hear_of_a_change(admin):
    await admin.do("admin/stoplistenforevents")
    await admin.change("PUT", "queues/Returns")
    assert await admin.heard() == []


async def test_an_application_whose_user_is_deleted_must_log_on_again(admin):
    await admin.change("DELETE", "users/agent")
    assert await admin.code("admin/queues", method="GET") == "AUTH_STATEMENT_NOT_VALID"
    await admin.do("main/logon", {"agentKey": 2, "password": "demo"})
    await admin.do("admin/queues", method="GET")


async def test_a_post_processing_reason_is_taken_while_it_is_listed(desk):
    call = await desk.talking()
    body = ANA | {"uniqueCallId": call, "requeueCount": 0, "postProcessingReason": NEW}
    await desk.change("PUT", "post-processing-reasons/Survey")
    await desk.do("presence/requestpostprocessing", body)
    await desk.change("DELETE", "post-processing-reasons/Survey")
    assert await desk.code("presence/requestpostprocessing", body) == "PRESENCE_ACTION_FAILED"
    await desk.change("DELETE", "post-processing-reasons/Mandatory", 409)
