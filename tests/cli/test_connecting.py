import socket
from argparse import ArgumentParser

import pytest

from agent_tui.cli.connecting import add_connection_arguments, read_connection
from agent_tui.config.file import default_path
from agent_tui.domain.errors import UsageError
from agent_tui_contract.shift import PLUGINS

PROFILE = """\
[profiles.work]
backend = "openscape"
url = "https://oscc.example.com"
user = "zoë"
extension = 5001
queue_numbers = ["Billing=1001", "Sales=1002"]
"""
VALUES = {
    "url": "https://oscc.example.com",
    "user": "zoë",
    "extension": "5001",
    "queue_numbers": "Billing=1001,Sales=1002",
}


def wanted(*words):
    parser = ArgumentParser()
    add_connection_arguments(parser)
    return read_connection(parser.parse_args(words), PLUGINS)


@pytest.fixture
def config(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    path = default_path()
    assert path.is_relative_to(tmp_path)
    path.parent.mkdir(parents=True)
    path.write_text(PROFILE, encoding="utf-8")
    return path


def test_a_profile_is_found_in_the_config_folder(config):
    found = wanted("--profile", "work")
    assert (found.plugin.name, found.values) == ("openscape", VALUES)


def test_flags_beat_the_environment_which_beats_the_file(config, monkeypatch):
    monkeypatch.setenv("AGENT_TUI_USER", "ana")
    monkeypatch.setenv("AGENT_TUI_EXTENSION", "5002")
    monkeypatch.setenv("AGENT_TUI_PASSWORD", "")
    values = wanted("--profile", "work", "--extension", "5003", "-o", "app_name=a=b").values
    assert values == VALUES | {
        "user": "ana",
        "extension": "5003",
        "password": "",
        "app_name": "a=b",
    }


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    (path := tmp_path / "other.toml").write_text(PROFILE, encoding=encoding, newline="\r\n")
    assert wanted("--config", str(path), "--profile", "work").values == VALUES


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (PROFILE.encode("utf-32"), "is not text in UTF-8"),
        (b"[profiles.work]\nuser = ana", "line 2: .* not in quotes"),
        (b"[profiles.works]", r"did you mean works\?"),
        (b"[[profiles]]", "profiles must be a table"),
        (b"[profiles.work]\nusr = 'ana'", r"did you mean user\?"),
        (b"[profiles.work.user]", "profiles.work.user must be text"),
        (b"[profiles.work]\npassword = 'x'", "set AGENT_TUI_PASSWORD instead"),
        (PROFILE.encode() + b"app_token = 'x'", "set AGENT_TUI_APP_TOKEN instead"),
    ],
    ids=["encoding", "syntax", "name", "array", "key", "table", "password", "token"],
)
def test_a_wrong_file_is_explained(config, content, words):
    config.write_bytes(content)
    with pytest.raises(UsageError, match=words):
        wanted("--profile", "work")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("--profile work --config lost.toml", "lost.toml can't be read"),
        ("-o transport", "as NAME=VALUE"),
        ("--user zo\udceb", "user is not in UTF-8"),
        ("--mock --user ana", "the user is agent or supervisor"),
        ("--mock --url http://127.0.0.1", "brings its own server"),
        ("--mock -o url=https://gws.invalid", "brings its own server"),
    ],
    ids=ascii,
)
def test_wrong_flags_are_explained(command, words):
    with pytest.raises(UsageError, match=words):
        wanted(*command.split())


def test_a_mock_takes_nothing_that_the_environment_holds_for_a_real_server(monkeypatch):
    monkeypatch.setenv("AGENT_TUI_URL", "https://gws.invalid")
    monkeypatch.setenv("AGENT_TUI_PASSWORD", "4711")
    assert wanted("--mock", "-o", "transport=websocket").values == {"transport": "websocket"}


def test_plain_http_to_another_machine_is_warned_of(agent_tui, monkeypatch):
    """The other machine is only named in a setting that this call does not use."""
    monkeypatch.setenv("AGENT_TUI_PASSWORD", "demo")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = "http://{}:{}".format(*deaf.getsockname())
        words = ("--url", url, "--user", "agent", "-o", "ors_url=http://other.test")
        warning, _ = agent_tui("api", "call", "genesys", "me.Get", *words).err.splitlines()
    assert "Not encrypted: others can read what goes to other.test" in warning
