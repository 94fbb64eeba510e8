"""The command of a hook, in which a value is only ever a value."""

import asyncio
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Self

from agent_tui.domain.errors import UsageError
from agent_tui.domain.text import many_lines
from agent_tui.hooks.children import HookError, find, run_child
from agent_tui.hooks.fields import Fields, Moment
from agent_tui.hooks.template import Template

LONGEST_VALUE = 4000
ROOM_FOR_DATA = 16_000
"""In the environment, in characters. With too much there, a program would not start at all."""
SHELLS = frozenset(
    {"sh", "ash", "bash", "dash", "ksh", "zsh", "csh", "tcsh", "fish"}
    | {"cmd", "powershell", "pwsh", "wsl", "ssh"}
)
USE_THE_ENVIRONMENT = "which could run a value as a command; use variables such as HOOK_NAME"


def is_batch_file(program: str) -> bool:
    """Windows hands its arguments to cmd.exe, and drops any dots and spaces after its name."""
    return program.rstrip(". ").lower().endswith((".bat", ".cmd"))


def located(program: str, folder: Path) -> str:
    """A bare name is left for PATH. A relative path starts from `folder`."""
    if not os.path.split(program)[0]:
        return program
    try:
        return str(folder.absolute() / Path(program).expanduser())
    except RuntimeError:
        raise UsageError(f"names a home folder that is not known, in {program}") from None


@dataclass(frozen=True, slots=True)
class Program:
    name: str
    arguments: tuple[Template, ...]
    seconds: float

    @classmethod
    def parse(cls, words: Sequence[str], moment: Moment, folder: Path, seconds: float) -> Self:
        templates = [Template.parse(word, moment) for word in words]
        if not templates or templates[0].fields or not words[0].strip():
            raise UsageError('must be a list of a program and its arguments: ["crm", "{id}"]')
        if any("\0" in word for word in words):
            raise UsageError("can't hold a NUL character")
        for place, word in enumerate(words):
            is_shell = PureWindowsPath(word).name.lower().removesuffix(".exe") in SHELLS
            if (is_shell or is_batch_file(word)) and any(t.fields for t in templates[place + 1 :]):
                raise UsageError(f"can't pass fields to {word}, {USE_THE_ENVIRONMENT}")
        return cls(located(templates[0].texts[0], folder), tuple(templates[1:]), seconds)

    def path(self) -> str:
        path = find(self.name)
        if is_batch_file(path) and any(each.fields for each in self.arguments):
            raise HookError(f"{path} is a batch file, {USE_THE_ENVIRONMENT}.")
        return path

    async def run(self, fields: Fields) -> None:
        path = await asyncio.to_thread(self.path)
        await run_child([path, *self._filled(fields)], _environment(fields), self.seconds)

    def _filled(self, fields: Fields) -> Iterator[str]:
        """A space before a value's dash keeps it from passing for an option, and loses nothing."""
        takes_options = True
        for template in self.arguments:
            argument = template.fill(lambda name: _harmless(fields[name]))
            has_stray_dash = argument.startswith("-") and not template.texts[0]
            yield f" {argument}" if has_stray_dash and takes_options else argument
            takes_options &= template != Template(("--",))


def _environment(fields: Fields) -> dict[str, str]:
    values = {f"HOOK_{name.upper()}": _harmless(value) for name, value in fields.own.items()}
    room = ROOM_FOR_DATA
    for key, value in fields.data.items():
        name, text = "HOOK_DATA_" + re.sub("[^A-Z0-9]", "_", key.upper()), _harmless(value)
        if name not in values and (size := len(name) + len(text)) <= room:
            values[name] = text
            room -= size
    return values


def _harmless(value: str) -> str:
    return many_lines(value)[:LONGEST_VALUE]
