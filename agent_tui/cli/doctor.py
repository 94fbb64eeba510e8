"""Checks the files, the connection, the phone and the terminal, and says what to mend.

It changes no agent's state, tries a password once at most, and can run beside a desk. The exit
status is 1 if a step fails; warnings and skipped steps leave it 0.

examples:
  agent-tui doctor --profile work
  agent-tui doctor --profile work > report.txt
  agent-tui doctor --mock
"""

import asyncio
import shutil
import sys
import textwrap
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import AsyncExitStack
from functools import partial

from agent_tui.backend.bundled_mock import bundled_mock
from agent_tui.backend.checks import PASSWORD, Check, Finding, Verdict, failed, ok, warning
from agent_tui.backend.discovery import Plugins
from agent_tui.backend.settings import environment_name
from agent_tui.cli.connecting import Wanted, add_connection_arguments, read_connection
from agent_tui.cli.log import start_logging
from agent_tui.cli.looks import terminal_depth, terminal_is_utf8
from agent_tui.cli.output import print_text
from agent_tui.cli.stopping import on_stop_signal
from agent_tui.config.credentials import Found, find_secrets
from agent_tui.config.file import PHONE, Config
from agent_tui.doctor.examination import Examination
from agent_tui.doctor.files import CONFIG, file_checks, read_in_time
from agent_tui.doctor.server import server_checks
from agent_tui.doctor.terminal import terminal_checks
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import AgentTuiError, UsageError
from agent_tui.domain.text import one_line

PROFILE = "profile"
PROFILE_SECONDS = 150
"""A keyring or a password command may wait for the user to unlock it."""
NAME_WIDTH = 12
LEAST_TEXT_WIDTH = 30

_WORDS = {
    Verdict.OK: "ok",
    Verdict.SKIPPED: "skip",
    Verdict.WARNING: "WARN",
    Verdict.FAILED: "FAIL",
}


def add_arguments(parser: ArgumentParser) -> None:
    add_connection_arguments(parser)


def run(arguments: Namespace) -> None:
    start_logging()
    examination = Examination(_print)
    try:
        asyncio.run(_until_stopped(examination, arguments))
    except asyncio.CancelledError:
        raise KeyboardInterrupt from None
    counts = examination.counts
    summary = (
        f"{counts[Verdict.OK]} passed, {counts[Verdict.WARNING]} with a warning, "
        f"{counts[Verdict.FAILED]} failed, {counts[Verdict.SKIPPED]} skipped."
    )
    print_text(f"\n{summary}")
    if counts[Verdict.FAILED]:
        raise AgentTuiError("A step failed; mend the first one, and run this again.")


async def examine(examination: Examination, arguments: Namespace) -> None:
    """What the steps hold on a server is given back even if this is cancelled."""
    async with AsyncExitStack() as held:
        await examination.take(_Steps(arguments, held).in_order())


async def _until_stopped(examination: Examination, arguments: Namespace) -> None:
    examining = asyncio.create_task(examine(examination, arguments))
    on_stop_signal(lambda: examining.cancelling() or examining.cancel())
    await examining


class _Steps:
    def __init__(self, arguments: Namespace, held: AsyncExitStack) -> None:
        self._arguments, self._held = arguments, held
        self._plugins = Plugins()
        self._config = Config()
        self._found = Found()
        self._ready: tuple[Wanted, Connection] | None = None

    def in_order(self) -> Iterator[Check]:
        """Each is made only once those before it have run."""
        yield Check(CONFIG, self._read_config)
        yield Check("plug-ins", self._broken_plugins)
        yield Check(PROFILE, self._read_profile, needs=(CONFIG,), seconds=PROFILE_SECONDS)
        yield from file_checks(self._config)
        if self._ready:
            wanted, connection = self._ready
            yield Check(PASSWORD, partial(self._find_password, wanted))
            yield from server_checks(wanted.plugin, connection, self._held)
        else:
            yield Check("server", partial(asyncio.sleep, 0), needs=(PROFILE,))
        if PHONE in self._config.own and not self._arguments.mock:
            from agent_tui.doctor.phone import phone_checks

            yield from phone_checks(self._config)
        yield from terminal_checks(terminal_depth(), is_utf8=terminal_is_utf8())

    async def _read_config(self) -> Finding:
        self._config = await read_in_time(partial(Config.read, self._arguments.config))
        path = self._config.root.path
        return ok(f"{path} can be read." if path.exists() else "There is no file; none is needed.")

    async def _broken_plugins(self) -> Finding | None:
        return warning(" ".join(self._plugins.broken.values())) if self._plugins.broken else None

    async def _read_profile(self) -> Finding:
        self._config = self._config.with_profile(self._arguments.profile or "")
        wanted = await read_in_time(partial(read_connection, self._arguments, self._plugins))
        plugin, values = wanted.plugin, wanted.values
        if wanted.mock:
            values = await self._held.enter_async_context(bundled_mock(plugin, values))
        elif "url" in values or self._config.profile:
            self._found = await find_secrets(plugin, values, wanted.config)
        else:
            names = ", ".join(self._config.profiles)
            how = f"--profile ({names})" if names else "--url and --user, or try --mock"
            raise UsageError(f"There is no connection to check; name one with {how}.")
        try:
            connection = plugin.connection({**self._found.secrets, **values})
        except UsageError as error:
            return failed(f"{error} {self._found.problem}".strip())
        self._ready = wanted, connection
        return ok(f"{connection.user} on {plugin.title} at {connection.url}.")

    async def _find_password(self, wanted: Wanted) -> Finding | None:
        found, variable = self._found, environment_name("password")
        values = {**found.secrets, **wanted.values}
        if wanted.mock:
            return None
        if wanted.plugin.lacks_password(values):
            mend = f"There is none to try; set {variable}, or have the login form keep it."
            return failed(f"{found.problem} {mend}".strip())
        if found.problem:
            return warning(found.problem)
        if "password" not in values:
            return ok("None is needed.")
        if found.by_command:
            return ok("From the password_command.")
        return ok("From the keyring." if "password" in found.kept else f"From {variable}.")


def _print(name: str, finding: Finding) -> None:
    """In a file or a pipe, a step is one line."""
    heading = f"{_WORDS[finding.verdict]:4}  {one_line(name):{NAME_WIDTH}} "
    lines = [one_line(finding.text)]
    if sys.stdout.isatty():
        width = max(shutil.get_terminal_size().columns - len(heading) - 1, LEAST_TEXT_WIDTH)
        lines = textwrap.wrap(lines[0], width, break_long_words=False, break_on_hyphens=False)
    print_text(heading + f"\n{' ' * len(heading)}".join(lines))
