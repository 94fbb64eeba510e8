"""Whom the answer to `GetStream` is for. It names neither a contact nor an agent."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field

from agent_tui_openscape.api import posts
from agent_tui_openscape.api.message import Resource

TURN_SECONDS = 2
"""How long a request waits for the answer to the one before."""
ANSWER_SECONDS = 60
POSTS_KEPT = 10_000


@dataclass(eq=False)
class Question:
    agent_key: int
    message_id: str
    """One that the answer must hold, if the relay has seen any of the post's."""
    asked_at: float = field(default_factory=time.monotonic)
    is_settled: asyncio.Event = field(default_factory=asyncio.Event)


class Conversations:
    def __init__(self) -> None:
        self._latest_message: dict[str, str] = {}
        self._open: list[Question] = []
        self._turn = asyncio.Lock()

    def hear(self, content: Resource) -> None:
        if isinstance(content, posts.Delivered | posts.ContentAdded) and content.open_media_content:
            self._latest_message[content.unique_call_id] = content.open_media_content.id
            if len(self._latest_message) > POSTS_KEPT:
                del self._latest_message[next(iter(self._latest_message))]

    @asynccontextmanager
    async def asking(self, agent_key: int, post_id: str) -> AsyncIterator[Question]:
        """Send the request in here. They go one at a time, so that answers can be told apart."""
        async with self._turn:
            if waiting := self._waiting():
                last = waiting[-1]
                with suppress(TimeoutError):
                    async with asyncio.timeout(last.asked_at + TURN_SECONDS - time.monotonic()):
                        await last.is_settled.wait()
            question = Question(agent_key, self._latest_message.get(post_id, ""))
            self._open.append(question)
            yield question

    def asker_of(self, answer: posts.Stream) -> int | None:
        """None if it could be another agent's: the desk then does without earlier messages."""
        ids, waiting = {each.id for each in answer.stream if each.id}, self._waiting()
        fitting = [each for each in waiting if each.message_id in ids]
        if not fitting and not any(each.message_id for each in waiting):
            fitting = waiting
        if len({each.agent_key for each in fitting}) != 1:
            return None
        fitting[0].is_settled.set()
        return fitting[0].agent_key

    def _waiting(self) -> list[Question]:
        since = time.monotonic() - ANSWER_SECONDS
        self._open = [q for q in self._open if q.asked_at > since and not q.is_settled.is_set()]
        return self._open
