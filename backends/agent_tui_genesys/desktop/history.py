"""A customer's earlier contacts, from the contact server, which gives each answer as an event."""

import asyncio
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, timedelta
from typing import TypeVar

from agent_tui.domain.errors import RefusedError, UnreachableError
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Form, Media
from agent_tui.domain.message import Message, Sender
from agent_tui.domain.records import EarlierContact
from agent_tui.wire.operation import Client, Operation
from agent_tui_genesys.api import interaction_history as ucs
from agent_tui_genesys.api.message import Content
from agent_tui_genesys.api.ucs_voice import IdentifyUCSContact, MediaType, Receipt
from agent_tui_genesys.desktop.answers import Answers
from agent_tui_genesys.desktop.digital.transcript import Transcript, moment_in

ANSWER_SECONDS = 10.0
REACH = timedelta(days=365)
"""How far back to look. Unasked, the server gives one month."""
CONTACT_KEY = "ContactId"
DISPOSITION_KEY = "DispositionCode"

_MEDIA: Mapping[MediaType | None, Media] = {
    MediaType.CALL: Media.VOICE,
    MediaType.CHAT: Media.CHAT,
    MediaType.SMS_SESSION: Media.SMS,
    MediaType.FACEBOOK_SESSION: Media.MESSENGER,
    MediaType.EMAIL: Media.EMAIL,
    MediaType.FACEBOOK: Media.FACEBOOK,
    MediaType.TWITTER: Media.TWITTER,
    MediaType.WORKITEM: Media.WORKITEM,
}
_EARLIEST = datetime.min.replace(tzinfo=UTC)

T = TypeVar("T", bound=ucs.Answer)


class History:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._answers = Answers[ucs.Answer]()

    def hear(self, answer: Content) -> None:
        if isinstance(answer, ucs.Answer):
            self._answers.hear(answer)

    async def before(
        self, interaction: Interaction, *, contact_id: str = "", own_id: str = ""
    ) -> list[EarlierContact]:
        """`own_id` is the server's id of the interaction, which is left out."""
        contact_id = contact_id or await self._identify(interaction)
        if not contact_id:
            return []
        since = (datetime.now(UTC) - REACH).date()
        listing = await self._ask(
            ucs.RetrieveContactHistory(id=contact_id, from_date=since), ucs.Listing
        )
        contacts = (_earlier(each) for each in listing.found if each.id not in {"", own_id})
        return sorted(contacts, key=lambda each: each.started_at or _EARLIEST, reverse=True)

    async def content(self, contact: EarlierContact) -> list[Message]:
        details = await self._ask(ucs.GetInteractionContent(id=contact.id), ucs.Details)
        return list(_messages(details))

    async def _identify(self, interaction: Interaction) -> str:
        if known := interaction.data.get(CONTACT_KEY):
            return known
        address = interaction.customer.address if interaction.customer else ""
        is_email = interaction.media is Media.EMAIL
        is_number = interaction.media.form in {Form.CALL, Form.RECORD}
        if not address or not (is_email or is_number):
            return ""
        identify = IdentifyUCSContact(
            phone_number=address if is_number else None,
            email_address=address if is_email else None,
            media_type=MediaType.EMAIL if is_email else MediaType.CALL,
            create_contact_enabled=False,
        )
        return (await self._ask(identify, ucs.Identity)).contact_id

    async def _ask(self, operation: Operation[Receipt], expected: type[T]) -> T:
        try:
            with self._answers.expected() as answers:
                reference = (await self._client.call(operation)).reference_id
                async with asyncio.timeout(ANSWER_SECONDS):
                    answer = await answers.get()
                    while not (isinstance(answer, expected) and answer.reference_id == reference):
                        answer = await answers.get()
        except TimeoutError:
            raise UnreachableError("The contact server did not answer; try again soon.") from None
        if answer.error_message:
            raise RefusedError(f"The contact server refused: {answer.error_message.rstrip('.')}.")
        return answer


def _earlier(past: ucs.PastInteraction) -> EarlierContact:
    return EarlierContact(
        id=past.id,
        media=_MEDIA.get(past.media_type, Media.OPEN_MEDIA),  # a site can name media of its own
        started_at=moment_in(past.start_date),
        subject=past.subject,
        outcome=str(past.user_data.get(DISPOSITION_KEY) or past.comment),
    )


def _messages(details: ucs.Details) -> Iterator[Message]:
    """The server keeps a chat's log and anyone's notes, and no other text."""
    log = Transcript(is_self=lambda _: False)  # an old log has no user ids
    log.add(details.messages)
    yield from log.messages
    past = details.interaction
    if past.comment:
        owner = past.owner_information or ucs.Owner()
        yield Message(
            id="notes",
            sender=Sender.COLLEAGUE,
            name=f"{owner.first_name} {owner.last_name}".strip() or owner.user_name,
            text=past.comment,
            sent_at=moment_in(past.end_date),
            private=True,
        )
