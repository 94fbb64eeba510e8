import asyncio
import os
from pathlib import Path

import pytest

from agent_tui.config import password_command, vault
from agent_tui.config.credentials import find_secrets, keep_secrets
from agent_tui.config.detached import detached
from agent_tui.config.file import Config
from agent_tui.config.table import Table
from agent_tui.domain.errors import UsageError
from agent_tui.domain.secrets import masked
from agent_tui_contract.shift import PLUGINS
from tests.keyrings import in_memory

PLUGIN = PLUGINS.named("openscape")
ANA = {"url": "https://cc.example.com", "user": "ana"}
SECRETS = {"password": "plum-tree", "app_token": "pear-tree"}


@pytest.fixture
async def ring():
    with in_memory() as ring:
        await keep_secrets(PLUGIN, ANA, SECRETS)
        yield ring


async def find(command=(), **values):
    profiles = {"profiles": {"work": {**ANA, "password_command": command or []}}}
    return await find_secrets(PLUGIN, ANA | values, Config(Table(profiles, Path("c.toml")), "work"))


async def test_what_is_kept_is_found_and_masked(ring):
    assert (await find(url=" https://cc.example.com/")).secrets == SECRETS
    assert masked("a pear-tree") == "a ***"


@pytest.mark.parametrize(
    "change",
    [{"url": "http://cc.example.com"}, {"url": "https://cc.example.org"}, {"user": "ben"}],
)
async def test_another_server_or_user_gets_nothing_and_wakes_no_keyring(ring, change):
    ring.uses = 0
    assert (await find(["echo", "fig"], **change)).secrets == {}
    assert ring.uses == 0


@pytest.mark.parametrize("key", ["standby_url", "proxy"])
async def test_a_new_second_server_gets_only_what_is_typed_for_it(ring, key):
    other = {key: "https://other.example.com"}
    found = await find(**other)
    assert (found.secrets, "a new server" in found.problem) == ({}, True)
    await keep_secrets(PLUGIN, ANA | other, {"password": "fig"})
    assert (await find(**other)).secrets == {"password": "fig"}


async def test_what_is_given_beats_the_command_which_beats_the_keyring(ring):
    assert (await find(["false"], password="")).secrets == {"app_token": "pear-tree"}
    assert (await find(["printf", r" fig \r\nmore"])).secrets == SECRETS | {"password": " fig "}


async def test_a_locked_or_hanging_keyring_is_told_of(ring, monkeypatch):
    ring.is_locked = True
    assert (await find()).problem == "The keyring is locked."
    ring.answering.clear()
    monkeypatch.setattr(vault, "PATIENCE_SECONDS", 0.01)
    assert "no answer" in (await find()).problem


async def test_an_entry_that_was_removed_by_hand_is_missed_once(ring):
    ring.entries.clear()
    assert "no longer has" in (await find()).problem
    assert (await find()).problem == ""


async def test_no_shell_reads_the_command():
    found = await find(r"echo '$HOME  a' C:\b; #c")
    assert found.secrets == {"password": r"$HOME  a C:\b; #c"}


@pytest.mark.parametrize(
    ("command", "problem"),
    [
        (["sh", "-c", "echo plum; echo plum >&2; exit 3"], r"\(sh\) ended with status 3"),
        (["true"], "printed no password"),
        (["printf", "plum%5000s"], "a line of more than 4,096 bytes"),
        (["printf", r"plum\377"], "not UTF-8"),
        (["/no/such/program", "plum"], "can't be run: No such file"),
        ("echo 'plum", "profiles.work.password_command has a quote"),
    ],
)
async def test_a_command_that_fails_is_named_without_its_output(command, problem, capfd):
    with pytest.raises(UsageError, match=problem) as failure:
        await find(command)
    assert "plum" not in f"{failure.value}{capfd.readouterr()}"


async def test_a_command_has_a_time_limit(monkeypatch):
    monkeypatch.setattr(password_command, "PATIENCE_SECONDS", 0.01)
    with pytest.raises(UsageError, match="did not end"):
        await find(["sleep", "600"])


async def test_a_command_that_is_given_up_is_stopped_with_all_that_it_started(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    finding = asyncio.create_task(find(["sh", "-c", 'sleep 60 > "$0" & wait', str(pipe)]))
    with await detached(pipe.open, 10) as held_by_its_child:
        finding.cancel()
        assert await detached(held_by_its_child.read, 10) == ""
