"""`agent-tui keys`, and the keys as a terminal sends them."""

import re

import pytest

from agent_tui.config.file import default_path
from agent_tui_contract.shift import open_site
from tests.faults.processes.terminal import on_a_terminal

PREFIX = "\x06"


@pytest.fixture
def config(tmp_path):
    def write(lines):
        (tmp_path / "config.toml").write_text(f"[keys]\n{lines}")
        return "--config", str(tmp_path / "config.toml")

    return write


def test_the_list_has_the_keys_that_are_in_force(agent_tui, config):
    listed = agent_tui("keys", "--keys", "compact", *config('mute = "ctrl-b"')).out
    for row in (r"unmute +\^B ", r"answer +\^F 4 ", r"board\.export +E ", r"reject +Send"):
        assert re.search(f"^{row}", listed, re.MULTILINE)


def test_a_clash_is_one_line(agent_tui, config):
    assert "is the key of hold" in agent_tui("keys", *config('mute = "F5"')).complaint()


@pytest.mark.thorough
async def test_a_clash_is_told_before_anything_is_started(config):
    async with on_a_terminal("--mock", *config('mute = "F5"')) as terminal:
        await terminal.shows("keys.mute can't be F5, which is the key of hold")
        assert await terminal.ending() == 2


@pytest.mark.thorough
async def test_a_terminal_without_function_keys_works_a_call_from_the_notes(clock, config):
    words = ("--keys", "compact", *config('mute = "alt+m"\nkeypad = "^]"'))
    async with open_site("genesys", clock) as site, on_a_terminal(*words, site=site) as terminal:

        async def after(keys, shown):
            terminal.forget()
            terminal.type(keys)
            await terminal.shows(shown)

        await terminal.shows("to go Ready")
        await after(f"{PREFIX}2", "Waiting for work")
        site.call("Billing")
        await terminal.shows("to answer")
        await after(f"{PREFIX}4", "talking")
        await after(f"order 5{PREFIX}5", "Retrieve")
        await after(f"{PREFIX}5", "talking")
        await after("\x1bm", "Unmute")
        await after("9", "order 59")
        await after("\x1d", "Close  Esc")
        await after(f"{PREFIX}9", "The call has ended")


@pytest.mark.thorough
async def test_a_demo_follows_the_users_set_and_none_of_their_other_keys(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    default_path().parent.mkdir(exist_ok=True)
    default_path().write_text('[keys]\nset = "compact"\nready = "F10"\nanser = "F11"')
    async with on_a_terminal("demo", "first-day", "--speed", "10") as terminal:
        await terminal.shows("Press ^F 2.")
        terminal.type(f"{PREFIX}2")
        await terminal.shows("Waiting for work")
        terminal.type("\x11")
        await terminal.ends_cleanly()
