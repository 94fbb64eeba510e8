"""Posting events to an application, on this machine only."""

import asyncio
import logging
from ipaddress import ip_address
from typing import NoReturn

import aiohttp
from yarl import URL

logger = logging.getLogger(__name__)

POST_SECONDS = 5


def loopback_url(text: str) -> URL:
    """Raises `ValueError` for any other. No name is ever looked up: `localhost` means 127.0.0.1."""
    try:
        url = URL(text)
        if url.raw_host == "localhost":
            url = url.with_host("127.0.0.1")
        if url.scheme in {"http", "https"} and ip_address(url.raw_host or "").is_loopback:
            return url
    except ValueError:
        pass
    raise ValueError("This mock posts only to loopback, as in http://127.0.0.1:8000/events.")


class Webhook:
    """One event at a time, so that they arrive in order. An event that fails is not sent again.

    The URL is never logged, since its path is all that guards the application's receiver.
    """

    def __init__(self, url: URL, backlog: int, content_type: str = "application/json") -> None:
        self._url = url
        self._headers = {"Content-Type": content_type}
        self._waiting: asyncio.Queue[bytes] = asyncio.Queue(backlog)

    def send(self, event: bytes) -> None:
        try:
            self._waiting.put_nowait(event)
        except asyncio.QueueFull:
            logger.warning("An event was lost: the webhook is too far behind.")

    async def deliver(self) -> NoReturn:
        async with _session() as session:
            while True:
                await self._post(session, await self._waiting.get())

    async def drain(self) -> None:
        """Deliver until nothing waits."""
        while not self._waiting.empty():  # one may come while the session closes
            async with _session() as session:
                while not self._waiting.empty():
                    await self._post(session, self._waiting.get_nowait())

    async def _post(self, session: aiohttp.ClientSession, event: bytes) -> None:
        try:
            async with session.post(
                self._url, data=event, headers=self._headers, allow_redirects=False
            ) as response:
                if response.status >= 300:
                    logger.info("An event was lost: the webhook answered %d.", response.status)
        except (aiohttp.ClientError, TimeoutError, ValueError) as error:
            logger.info("An event was lost: %s.", type(error).__name__)


def _session() -> aiohttp.ClientSession:
    return aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(total=POST_SECONDS))
