"""One chat of a customer's, kept up by polling."""

import asyncio
from contextlib import suppress

from agent_tui.domain.customer import ChatNews
from agent_tui.domain.errors import RefusedError, ServerError, UsageError
from agent_tui_openscape.api.web import chat, session
from agent_tui_openscape.api.web.client import WebClient
from agent_tui_openscape.api.web.errors import NoSessionError
from agent_tui_openscape.customer.conversation import Conversation

LAST_READ_SECONDS = 1


class WebChat:
    def __init__(
        self, client: WebClient, session_id: str, opening: str, poll_seconds: float
    ) -> None:
        self.poll_seconds = poll_seconds
        self._client = client
        self._id = session_id
        self._conversation = Conversation()
        self._conversation.typed.add(opening)
        self._has_left = False

    async def poll(self) -> ChatNews:
        await self._read()
        return self._conversation.take_news()

    async def say(self, text: str) -> None:
        """Unlike an agent's, a customer's message is plain text: the server makes the HTML."""
        self._conversation.typed.add(text)
        await self._client.call(chat.AddContent(session_id=self._id, content=text))

    async def set_typing(self, *, typing: bool) -> None:
        if not self._conversation.is_over:
            await self._client.call(chat.Typing(session_id=self._id, is_typing=typing))

    async def give_number(self, number: str) -> None:
        if not (agent_key := self._conversation.caller_key):
            raise RefusedError("No agent is waiting for a number.")
        if not number.strip():
            raise UsageError("The number is missing.")
        await self._client.call(
            chat.CallMe(session_id=self._id, agent_key=agent_key, phone_number=number)
        )
        self._conversation.caller_key = 0

    async def leave(self) -> None:
        """The manual advises a last reading first. The next poll brings what that found."""
        if self._has_left:
            return
        with suppress(ServerError, TimeoutError):
            async with asyncio.timeout(LAST_READ_SECONDS):
                await self._read()
        try:
            await self._client.call(session.DisconnectSession(session_id=self._id))
        except ServerError as error:
            if not (self._conversation.is_over or isinstance(error, NoSessionError)):
                raise
        self._has_left = self._conversation.is_over = True

    async def _read(self) -> None:
        if self._has_left:
            return
        start = self._conversation.next_index
        query = (
            chat.QueryContents(session_id=self._id)
            if start == chat.FIRST_INDEX
            else chat.QueryContentsFromIndex(session_id=self._id, index_key=start)
        )
        try:
            self._conversation.hear(await self._client.call(query), start)
        except NoSessionError:
            self._conversation.is_over = True
