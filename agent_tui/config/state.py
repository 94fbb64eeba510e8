"""What the program notes for its next start, apart from the files that users write."""

from contextlib import suppress
from pathlib import Path

from platformdirs import user_state_path

from agent_tui.config.file import Config


def state_folder() -> Path:
    return user_state_path("agent-tui", appauthor=False)


def last_profile(config: Config) -> str:
    """The one that last signed in, if this file has it."""
    name = read_note("last-profile")
    return name if name in config.profiles else ""


def remember_profile(config: Config) -> None:
    if config.profile != last_profile(config):
        with suppress(OSError):  # not worth a word at every sign-in
            write_note("last-profile", config.profile)


def read_note(name: str) -> str:
    try:
        return (state_folder() / name).read_text("utf-8", errors="replace")
    except OSError:
        return ""


def write_note(name: str, text: str) -> None:
    """An empty note is removed."""
    path = state_folder() / name
    if text:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
    else:
        path.unlink(missing_ok=True)
