"""Sessions that start later, and the callback that tells how each start went."""

import asyncio
import logging
from collections.abc import Mapping
from dataclasses import dataclass
from ipaddress import ip_address

import aiohttp
from yarl import URL

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui_genesys.mock.orchestration.documents import DocumentError
from agent_tui_genesys.mock.orchestration.sessions import Engine

logger = logging.getLogger(__name__)

CALLBACK_SECONDS = 10


@dataclass(frozen=True, slots=True, kw_only=True)
class Booking:
    session_id: str
    src: str
    given: Mapping[str, object]
    results: URL | None
    server: str


def on_loopback(text: str) -> URL | None:
    """The URL, if it is on this machine. No name is looked up, so none can lead elsewhere."""
    try:
        url = URL(text)
        url = url.with_host("127.0.0.1") if url.host == "localhost" else url
        is_local = ip_address(url.host or "").is_loopback
    except ValueError:
        return None
    return url if is_local and url.scheme in {"http", "https"} else None


class Schedule:
    def __init__(self, floor: Floor, engine: Engine) -> None:
        self._floor, self._engine = floor, engine
        self._waiting: dict[str, tuple[Booking, Timer]] = {}
        self._callbacks: set[asyncio.Task[None]] = set()

    def __len__(self) -> int:
        return len(self._waiting)

    def __contains__(self, session_id: str) -> bool:
        return session_id in self._waiting

    def add(self, booking: Booking, milliseconds: int) -> None:
        """For that time since 1970. One that has passed means now."""
        seconds = milliseconds / 1000 - self._floor.clock.now().timestamp()
        if seconds <= 0:
            self._start(booking)
            return
        timer = self._floor.later(seconds, lambda: self._start(booking))
        self._waiting[booking.session_id] = booking, timer

    def cancel(self, session_id: str) -> None:
        booking, timer = self._waiting.pop(session_id)
        timer.cancel()
        self._report(booking, "negative", "The session was terminated before its time.")

    async def close(self) -> None:
        for task in self._callbacks:
            task.cancel()
        await asyncio.gather(*self._callbacks, return_exceptions=True)

    def _start(self, booking: Booking) -> None:
        self._waiting.pop(booking.session_id, None)
        try:
            self._engine.start(booking.session_id, booking.src, booking.given)
        except DocumentError as error:
            self._report(booking, "negative", str(error))
        else:
            self._report(booking, "positive", "The session has started.")

    def _report(self, booking: Booking, kind: str, reason: str) -> None:
        if booking.results:
            form = {
                "Type": kind,
                "Reason": reason,
                "sessionid": booking.session_id,
                "server": booking.server,
            }
            task = asyncio.create_task(_post(booking.results, form))
            self._callbacks.add(task)
            task.add_done_callback(self._callbacks.discard)


async def _post(url: URL, form: Mapping[str, str]) -> None:
    """Once, through no proxy, and following no redirect."""
    timeout = aiohttp.ClientTimeout(total=CALLBACK_SECONDS)
    try:
        async with aiohttp.ClientSession(timeout=timeout, trust_env=False) as http:
            (await http.post(url, data=form, allow_redirects=False)).close()
    except (aiohttp.ClientError, TimeoutError) as error:
        logger.info("The result of a scheduled start was not delivered: %r", error)
