"""Begins a customer's chats, and leads to their callbacks."""

from agent_tui.backend.settings import seconds
from agent_tui.domain.connection import Connection
from agent_tui.domain.customer import Enquiry
from agent_tui.domain.errors import ProtocolError, UsageError
from agent_tui_openscape import settings
from agent_tui_openscape.api.message import ContactData
from agent_tui_openscape.api.web import session
from agent_tui_openscape.api.web.client import client_for
from agent_tui_openscape.customer.callbacks import WebCallbacks
from agent_tui_openscape.customer.chat import WebChat


class OpenScapeCustomer:
    def __init__(self, connection: Connection) -> None:
        values = connection.settings
        self._client = client_for(connection)
        self._business_unit = values[settings.BUSINESS_UNIT.key] or session.SINGLE_TENANT
        self._language = values[settings.WEB_LANGUAGE.key]
        self._priority = settings.priority(values[settings.WEB_PRIORITY.key])
        self._poll_seconds = seconds(values[settings.CHAT_POLL_SECONDS.key])
        self.callbacks = WebCallbacks(self._client, self._business_unit, self._priority)

    async def start_chat(self, enquiry: Enquiry) -> WebChat:
        _check(enquiry)
        data = tuple(ContactData(key=key, value=value) for key, value in enquiry.data.items())
        started = await self._client.call(
            session.InitiateSession(
                business_unit_name=self._business_unit,
                caption=enquiry.text,
                contact_data=data or None,
                customer_name=enquiry.name,
                destination=enquiry.queue or None,
                language=self._language,
                priority=self._priority,
                source=enquiry.address,
            )
        )
        if not started.session_id:
            raise ProtocolError("The server began the chat, but gave it no id.")
        return WebChat(self._client, started.session_id, enquiry.text, self._poll_seconds)

    async def close(self) -> None:
        await self._client.close()


def _check(enquiry: Enquiry) -> None:
    """The server's own refusal would not say which field is wrong."""
    required = {"name": enquiry.name, "address": enquiry.address, "first message": enquiry.text}
    for field, text in required.items():
        if not text.strip():
            raise UsageError(f"The {field} is missing; OpenScape begins no chat without one.")
    for field, text in {"address": enquiry.address, "queue": enquiry.queue}.items():
        try:
            session.routable(text)
        except ValueError as error:
            raise UsageError(f"The {field} can't be used: {error}.") from None
