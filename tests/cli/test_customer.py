import asyncio
import json
import os
import shlex
import signal
import sys

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from agent_tui.cli.mock import _announce
from agent_tui.customer.visit import visit_to
from agent_tui.wire.http import Http
from agent_tui_contract.shift import PLUGINS, open_site
from agent_tui_contract.waiting import until


@pytest.fixture
async def no_mock():
    """The URL of a server on this machine that has no control routes."""
    async with TestServer(web.Application(), host="127.0.0.1") as server:
        yield str(server.make_url(""))


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("--backend interact", "Interact has no API for customers"),
        ("--backend genesys", "(-o contact_center_id=...)"),
        ("-o contact_center_id=1 -o chat_poll_seconds=soon", "can't be 'soon'"),
        ("-o contact_center_id=1", "needs a terminal"),
    ],
)
async def test_a_server_that_is_no_mock_needs_a_whole_connection(
    agent_tui, no_mock, words, complaint
):
    outcome = await asyncio.to_thread(agent_tui, "customer", "--url", no_mock, *words.split())
    assert complaint in outcome.complaint()


async def test_another_machine_is_never_asked_whether_it_is_a_mock(monkeypatch):
    sent = []

    async def keep(_http, request, *_):
        sent.append(request)

    monkeypatch.setattr(Http, "send", keep)
    values = {"url": "https://gws.example.com", "contact_center_id": "1"}
    async with visit_to(PLUGINS.named("genesys"), values) as visit:
        assert (visit.control, visit.title) == (None, "Genesys")
    assert sent == []


async def test_a_mock_tells_the_agent_and_the_customer_each_their_own_way_in(clock, capsys):
    async with open_site("openscape", clock) as site:
        _announce(site.plugin, site.server, as_json=False)
        agent, customer = (
            line for line in capsys.readouterr().out.splitlines() if "--backend" in line
        )
        _announce(site.plugin, site.server, as_json=True)
    ways = json.loads(capsys.readouterr().out)
    assert "web_" not in agent.lower()
    assert "--user" not in customer
    assert "PASSWORD" not in customer
    assert customer.endswith(f" agent-tui customer {shlex.join(ways['customer']['args'])}")
    assert ways["customer"]["env"].keys() == {"AGENT_TUI_WEB_CLIENT_SECRET"}
    assert ways["customer"]["values"].items() < ways["agent"]["values"].items()
    assert site.plugin.customer_connection(ways["customer"]["values"]).url == ways["url"]


async def test_closing_the_terminal_leaves_the_chat(clock):
    ours, theirs = pytest.importorskip("pty").openpty()
    async with open_site("genesys", clock) as site:
        centre = f"contact_center_id={site.values()['contact_center_id']}"
        customer = await asyncio.create_subprocess_exec(
            *(
                sys.executable,
                "-m",
                "agent_tui",
                "customer",
                "--url",
                site.server.url,
                "-o",
                centre,
            ),
            **dict.fromkeys(("stdin", "stdout", "stderr"), theirs),
        )
        os.close(theirs)
        shown, loop = bytearray(), asyncio.get_running_loop()
        loop.add_reader(ours, lambda: shown.extend(os.read(ours, 65536)))
        try:
            await until(lambda: b"Start the chat" in shown)
            os.write(ours, b"\r")
            await until(lambda: b"starts a new line" in shown)
            loop.remove_reader(ours)
            os.close(ours)
            [chat] = site.centre.floor.interactions.values()
            assert chat.customer.is_live
            customer.send_signal(signal.SIGHUP)
            await until(lambda: customer.returncode is not None)
        finally:
            if customer.returncode is None:
                customer.kill()
        assert not chat.legs[0].is_live
