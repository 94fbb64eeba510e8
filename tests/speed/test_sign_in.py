"""What a desk on OpenScape or Interact has imported and asked by the time that it is Ready."""

import asyncio
import json
import sys

import pytest

from agent_tui_contract.shift import open_site
from agent_tui_interact.api import API as INTERACT
from agent_tui_openscape.api import API as OPENSCAPE

GO_READY = """
import asyncio, importlib, json, sys
from agent_tui.desk.desk import Desk
from agent_tui.domain.commands import GoReady

async def main(plugin):
    desk = Desk(plugin, plugin.connection(json.load(sys.stdin)))
    await desk.open()
    await desk.perform(GoReady())
    await desk.sign_out()
    print(*sys.modules)

asyncio.run(main(importlib.import_module(f"agent_tui_{sys.argv[1]}").PLUGIN))
"""
FOR_CALLS = {
    "openscape": {"main", "admin", "presence", "routing", "telephony", "callback"},
    "interact": {"monitor", "config", "agent", "file"},
}
UNWANTED = ("desktop.supervision", "api.admin.events", "api.relayed_session")
APIS = {"openscape": OPENSCAPE, "interact": INTERACT}


async def imported(backend, clock, **settings):
    async with open_site(backend, clock) as site:
        child = await asyncio.create_subprocess_exec(
            *(sys.executable, "-c", GO_READY, backend),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
        )
        modules, _ = await child.communicate(json.dumps(site.values(**settings)).encode())
    assert child.returncode == 0
    return set(modules.decode().split())


def areas_among(modules, api):
    return {area for area in api.areas if f"{api.package}.{area}" in modules}


@pytest.mark.parametrize(
    "backend", ["openscape", pytest.param("interact", marks=pytest.mark.thorough)]
)
async def test_a_voice_desk_imports_only_what_calls_need(backend, clock):
    modules = await imported(backend, clock, channels="voice")

    assert areas_among(modules, APIS[backend]) == FOR_CALLS[backend]
    assert not modules & {"aiohttp", *(f"agent_tui_{backend}.{each}" for each in UNWANTED)}


@pytest.mark.thorough
async def test_a_channel_on_openscape_brings_in_its_own_area_alone(clock):
    modules = await imported("openscape", clock, channels="voice,chat")

    assert areas_among(modules, OPENSCAPE) == FOR_CALLS["openscape"] | {"web_collaboration"}


async def test_a_desk_on_openscape_asks_once_for_the_events_of_its_phone(clock):
    async with open_site("openscape", clock) as site:
        await site.sign_in()

        asked = [each.operation for each in site.server.gateway.journal]
    assert asked.count("telephony.StartListenForEvents") == 1
