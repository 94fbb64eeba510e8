"""Carries out hooks in the background, and reports what goes wrong."""

import asyncio
import logging
from collections.abc import Callable, Iterable, Sequence

from agent_tui.hooks.browser import has_browser, open_in_browser
from agent_tui.hooks.children import HookError
from agent_tui.hooks.fields import Fields
from agent_tui.hooks.page import Page
from agent_tui.hooks.settings import Hook
from agent_tui.hooks.triggers import Firing

logger = logging.getLogger(__name__)

GRACE_SECONDS = 5
"""How long signing out waits for programs that still run."""


class Runner:
    def __init__(
        self,
        browser: Sequence[str] | None,
        warn: Callable[[str], None],
        show_link: Callable[[str], None],
    ) -> None:
        """`show_link` gets each page that no browser has opened."""
        self._browser, self._warn, self._show_link = browser, warn, show_link
        self._running: dict[asyncio.Task[None], Hook] = {}

    def start(self, firings: Iterable[Firing]) -> None:
        for hook, fields in firings:
            task = asyncio.create_task(self._carry_out(hook, fields))
            self._running[task] = hook
            task.add_done_callback(self._running.pop)

    async def close(self) -> None:
        programs = [task for task, hook in self._running.items() if not isinstance(hook.does, Page)]
        if programs:
            await asyncio.wait(programs, timeout=GRACE_SECONDS)
        for task, hook in self._running.items():
            if task.cancel() and task in programs:
                self._report(hook, "It still ran at sign-out, and was stopped.")
        await asyncio.gather(*self._running, return_exceptions=True)

    async def _carry_out(self, hook: Hook, fields: Fields) -> None:
        try:
            if isinstance(hook.does, Page):
                await self._open(hook.does.url(fields))
            else:
                await hook.does.run(fields)
        except (HookError, OSError) as error:
            self._report(hook, str(error))

    async def _open(self, url: str) -> None:
        if not await asyncio.to_thread(has_browser, self._browser):
            self._show_link(url)
            return
        try:
            await open_in_browser(url, self._browser)
        except HookError:
            self._show_link(url)
            raise

    def _report(self, hook: Hook, problem: str) -> None:
        logger.warning("%s: %s", hook.name, problem)
        self._warn(f"{hook.name}: {problem}")
