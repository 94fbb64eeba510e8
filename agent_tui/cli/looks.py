"""The flags for how a screen looks, and what the terminal can show."""

import codecs
import locale
import os
import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace

from agent_tui.config.file import Config
from agent_tui.config.screen import Depth, Looks, read_looks

DEPTHS = {"truecolor": Depth.TRUE, "256": Depth.INDEXED}


def add_looks_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--theme", help="dark, light, high-contrast, colour-blind, terminal, or one of your own")
    add("--ascii", action=BooleanOptionalAction, help="draw with ASCII characters alone")


def looks_for(arguments: Namespace, config: Config) -> Looks:
    """As no-color.org has it, an empty NO_COLOR counts for nothing, and a flag beats it."""
    is_colourless = os.environ.get("NO_COLOR") and not arguments.theme
    return read_looks(
        config,
        theme=arguments.theme,
        only_ascii=arguments.ascii,
        depth=Depth.NONE if is_colourless else terminal_depth(),
        is_utf8=terminal_is_utf8(),
    )


def terminal_depth() -> Depth:
    from rich.console import Console

    console = Console(force_terminal=True, legacy_windows=False)
    return DEPTHS.get(console.color_system or "", Depth.SIXTEEN)


def terminal_is_utf8() -> bool:
    """Python writes UTF-8 even under LC_ALL=C. On Windows the locale is not the console's."""
    encodings = [sys.stderr.encoding, *([] if sys.platform == "win32" else [locale.getencoding()])]
    return all(codecs.lookup(each).name == "utf-8" for each in encodings)
