"""Prints the script that has your shell complete commands, flags, profiles and operations.

examples:
  eval "$(agent-tui completion bash)"     in ~/.bashrc
  eval "$(agent-tui completion zsh)"      in ~/.zshrc, after compinit
  agent-tui completion fish | source      in ~/.config/fish/config.fish
"""

import os
from argparse import Action, ArgumentParser, Namespace
from collections.abc import Iterable, Mapping
from pathlib import Path

import argcomplete
from argcomplete.completers import BaseCompleter, FilesCompleter

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.plugin import COMMON_KEYS, Subcommand
from agent_tui.cli.output import print_text
from agent_tui.cli.subcommands import DESKTOP, load
from agent_tui.config.file import Config
from agent_tui.domain.errors import AgentTuiError

PROGRAM = "agent-tui"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("shell", choices=("bash", "zsh", "fish"))


def run(arguments: Namespace) -> None:
    print_text(argcomplete.shellcode([PROGRAM], use_defaults=False, shell=arguments.shell))


def complete(known: Mapping[str, Subcommand]) -> None:
    """Answers the shell, and exits. Only a command that is on its line is loaded."""
    parser = ArgumentParser(PROGRAM)
    load(DESKTOP).add_arguments(parser)
    commands = parser.add_subparsers()
    for name, each in known.items():
        command = commands.add_parser(name, help=each.summary)
        if name in os.environ.get("COMP_LINE", "").split():
            load(each).add_arguments(command)
    argcomplete.autocomplete(parser, always_complete_options=False, default_completer=_Values())


class _Values(BaseCompleter):
    """For an argument with no fixed choices. A mistake on the line gives none."""

    def __call__(
        self, *, prefix: str, action: Action, parser: ArgumentParser, parsed_args: Namespace
    ) -> list[str]:
        is_file = action.type is Path or action.dest == "script"
        files = FilesCompleter()(prefix) if is_file else []
        try:
            return [*_names_for(action.dest, parsed_args), *files]
        except AgentTuiError:
            return []


def _names_for(argument: str, given: Namespace) -> Iterable[str]:
    apis = {name: load_it for plugin in Plugins() for name, load_it in plugin.apis.items()}
    match argument:
        case "backend":
            return (plugin.name for plugin in Plugins())
        case "profile":
            return Config.read(given.config).profiles
        case "settings":
            return (f"{key}=" for key in _setting_keys(given))
        case "api":
            return apis
        case "id" if given.api in apis:
            return (name for name, _ in apis[given.api]())
        case "script":
            from agent_tui.demo.reading import bundled

            return bundled()
        case _:
            return ()


def _setting_keys(given: Namespace) -> list[str]:
    if "port" in given:
        return [each.key for each in Plugins().named(given.backend).mock_settings]
    profile = Config.read(given.config).with_profile(given.profile or "").values
    plugin = Plugins().named(given.backend or profile.get("backend"))
    return sorted(plugin.keys - plugin.secret_keys - set(COMMON_KEYS))
