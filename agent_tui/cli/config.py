"""Print where the files are, or write a commented example of config.toml.

examples:
  agent-tui config
  agent-tui config --example
  agent-tui config --example --config example.toml
"""

from argparse import ArgumentParser, Namespace
from importlib.resources import files
from pathlib import Path

from agent_tui.cli.log import log_path
from agent_tui.cli.output import print_table, print_text
from agent_tui.config.file import config_folder, default_path
from agent_tui.config.state import state_folder
from agent_tui.desk import snippets
from agent_tui.desk.store import database
from agent_tui.domain.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--example", action="store_true", help="write a commented example, if the file is new")
    add("--config", metavar="FILE", type=Path, help="another configuration file")


def run(arguments: Namespace) -> None:
    path = arguments.config or default_path()
    if arguments.example:
        _write_example(path)
        print_text(f"Wrote {path}. Take the # off the lines that you want.")
        return
    places = {
        "config": path,
        "snippets": snippets.default_path(),
        "themes": config_folder() / "themes",
        "log": log_path(),
        "local data": database.default_path(),
        "state": state_folder(),
    }
    print_table([(name, str(place), _remark(place)) for name, place in places.items()])


def _remark(path: Path) -> str:
    try:
        return "" if path.exists() else "(not there yet)"
    except OSError as error:
        return f"({error.strerror})"


def _write_example(path: Path) -> None:
    example = files("agent_tui.config").joinpath("example.toml").read_text("utf-8")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            file.write(example)
    except OSError as error:
        if isinstance(error, FileExistsError) and error.filename == str(path):
            raise UsageError(f"{path} is there already; name another with --config.") from None
        raise UsageError(f"{path} can't be written: {error.strerror}.") from None
