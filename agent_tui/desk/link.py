"""Keeps a backend's event stream open: reconnects, signs in again, and resyncs."""

import asyncio
import logging
import random
from collections.abc import Awaitable, Callable
from datetime import datetime, timedelta
from typing import NoReturn, Protocol, TypeAlias, TypeVar

from agent_tui.desk.state import Link, LinkStatus
from agent_tui.domain.errors import (
    AgentTuiError,
    CredentialsError,
    NotYetError,
    SessionExpiredError,
    UnreachableError,
)

ShowLink: TypeAlias = Callable[[Link], None]
T = TypeVar("T")

logger = logging.getLogger(__name__)

FIRST_RETRY_SECONDS = 0.1
SHORT_OUTAGE_RETRY_SECONDS = 2
SHORT_OUTAGE_TRIES = 60
LONG_OUTAGE_RETRY_SECONDS = 15
SAME_WAIT = timedelta(seconds=5)
"""A wait whose end moves by less is not news."""


def retry_delay(failures: int) -> float:
    """Doubles up to a ceiling, with jitter so that a whole floor does not return at once."""
    if failures > SHORT_OUTAGE_TRIES:
        ceiling: float = LONG_OUTAGE_RETRY_SECONDS
    else:
        ceiling = min(FIRST_RETRY_SECONDS * 2 ** (failures - 1), SHORT_OUTAGE_RETRY_SECONDS)
    return ceiling * random.uniform(0.5, 1)


class Source(Protocol):
    """A `Backend` or a `Supervision`."""

    async def sign_in(self) -> object: ...

    async def listen(self) -> NoReturn: ...


class LinkKeeper:
    def __init__(self, backend: Source, report: ShowLink, now: Callable[[], datetime]) -> None:
        self._backend = backend
        self._report, self._now = report, now
        self._task: asyncio.Task[None] | None = None
        self._listening: asyncio.Timeout | None = None
        self._has_started = asyncio.Event()
        self._signed_in = True
        self._is_patient = False
        self._failures = 0
        self._wait_ends: datetime | None = None

    async def sit_out(self, sign_in: Callable[[], Awaitable[T]], on_wait: ShowLink | None) -> T:
        """The first sign-in. A `NotYetError` is waited out only if there is someone to tell."""
        while True:
            try:
                return await sign_in()
            except NotYetError as error:
                if on_wait is None:
                    raise
                await self._wait(error, on_wait)

    async def start(self, *, patient: bool = False) -> None:
        """Return once the stream is live. A failure before that is raised, and not retried.

        If `patient`, it signs in itself, and waits for a server that can't be reached.
        """
        self._signed_in, self._is_patient = not patient, patient
        self._task = asyncio.create_task(self._run(), name="event stream")
        self._task.add_done_callback(lambda _task: self._has_started.set())
        await self._has_started.wait()
        if self._task.done():
            self._task.result()

    async def stop(self) -> None:
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])

    def saw_snapshot(self) -> None:
        self._failures, self._wait_ends = 0, None
        self._has_started.set()

    def resync(self, *, sign_in: bool = False) -> None:
        """Open the stream afresh, which brings a snapshot and also cures a stream gone deaf."""
        self._signed_in = self._signed_in and not sign_in
        if self._listening and not self._listening.expired():
            self._listening.reschedule(0)

    async def _run(self) -> None:
        while True:
            try:
                await self._listen_until_resync()
            except Exception as error:
                may_pass = self._is_patient and isinstance(error, UnreachableError)
                if not (self._has_started.is_set() or may_pass):
                    raise
                if isinstance(error, CredentialsError):
                    self._report(Link(LinkStatus.LOST, str(error)))
                    return
                if isinstance(error, NotYetError):
                    await self._wait(error, self._report)
                    continue
                expected = isinstance(error, AgentTuiError)
                if not expected:  # a bug in a backend must not end the agent's shift
                    logger.exception("The event stream failed unexpectedly")
                await self._pause_after(error, str(error) if expected else "See the log for why.")

    async def _listen_until_resync(self) -> None:
        if not self._signed_in:
            await self._backend.sign_in()
            self._signed_in = True
        listening = asyncio.timeout(None)
        try:
            async with listening:
                self._listening = listening
                await self._backend.listen()
        except TimeoutError:
            if not listening.expired():
                raise
        finally:
            self._listening = None

    async def _pause_after(self, error: Exception, problem: str) -> None:
        logger.warning("The link is down: %s", problem)
        self._signed_in = self._signed_in and not isinstance(error, SessionExpiredError)
        self._failures, self._wait_ends = self._failures + 1, None
        self._report(Link(LinkStatus.RECONNECTING, problem))
        await asyncio.sleep(retry_delay(self._failures))

    async def _wait(self, error: NotYetError, report: ShowLink) -> None:
        ends = self._now() + timedelta(seconds=error.seconds)
        if self._wait_ends is None or abs(ends - self._wait_ends) > SAME_WAIT:
            logger.info("Waiting for up to %.0f s: %s", error.seconds, error)
            self._wait_ends = ends
            report(Link(LinkStatus.WAITING, str(error), ends))
        self._failures = min(self._failures + 1, SHORT_OUTAGE_TRIES)
        await asyncio.sleep(retry_delay(self._failures))
