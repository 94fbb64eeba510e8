"""List every action, with its name in [keys] of config.toml and the key that it has now.

To change one, write a line such as `mute = "F10"` under [keys]; "" takes its key away. A mistake
or a clash there is reported in place of the list.

examples:
  agent-tui keys
  agent-tui keys --keys compact
"""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from agent_tui.cli.desktop import add_keys_argument
from agent_tui.cli.output import print_text
from agent_tui.config.file import Config
from agent_tui.ui.keys.names import NAMES
from agent_tui.ui.keys.reading import read_keymap


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--config", type=Path, metavar="FILE", help="another configuration file")
    add_keys_argument(parser)


def run(arguments: Namespace) -> None:
    keymap = read_keymap(replace(Config.read(arguments.config), key_set=arguments.keys))
    rows = [(name, keymap.label_of(action), action.help) for action, name in NAMES.items()]
    names, keys = (max(len(row[column]) for row in rows) for column in (0, 1))
    print_text("\n".join(f"{name:{names}}  {key:{keys}}  {text}" for name, key, text in rows))
