"""One desk can't see or command another's agent, extension or contacts."""

import json

import pytest

from agent_tui.domain.media import Media
from agent_tui.wire.operation import parameters
from agent_tui_contract.shift import CALLER
from agent_tui_openscape.api import API
from agent_tui_openscape.relay.rules import RULES, Own

SOON = "2030-01-01T10:00:00Z"
FILLING = {
    **dict.fromkeys(["to", "phoneNumber", "forwardDestination"], "5003"),
    **dict.fromkeys(["key", "value", "name", "content", "connectorName"], "x"),
    **dict.fromkeys(["queueKey", "priority", "reasonKey", "postProcessingReason"], 1),
    **dict.fromkeys(["connectorKey", "toAgentKey", "invitedAgentKey", "agentKey"], 3),
    "state": "AVAILABLE",
    "successful": True,
    "contactData": [],
    "wrapUpReasons": [1],
    "schedule": [{"startTime": SOON, "endTime": SOON, "phoneNumber": "5003"}],
}
SUBJECTS = {"key": "agent", "agent_id": "agent", "extension": "extension", "contact": "contact"}
READS = {"telephony.QueryLine", "open_media.QueryDeferredMessages", "presence.GetRoutingState"}
MEDIA = [Media.VOICE, Media.CHAT, Media.OPEN_MEDIA, Media.CALLBACK]


@pytest.fixture
async def ana(floor):
    return await floor.seated()


@pytest.fixture
async def sam(floor):
    """The account is a supervisor's, and the token is not."""
    return await floor.seated("supervisor")


def offer(floor, media, to="agent"):
    site = floor.site
    return site.call(to=to) if media is Media.VOICE else site.write_in(media, to=to)


def names_of(desk, contact):
    return {
        "key": desk.agent.key,
        "agent_id": desk.me["agentId"],
        "extension": desk.agent.extension,
        "contact": contact,
    }


def trespasses(own, others):
    """Each command, once for each field of its rule: that one another's, and the rest its own."""
    for name, rule in RULES.items():
        if isinstance(rule, Own):
            command = API.find(name)
            needed = (p for p in parameters(command) if command.model_fields[p.name].is_required())
            body = {each.wire_name: FILLING.get(each.wire_name) for each in needed}
            fields = {kind: getattr(rule, kind) for kind in own if getattr(rule, kind)}
            body |= {field: own[kind] for kind, field in fields.items()}
            for kind, field in fields.items():
                path = command.ROUTE.path.removeprefix("/restsdk/webapi/")
                yield SUBJECTS[kind], path, body | {field: others[kind]}


async def test_no_command_reaches_anothers_agent_extension_or_contact(floor, ana, sam):
    offer(floor, Media.VOICE)
    offer(floor, Media.VOICE, to="supervisor")
    hers, his = await ana.offered(), await sam.offered()
    before = len(floor.operations)
    attempts = list(trespasses(names_of(sam, his), names_of(ana, hers)))
    assert {subject for subject, _, _ in attempts} == {"agent", "extension", "contact"}
    for subject, path, body in attempts:
        status, reply = await sam.send(path, body)
        assert (status, reply.get("error", "").split()[:2]) == (403, ["That", subject]), path
    assert set(floor.operations[before:]) <= {*READS, "main.KeepAlive"}


async def test_a_supervisor_gives_orders_and_reads_but_works_nobodys_contacts(floor, ana):
    boss = await floor.desk("supervisor", supervisor=True)
    offer(floor, Media.VOICE)
    call = await ana.offered()
    await boss.do("telephony/querycall", {"uniqueCallId": call})
    assert await boss.status("telephony/answer", {"from": "5001"}) == 403
    await boss.do("presence/setroutingstate", ana.me | {"state": "UNAVAILABLE"})
    await boss.do("webcollaboration/logoff", {"agentKey": 1})
    standing = await ana.do("presence/getroutingstate", {"agentId": "100001"}, "GET")
    assert standing["routingState"] == "UNAVAILABLE"
    assert "WEB_COLLABORATION" not in standing["loggedOnMediaTypes"]


@pytest.mark.parametrize("media", MEDIA)
async def test_a_contact_is_heard_of_by_its_agent_and_a_supervisor_alone(floor, ana, sam, media):
    boss = await floor.desk("supervisor", supervisor=True)
    await boss.listen(everything=True)
    offer(floor, media)
    hers, everything = await ana.heard(), await boss.heard()
    assert any("DELIVERED" in each["type"] for each in hers)
    assert {"PRESENCE", "ROUTING"} < {each["realm"] for each in hers}
    assert all(each in everything for each in hers)
    assert await sam.heard() == []


async def test_a_waiting_customers_data_reaches_only_the_desk_that_gets_the_call(floor, ana, sam):
    for desk in (ana, sam):
        await desk.do("presence/setroutingstate", desk.me | {"state": "UNAVAILABLE"})
    floor.site.call("Support", to=None)
    assert "88213" not in json.dumps([await ana.heard(), await sam.heard()])
    await ana.do("presence/setroutingstate", ana.me | {"state": "AVAILABLE"})
    assert "88213" in json.dumps([e for e in await ana.heard() if e["realm"] == "ROUTING"])
    assert await sam.heard() == []


async def test_a_post_that_is_handed_on_is_no_longer_the_first_agents(floor, ana, sam):
    offer(floor, Media.OPEN_MEDIA)
    post = {"uniqueCallId": await ana.offered()}
    await ana.do("openmedia/accept", post)
    await ana.do("openmedia/requeuetoagent", post | {"toAgentKey": 2, "priority": 50})
    await sam.offered()
    await sam.do("openmedia/accept", post)
    for command in ("getstream", "disconnect"):
        assert await ana.status(f"openmedia/{command}", post) == 403


async def test_a_call_that_is_handed_on_can_be_wrapped_up_but_not_changed(floor, ana, sam):
    offer(floor, Media.VOICE)
    call = {"uniqueCallId": await ana.offered()}
    await ana.do("telephony/answer", {"from": "5001"})
    handling = call | ana.me | {"requeueCount": 0}
    await ana.do("presence/requestpostprocessing", handling | {"postProcessingReason": 0})
    await ana.do("telephony/singlesteptransfer", call | {"from": "5001", "to": "5002"})
    assert await sam.offered() == call["uniqueCallId"]
    change = call | {"contactData": [{"key": "Note", "value": "x"}]}
    assert await ana.status("telephony/updatecontactdata", change) == 403
    await sam.do("telephony/updatecontactdata", change)
    await ana.do("presence/exitpostprocessing", handling)


async def test_a_reply_cannot_name_a_message_which_might_be_another_customers(floor, ana):
    offer(floor, Media.OPEN_MEDIA)
    post = {"uniqueCallId": await ana.offered()}
    await ana.do("openmedia/accept", post)
    reply = post | {"connectorName": "x", "content": "Hello"}
    assert await ana.status("openmedia/reply", reply | {"replyTo": "ID1"}) == 403
    assert await ana.status("openmedia/reply", reply) == 200


async def test_a_refused_request_for_a_conversation_costs_nobody_theirs(floor, ana):
    """After a restart, the relay has seen no message by which to know the answer."""
    offer(floor, Media.OPEN_MEDIA)
    post = {"uniqueCallId": await ana.offered()}
    await floor.stop()
    await floor.start()
    ana, boss = await floor.desk(token=ana.token), await floor.desk("supervisor", supervisor=True)
    await ana.listen()
    await boss.send("openmedia/getstream", {"uniqueCallId": "none"})
    await ana.do("openmedia/getstream", post)
    assert "STREAM_RESPONSE_OPENMEDIA_EVENT" in [each["type"] for each in await ana.heard()]


async def test_a_posts_conversation_goes_to_the_desk_that_asked(floor, ana, sam):
    floor.site.write_in(Media.OPEN_MEDIA, text="for Ana")
    floor.site.write_in(Media.OPEN_MEDIA, text="for Sam", to="supervisor")
    posts = {desk: {"uniqueCallId": await desk.offered()} for desk in (ana, sam)}
    for desk, post in posts.items():
        await desk.do("openmedia/getstream", post)
    floor.emit("OPENMEDIA", "STREAM_RESPONSE_OPENMEDIA_EVENT", {"stream": [{"content": "stray"}]})
    for desk, text in ((ana, "for Ana"), (sam, "for Sam")):
        [answer] = await desk.heard()
        assert [each["content"] for each in answer["data"]["stream"]] == [text]


async def test_a_desk_hears_of_no_change_to_a_list_that_it_may_not_read(floor, ana):
    boss = await floor.desk("supervisor", supervisor=True)
    await boss.listen()
    for name in ("GROUP", "DEPARTMENT", "AGGREGATE", "QUEUE"):
        floor.emit("ADMINISTRATION", f"{name}_UPDATED_EVENT", {"entity": {"name": "Leavers"}})
    assert [each["type"] for each in await ana.heard()] == ["QUEUE_UPDATED_EVENT"]
    assert len(await boss.heard()) == 4


async def test_an_event_that_names_nobody_goes_to_no_desk(floor, ana):
    for realm in ("TELEPHONY", "PRESENCE", "ROUTING", "ADMINISTRATION", "ELSEWHERE"):
        floor.emit(realm, "NOVEL_EVENT", {"from": CALLER})
    floor.site.server.gateway.face.emit(ana.agent, ["not an event"])
    assert await ana.heard() == []


@pytest.mark.parametrize(
    "realm", ["presence", "telephony", "callback", "webcollaboration", "openmedia"]
)
async def test_a_desk_cannot_listen_to_another_or_to_all(floor, realm):
    sam = await floor.desk("supervisor")
    for resource in ("*", "5001" if realm == "telephony" else "1"):
        assert await sam.status(f"{realm}/startlistenforevents", {"resource": resource}) == 403


async def test_what_is_about_everybody_needs_a_supervisors_token(floor):
    ana = await floor.desk()
    for path, body, method in (
        ("realtime/startquery", {"queryType": "USER_REALTIME", "keyList": [2]}, "POST"),
        ("routing/getqueuedata", {"queueKey": 1}, "GET"),
        ("openmedia/querydeferredmessages", {"connectorKey": 41}, "POST"),
        ("openmedia/querydeferredmessages", {"connectorKey": 41, "agentKey": 1}, "POST"),
    ):
        assert await ana.status(path, body, method) == 403


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ('{"agentKey": 2, "agentKey": 1}', 403),
        ('{"agentKey": "1"}', 403),
        ('{"agentKey": true}', 403),
        ('{"agent_key": 1}', 403),
        ('{"agentKey": 2, "AgentKey": 1}', 400),
        ('{"agentKey": 2, "agentId": "100001"}', 400),
        ('{"agentKey": 1, "agentKey": 2}', 200),
        ('{"agentKey": "2"}', 200),
        ("[2]", 400),
        ("{", 400),
    ],
)
async def test_the_server_gets_the_agent_that_the_relay_read(floor, body, status):
    ana, sam = await floor.desk(), await floor.desk("supervisor")
    for desk in (ana, sam):
        await desk.do("webcollaboration/logon", {"agentKey": desk.agent.key})
    assert await sam.status("webcollaboration/logoff?agentKey=1", data=body) == status
    assert Media.CHAT in ana.agent.channels
    assert (Media.CHAT in sam.agent.channels) is (status != 200)


async def test_a_desk_is_told_of_colleagues_only_what_a_directory_shows(floor, ana, sam):
    await ana.do("presence/setroutingstate", ana.me | {"state": "UNAVAILABLE"})
    asking = ("presence/getroutingstate", {"agentId": "100001"}, "GET")
    assert "routingStateReasonKey" in await ana.do(*asking)
    assert "routingStateReasonKey" not in (told := await sam.do(*asking))
    assert (told["routingState"], told["extension"]) == ("UNAVAILABLE", "5001")

    renaming = {"first_name": "Anna"}
    await floor.http.put(f"{floor.site.server.url}/_mock/users/agent", json=renaming)
    [update] = await sam.heard()
    listed = (await sam.do("admin/users", method="GET"))["users"][0]
    for user in (update["data"]["entity"], listed):
        assert user["firstName"] == "Anna"
        assert not {"type", "departmentKey", "acdGroupNumber"} & user.keys()
