"""Tells the centre that the customer is typing: once at the start, and once at the stop."""

import asyncio

from agent_tui.backend.customer import CustomerChat
from agent_tui.desk.outbox import TYPING_SECONDS
from agent_tui.domain.errors import AgentTuiError, UnreachableError

RETRY_SECONDS = 2


class TypingNotices:
    def __init__(self, chat: CustomerChat) -> None:
        self._chat = chat
        self._timer: asyncio.TimerHandle | None = None
        """Runs for as long as the customer counts as typing."""
        self._stirred = asyncio.Event()
        self._is_closed = False

    def keep(self) -> None:
        """Call at each key."""
        self.stop()
        self._timer = asyncio.get_running_loop().call_later(TYPING_SECONDS, self.stop)

    def stop(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = None
        self._stirred.set()

    def close(self) -> None:
        self._is_closed = True
        self.stop()

    async def run(self) -> None:
        told = False
        while not self._is_closed:
            self._stirred.clear()
            if (typing := self._timer is not None) == told:
                await self._stirred.wait()
                continue
            try:
                await self._chat.set_typing(typing=typing)
            except UnreachableError:  # a stop that is lost would leave them typing for good
                await asyncio.sleep(RETRY_SECONDS)
                continue
            except AgentTuiError:  # a courtesy, which a centre may turn down
                pass
            told = typing
