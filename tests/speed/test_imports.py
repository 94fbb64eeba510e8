"""What each command imports before it has something to show."""

import subprocess
import sys

import pytest

SERVERS = {"aiohttp", "agent_tui.simulator"}
CLIENTS = {"httpx", "aiocometd_noloop", "truststore"}
MOST_OWN_MODULES = 86
"""Before raising it, run `make bench ARGS=starting`: each costs about half a millisecond."""

UP_TO_THE_FORM = """
import asyncio
from agent_tui.backend.discovery import Plugins
import agent_tui.cli.desktop, agent_tui.cli.main
from agent_tui.ui.app import AgentTui

async def main():
    plugins = Plugins()
    async with AgentTui(plugins, plugins.named(None), {}).run_test() as pilot:
        await pilot.pause()
        assert "Password" in pilot.app.export_screenshot()

asyncio.run(main())
"""


def imported_by(program):
    report = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
    done = subprocess.run([sys.executable, "-c", report + program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return set(done.stderr.split())


def imported_by_command(*words):
    return imported_by(f"from agent_tui.cli.main import main; sys.exit(main({list(words)}))")


def test_the_form_is_painted_before_the_desk_or_any_network_library_is_imported():
    imported = imported_by(UP_TO_THE_FORM)

    assert "agent_tui.ui.login" in imported
    assert not imported & {*SERVERS, *CLIENTS, "pydantic", "phonenumbers", "agent_tui.desk.state"}
    assert not imported & {"keyring", "tomlkit"}
    assert len([name for name in imported if name.startswith("agent_tui")]) <= MOST_OWN_MODULES


@pytest.mark.thorough
def test_the_desktop_is_imported_without_the_numbering_plans_or_the_hooks():
    assert not {"phonenumbers", "agent_tui.hooks"} & imported_by("import agent_tui.ui.session")


def test_the_version_is_told_without_textual():
    assert "textual" not in imported_by_command("--version")


def test_the_help_imports_neither_textual_nor_a_network_library():
    imported = imported_by_command("--help")

    assert "agent_tui.cli.desktop" in imported
    assert not imported & {*SERVERS, *CLIENTS, "textual", "rich", "pydantic"}


@pytest.mark.parametrize(
    "api",
    [
        "interact",
        *(
            pytest.param(each, marks=pytest.mark.thorough)
            for each in ("genesys", "genesys-ors", "openscape", "openscape-web")
        ),
    ],
)
def test_listing_an_api_imports_neither_textual_nor_a_server_library(api):
    imported = imported_by_command("api", "list", api)

    assert "agent_tui.wire.api" in imported
    assert not imported & {*SERVERS, "textual"}
