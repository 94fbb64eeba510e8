"""Keeps a backend's event stream open: reconnects, signs in again, and resyncs."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from datetime import datetime, timedelta
from typing import NoReturn, Protocol, TypeAlias, TypeVar

from agent_tui.desk.backoff import SHORT_OUTAGE_TRIES, retry_delay
from agent_tui.desk.relapses import FORGIVEN, Relapses
from agent_tui.desk.state import Link, LinkStatus
from agent_tui.desk.waking import until_woken
from agent_tui.domain.errors import (
    AgentTuiError,
    CredentialsError,
    DismissedError,
    NotYetError,
    ServerError,
    SessionExpiredError,
    UnreachableError,
    WrongPasswordError,
)
from agent_tui.wire.limits import EventsLostError, LimitError

ShowLink: TypeAlias = Callable[[Link], None]
T = TypeVar("T")

logger = logging.getLogger(__name__)

SAME_WAIT = timedelta(seconds=5)
"""A wait whose end moves by less is not news."""
STEADY = timedelta(seconds=5)
"""A stream that ends sooner after its snapshot does not show that the server is well."""
STOP_SECONDS = 1.0
SLEPT = "This machine has been asleep."
PASSWORD_REFUSED = "The server refused the password. Has it been changed?"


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
        self._live_since: datetime | None = None
        self._false_starts = 0
        self._relapses = Relapses()
        self._last_failure: Exception | None = None
        self._shown_wait: Link | None = None
        self._is_asked = asyncio.Event()
        """To try again, after the keeper has stopped doing so by itself."""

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
        """A cancellation can be lost in a failure of the stream, so it is repeated."""
        while self._task and self._task.cancel():
            await asyncio.wait([self._task], timeout=STOP_SECONDS)

    def saw_snapshot(self) -> None:
        self._failures, self._last_failure, self._shown_wait = 0, None, None
        self._live_since = self._live_since or self._now()
        self._has_started.set()

    def resync(self, *, sign_in: bool = False) -> None:
        """Open the stream afresh, which brings a snapshot and also cures a stream gone deaf."""
        self._signed_in = self._signed_in and not sign_in
        self._is_asked.set()
        if self._listening and not self._listening.expired():
            self._listening.reschedule(0)

    async def _run(self) -> None:
        watching = asyncio.create_task(self._watch_for_sleep(), name="sleep watch")
        try:
            await self._keep_listening()
        finally:
            watching.cancel()

    async def _watch_for_sleep(self) -> NoReturn:
        """The other end has given up on the sockets by then, but here they still look open."""
        while True:
            await until_woken()
            if self._listening:
                self._show_down(LinkStatus.RECONNECTING, SLEPT)
                self.resync(sign_in=True)

    async def _keep_listening(self) -> None:
        while True:
            self._is_asked.clear()  # before the try, so that asking during it counts
            try:
                await self._listen_until_resync()
            except Exception as error:
                may_pass = self._is_patient and isinstance(error, UnreachableError)
                if not (self._has_started.is_set() or may_pass):
                    raise
                match error:
                    case WrongPasswordError():
                        await self._stand_by(LinkStatus.LOCKED, PASSWORD_REFUSED)
                    case CredentialsError():
                        self._show_down(LinkStatus.LOST, str(error))
                        return
                    case DismissedError() if isinstance(self._last_failure, SessionExpiredError):
                        await self._stand_by(LinkStatus.LOST, str(error))  # a new one was no cure
                    case NotYetError():
                        await self._wait(error, self._report)
                    case AgentTuiError():
                        await self._pause_after(error, str(error))
                    case _:  # a bug in a backend must not end the agent's shift
                        logger.exception("The event stream failed unexpectedly")
                        await self._pause_after(error, "See the log for why.")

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
        self._show_down(LinkStatus.RECONNECTING, problem)
        self._count_false_start()
        if isinstance(error, SessionExpiredError):
            self._signed_in = False
        is_back = _is_outage(self._last_failure) and isinstance(
            error, SessionExpiredError | EventsLostError
        )
        if is_back:  # and only tells what the outage has cost
            self._failures = 0
        self._failures, self._last_failure = self._failures + 1, error
        asked = error.retry_after if isinstance(error, ServerError) else None
        if isinstance(error, LimitError | EventsLostError) and not is_back:
            asked = self._relapses.rest_after(self._now())
        await asyncio.sleep(retry_delay(self._failures, asked))

    def _count_false_start(self) -> None:
        if since := self._live_since:
            self._false_starts = self._false_starts + 1 if self._now() - since < STEADY else 0
            self._failures, self._live_since = max(self._false_starts - FORGIVEN, 0), None

    async def _stand_by(self, status: LinkStatus, problem: str) -> None:
        self._signed_in = False
        self._show_down(status, problem)
        await self._is_asked.wait()

    async def _wait(self, error: NotYetError, report: ShowLink) -> None:
        ends, shown = self._now() + timedelta(seconds=error.seconds), self._shown_wait
        if shown and shown.until and abs(ends - shown.until) <= SAME_WAIT:
            ends = shown.until
        if (wait := Link(LinkStatus.WAITING, str(error), ends)) != shown:
            logger.info("Waiting for up to %.0f s: %s", error.seconds, error)
            self._shown_wait = wait
            report(wait)
        self._failures = min(self._failures + 1, SHORT_OUTAGE_TRIES)
        await asyncio.sleep(retry_delay(self._failures))

    def _show_down(self, status: LinkStatus, problem: str) -> None:
        logger.warning("The link is down: %s", problem)
        self._shown_wait = None
        self._report(Link(status, problem))


def _is_outage(error: Exception | None) -> bool:
    is_loss = isinstance(error, LimitError | EventsLostError)
    return isinstance(error, UnreachableError) and not is_loss
