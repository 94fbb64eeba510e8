"""Runs steps one by one, each within its time, and skips those that lack what they need."""

import asyncio
import logging
from collections import Counter
from collections.abc import Callable, Iterable

from agent_tui.backend.checks import Check, Finding, Verdict, failed, skipped
from agent_tui.domain.crash import cause_of
from agent_tui.domain.errors import AgentTuiError, ServerError
from agent_tui.domain.secrets import masked

logger = logging.getLogger(__name__)


class Examination:
    def __init__(self, report: Callable[[str, Finding], object]) -> None:
        """`report` is given each step's name and finding, as the step ends."""
        self._report = report
        self._obstacles: dict[str, str] = {}
        """For each step that others can't build on, a clause about the first cause."""
        self.counts = Counter[Verdict]()

    async def take(self, checks: Iterable[Check]) -> None:
        for check in checks:
            if obstacle := next(filter(None, map(self._obstacles.get, check.needs)), ""):
                self._obstacles[check.name] = obstacle
                self._note(check.name, skipped(f"Not checked, as {obstacle}."))
            elif finding := await _finding_of(check):
                if finding.verdict in {Verdict.FAILED, Verdict.SKIPPED}:
                    fate = "failed" if finding.verdict is Verdict.FAILED else "was skipped"
                    self._obstacles[check.name] = f"the {check.name} step {fate}"
                self._note(check.name, finding)

    def _note(self, name: str, finding: Finding) -> None:
        self.counts[finding.verdict] += 1
        self._report(name, Finding(finding.verdict, masked(finding.text)))


async def _finding_of(check: Check) -> Finding | None:
    try:
        async with asyncio.timeout(check.seconds):
            return await check.run()
    except TimeoutError:
        return failed(f"No answer came in {check.seconds:g} s; try again, or check your network.")
    except AgentTuiError as error:
        return failed(masked(str(error), strictly=isinstance(error, ServerError)))
    except Exception as error:  # it may be someone else's code, and the other steps still count
        logger.exception("The step %s broke", check.name)
        cause = cause_of(error)
        return failed(f"This step broke ({cause}); report that, with the log.")
