import asyncio
import functools
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack

import pytest

from agent_tui.cli.main import main
from agent_tui_contract.shift import open_site
from agent_tui_interact.api import dialer
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.mock.face import InteractFace
from tests.cli.conftest import Outcome

CAMPAIGN = "Surveys"


class MeddlingFace(InteractFace):
    """Hands each batch to `meddle(request, carry_out)`, if a test has set one."""

    meddle = None

    async def handle(self, request):
        carry_out = functools.partial(super().handle, request)
        if self.meddle and request.path.endswith("/import_contacts"):
            return await self.meddle(request, carry_out)
        return await carry_out()


class Campaign:
    """An empty campaign of a mock, which runs in a thread since the command has its own loop."""

    def __init__(self, wait_for, site, path, capsys):
        self.wait_for, self.site, self.path, self._capsys = wait_for, site, path, capsys
        self.client = InteractClient(site.server.url)
        self.face = site.server.gateway.face
        connection = ("--url", site.server.url)
        self.words = ["import-contacts", str(path), "--campaign", CAMPAIGN, *connection]

    def run(self, content, *flags):
        self.path.write_text(content, "utf-8")
        return Outcome(main([*self.words, *flags]), *self._capsys.readouterr())

    def call(self, operation):
        return self.wait_for(self.client.call(operation))

    @property
    def contacts(self):
        return self.call(dialer.GetContact(service=CAMPAIGN, count=1000)).contacts

    @property
    def names(self):
        return [each.contact for each in self.contacts]

    @property
    def batches(self):
        return sum("/import_contacts" in each.path for each in self.site.server.gateway.journal)


@pytest.fixture
def wait_for():
    """Runs a coroutine on a loop in another thread, and gives its result."""
    with asyncio.Runner(loop_factory=asyncio.new_event_loop) as runner:
        loop, finished = runner.get_loop(), asyncio.Event()
        with ThreadPoolExecutor() as threads:
            threads.submit(runner.run, finished.wait())
            yield lambda coroutine: asyncio.run_coroutine_threadsafe(coroutine, loop).result()
            loop.call_soon_threadsafe(finished.set)


@pytest.fixture
def campaign(wait_for, clock, tmp_path, capsys):
    stack = AsyncExitStack()
    site = wait_for(stack.enter_async_context(open_site("interact", clock, face=MeddlingFace)))
    campaign = Campaign(wait_for, site, tmp_path / "contacts.csv", capsys)
    stack.push_async_callback(campaign.client.close)
    yield campaign
    wait_for(stack.aclose())
