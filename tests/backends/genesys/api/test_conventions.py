"""What the manual's general chapters say of every request: errors, fields and pages."""

import pytest
from aiohttp import web
from pydantic import ValidationError

from agent_tui.domain.errors import ServerError, UsageError
from agent_tui.wire.operation import build_request
from agent_tui_genesys.api import API, diagnostics, me, queues, users, voice
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.errors import AlreadyExistsError, CommandError, refusal
from agent_tui_genesys.api.message import Bulk, Command, Read, Status
from agent_tui_genesys.api.paging import pages


def listed(*ids, **more):
    return {"queues": [{"id": each} for each in ids], **more}


async def test_each_status_code_has_an_error_that_is_named_for_it(client, face):
    for status in set(Status) - {Status.OK, Status.PARTIAL_SUCCESS}:
        face.before = lambda _, code=status: web.json_response({"statusCode": code}, status=400)
        with pytest.raises(ServerError) as raised:
            await client.call(diagnostics.GetVersion())
        words = status.name.removesuffix("_ERROR").title().replace("_", "")
        assert raised.type.__name__ == f"{words}Error"
        assert not isinstance(raised.value, CommandError) or raised.value.code == status


def test_a_partial_success_names_what_failed_and_why():
    failed = {"statusCode": 18, "statusMessage": "Taken", "userName": "eva"}
    reply = Bulk.model_validate({"statusCode": 7, "succeeded": [{"id": "1"}], "failed": [failed]})
    assert (reply.is_partial, reply.succeeded[0].id, reply.failed[0].user_name) == (
        True,
        "1",
        "eva",
    )
    error = refusal(reply.failed[0])
    assert (type(error), str(error)) == (AlreadyExistsError, "The server refused: Taken.")


def test_every_get_that_names_fields_or_subresources_lets_the_caller_choose_them():
    commands = {name: each for name, each in API if issubclass(each, Command)}
    paths = {name: each.ROUTE.path for name, each in commands.items() if not issubclass(each, Read)}
    assert [
        name for name in paths if "fields=" in paths[name] or "subresources=" in paths[name]
    ] == []


def test_what_is_given_replaces_the_routes_own_query_and_stays_a_value():
    query = queues.List(
        fields=["id", "name"], resolve_uris=["*"], where={"a.b&c": "x#y"}, sort_by=["name"]
    )
    target = "/api/v2/queues?fields=id,name&resolveUris=*&a.b%26c=x%23y&sortBy=name"
    assert build_request(query).target == target
    assert build_request(queues.List(limit=5)).target == "/api/v2/queues?fields=*&limit=5"


async def test_a_wrong_or_missing_parameter_is_named_before_anything_is_sent(client, face):
    with pytest.raises(ValidationError, match="digits"):
        voice.SendDtmf(id="7")
    with pytest.raises(ValidationError, match="limit"):
        queues.List(limit=101)
    for operation, words in (
        (voice.Hold(id="7", loud=True), "no parameter loud"),
        (voice.Hold(id=".."), "id can't be"),
        (queues.List(name="a", where={"name": "b"}), "name is given twice"),
    ):
        with pytest.raises(UsageError, match=words):
            await client.call(operation)
    assert not face.requests


async def test_a_list_is_filtered_and_cut_to_the_fields_that_are_named(client):
    found = (await client.call(queues.List(fields=["name"], where={"channel": "voice"}))).queues
    every = (await client.call(queues.List())).queues
    assert [each.name for each in found] == [each.name for each in every if each.channel == "voice"]
    assert {each.channel for each in found} == {""}


async def test_a_link_is_resolved_only_when_that_is_asked_for(client):
    queue = (await client.call(queues.List(channel="voice"))).queues[0]
    found = (await client.call(queues.Get(id=queue.id, resolve_uris=["routingTemplateUri"]))).found
    assert queue.routing_template is None
    assert found.routing_template_uri.endswith(f"/{found.routing_template['id']}")


async def test_a_resolved_number_leaves_the_agents_device_readable(client, face):
    await client.authenticate()
    device = {"phoneNumber": {"id": "9", "phoneNumber": "5001"}}
    face.before = lambda _: web.json_response({"devices": [device]})
    assert (await client.call(me.GetDevices(resolve_uris=["*"]))).devices[0].phone_number == "5001"


async def test_pages_give_a_sorted_list_whole(server):
    query = users.GetUsers(fields=["*"], sort_by=["userName"], order="Descending", limit=2)
    async with GenesysClient(server.url, "supervisor", "demo") as client:
        names = [[each.user_name for each in page.users] async for page in pages(client, query)]
    whole = [name for page in names for name in page]
    assert len(names[0]) == 2
    assert whole == sorted(set(whole), reverse=True)
    assert set(whole) >= {"agent", "supervisor", "ben.okafor"}


@pytest.mark.parametrize(
    ("answers", "offsets", "given"),
    [
        ([listed("a", "b", "c")], [0], "abc"),
        ([listed("a", "b", "c", totalCount=3)], [0], "abc"),
        ([listed("a", "b")] * 2, [0, 2], "ab"),
        ([listed("a", "b", totalCount=9)] * 2, [0, 2], "ab"),
        ([listed("", "")], [0], ""),
        ([listed("a", "b"), listed("c")], [0, 2], "abc"),
        ([listed("a", totalCount=9), listed(totalCount=9)], [0, 1], "a"),
        ([listed("a", totalCount=3, statusCode=7), listed("c", totalCount=3)], [0, 2], "ac"),
    ],
    ids=["all", "counted", "again", "no offset", "no ids", "no total", "shrunk", "partial"],
)
async def test_pages_end_whatever_the_server_makes_of_paging(client, face, answers, offsets, given):
    await client.authenticate()
    waiting = iter(answers)
    face.before = lambda _: web.json_response(next(waiting))
    ids = [each.id async for page in pages(client, queues.List(limit=2)) for each in page.queues]
    assert "".join(ids) == given
    assert [int(request.query["offset"]) for request, _ in face.requests[1:]] == offsets
