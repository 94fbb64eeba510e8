"""The reference JavaScript CometD client, against the Genesys mock."""

import asyncio
import json
import os
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import httpx
import pytest

from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_contract.waiting import PATIENCE
from agent_tui_genesys.mock.face import GenesysFace
from tests.backends.genesys.mock.application import CUSTOMER, call_in

pytestmark = pytest.mark.interop

SCRIPT = Path(__file__).with_name("listen_to_mock.js")


async def session_headers(server):
    async with httpx.AsyncClient() as http:
        response = await http.get(f"{server.url}/api/v2/me", auth=("agent", "demo"))
    return {
        "Cookie": f"JSESSIONID={response.cookies['JSESSIONID']}",
        response.headers["X-CSRF-HEADER"]: response.headers["X-CSRF-TOKEN"],
    }


@asynccontextmanager
async def reference_client(**settings):
    """Gives a function that waits for the client's next step."""
    environment = os.environ | {"LISTENER": json.dumps(settings)}
    node = await asyncio.create_subprocess_exec(
        "node", SCRIPT, env=environment, stdout=asyncio.subprocess.PIPE
    )

    async def next_step():
        return json.loads(await asyncio.wait_for(node.stdout.readline(), PATIENCE))

    try:
        yield next_step
    finally:
        with suppress(ProcessLookupError):
            node.kill()
        await node.wait()


@pytest.mark.parametrize("ack", [False, True], ids=["plain", "ack"])
@pytest.mark.parametrize("transport", ["long-polling", "websocket"])
async def test_the_reference_client_hears_a_call_ring(clock, transport, ack):
    async with serve(GenesysFace, Plan(), clock) as server:
        url, headers = f"{server.url}/api/v2/notifications", await session_headers(server)
        async with reference_client(url=url, headers=headers, transport=transport, ack=ack) as step:
            assert await step() == {"shookHands": True, "ack": ack}
            assert await step() == {"subscribed": True}
            call_in(server)
            call = (await step())["event"]["call"]
            assert (call["state"], call["ani"]) == ("Ringing", CUSTOMER)
            assert await step() == {"disconnected": True}
        polled = any(entry.method == "POST" for entry in server.gateway.journal)
        assert polled is (transport == "long-polling")
