"""One chat: polls it through any outage, and keeps each message until the transcript has it."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from agent_tui.backend.customer import CustomerChat
from agent_tui.customer.typing_notices import TypingNotices
from agent_tui.desk.backoff import retry_delay
from agent_tui.domain.customer import ChatNews, ChatStage, Line, Speaker
from agent_tui.domain.errors import (
    AgentTuiError,
    CredentialsError,
    SessionExpiredError,
    UnreachableError,
)

logger = logging.getLogger(__name__)


@dataclass(eq=False, slots=True)
class Unsent:
    text: str
    accepted: bool = False
    """The server has taken it, and no poll has brought it back yet."""
    problem: str = ""
    """Why the server turned it down. It is not tried again."""


class Conversation:
    def __init__(self, chat: CustomerChat, opening: str, changed: Callable[[], object]) -> None:
        self.lines: list[Line] = []
        self.unsent = [Unsent(opening, accepted=True)]
        self.news = ChatNews(stage=ChatStage.WAITING)
        """The latest poll's."""
        self.problem = ""
        """Why the latest poll failed."""
        self.typing = TypingNotices(chat)
        self._chat, self._changed = chat, changed
        self._turn, self._woken = asyncio.Lock(), asyncio.Event()
        self._tasks = [asyncio.create_task(work) for work in (self._run(), self.typing.run())]

    @property
    def is_over(self) -> bool:
        return self.news.stage is ChatStage.ENDED

    def say(self, text: str) -> None:
        self.typing.stop()
        self.unsent.append(Unsent(text))
        self._woken.set()
        self._changed()

    def take_back(self) -> list[str]:
        """Remove what will never be sent, so that it can be edited."""
        lost = [
            each for each in self.unsent if each.problem or (self.is_over and not each.accepted)
        ]
        self.unsent = [each for each in self.unsent if each not in lost]
        self._changed()
        return [each.text for each in lost]

    async def give_number(self, number: str) -> None:
        async with self._turn:
            await self._chat.give_number(number)
        self._woken.set()

    async def leave(self) -> None:
        """If the centre can't be told, this raises and the chat goes on."""
        async with self._turn:
            if not self.is_over and self.unsent and not self.problem:
                with suppress(AgentTuiError):  # a last word goes first
                    await self._exchange()
            if not self.is_over:
                await self._chat.leave()
                with suppress(AgentTuiError):  # for what was said since the last poll
                    self._hear(await self._chat.poll())
                self._end()

    async def close(self) -> None:
        """Stop polling, and tell nobody."""
        self._end()
        await asyncio.wait(self._tasks)

    async def _run(self) -> None:
        failures = 0
        while not self.is_over:
            self._woken.clear()
            try:
                async with self._turn:
                    await self._exchange()
            except CredentialsError as error:
                self._end(str(error))
            except AgentTuiError as error:
                logger.warning("The chat is cut off: %s", error)
                self.problem = str(error)
            except Exception:  # a bug in a backend must not cost what was typed
                logger.exception("The chat failed unexpectedly")
                self.problem = "See the log for why."
            self._changed()
            failures = failures + 1 if self.problem else 0
            await (asyncio.sleep(retry_delay(failures)) if failures else self._rest())

    async def _rest(self) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(self._chat.poll_seconds):
                await self._woken.wait()

    async def _exchange(self) -> None:
        if self.problem:  # a message whose answer was lost may have arrived all the same
            await self._poll()
        while not self.is_over and (message := self._next_to_send()):
            await self._send(message)
        if not self.is_over:
            await self._poll()
        self.problem = ""

    async def _poll(self) -> None:
        news = await self._chat.poll()
        if news.stage is ChatStage.ENDED:
            with suppress(AgentTuiError):  # or the server keeps its side until it times out
                await self._chat.leave()
        self._hear(news)

    def _next_to_send(self) -> Unsent | None:
        return next((each for each in self.unsent if not (each.accepted or each.problem)), None)

    async def _send(self, message: Unsent) -> None:
        try:
            await self._chat.say(message.text)
        except (UnreachableError, SessionExpiredError, CredentialsError):
            raise
        except AgentTuiError as error:
            message.problem = str(error)
        else:
            message.accepted = True

    def _hear(self, news: ChatNews) -> None:
        self.news = self.news if self.is_over else news
        self.lines += news.lines
        for line in news.lines:
            if line.speaker is Speaker.CUSTOMER and (message := self._echoed_by(line)):
                self.unsent.remove(message)
        if self.is_over:
            self._end()

    def _echoed_by(self, line: Line) -> Unsent | None:
        """A server may mask or trim a text, so failing a match it is the oldest that it took."""
        alike = (each for each in self.unsent if each.text.split() == line.text.split())
        accepted = (each for each in self.unsent if each.accepted)
        return next((each for each in alike if not each.problem), None) or next(accepted, None)

    def _end(self, problem: str = "") -> None:
        self.news, self.problem = ChatNews(stage=ChatStage.ENDED), problem
        self.typing.close()
        for task in self._tasks:
            task.cancel()
        self._changed()
