"""No secret is written anywhere, or sent to another host, whatever the server does."""

import logging
import re
from base64 import b64encode
from contextlib import asynccontextmanager

import pytest
from aiohttp import web
from textual.worker import WorkerFailed

from agent_tui.cli.log import start_logging
from agent_tui.domain.errors import ServerError
from agent_tui.domain.secrets import MASK
from agent_tui_contract.shift import PLUGINS
from agent_tui_contract.waiting import until
from tests.network import only_loopback, proxy_to
from tests.ui.seat import sit_down

__all__ = ["only_loopback"]

PASSWORD = "MARKED pass\\word<é>"
SECRETS = re.compile(
    r"""(?:Authorization:\ \w+\ |Cookie:\ \w+=|TOKEN:\ |token":\ ?")([^\s;"]{8,})
    |127\.0\.0\.1:\d+/([\w-]{43})""",
    re.IGNORECASE | re.VERBOSE,
)
"""As they travel: credentials, cookies, tokens, and the path of a webhook."""


class Meddler:
    """Stands before a mock's face. It notes each request, and may answer in the face's place."""

    def __init__(self):
        self.heard, self.routes = [], {}
        self.instead = lambda request: None

    @asynccontextmanager
    async def open_site(self, vendor, clock):
        def face(centre):
            made = PLUGINS.named(vendor.backend).mock()(centre)
            centre.floor.agents["agent"].password = PASSWORD
            handle = made.handle

            async def meddle(request):
                headers = (f"{name}: {value}" for name, value in request.headers.items())
                self.heard.append(" ".join((*headers, await request.text())))
                self.routes[request.method, request.path] = None
                answer = self.instead(request)
                return await handle(request) if answer is None else answer

            made.handle = meddle
            return made

        options = {"settings": vendor.settings, "face": face}
        async with vendor.open_site(vendor.backend, clock, **options) as site:
            yield site


@pytest.fixture
def log(monkeypatch, tmp_path):
    """Starts the real log, in place of pytest's. Returns what reads it."""

    def start():
        monkeypatch.setattr(logging.root, "handlers", [])
        monkeypatch.setattr(logging.root, "level", logging.root.level)
        monkeypatch.setattr(logging, "raiseExceptions", True)
        start_logging()
        return next(tmp_path.rglob("agent-tui.log"))

    return start


async def test_a_shift_with_failures_and_a_crash_writes_no_secret(
    vendor, clock, log, capsys, tmp_path
):
    log_file, meddler, shown = log(), Meddler(), []

    async def crash(values):
        logging.getLogger("aiohttp").warning("Careless: %s", meddler.heard)
        raise RuntimeError(values, meddler.heard)

    async def work_until_a_crash(site):
        async with sit_down(site) as seat:
            await seat.answer()
            site.server.gateway.face.expire_sessions()
            site.server.fault("error")
            count = len(meddler.heard)
            await seat.press("f5")
            await until(lambda: len(meddler.heard) > count + 2)
            shown.append(str(seat))
            seat.app.run_worker(crash(site.values()))
            await until(lambda: seat.app.return_code)

    async with meddler.open_site(vendor, clock) as site:
        with pytest.raises(ServerError) as refusal:
            await site.sign_in(password="MARKED-but-wrong")
        with pytest.raises(WorkerFailed):
            await work_until_a_crash(site)
        given = [site.values().get(key, "") for key in site.plugin.secret_keys]

    travelled = {"".join(each) for each in SECRETS.findall(" ".join(meddler.heard))}
    basic = b64encode(f"agent:{PASSWORD}".encode()).decode()
    report = "".join(capsys.readouterr())
    files = [each.read_bytes().decode("latin-1") for each in tmp_path.rglob("*") if each.is_file()]
    written = " ".join((report.replace("\n", ""), *shown, str(refusal.value), *files))
    assert "RuntimeError" in report
    assert MASK in report
    assert MASK in log_file.read_text()
    assert [
        each for each in {"MARKED", basic, *given, *travelled} if each and each in written
    ] == []


@pytest.mark.thorough
async def test_no_request_of_a_sign_in_follows_a_redirect(vendor, clock):
    usual = Meddler()
    async with usual.open_site(vendor, clock) as site:
        usual.routes.clear()
        await site.sign_in()
        routes = list(usual.routes)
    for route in routes:
        meddler, redirected = Meddler(), []
        async with meddler.open_site(vendor, clock) as site, proxy_to(site.server.url) as other:

            def redirect(request, route=route, other=other, redirected=redirected):
                if (request.method, request.path) != route:
                    return None
                redirected.append(route)
                return web.Response(status=307, headers={"Location": f"http://{other.address}/"})

            meddler.instead = redirect
            try:
                await site.sign_in()
            except ServerError:
                site.desks.clear()  # it has closed itself
            await until(lambda seen=redirected: seen)  # a keep-alive comes in its own time
            assert not other.connections, route
