import subprocess
import sys
from importlib.metadata import EntryPoint

import pytest

from agent_tui.backend.discovery import ENTRY_POINT_GROUP, Plugins
from agent_tui.domain.errors import UsageError


def plugins(**targets):
    return Plugins(EntryPoint(name, value, ENTRY_POINT_GROUP) for name, value in targets.items())


def test_the_default_backend_comes_first():
    found = plugins(acme="tests.backend.acme:PLUGIN", genesys="agent_tui_genesys:PLUGIN")
    assert [plugin.name for plugin in found] == ["genesys", "acme"]
    assert found.named(None).name == "genesys"


def test_a_name_is_found_whatever_its_case():
    assert Plugins().named(" OpenScape ").name == "openscape"


def test_a_misspelt_name_gets_a_suggestion():
    with pytest.raises(UsageError, match=r"did you mean genesys\?"):
        Plugins().named("genesis")


@pytest.mark.parametrize(
    ("target", "words"),
    [
        ("tests.backend.missing:PLUGIN", "rusty failed to load: ModuleNotFoundError"),
        ("tests.backend.acme:Plugin", "rusty does not name a Plugin"),
    ],
)
def test_a_broken_backend_says_why_and_leaves_the_others_working(target, words):
    found = plugins(rusty=target, acme="tests.backend.acme:PLUGIN")
    assert [plugin.name for plugin in found] == ["acme"]
    with pytest.raises(UsageError, match=words):
        found.named("rusty")


def test_having_no_backend_is_explained():
    with pytest.raises(UsageError, match="No backend is installed"):
        plugins().named(None)


def test_discovery_is_silent_and_costs_no_heavy_library(tmp_path):
    (installed := tmp_path / "rusty-1.dist-info").mkdir()
    (installed / "METADATA").write_text("Name: rusty\nVersion: 1\n")
    (installed / "entry_points.txt").write_text(f"[{ENTRY_POINT_GROUP}]\nrusty = rusty:PLUGIN\n")
    program = """
import sys
from agent_tui.backend.discovery import Plugins
print(*Plugins().broken, *{"aiohttp", "httpx", "pydantic", "textual"} & sys.modules.keys())
"""
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("rusty\n", "")
