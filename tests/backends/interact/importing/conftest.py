import functools

import pytest
from anyio.from_thread import start_blocking_portal

from agent_tui.cli.main import main
from agent_tui_interact.api import dialer
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.mock.face import InteractFace
from tests.cli.conftest import Outcome
from tests.shift import open_site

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

    def __init__(self, portal, site, path, capsys):
        self.portal, self.site, self.path, self._capsys = portal, site, path, capsys
        self.client = InteractClient(site.server.url)
        self.face = site.server.gateway.face
        connection = ("--url", site.server.url, "--user", "supervisor")
        self.words = ["import-contacts", str(path), "--campaign", CAMPAIGN, *connection]

    def run(self, content, *flags):
        self.path.write_text(content, "utf-8")
        return Outcome(main([*self.words, *flags]), *self._capsys.readouterr())

    def call(self, operation):
        return self.portal.call(self.client.call, operation)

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
def campaign(clock, tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("AGENT_TUI_PASSWORD", "")
    with (
        start_blocking_portal() as portal,
        portal.wrap_async_context_manager(open_site("interact", clock, face=MeddlingFace)) as site,
    ):
        campaign = Campaign(portal, site, tmp_path / "contacts.csv", capsys)
        yield campaign
        portal.call(campaign.client.close)
