import sys

import pytest

from agent_tui.backend import discovery
from agent_tui.backend.discovery import Plugins
from agent_tui.wire.entries import Scribe
from agent_tui.wire.traffic import Message, Role
from tests.cli.conftest import agent_tui
from tests.plugins.installing import register

__all__ = ["agent_tui"]

BUNDLED = ["genesys", "interact", "openscape"]
SIGN_IN = ("events", "--backend", "rusty", "--url", "http://127.0.0.1:1", "--user", "agent")
SOURCE = """\
import sys
from dataclasses import replace
from agent_tui.backend.plugin import Plugin

def fail(*_):
    raise KeyError("gear")

class Seized:
    sign_in = fail
    async def close(self): ...

SOUND = Plugin(name="rusty", title="Rusty", example_url="", backend=fail)
PLUGIN = {}
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    def install(plugin, name="rusty"):
        (tmp_path / "rusty.py").write_text(SOURCE.format(plugin))
        register(tmp_path, "agent-tui-rusty", "0.3", {name: "rusty:PLUGIN"})
        monkeypatch.syspath_prepend(tmp_path)
        discovery._installed.cache_clear()

    monkeypatch.setenv("AGENT_TUI_PASSWORD", "demo")
    yield install
    sys.modules.pop("rusty", None)
    discovery._installed.cache_clear()


@pytest.mark.parametrize(
    ("plugin", "words"),
    [
        ("fail()", "failed to load: KeyError: 'gear' (rusty.py, line 6)."),
        ("sys.exit('no licence')", "failed to load: SystemExit: no licence"),
        ("(", "failed to load: SyntaxError"),
        ("fail", "does not name a Plugin: rusty:PLUGIN is of the type function."),
        ("replace(SOUND, name='shiny')", "calls itself 'shiny'"),
        ("replace(SOUND, settings=('site',))", "lists something that is no Setting."),
        ("replace(SOUND, subcommands=None)", "failed to load: TypeError"),
        ("replace(SOUND, apis={'interact': fail})", "is left out, since Interact has an API named"),
    ],
)
def test_one_that_cannot_load_names_itself_and_the_others_load(install, agent_tui, plugin, words):
    install(plugin)
    assert [each.name for each in Plugins()] == BUNDLED
    told = agent_tui(*SIGN_IN).complaint()
    assert f"The backend rusty (agent-tui-rusty 0.3) {words}" in told


def test_a_name_that_is_taken_stays_with_the_bundled_backend(install):
    install("replace(SOUND, name='genesys')", name="genesys")
    found = Plugins()
    assert found.named("genesys").title == "Genesys"
    assert "(agent-tui-rusty 0.3) is left out, since Genesys has" in found.broken["genesys"]


@pytest.mark.parametrize(
    ("change", "command", "words"),
    [
        ("backend=fail", SIGN_IN, "to start: KeyError"),
        ("backend=lambda *_: sys.exit(3)", SIGN_IN, "to start: SystemExit"),
        ("backend=lambda *_: None", SIGN_IN, "to start: TypeError: its function returned nothing"),
        ("backend=lambda *_: Seized()", SIGN_IN, "unexpectedly: KeyError"),
        ("mock=fail", ("mock", "--backend", "rusty"), "to start its mock: KeyError"),
        ("mock=lambda: fail", ("mock", "--backend", "rusty"), "to start its mock: KeyError"),
        ("apis={'rust': fail}", ("api", "list", "rust"), "to load the API rust: KeyError"),
        ("apis={'rust': dict}", ("api", "list", "rust"), "to load the API rust: TypeError"),
    ],
)
def test_one_that_fails_later_names_itself(install, agent_tui, change, command, words):
    install(f"replace(SOUND, {change})")
    told = agent_tui(*command).complaint(status=1)
    assert f"The backend rusty (agent-tui-rusty 0.3) failed {words}" in told


@pytest.mark.parametrize(
    "command", [("mock",), ("events", "--mock"), ("demo", "--headless")], ids=str
)
def test_one_with_no_mock_says_so(install, agent_tui, command):
    install("SOUND")
    assert "The Rusty backend has no mock" in agent_tui(*command, "--backend", "rusty").complaint()


def test_an_api_that_cannot_load_does_not_end_a_trace(install):
    install("replace(SOUND, apis={'rust': fail})")
    message = Message(role=Role.EVENT, transport="webhook", content=b"[1]")
    [entry] = Scribe(Plugins().named("rusty").apis).entries(message)
    assert entry["body"] == [1]
