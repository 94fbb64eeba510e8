"""Begins a customer's chats."""

from contextlib import suppress

from agent_tui.backend.settings import seconds
from agent_tui.domain.connection import Connection
from agent_tui.domain.customer import Enquiry
from agent_tui.domain.errors import ProtocolError, ServerError, UsageError
from agent_tui_genesys.api import customer_chat
from agent_tui_genesys.api.customer_client import customer_client_for
from agent_tui_genesys.api.message import KeyValues
from agent_tui_genesys.customer.chat import GenesysChat
from agent_tui_genesys.settings import CHAT_POLL_SECONDS

SUBJECT_LENGTH = 80


class GenesysCustomer:
    callbacks = None

    def __init__(self, connection: Connection) -> None:
        self._client = customer_client_for(connection)
        self._poll_seconds = seconds(connection.settings[CHAT_POLL_SECONDS.key])

    async def start_chat(self, enquiry: Enquiry) -> GenesysChat:
        """A request has a subject but no message, so the first one follows it."""
        for field, text in {"name": enquiry.name, "first message": enquiry.text}.items():
            if not text.strip():
                raise UsageError(f"The {field} is missing; Genesys begins no chat without one.")
        requested = await self._client.call(
            customer_chat.RequestChat(
                nickname=enquiry.name,
                subject=enquiry.text.strip().splitlines()[0][:SUBJECT_LENGTH],
                endpoint=enquiry.queue or None,
                user_data=_user_data(enquiry) or None,
            )
        )
        if not requested.id:
            raise ProtocolError(
                "The server gave the chat no id; check the URL and the choice of backend."
            )
        chat = GenesysChat(self._client, requested.id, self._poll_seconds)
        try:
            await chat.say(enquiry.text)
        except BaseException:
            with suppress(ServerError):  # or an agent would be offered a chat with nobody in it
                await chat.leave()
            raise
        return chat

    async def close(self) -> None:
        await self._client.close()


def _user_data(enquiry: Enquiry) -> KeyValues:
    """The address goes under the key by which the contact server knows a customer."""
    key = "EmailAddress" if "@" in enquiry.address else "PhoneNumber"
    return {**({key: enquiry.address} if enquiry.address else {}), **enquiry.data}
