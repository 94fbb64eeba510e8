"""A subcommand that a backend adds, and the relay's own."""

import re
import signal
import subprocess
import sys
from dataclasses import replace

import httpx
import pytest

from agent_tui.backend.plugin import Subcommand
from tests.backend import acme


@pytest.fixture
def adding(monkeypatch):
    def add(name, module):
        added = Subcommand(name=name, summary="from a backend", module=module)
        plugins = [replace(acme.PLUGIN, subcommands=(added,))]
        monkeypatch.setattr("agent_tui.cli.main.Plugins", lambda: plugins)

    return add


def test_the_help_lists_a_backends_command_without_importing_it():
    command = [sys.executable, "-X", "importtime", "-m", "agent_tui", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert re.search(r"relay +share one", done.stdout)
    assert not re.search("aiohttp|httpx|pydantic|openscape.cli", done.stderr)


def test_a_backend_cannot_take_a_name_of_the_cores(agent_tui, adding):
    adding("api", "tests.backend.missing")
    assert agent_tui("api", "list", "genesys", "--json").json


@pytest.mark.parametrize(
    ("module", "words"),
    [
        ("tests.backend.missing", "ModuleNotFoundError"),
        ("agent_tui_contract.waiting", "lacks add_arguments"),
    ],
)
def test_a_backends_broken_command_says_why(agent_tui, adding, module, words):
    adding("rusty", module)
    assert words in agent_tui("rusty").complaint()


def test_a_token_is_shown_once_listed_and_revoked(agent_tui):
    [token] = agent_tui("relay", "issue", "ana", "--extension", "5001").out.split()
    listing = agent_tui("relay", "tokens").out
    token_id, *rest = listing.splitlines()[1].split()
    assert (rest[:3], token in listing) == (["ana", "5001", "agent"], False)
    assert "a token of ana" in agent_tui("relay", "revoke", token_id).out
    assert "ana" not in agent_tui("relay", "tokens").out


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("revoke ana", "has no token with the id or the user 'ana'"),
        ("issue ana --extension *", "must look like 5001"),
        ("serve --listen 0.0.0.0:8780", "give --certificate and --key, or --behind-proxy"),
        ("serve --listen 0.0.0.0:8780 --behind-proxy", "URL is missing"),
        ("serve --listen localhost", "has no port"),
        ("serve --listen 8780", "as in 127.0.0.1:8780"),
        ("serve --listen :8780", "must look like"),
        ("serve --key key.pem", "both --certificate and --key"),
        ("serve --certificate gone.pem --key gone.key", "can't be read"),
        ("serve --backend genesys", "for OpenScape alone"),
    ],
)
def test_wrong_usage_of_the_relay_is_explained(agent_tui, command, words):
    assert words in agent_tui("relay", *command.split()).complaint()


def test_a_relay_on_a_mock_prints_a_way_in_and_stops_when_told():
    words = ["-m", "agent_tui", "relay", "serve", "--mock", "--listen", "127.0.0.1:0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, *words], text=True, **pipes) as relay:
        try:
            way_in = next(line for line in relay.stdout if "--user agent" in line)
            token, url = re.search(r"TOKEN=(\w+) .* --url (\S+)", way_in).groups()
            opened = httpx.post(
                f"{url}/relay/v1/sessions",
                json={"user": "agent", "extension": "5001"},
                headers={"Authorization": f"Bearer {token}"},
            )
        finally:
            relay.send_signal(signal.SIGTERM)
        assert (opened.status_code, relay.communicate()[1], relay.returncode) == (201, "", 0)


def test_a_relay_says_that_its_file_of_tokens_is_missing(tmp_path):
    words = ["-m", "agent_tui", "relay", "serve", "--mock", "--listen", "127.0.0.1:0"]
    command = [sys.executable, *words, "--tokens", tmp_path / "misspelt.json"]
    with subprocess.Popen(command, text=True, stderr=subprocess.PIPE) as relay:
        try:
            assert "misspelt.json yet, so no desk can sign in" in relay.stderr.readline()
        finally:
            relay.send_signal(signal.SIGTERM)
