"""One chat of a customer's, kept up by polling."""

import asyncio
from contextlib import suppress

from agent_tui.domain.customer import ChatNews
from agent_tui.domain.errors import RefusedError, ServerError
from agent_tui_genesys.api import customer_chat
from agent_tui_genesys.api.customer_client import CustomerClient
from agent_tui_genesys.api.errors import CommandError
from agent_tui_genesys.api.message import Status
from agent_tui_genesys.customer.conversation import Conversation

LAST_READ_SECONDS = 1


class GenesysChat:
    def __init__(self, client: CustomerClient, chat_id: str, poll_seconds: float) -> None:
        self.poll_seconds = poll_seconds
        self._client = client
        self._id = chat_id
        self._conversation = Conversation()
        self._has_left = False
        """The manual allows no request after `Complete`."""

    async def poll(self) -> ChatNews:
        await self._read()
        return self._conversation.take_news()

    async def say(self, text: str) -> None:
        if self._conversation.is_over:
            raise RefusedError("The chat is over, so the message was not sent; start a new one.")
        await self._client.call(customer_chat.SendMessage(id=self._id, text=text))

    async def set_typing(self, *, typing: bool) -> None:
        if not self._conversation.is_over:
            await self._client.call(
                customer_chat.SendStartTypingNotification(id=self._id)
                if typing
                else customer_chat.SendStopTypingNotification(id=self._id)
            )

    async def give_number(self, number: str) -> None:
        raise RefusedError("A Genesys agent can't ask for a number; write it in the chat.")

    async def leave(self) -> None:
        """The next poll brings what a last reading found."""
        if self._has_left:
            return
        with suppress(ServerError, TimeoutError):
            async with asyncio.timeout(LAST_READ_SECONDS):
                await self._read()
        try:
            await self._client.call(customer_chat.Complete(id=self._id))
        except ServerError as error:
            is_late = _code_of(error) in {Status.NOT_FOUND, Status.INVALID_FOR_STATE}
            if not (self._conversation.is_over or is_late):
                raise
        self._has_left = self._conversation.is_over = True

    async def _read(self) -> None:
        """The state is read first, so that no line comes after the end.

        The index is always given: the server would count a reply that got lost as read.
        """
        if self._has_left:
            return
        try:
            state = (await self._client.call(customer_chat.GetChat(id=self._id))).chat.state
            if not self._has_left:
                unread = customer_chat.GetMessages(id=self._id, index=self._conversation.next_index)
                self._conversation.hear(state, (await self._client.call(unread)).messages)
        except CommandError as error:
            if error.code != Status.NOT_FOUND:
                raise
            self._conversation.is_over = True


def _code_of(error: ServerError) -> int | None:
    return error.code if isinstance(error, CommandError) else None
