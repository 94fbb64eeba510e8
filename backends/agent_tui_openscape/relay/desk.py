"""One session on the relay: whose it is, and the stream of what it hears."""

import asyncio
import secrets
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field

from agent_tui_openscape.api.admin import User
from agent_tui_openscape.relay.backlog import Backlog, writes_of
from agent_tui_openscape.relay.refusals import GoneError
from agent_tui_openscape.relay.tokens import Grant

HEARTBEAT = b"data: {}\n\n"
HEARTBEAT_SECONDS = 5
REQUESTS_AT_ONCE = 8
"""So that no desk takes all the connections to the server."""


@dataclass(eq=False, kw_only=True)
class Desk:
    grant: Grant
    user: User
    extensions: frozenset[str]
    """The one that it asked for, and the one at which its agent was already logged on."""
    id: str = field(default_factory=secrets.token_hex, repr=False)
    backlog: Backlog = field(default_factory=Backlog)
    turns: asyncio.Semaphore = field(default_factory=lambda: asyncio.Semaphore(REQUESTS_AT_ONCE))
    seen_at: float = field(default_factory=time.monotonic)
    _streaming: asyncio.Task[None] | None = None

    @property
    def key(self) -> int:
        return self.user.agent_key

    @property
    def has_stream(self) -> bool:
        return self._streaming is not None and not self._streaming.done()

    def require_open(self) -> None:
        """A session can end while its request waits."""
        if self.backlog.is_closed:
            raise GoneError

    def note_sign_of_life(self) -> None:
        self.seen_at = time.monotonic()

    async def stream(self, last_id: int, write: Callable[[bytes], Awaitable[None]]) -> None:
        """Until the session ends, the reader goes, or a newer stream takes this one's place."""
        if self._streaming:
            self._streaming.cancel()
        self._streaming = streaming = asyncio.create_task(self._stream(last_id, write))
        try:
            await asyncio.wait([streaming])
        finally:
            streaming.cancel()
            self.note_sign_of_life()

    async def _stream(self, last_id: int, write: Callable[[bytes], Awaitable[None]]) -> None:
        with suppress(ConnectionError, TimeoutError):
            while True:
                with suppress(TimeoutError):
                    async with asyncio.timeout(HEARTBEAT_SECONDS):
                        await self.backlog.wait_beyond(last_id)
                is_over, frames = self.backlog.is_closed, self.backlog.after(last_id)
                for text in writes_of(frames) if frames else [HEARTBEAT]:
                    if self.backlog.is_closed and not is_over:
                        return
                    await write(text)
                    await asyncio.sleep(0)  # which a write to a quick reader would never do
                if is_over:
                    return
                last_id = frames[-1].id if frames else last_id
