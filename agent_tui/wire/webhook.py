"""Receives the events that a server posts to this machine."""

import asyncio
import errno
import logging
import math
import os
import secrets
import socket
from collections import deque
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from http import HTTPStatus
from urllib.parse import urlsplit

from pydantic import JsonValue

from agent_tui.domain.errors import UsageError
from agent_tui.domain.secrets import keep_token
from agent_tui.wire import limits
from agent_tui.wire.documents import load_json
from agent_tui.wire.limits import EventsLostError, LimitError
from agent_tui.wire.listener import CutOffError, Incoming, Listener, TooLargeError
from agent_tui.wire.loopback import is_loopback
from agent_tui.wire.traffic import Recognise, in_routine, report_event

LOOPBACK = "127.0.0.1"
LARGE_BODY_BYTES = 2 * 1024 * 1024

_EVERY_INTERFACE = {"0.0.0.0", "::"}

logger = logging.getLogger(__name__)


class AddressInUseError(UsageError):
    """Something listens there already, which may be a desk with the same profile."""


class Inbox:
    """The events of one sender, in the order of their coming."""

    def __init__(self, recognise: Recognise | None = None) -> None:
        self.recognise = recognise
        self.is_routine = in_routine()
        """Whether it was opened only for an echo."""
        self._events: deque[tuple[JsonValue, int]] = deque()
        self._bytes = 0
        self._loss = ""
        self._stirred = asyncio.Event()

    async def receive(self) -> JsonValue:
        """The next event. After a loss, this raises `EventsLostError` once and starts afresh."""
        await self.wait()
        if self._loss:
            loss, self._loss = self._loss, ""
            self._events.clear()
            self._bytes = 0
            raise EventsLostError(loss)
        event, size = self._events.popleft()
        self._bytes -= size
        return event

    async def wait(self) -> None:
        """Return as soon as `receive` would."""
        while not self.pending:
            self._stirred.clear()
            await self._stirred.wait()

    @property
    def pending(self) -> bool:
        return bool(self._events or self._loss)

    def put(self, event: JsonValue, size: int) -> bool:
        """Whether there was room for it."""
        if len(self._events) >= limits.QUEUED_EVENTS or self._bytes + size > limits.QUEUED_BYTES:
            self.lose(limits.TOO_FAST)
            return False
        self._events.append((event, size))
        self._bytes += size
        self._stirred.set()
        return True

    def lose(self, why: str) -> None:
        self._loss = why
        self._stirred.set()


class Webhook(Inbox):
    """A listener in the running loop. Its path is a secret, and all that proves a sender."""

    def __init__(
        self,
        host: str = LOOPBACK,
        port: int = 0,
        *,
        public_url: str = "",
        decode: Callable[[bytes], Awaitable[JsonValue]] | None = None,
        recognise: Recognise | None = None,
    ) -> None:
        """`public_url` is how the sender reaches the listener, if not by its own address.

        `decode` reads a body that need not be JSON, and raises `ValueError` if it can't.
        """
        super().__init__(recognise)
        self._decode = decode or decode_json
        self._host, self._port = host, port
        self._public_url = public_url.rstrip("/")
        self._path = _secret_path()
        self._listener = Listener(self._handle)
        self._branches: dict[str, Inbox] = {}
        self.deliveries = 0
        """How often the sender has got through."""
        self.delivered_at = -math.inf
        """When it last did, by the loop's clock."""

    @property
    def base_url(self) -> str:
        """Where the sender must reach, in a form that is safe to show."""
        return self._public_url or f"http://{self._address}"

    @property
    def url(self) -> str:
        """What to give the sender, once this is open. Keep it out of logs."""
        return self.base_url + self._path

    def new_url(self) -> str:
        """One for the next sender, which works only after `move_to`."""
        return self.base_url + _secret_path()

    def move_to(self, url: str) -> None:
        """Take what is posted to a `new_url`, and no longer hear the earlier sender."""
        self._path = url.removeprefix(self.base_url)

    def can_be_reached_from(self, host: str) -> bool:
        """False where that is sure: no other machine can post to a loopback address."""
        return is_loopback(host) or not is_loopback(urlsplit(self.base_url).hostname or "")

    async def open(self) -> None:
        """Start listening, unless that is done already."""
        if self._listener.is_open:
            return
        if self._host in _EVERY_INTERFACE and not self._public_url:
            raise UsageError(
                f"No server can post events to {self._host}; listen on one of this machine's own "
                "addresses, or give the webhook's URL as well."
            )
        try:
            self._port = await self._listener.open(self._host, self._port)
        except (OSError, UnicodeError) as error:
            await self.close()
            is_taken = isinstance(error, OSError) and error.errno == errno.EADDRINUSE
            raise (AddressInUseError if is_taken else UsageError)(
                f"Can't listen for events on {self._address} ({_cause(error)}); choose another "
                "listen address."
            ) from None

    @contextmanager
    def branch(self, name: str, recognise: Recognise | None = None) -> Iterator[Inbox]:
        """An inbox of its own for what is posted to `url`/`name` meanwhile."""
        self._branches[name] = Inbox(recognise)
        try:
            yield self._branches[name]
        finally:
            del self._branches[name]

    def lose_all(self, why: str) -> None:
        for inbox in (self, *self._branches.values()):
            inbox.lose(why)

    async def close(self) -> None:
        await self._listener.close()

    @property
    def _address(self) -> str:
        host = f"[{self._host}]" if ":" in self._host else self._host
        return f"{host}:{self._port}"

    async def _handle(self, request: Incoming) -> HTTPStatus:
        inbox = self._inbox_at(request.target)
        if inbox is None:
            return HTTPStatus.NOT_FOUND
        if request.method != "POST":
            return HTTPStatus.METHOD_NOT_ALLOWED
        self.deliveries += 1
        self.delivered_at = asyncio.get_running_loop().time()
        keep_token(self._path[1:])
        return await self._deliver(request, inbox)

    def _inbox_at(self, path: str) -> Inbox | None:
        secret, rest = path[: len(self._path)], path[len(self._path) :]
        if not secrets.compare_digest(secret.encode(errors="replace"), self._path.encode()):
            return None
        if not rest:
            return self
        return self._branches.get(rest[1:]) if rest.startswith("/") else None

    async def _deliver(self, request: Incoming, inbox: Inbox) -> HTTPStatus:
        try:
            async with asyncio.timeout(limits.SECONDS):
                body = await request.read(limits.EVENT_BYTES)
            report_event("webhook", body, inbox.recognise, is_routine=inbox.is_routine)
            has_room = inbox.put(await self._decode(body), len(body))
        except TimeoutError:
            inbox.lose(f"The server did not finish an event in {limits.SECONDS:g} s.")
            return HTTPStatus.REQUEST_TIMEOUT
        except TooLargeError:
            inbox.lose(f"The server sent an event of more than {limits.EVENT_BYTES:,} bytes.")
            return HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        except LimitError as error:
            inbox.lose(str(error))
        except CutOffError:
            inbox.lose("An event was cut off on its way from the server.")
        except ValueError:
            logger.warning("Skipped an event that can't be read")
        except Exception as error:  # a backend's decoder, which must lose nothing unnoticed
            logger.exception("An event could not be taken in")
            inbox.lose(f"An event raised {type(error).__name__}.")
            return HTTPStatus.INTERNAL_SERVER_ERROR
        else:
            return HTTPStatus.OK if has_room else HTTPStatus.SERVICE_UNAVAILABLE
        return HTTPStatus.BAD_REQUEST


async def decode_json(body: bytes | str) -> JsonValue:
    if len(body) < LARGE_BODY_BYTES:
        return load_json(body)
    return await asyncio.to_thread(load_json, body)


def _secret_path() -> str:
    keep_token(secret := secrets.token_urlsafe(32))
    return f"/{secret}"


def _cause(error: OSError | UnicodeError) -> str:
    if isinstance(error, socket.gaierror | UnicodeError):
        return "there is no such host"
    return os.strerror(error.errno).lower() if error.errno else "it is not this machine's"
