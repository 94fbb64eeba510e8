"""Runs each example of docs/library.md as it is written there."""

import asyncio
import re
import subprocess
import sys
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import pytest

from agent_tui.domain.media import Media
from agent_tui_contract.shift import CALLER, open_site
from agent_tui_contract.waiting import PATIENCE, until
from agent_tui_genesys.api import chat, users, voice
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_interact.api.client import InteractClient

PAGE = Path(__file__).resolve().parents[1] / "docs" / "library.md"
BLOCKS = re.findall(r"^```python\n(.*?)^```", PAGE.read_text("utf-8"), re.DOTALL | re.MULTILINE)
EXAMPLES = {re.search(r"async def (\w+)", block)[1]: block for block in BLOCKS}


@pytest.fixture
def run(request):
    """Starts the example that the test is named for, with the lines that it prints as result."""
    name = request.node.name.removeprefix("test_")

    async def run(*arguments):
        scope = {"print": lambda *words: run.lines.append(" ".join(map(str, words)))}
        exec(compile(EXAMPLES[name], PAGE, "exec"), scope)
        await asyncio.wait_for(scope[name](*arguments), PATIENCE)
        return run.lines

    run.lines = []
    return run


@pytest.fixture
async def site(clock):
    async with open_site("genesys", clock) as site:
        yield site


@pytest.fixture
async def signed_in(site):
    async def signed_in(user):
        return await site.held.enter_async_context(GenesysClient(site.server.url, user, "demo"))

    return signed_in


@pytest.fixture
async def chatter(signed_in):
    client = await signed_in("agent")
    await client.call(voice.StartContactCenterSession(channels=["chat"]))
    return client


def test_every_example_has_a_test():
    assert len(EXAMPLES) == len(BLOCKS) > 0
    assert [name for name in EXAMPLES if f"test_{name}" not in globals()] == []


def test_the_clients_import_no_textual():
    imports = [line for block in BLOCKS for line in block.splitlines() if line.startswith("from ")]
    program = [
        *imports,
        "import sys, agent_tui_genesys.api.cometd, agent_tui_genesys.api.customer_client",
        "print(sorted({'textual', 'agent_tui.ui', 'agent_tui.wire.http'} & set(sys.modules)))",
    ]
    command = [sys.executable, "-c", "\n".join(program)]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout == "['agent_tui.wire.http']\n"


async def test_answer_a_call(run, site):
    running = asyncio.create_task(run(site.server.url, "agent", "demo"))
    await until(lambda: site.agent.availability == "ready")
    site.call()
    assert await running == [f"Talking to {CALLER}"]


async def test_delete_users(run, site, signed_in):
    admin, reader = await signed_in("admin"), await signed_in("supervisor")
    [ben] = (await reader.call(users.GetUsers(user_name="ben.okafor"))).paths
    deleted, failed = await run(admin, [ben, "/users/nobody"])
    assert (deleted, failed.split()[:3]) == ("1 deleted", ["/users/nobody", "The", "server"])
    assert not (await reader.call(users.GetUsers(user_name="ben.okafor"))).paths


async def test_list_agents(run, signed_in):
    names = await run(await signed_in("supervisor"))
    assert names == sorted(names)
    assert {"Okafor", "Souza"} <= set(names)


async def test_count_parked_work(run, chatter):
    lines = await run(chatter)
    assert {line.partition(" ")[2] for line in lines} == {"holds 0"}


async def test_attach_and_fetch(run, site, chatter, tmp_path):
    site.write_in(Media.CHAT)
    [offer] = (await chatter.call(chat.GetChats())).items
    await chatter.call(chat.Accept(id=offer.id))
    assert await run(chatter, offer.id, PAGE, tmp_path / "copy") == [f"{PAGE.stat().st_size} bytes"]
    assert (tmp_path / "copy").read_bytes() == PAGE.read_bytes()


async def test_run_a_workflow(run, site):
    [line] = await run(site.server.url)
    assert "serving" in line
    assert line.endswith("Maria")


async def test_name_the_next_caller(run, clock):
    async with open_site("openscape", clock) as site:
        names = "url", "user", "password", "extension", "app_name", "app_token"
        running = asyncio.create_task(run({name: site.values()[name] for name in names}))
        gateway = site.server.gateway
        await until(lambda: any("startlisten" in e.path and e.status for e in gateway.journal))
        site.call()
        assert await running == [CALLER]


async def test_chat_as_a_customer(run, clock):
    async with open_site("openscape", clock) as site:
        values = site.values()
        lines = await run(values["url"], values["web_client_id"], values["web_client_secret"])
    assert lines[-1] == "Maria Lima Is anyone there?"


async def test_follow_an_agent(run, clock):
    async with open_site("interact", clock) as site:
        running = asyncio.create_task(run(site.server.url, "agent", "demo"))
        await until(lambda: len(run.lines) > 1 or running.done())
        assert "Billing" in run.lines[0]
        assert "agent='agent'" in run.lines[1]
        assert site.agent.availability != "offline"
        running.cancel()
        with suppress(asyncio.CancelledError):
            await running


async def test_follow_the_pauses(run, clock):
    async with open_site("interact", clock) as site:
        client = InteractClient(site.server.url)
        site.held.push_async_callback(client.close)
        running = asyncio.create_task(run(client))
        await until(lambda: run.lines or running.done())
        assert "Lunch" in run.lines[0]
        running.cancel()
        with suppress(asyncio.CancelledError):
            await running


async def test_save_a_days_calls(run, clock, tmp_path):
    async with open_site("interact", clock) as site:
        client = InteractClient(site.server.url)
        site.held.push_async_callback(client.close)
        lines = await run(client, clock.now().date() - timedelta(days=1), tmp_path)
    size = (tmp_path / "2.wav").stat().st_size
    assert lines[-1] == f"{size} {size}"
