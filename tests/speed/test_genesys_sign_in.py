"""Which areas of the API a desk has imported by the time that it is Ready."""

import asyncio
import json
import sys

import pytest

from agent_tui_contract.shift import open_site
from agent_tui_genesys.api import API

GO_READY = """
import asyncio, json, sys
from agent_tui.desk.desk import Desk
from agent_tui.domain.commands import GoReady
from agent_tui_genesys import PLUGIN

async def main():
    desk = Desk(PLUGIN, PLUGIN.connection(json.load(sys.stdin)))
    await desk.open()
    await desk.perform(GoReady())
    await desk.sign_out()
    print(*sys.modules)

asyncio.run(main())
"""
FOR_CALLS = {"me", "voice", "channels", "services", "settings", "contacts", "ucs_voice"}
FOR_ANY_CHANNEL = {"chat", "im", "email", "queues"}


async def areas_imported(clock, channels):
    async with open_site("genesys", clock) as site:
        child = await asyncio.create_subprocess_exec(
            *(sys.executable, "-c", GO_READY),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
        )
        modules, _ = await child.communicate(json.dumps(site.values(channels=channels)).encode())
    assert child.returncode == 0
    imported = set(modules.decode().split())
    return {area for area in (*API.areas, "ors") if f"{API.package}.{area}" in imported}


async def test_a_voice_desk_imports_only_the_areas_that_calls_need(clock):
    assert await areas_imported(clock, "voice") == FOR_CALLS


@pytest.mark.thorough
async def test_a_digital_channel_does_not_bring_in_the_rarer_media_or_the_workbins(clock):
    assert await areas_imported(clock, "voice,sms") == FOR_CALLS | FOR_ANY_CHANNEL | {"sms"}
