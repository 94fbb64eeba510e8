from contextlib import asynccontextmanager

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.domain.errors import CredentialsError, RefusedError, UnreachableError, UsageError
from agent_tui_interact.api import file, hsm, mib
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.connecting import clients_for

NUMBER = "12025550111"


@pytest.fixture
def client_with(site, wire_format):
    def client_with(**changed):
        client, _ = clients_for(site.plugin.connection(site.values(format=wire_format, **changed)))
        site.held.push_async_callback(client.close)
        return client

    return client_with


@pytest.fixture
def client(client_with):
    return client_with()


@asynccontextmanager
async def answering(body, status=200):
    """Gives a server's URL, and the token that came with each request."""
    tokens = []

    async def handle(request):
        tokens.append(request.headers.get("dgt-submedia-api-token"))
        return web.json_response(body, status=status)

    async with RawTestServer(handle, host="127.0.0.1") as server:
        yield str(server.make_url("")), tokens


async def test_templates_are_listed_by_status_unless_one_is_named(caller):
    listed = await caller.call(hsm.HsmMessages())
    assert hsm.Application.INTERACT in listed.fidelization_options.applications
    approved = tuple(each for each in listed.templates_list if each.status == "approved")
    assert 0 < len(approved) < len(listed.templates_list)
    assert (await caller.call(hsm.HsmMessages(status="approved"))).templates_list == approved
    named = await caller.call(hsm.HsmMessages(status="rejected", template_id=approved[0].id))
    assert named.templates_list == approved[:1]


async def test_a_message_ties_its_number_to_an_agent_for_a_time(caller, clock):
    approved = (await caller.call(hsm.HsmMessages(status="approved"))).templates_list
    template = next(each for each in approved if each.text_params)
    with pytest.raises(RefusedError, match=r"refused hsm_send_message \(HTTP 400\): "):
        await caller.call(hsm.HsmSendMessage(destination=NUMBER, template={"id": template.id}))

    filled = {"id": template.id, "text_params": dict.fromkeys(template.text_params, "x")}
    contact = {"fidelization": {"application": "interact", "user": "agent"}, "expire_time": 5}
    message = hsm.HsmSendMessage(destination=NUMBER, template=filled, contact=contact)
    assert (await caller.call(message)).destination == NUMBER
    tie = await caller.call(hsm.HsmFidelization(destination=NUMBER))
    assert (tie.destination, tie.user, tie.application) == (NUMBER, "agent", "interact")
    by_ending = hsm.HsmFidelization(destination="*0111")
    assert (await caller.call(by_ending)).hsm_fidelization_numbers == (NUMBER,)
    clock.advance(5 * 60)
    assert (await caller.call(by_ending)).hsm_fidelization_numbers == ()


@pytest.mark.parametrize(
    ("token", "error", "words"),
    [
        ("wrong", CredentialsError, "does not accept the HSM token"),
        ("", UsageError, "set AGENT_TUI_HSM_TOKEN"),
        ("two\nlines", UsageError, "plain ASCII"),
    ],
)
async def test_a_token_that_will_not_do_is_explained(client_with, token, error, words):
    with pytest.raises(error, match=words):
        await client_with(hsm_token=token).call(hsm.HsmMessages())


async def test_the_token_goes_with_the_hsm_commands_alone_and_to_their_own_url(site):
    async with answering({}) as (url, at_server), answering({}) as (own_url, at_gateway):
        for hsm_url in ("", own_url):
            client = InteractClient(url, hsm_url=hsm_url, hsm_token="t")
            site.held.push_async_callback(client.close)
            for operation in (
                hsm.HsmMessages(),
                mib.Get(variables="*"),
                file.Download(file_id="1"),
            ):
                await client.call(operation)
    assert (at_server, at_gateway) == (["t", None, None, None, None], ["t"])


@pytest.mark.parametrize("status", [200, 500])
async def test_a_failure_is_told_in_the_gateways_words_without_the_token(client_with, status):
    async with answering({"code": "500", "message": "no broker for s3cret"}, status) as (url, _):
        with pytest.raises(UnreachableError, match=r"\(HTTP 500\): no broker for \*\*\*\.$"):
            await client_with(hsm_url=url, hsm_token="s3cret").call(hsm.HsmMessages())
