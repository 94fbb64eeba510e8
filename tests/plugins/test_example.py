import asyncio
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from textwrap import dedent

import pytest

from agent_tui.backend.discovery import ENTRY_POINT_GROUP
from agent_tui.domain.agent import Availability
from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_contract.waiting import PATIENCE
from tests.plugins.installing import CHECKOUT, EXAMPLE, register

EXCERPT = re.compile(r"\]\(\.\./(examples/[^)]+)\):\n\n```\w+\n(.*?)```", re.DOTALL)


@pytest.fixture
def outside(tmp_path, monkeypatch):
    """A folder away from the checkout with the example's tests, and the example installed."""
    project, packages = shutil.copytree(EXAMPLE, tmp_path / "project"), tmp_path / "packages"
    about = tomllib.loads((project / "pyproject.toml").read_text())["project"]
    packages.mkdir()
    shutil.move(project / "agent_tui_example", packages)
    register(packages, about["name"], about["version"], about["entry-points"][ENTRY_POINT_GROUP])
    monkeypatch.setenv("PYTHONPATH", str(packages))
    monkeypatch.syspath_prepend(packages)
    return project


async def test_the_command_signs_in_with_a_backend_from_outside_the_tree(outside, clock):
    from agent_tui_example.mock import ExampleFace

    async with serve(ExampleFace, Plan(), clock) as server:
        command = await asyncio.create_subprocess_exec(
            *(sys.executable, "-m", "agent_tui", "events", "--backend", "example"),
            *("--url", server.url, "--user", "agent", "-o", "silence=20"),
            cwd=outside,
            env=os.environ | {"AGENT_TUI_PASSWORD": "demo"},
            stdout=subprocess.PIPE,
        )
        try:
            first = json.loads(await asyncio.wait_for(command.stdout.readline(), PATIENCE))
            assert first["agent"]["name"] == "Ana Souza"
            assert server.centre.floor.agents["agent"].presence is Availability.NOT_READY
        finally:
            command.terminate()
            await command.communicate()
    assert command.returncode == 0


def test_the_contract_suite_runs_on_it_and_skips_what_it_lacks(outside):
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-p", "asyncio", "-v", "-rs"],
        cwd=outside,
        env=os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},  # as with the extra alone
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert re.search(r"test_hold_and_retrieve\[example\].* PASSED", done.stdout)
    assert re.search(r"test_mute_and_unmute\[lacking\].* SKIPPED", done.stdout)
    assert "needs Mute" in done.stdout


@pytest.mark.thorough
def test_the_contract_suite_fails_a_backend_that_lacks_what_is_claimed(outside):
    test = outside / "tests" / "test_contract.py"
    test.write_text(test.read_text().replace("Hold, Retrieve", "Hold, Mute, Retrieve"))
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-k", "claims_just"],
        cwd=outside,
        capture_output=True,
        text=True,
    )
    assert done.returncode == pytest.ExitCode.TESTS_FAILED
    assert "Extra items in the right set" in done.stdout


def test_the_code_on_the_page_is_the_examples():
    page = (CHECKOUT / "docs" / "plugins.md").read_text(encoding="utf-8")
    excerpts = EXCERPT.findall(page)
    assert len(excerpts) == len(re.findall("```(?:python|toml)", page)) > 0
    for name, code in excerpts:
        lines, size = (CHECKOUT / name).read_text().splitlines(keepends=True), code.count("\n")
        runs = (dedent("".join(lines[start : start + size])) for start in range(len(lines)))
        assert code in runs, f"{name} no longer has:\n{code}"


def test_the_contract_suite_names_no_vendor():
    sources = [path.read_text(encoding="utf-8") for path in (CHECKOUT / "contract").glob("*.py")]
    assert sources
    assert not re.findall(r"(?i)genesys|openscape|interact\b|from tests\b", "".join(sources))
