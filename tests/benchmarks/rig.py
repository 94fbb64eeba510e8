"""Starts what a benchmark needs, each in a process of its own: the floor, the app and mocks."""

import asyncio
import json
import os
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import aiohttp

from tests.benchmarks.terminal import SIZE, in_terminal

BACKENDS = ("genesys", "openscape", "interact")
FLOOR_LINE = "The floor"
_FOLDERS = ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME")


@dataclass(frozen=True)
class Mock:
    ways_in: dict
    """What `agent-tui mock --json` prints."""
    session: aiohttp.ClientSession
    output: asyncio.StreamReader
    """What it prints after that."""

    async def post(self, route, **body):
        async with self.session.post(f"/_mock/{route}", json=body) as reply:
            return await reply.json()

    async def put(self, route, **body):
        async with self.session.put(f"/_mock/{route}", json=body) as reply:
            return await reply.json()

    async def get(self, route):
        async with self.session.get(f"/_mock/{route}") as reply:
            return await reply.json()


@dataclass(frozen=True)
class Rig:
    programs: Path
    """The `bin` folder of the environment in which the app is installed."""
    runs: int
    """How many runs a median is taken over."""

    @asynccontextmanager
    async def terminal(self, command, variables=None, size=SIZE):
        """Nothing of the user's reaches it: no settings, no stored drafts and no proxy."""
        with TemporaryDirectory() as home:
            environment = {
                "PATH": os.defpath,
                "LANG": "C.UTF-8",
                "TERM": "xterm-256color",
                "COLORTERM": "truecolor",
                **dict.fromkeys(("HOME", *_FOLDERS), home),
                **(variables or {}),
            }
            async with in_terminal(command, environment, size) as terminal:
                yield terminal

    def floor(self, *arguments, size=SIZE):
        script = Path(__file__).with_name("floor.py")
        return self.terminal([self.programs / "python", "-P", script, *arguments], size=size)

    def app(self, *arguments, variables=None, size=SIZE):
        return self.terminal([self.programs / "agent-tui", *arguments], variables, size)

    def desktop(self, mock, **settings):
        """The app, on its way to signing in as the mock's agent."""
        way = mock.ways_in["agent"]
        options = [f"-o{key}={value}" for key, value in settings.items()]
        return self.app(*way["args"], *options, variables=way["env"])

    @asynccontextmanager
    async def mock(self, backend, *options, script=None):
        """A `script` runs in place of `agent-tui`."""
        program = (
            [self.programs / "python", "-P", script] if script else [self.programs / "agent-tui"]
        )
        child = await asyncio.create_subprocess_exec(
            *(*program, "mock", "--backend", backend, "--json", "--until-eof"),
            *options,
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
        )
        try:
            ways_in = json.loads(await child.stdout.readline())
            async with aiohttp.ClientSession(ways_in["url"], raise_for_status=True) as session:
                yield Mock(ways_in, session, child.stdout)
        finally:
            child.stdin.close()
            await child.wait()
