"""Runs a backend's mock in a child process, so that it takes no time from the screen."""

import asyncio
import json
import sys
from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass

from agent_tui.backend.plugin import Plugin
from agent_tui.domain.errors import UnreachableError

AGENT, SUPERVISOR = "agent", "supervisor"
LIGHT = ("--traffic", "0.12")
"""New work every eight seconds or so, which leaves some colleagues free to consult."""
LIVELY = ("--agents", "40", "--queues", "6", "--traffic", "1.1")
"""Enough for queues to form now and then."""
STOP_SECONDS = 3


@dataclass(frozen=True, slots=True)
class RunningMock:
    plugin: Plugin
    accounts: Mapping[str, Mapping[str, str]]
    """The values for `Plugin.connection`, by user."""

    @property
    def url(self) -> str:
        return self.accounts[AGENT]["url"]


@asynccontextmanager
async def bundled_mock(
    plugin: Plugin,
    given: Mapping[str, str] | None = None,
    *,
    supervise: bool = False,
    ring: str = "",
) -> AsyncIterator[dict[str, str]]:
    """Gives the values for `Plugin.connection`: those `given`, and the mock's for the rest.

    `ring` is the SIP address of the user's phone, which the mock's callers then ring.
    """
    given = given or {}
    user = given.get("user", SUPERVISOR if supervise else AGENT)
    traffic = LIVELY if user == SUPERVISOR else LIGHT
    phone = ("--ring", f"{user}@{ring}") if ring else ()
    async with running_mock(plugin, (*traffic, *phone)) as mock:
        yield {**mock.accounts[user], **given}


@asynccontextmanager
async def running_mock(plugin: Plugin, options: Sequence[str]) -> AsyncIterator[RunningMock]:
    """The child stops when its standard input closes, so it can't outlive even a killed parent."""
    plugin.need_mock()
    child = await asyncio.create_subprocess_exec(
        *(sys.executable, "-P", "-m", "agent_tui", "mock", "--backend", plugin.name),
        *("--port", "0", "--json", "--until-eof", *options),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.DEVNULL,
        start_new_session=True,  # Ctrl+C must not stop it before the parent has signed out
    )
    try:
        announcement = await child.stdout.readline() if child.stdout else b""
        if not announcement:
            command = f"agent-tui mock --backend {plugin.name}"
            raise UnreachableError(f"The bundled mock did not start; run `{command}` to see why.")
        ways_in = json.loads(announcement)
        yield RunningMock(plugin, {user: ways_in[user]["values"] for user in (AGENT, SUPERVISOR)})
    finally:
        if child.stdin:
            child.stdin.close()
        try:
            await asyncio.wait_for(child.wait(), STOP_SECONDS)
        except TimeoutError:
            child.kill()
            await child.wait()
