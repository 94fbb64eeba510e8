import gc
import os

import pytest
from hypothesis import HealthCheck, settings

from agent_tui.domain.secrets import forget_secrets
from agent_tui.simulator.clock import ManualClock
from tests.ui import shortcuts

pytest_plugins = ["agent_tui_contract.plugin", "tests.reference.plugin"]

UNWANTED = {"EDITOR", "NO_COLOR", "TMUX", "VISUAL"}
GARBAGE_WORTH_COLLECTING = 20_000

settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), max_examples=5000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

gc.disable()  # tests make many objects, and looking through them while they are in use is slow


def pytest_configure(config):
    if hasattr(config, "workerinput"):
        config.option.no_summary = True  # nobody sees a worker's, and the snapshots' takes seconds


def pytest_collection_finish():
    gc.freeze()  # what is imported stays, so no collection need look through it


def pytest_runtest_logfinish():
    if gc.get_count()[0] > GARBAGE_WORTH_COLLECTING:
        gc.collect(1 if gc.get_count()[1] >= 5 else 0)  # now and then, what outlived its test too


def pytest_sessionfinish():
    gc.freeze()  # or pytest's last collections outlast the time that xdist gives a worker to exit


@pytest.fixture(autouse=True, scope="session")
def textual_shortcuts():
    with pytest.MonkeyPatch.context() as patch:
        shortcuts.take_all(patch)
        yield


@pytest.fixture(autouse=True)
def private_environment(monkeypatch, tmp_path):
    """No test uses the developer's settings, folders, proxy or keyring."""
    for name in list(os.environ):
        if name.startswith("AGENT_TUI_") or name.lower().endswith("_proxy") or name in UNWANTED:
            monkeypatch.delenv(name)
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path / name.lower()))
    monkeypatch.setenv("PYTHON_KEYRING_BACKEND", "keyring.backends.fail.Keyring")
    forget_secrets()


@pytest.fixture
def clock():
    return ManualClock()
