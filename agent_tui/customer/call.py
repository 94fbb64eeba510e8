"""A call to a mock, followed through its control routes."""

import asyncio
from collections.abc import Callable
from enum import StrEnum

from agent_tui.backend.mock_control import MockControl
from agent_tui.desk.backoff import retry_delay
from agent_tui.domain.errors import RefusedError, ServerError

POLL_SECONDS = 0.4


class CallStage(StrEnum):
    QUEUED = "queued"
    RINGING = "ringing"
    TALKING = "active"
    HELD = "held"
    ENDED = "done"


class Call:
    def __init__(self, control: MockControl, call_id: str, changed: Callable[[], object]) -> None:
        self.stage = CallStage.QUEUED
        self.agent = ""
        """The name of whoever it rings, or is with."""
        self.problem = ""
        """Why the latest poll failed."""
        self._control, self._id, self._changed = control, call_id, changed
        self._user: str | None = None
        self._task = asyncio.create_task(self._run())

    @property
    def is_over(self) -> bool:
        return self.stage is CallStage.ENDED

    async def leave(self) -> None:
        """If the mock can't be told, this raises and the call goes on."""
        try:
            if not self.is_over:
                await self._control.leave(self._id)
        except RefusedError:  # the other side has hung up since the last poll
            pass
        await self.close()

    async def close(self) -> None:
        """Stop polling, and tell nobody."""
        self._task.cancel()
        self.stage, self.problem = CallStage.ENDED, ""
        self._changed()
        await asyncio.wait([self._task])

    async def _run(self) -> None:
        failures = 0
        while not self.is_over:
            try:
                await self._poll()
                self.problem, failures = "", 0
            except RefusedError as error:  # the mock was reset, or started anew
                self.stage, self.problem = CallStage.ENDED, str(error)
            except ServerError as error:
                self.problem, failures = str(error), failures + 1
            self._changed()
            await asyncio.sleep(retry_delay(failures) if failures else POLL_SECONDS)

    async def _poll(self) -> None:
        progress = await self._control.progress(self._id)
        if progress.agent != self._user:
            self.agent = await self._control.name_of(progress.agent) if progress.agent else ""
            self._user = progress.agent
        # The agent's wrap-up is none of the customer's business.
        self.stage = CallStage.ENDED if progress.state == "wrap_up" else CallStage(progress.state)
