import pytest

from agent_tui.config.file import Config
from tests.hooks.recorder import Recorder

SIGNS_OF_A_DESKTOP = (
    *("DISPLAY", "WAYLAND_DISPLAY", "WSL_DISTRO_NAME", "SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY"),
    *("TERM", "TERM_PROGRAM", "LC_TERMINAL", "KITTY_WINDOW_ID", "ITERM_SESSION_ID"),
    *("WEZTERM_PANE", "GHOSTTY_RESOURCES_DIR", "KONSOLE_VERSION", "VTE_VERSION"),
)


@pytest.fixture(autouse=True)
def no_desktop(monkeypatch, tmp_path):
    """With this PATH, no real browser can be found."""
    for name in SIGNS_OF_A_DESKTOP:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))


@pytest.fixture
def recorder(tmp_path):
    return Recorder(tmp_path / "record")


@pytest.fixture
def configure(tmp_path):
    def configure(text):
        path = tmp_path / "config.toml"
        path.write_text(text)
        return Config.read(path)

    return configure
