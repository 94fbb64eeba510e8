"""The server's contacts as destinations, and the names that go with the numbers on a call."""

import asyncio
import logging
from collections import deque
from collections.abc import Iterable

from agent_tui.domain.agent import Availability
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.errors import RefusedError, ServerError
from agent_tui.domain.media import Media
from agent_tui.wire.operation import Client
from agent_tui_genesys.api.contacts import Contact, ContactType, GetContacts
from agent_tui_genesys.api.me import Role
from agent_tui_genesys.api.paging import pages
from agent_tui_genesys.desktop.states import availability_of

NUMBERS_KEPT = 200
_KINDS = {ContactType.USER: DestinationKind.AGENT, ContactType.QUEUE: DestinationKind.QUEUE}

logger = logging.getLogger(__name__)


class Directory:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._known: dict[str, Contact] = {}
        """By the digits of each number."""
        self._asked_about: deque[str] = deque(maxlen=NUMBERS_KEPT)
        """Most are customers', of which there is no end."""
        self.supervisor_ids: set[str] = set()

    def name_at(self, number: str) -> str:
        contact = self._known.get(_digits(number))
        return _name_of(contact) if contact else ""

    def id_at(self, number: str) -> str:
        """For a user, it is also the id of their account."""
        contact = self._known.get(_digits(number))
        return contact.id if contact else ""

    def is_supervisor_at(self, number: str) -> bool:
        return self.id_at(number) in self.supervisor_ids

    def queue_at(self, number: str) -> str:
        """A call does not name its queue, but the number that was dialled may be one's."""
        contact = self._known.get(_digits(number))
        return contact.name if contact and contact.type is ContactType.QUEUE else ""

    def claim_unknown(self, numbers: Iterable[str]) -> list[str]:
        """Those that nobody has asked about lately. The caller is to `look_up` them."""
        unlisted = {each for each in map(_digits, numbers) if each and each not in self._known}
        unknown = sorted(unlisted.difference(self._asked_about))
        self._asked_about.extend(unknown)
        return unknown

    async def look_up(self, numbers: list[str]) -> None:
        await self._learn(GetContacts(phone_number=numbers))

    async def learn_queues(self) -> None:
        await self._learn(GetContacts(type=ContactType.QUEUE))

    async def learn_supervisors(self) -> None:
        await self._learn(GetContacts(roles=[Role.SUPERVISOR]))

    async def destinations(self, *, without_user: str) -> list[Destination]:
        contacts = await self._read(GetContacts())
        reports = any(contact.availability for contact in contacts)
        return [
            Destination(
                contact.numbers[0],
                _name_of(contact),
                _KINDS.get(contact.type, DestinationKind.NUMBER),
                _availability(contact) if reports and contact.type is ContactType.USER else None,
            )
            for contact in contacts
            if contact.numbers and contact.user_name != without_user
        ]

    async def destinations_on(self, channel: str, *, without_user: str) -> list[Destination]:
        """For a digital channel, where a user or a queue goes by its name."""
        users, queues = await asyncio.gather(
            self._read(GetContacts(type=ContactType.USER)),
            self._read(GetContacts(type=ContactType.QUEUE, channel=[channel])),
        )
        reports = any(user.availability for user in users)
        return [
            Destination(
                contact.user_name or contact.name,
                _name_of(contact),
                _KINDS[contact.type],
                _availability(contact, channel) if reports and contact.user_name else None,
            )
            for contact in (*users, *queues)
            if contact.type in _KINDS and contact.user_name != without_user
        ]

    async def contact_for(self, destination: Destination) -> Contact:
        """The user or the queue that was chosen from `destinations_on`, or whose name was typed."""
        name = destination.address
        for contact in await self._read(GetContacts(name=None if "," in name else [name])):
            fits = destination.kind in {_KINDS.get(contact.type), DestinationKind.NUMBER}
            if contact.type in _KINDS and fits and name == (contact.user_name or contact.name):
                return contact
        raise RefusedError(f"No agent or queue is named {name}; choose one from the list.")

    async def _learn(self, query: GetContacts) -> None:
        try:
            await self._read(query)
        except ServerError as error:
            logger.info("Calls will show numbers without names: %s", error)

    async def _read(self, query: GetContacts) -> list[Contact]:
        found = {
            (contact.id, contact.name): contact
            async for page in pages(self._client, query)
            for contact in page.contacts
        }
        for contact in found.values():
            self._known |= dict.fromkeys(filter(None, map(_digits, contact.numbers)), contact)
            if contact.id and Role.SUPERVISOR in contact.roles:
                self.supervisor_ids.add(contact.id)
        return list(found.values())


def _digits(number: str) -> str:
    return "".join(filter(str.isalnum, number))


def _name_of(contact: Contact) -> str:
    return f"{contact.first_name} {contact.last_name}".strip() or contact.name


def _availability(contact: Contact, channel_name: str = Media.VOICE) -> Availability:
    """On a site that reports availability at all, it is left out for whoever is logged out."""
    for channel in contact.availability.channels if contact.availability else ():
        if channel.channel == channel_name:
            availability = availability_of(channel.user_state)
            is_working = channel.user_activity not in {"", "Idle"}
            if availability is Availability.READY and channel.available is False:
                return Availability.BUSY if is_working else Availability.NOT_READY
            return availability
    return Availability.OFFLINE
