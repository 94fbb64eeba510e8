import asyncio
import re
import sys

import pytest

from agent_tui.board.preferences import read_preferences
from agent_tui.cli import asking
from agent_tui.config.credentials import keep_secrets
from agent_tui.config.file import OF_EITHER, OF_THE_FILE, PROFILES, Config, default_path
from agent_tui.config.profile import read_profile
from agent_tui.config.screen import read_looks
from agent_tui.hooks.settings import read_hooks
from agent_tui.phone.line import Line
from agent_tui.ui.keys.reading import read_keymap
from agent_tui_contract.shift import PLUGINS, open_site
from tests.keyrings import in_memory


def test_every_file_is_listed(agent_tui, tmp_path):
    rows = [re.split(r"  +", line) for line in agent_tui("config").out.splitlines()]
    places = {name: place for name, place, *_ in rows}
    assert list(places) == ["config", "snippets", "themes", "log", "local data", "state"]
    assert places["config"] == str(default_path())
    assert all(place.startswith(str(tmp_path)) for place in places.values())


def test_the_example_is_never_written_over_a_file(agent_tui):
    assert agent_tui("config", "--example").status == 0
    assert not Config.read().root
    default_path().write_text("# mine")
    assert "is there already" in agent_tui("config", "--example").complaint()
    assert default_path().read_text() == "# mine"


def test_every_reader_accepts_the_example_uncommented(agent_tui):
    agent_tui("config", "--example")
    default_path().write_text(re.sub(r"(?m)^#( |$)", "", default_path().read_text()))
    config = Config.read().with_profile("work")
    assert set(config.root) == {PROFILES, *OF_THE_FILE, *OF_EITHER}
    plugin, values = read_profile(config, PLUGINS)
    assert plugin.connection(values).user == "ana"
    assert read_preferences(config).bell
    assert read_looks(config).ascii
    assert read_keymap(config).changes
    assert read_hooks(config).hooks
    assert Line.read(config).settings.srtp


@pytest.mark.parametrize("source", ["keyring", "command"])
async def test_a_command_with_no_form_finds_the_password(agent_tui, clock, tmp_path, source):
    async with open_site("genesys", clock) as site:
        values = {"url": site.server.url, "user": "agent"}
        lines = [f"{key} = '{value}'" for key, value in values.items()]
        lines += ["password_command = 'echo demo'"] * (source == "command")
        (tmp_path / "c.toml").write_text("\n".join(["[profiles.work]", *lines]))
        words = "api", "call", "genesys", "me.Get", "--profile=work", f"--config={tmp_path}/c.toml"
        with in_memory():
            if source == "keyring":
                await keep_secrets(site.plugin, values, {"password": "demo"})
            outcome = await asyncio.to_thread(agent_tui, *words)
    assert "Souza" in str(outcome.json)


def test_at_a_terminal_the_missing_secrets_are_asked_for(monkeypatch):
    plugin, values = PLUGINS.named("openscape"), {"url": "https://cc", "user": "ana"}
    monkeypatch.setattr(asking, "getpass", lambda prompt: prompt)
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert asking.ask_for_secrets(plugin, values) == {
        "password": "Password for ana at https://cc: ",
        "app_token": "Application token for ana at https://cc: ",
    }
    assert asking.ask_for_secrets(plugin, values | {"relay_token": "t"}) == {}
