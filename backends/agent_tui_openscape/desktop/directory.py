"""Colleagues and queues as destinations, and the names that go with the parties of a call."""

import asyncio
import logging
from collections.abc import Iterable, Mapping

from agent_tui.domain.agent import Availability
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import admin
from agent_tui_openscape.api.calls import Party
from agent_tui_openscape.api.definitions import MediaType, PresenceState
from agent_tui_openscape.api.standing import standing_of
from agent_tui_openscape.desktop.reasons import AVAILABILITIES

REQUESTS_AT_ONCE = 8

logger = logging.getLogger(__name__)


class Directory:
    def __init__(self, client: Client, queue_numbers: Mapping[str, str]) -> None:
        self._client = client
        self._queue_numbers = queue_numbers
        self._queues: dict[int, admin.Queue] = {}
        self._users: dict[int, admin.User] = {}
        self._numbers = {number: name for name, number in queue_numbers.items()}

    async def learn(self, users: Iterable[admin.User]) -> None:
        self._users = {user.agent_key: user for user in users}
        try:
            await self._load_queues()
        except (RefusedError, ProtocolError) as error:
            logger.warning("Calls will show without their queues: %s", error)

    def see_user(self, user: admin.User) -> None:
        self._users[user.agent_key] = user

    def see_queue(self, queue: admin.Queue) -> None:
        self._queues[queue.key] = queue

    def name_of(self, party: Party) -> str:
        return self.user_name(party.agent_key) or self._numbers.get(party.device, "")

    def user_name(self, key: int) -> str:
        return name_of(self._users[key]) if key > 0 and key in self._users else ""

    def knows(self, name: str) -> bool:
        """Whether any user goes by this name."""
        return any(name.casefold() in names_of(user) for user in self._users.values())

    def queue_name(self, key: int) -> str:
        return self._queues[key].name if key in self._queues else ""

    async def destinations(self, medium: MediaType, *, without_key: int) -> list[Destination]:
        """A call goes to a number, other work to a key, and a callback only to a queue."""
        found: list[Destination] = []
        if medium is not MediaType.CALLBACK:
            found += await self._colleagues(medium, without_key)
        if medium is MediaType.VOICE:
            for name, number in self._queue_numbers.items():
                found.append(Destination(number, name, DestinationKind.QUEUE))
            self._numbers = {each.address: each.name for each in found}
            return found
        await self._load_queues()
        queues = (each for each in self._queues.values() if each.media_type is medium)
        return found + [Destination(str(q.key), q.name, DestinationKind.QUEUE) for q in queues]

    async def _load_queues(self) -> None:
        queues = (await self._client.call(admin.GetQueues())).queues
        self._queues = {queue.key: queue for queue in queues}

    async def _colleagues(self, medium: MediaType, without_key: int) -> list[Destination]:
        users = (await self._client.call(admin.GetUsers())).users
        self._users = {user.agent_key: user for user in users}
        others = [user for user in users if user.agent_key != without_key and _takes(user, medium)]
        found: list[Destination] = []
        for start in range(0, len(others), REQUESTS_AT_ONCE):
            batch = others[start : start + REQUESTS_AT_ONCE]
            asked = (self._colleague(user, medium) for user in batch)
            found += filter(None, await asyncio.gather(*asked))
        return found

    async def _colleague(self, user: admin.User, medium: MediaType) -> Destination | None:
        """Only a user's state tells their extension and media. One who lacks them is left out."""
        standing = await standing_of(self._client, user)
        if standing is None:
            return None
        key = str(user.agent_key) if medium in standing.logged_on_media_types else ""
        if not (address := standing.extension if medium is MediaType.VOICE else key):
            return None
        availability = AVAILABILITIES.get(standing.routing_state)
        at_work = standing.presence_state in {PresenceState.ACTIVE, PresenceState.BUSY}
        if at_work and availability is not Availability.WRAP_UP:
            availability = Availability.BUSY
        return Destination(address, name_of(user), DestinationKind.AGENT, availability)


def name_of(user: admin.User) -> str:
    return f"{user.first_name} {user.last_name}".strip() or user.user_name


def names_of(user: admin.User) -> set[str]:
    """What the server may sign a user's messages with, case-folded."""
    return {user.user_name.casefold(), name_of(user).casefold()} - {""}


def _takes(user: admin.User, medium: MediaType) -> bool:
    return medium in user.media_types or not user.media_types
