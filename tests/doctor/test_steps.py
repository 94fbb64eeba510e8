"""The rules for all steps, and those about files and the terminal."""

import asyncio
import os
import sys
from types import SimpleNamespace

import pytest

from agent_tui.backend.checks import Check, Verdict, ok
from agent_tui.config.file import config_folder
from agent_tui.config.screen import Depth
from agent_tui.doctor import terminal
from agent_tui.doctor.examination import Examination
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.secrets import keep_secret
from tests.doctor.conftest import Report


def write(name, text):
    path = config_folder() / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


async def taken(checks):
    report = Report()
    await Examination(report.__setitem__).take(checks)
    return report


async def test_a_step_that_hangs_or_breaks_fails_alone_and_shows_no_secret():
    async def refuse():
        raise RefusedError("It is not pw.")

    async def crash():
        raise KeyError("pw")

    async def succeed():
        return ok("a long secret")

    keep_secret("pw")
    keep_secret("a long secret")
    hanging = Check("hangs", asyncio.Event().wait, seconds=0.01)

    report = await taken([hanging, Check("no", refuse), Check("bug", crash), Check("ok", succeed)])

    assert "No answer came in 0.01 s" in report.said("hangs", Verdict.FAILED)
    assert report.said("no", Verdict.FAILED) == "It is not ***."
    assert "KeyError('***')" in report.said("bug", Verdict.FAILED)
    assert report.said("ok", Verdict.OK) == "***"


@pytest.mark.parametrize(
    ("step", "name", "text", "verdict"),
    [
        ("config", "config.toml", "[profiles", Verdict.FAILED),
        ("themes", "config.toml", '[screen]\ntheme = "drak"', Verdict.FAILED),
        ("themes", "themes/mine.toml", "[colours", Verdict.WARNING),
        ("keys", "config.toml", '[keys]\nhangup_now = "f10"', Verdict.FAILED),
        ("hooks", "config.toml", "[hooks]\nnonsense = 1", Verdict.FAILED),
        ("thresholds", "config.toml", "[wallboard.thresholds]\nwaiting = 5", Verdict.FAILED),
        ("snippets", "snippets.toml", "hello =", Verdict.FAILED),
    ],
)
async def test_a_mistake_in_a_file_is_named_by_its_step(step, name, text, verdict, examined):
    write(name, text)
    assert name in (await examined()).said(step, verdict)


async def test_with_no_connection_the_profiles_are_offered(examined):
    write("config.toml", '[profiles.work]\nurl = "https://centre.test"')
    assert "--profile (work)" in (await examined()).failure("profile")


async def test_the_password_comes_from_the_profiles_command(examined):
    command = [sys.executable, "-S", "-c", "print('from a command')"]
    profile = f'url = "https://centre.test"\nuser = "ana"\npassword_command = {command!r}'
    write("config.toml", f"[profiles.work]\n{profile}")
    report = await examined("--profile", "work")
    assert report.said("password", Verdict.OK) == "From the password_command."


@pytest.mark.parametrize(
    ("size", "depth", "is_utf8", "tmux", "warned"),
    [
        ((80, 24), Depth.INDEXED, True, "10|1|256,RGB", []),
        ((79, 24), Depth.SIXTEEN, False, "500|0|256", ["size", "colours", "UTF-8", "tmux"]),
    ],
)
async def test_a_poor_terminal_gives_warnings(
    size, depth, is_utf8, tmux, warned, monkeypatch, tmp_path
):
    (tmp_path / "tmux").write_text(f"#!/bin/sh\necho '{tmux}'")
    (tmp_path / "tmux").chmod(0o700)
    for name, value in {"PATH": tmp_path, "TMUX": "yes", "TERM": "xterm"}.items():
        monkeypatch.setenv(name, str(value))
    stream = SimpleNamespace(isatty=lambda: True, fileno=lambda: 2)
    monkeypatch.setattr(terminal, "sys", SimpleNamespace(stderr=stream))
    monkeypatch.setattr(os, "get_terminal_size", lambda _: os.terminal_size(size))

    report = await taken(terminal.terminal_checks(depth, is_utf8=is_utf8))

    assert report.named(Verdict.WARNING) == warned
    assert len(report.named(Verdict.OK)) == 4 - len(warned)
