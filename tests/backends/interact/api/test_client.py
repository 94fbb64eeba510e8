"""The client against a scripted server, for the answers that the mock never gives."""

from contextlib import asynccontextmanager

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.domain.errors import ProtocolError, RefusedError, UnreachableError
from agent_tui_interact.api import agent, monitor
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import ErrorType, Format

LOGIN = agent.Login(agent="ana", password="s3cret")


@asynccontextmanager
async def served_by(answer, **options):
    async def handle(request):
        await request.read()
        return answer(request)

    async with RawTestServer(handle, host="127.0.0.1") as server:
        client = InteractClient(str(server.make_url("")), **options)
        try:
            yield client
        finally:
            await client.close()


def stream(text):
    return web.Response(text=text, content_type="text/event-stream")


@pytest.mark.parametrize("enveloped", [True, False])
async def test_a_reply_is_read_with_or_without_its_envelope(enveloped):
    body = {"status": "ok", "branch": 204, "chat_devices": "2"}
    body = {"response": body} if enveloped else body
    async with served_by(lambda _: web.json_response(body)) as client:
        reply = await client.call(LOGIN)
    assert (reply.branch, reply.chat_devices) == ("204", 2)


async def test_a_value_cannot_change_the_format_or_add_a_parameter():
    sent = []

    def answer(request):
        sent.extend(request.query.items())
        return web.json_response({})

    async with served_by(answer) as client:
        await client.call(agent.GetStatus(agent="a&format=xml#"))
    assert sent == [("agent", "a&format=xml#"), ("format", "json")]


async def test_all_may_stand_for_a_list():
    body = {"subscriptions": {"id": "5", "agents": "all", "services": "Vendas", "expires": "60"}}
    async with served_by(lambda _: web.json_response(body)) as client:
        (only,) = (await client.call(monitor.GetSubscriptions())).subscriptions
    assert (only.id, only.agents, only.services) == (5, "all", ("Vendas",))


@pytest.mark.parametrize(
    ("error", "message"),
    [
        ({"error_type": "no_license"}, "no licence is free"),
        ({"error_type": "eclipse", "error_msg": "Tente depois"}, r"eclipse \(Tente depois\)"),
        ({}, "no reason"),
    ],
)
async def test_a_refusal_names_the_command_and_the_cause(error, message):
    body = {"response": {"status": "error"} | error}
    async with served_by(lambda _: web.json_response(body)) as client:
        with pytest.raises(InteractError, match=f"refused login: .*{message}"):
            await client.call(LOGIN)


@pytest.mark.parametrize(
    ("status", "error", "message"),
    [
        (400, RefusedError, "HTTP 400"),
        (404, ProtocolError, "8582"),
        (500, UnreachableError, "HTTP 500"),
        (503, UnreachableError, "lost its link"),
    ],
)
async def test_an_http_error_is_explained_without_quoting_the_request(status, error, message):
    async with served_by(lambda _: web.json_response("near s3cret", status=status)) as client:
        with pytest.raises(error, match=message) as raised:
            await client.call(LOGIN)
    assert "s3cret" not in f"{raised.value} {LOGIN!r}"


@pytest.mark.parametrize("method", ["POST", "GET"])
async def test_a_channel_opens_on_a_server_that_takes_only_one_method(method):
    def answer(request):
        opened = stream('event: open_channel\ndata: {"channel_id": 41}\n\n')
        return opened if request.method == method else web.Response(status=405)

    async with served_by(answer) as client, client.channel() as channel:
        assert channel.id == 41


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda _: stream("event: on_login\ndata: {}\n\n"), "without giving its id"),
        (lambda _: web.Response(text="<html>"), "no event stream"),
    ],
)
async def test_something_other_than_a_channel_is_named_as_such(answer, message):
    async with served_by(answer) as client:
        with pytest.raises(ProtocolError, match=message):
            await client.call(monitor.OpenChannel())


@pytest.mark.parametrize(
    ("text", "error_type"),
    [*((each.value, each) for each in ErrorType), (" no license ", "no_license")],
)
async def test_a_refusal_in_xml_has_its_type_and_the_clients_data(text, error_type):
    def answer(request):
        assert (request.query["format"], request.content_type) == ("xml", "application/xml")
        echo = request.query["client_data"]
        fields = f"<error_type>{text}</error_type><client_data>{echo}</client_data>"
        return web.Response(text=f"<response><status>error</status>{fields}</response>")

    async with served_by(answer, wire_format=Format.XML) as client:
        with pytest.raises(InteractError) as refusal:
            await client.call_now(LOGIN.model_copy(update={"client_data": "007"}))
    assert refusal.value.type is ErrorType(error_type)
    assert refusal.value.reply.client_data == "007"
    assert "_" not in str(refusal.value)


async def test_a_page_of_another_server_does_not_pass_for_a_reply_in_xml():
    page = "<html><body>Sign in to the guest network</body></html>"
    async with served_by(lambda _: web.Response(text=page), wire_format=Format.XML) as client:
        with pytest.raises(ProtocolError, match="not Interact's"):
            await client.call(LOGIN)
