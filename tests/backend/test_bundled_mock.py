import asyncio
import socket
import sys
from dataclasses import replace
from urllib.parse import urlsplit

import psutil
import pytest

from agent_tui.backend.bundled_mock import bundled_mock
from agent_tui.domain.errors import UnreachableError
from agent_tui_contract.shift import PLUGINS
from agent_tui_contract.waiting import until
from tests.backend import acme

PARENT = """
import asyncio
from agent_tui.backend.bundled_mock import bundled_mock
from agent_tui.backend.discovery import Plugins

async def main():
    async with bundled_mock(Plugins().named("interact")) as values:
        print(values["url"], flush=True)
        await asyncio.Event().wait()

asyncio.run(main())
"""


def is_listening(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) == 0


async def test_the_mock_gives_a_whole_connection_and_stops_afterwards():
    plugin = PLUGINS.named("openscape")
    others = set(psutil.Process().children())
    async with bundled_mock(plugin) as values:
        (child,) = set(psutil.Process().children()) - others
        connection = plugin.connection(values)
        assert (connection.user, connection.password.text) == ("agent", "demo")
        assert is_listening(connection.url)
    assert not child.is_running()  # its port proves nothing, as another test may have it by now


async def test_the_mock_does_not_outlive_a_killed_parent():
    parent = await asyncio.create_subprocess_exec(
        sys.executable, "-c", PARENT, stdout=asyncio.subprocess.PIPE
    )
    try:
        url = (await parent.stdout.readline()).decode().strip()
        assert is_listening(url)
    finally:
        parent.kill()
        await parent.wait()
    await until(lambda: not is_listening(url), every=0.05)


async def test_a_mock_that_does_not_start_says_how_to_see_why():
    with pytest.raises(UnreachableError, match="run `agent-tui mock --backend acme`"):
        async with bundled_mock(replace(acme.PLUGIN, mock=object)):  # it is not installed
            pass
