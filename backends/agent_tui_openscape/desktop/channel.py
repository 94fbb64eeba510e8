"""What each of the media other than voice must say for itself."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import ClassVar

from agent_tui.domain.commands import Command, CommandSet, InteractionCommand
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.errors import UsageError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.media import Media
from agent_tui.domain.records import Workbin
from agent_tui.wire.operation import Client, Operation
from agent_tui_openscape.api.contacts import ContactChange
from agent_tui_openscape.api.message import Reply, Resource
from agent_tui_openscape.desktop.contact import Contact
from agent_tui_openscape.desktop.directory import Directory
from agent_tui_openscape.desktop.inbox import Inbox
from agent_tui_openscape.desktop.seat import Seat


class Channel(ABC):
    MEDIA: ClassVar[Media]
    COMMANDS: ClassVar[CommandSet]
    OFFER: ClassVar[type[ContactChange]]
    """The event that brings a contact."""
    ENDS: ClassVar[tuple[type[ContactChange], ...]]
    """Those that take one away."""
    SAID: ClassVar[tuple[type[ContactChange], ...]] = ()
    """Those that would show twice if they came twice."""

    def __init__(self, client: Client, seat: Seat, inbox: Inbox, directory: Directory) -> None:
        self._client = client
        self._seat = seat
        self._inbox = inbox
        self._directory = directory

    @abstractmethod
    async def subscribe(self) -> None:
        """Ask for the agent's events."""

    @abstractmethod
    async def log_on(self) -> None:
        """Have the agent take work in this medium."""

    @abstractmethod
    async def log_off(self) -> None:
        """Have the agent take no more."""

    @abstractmethod
    def hear(self, content: Resource) -> CommandFailed | None:
        """Apply an event, if it is one of this medium's."""

    @abstractmethod
    def allowed(self, contact: Contact) -> Iterator[type[Command]]:
        """What can be done with a contact now, apart from finishing its wrap-up."""

    @abstractmethod
    async def perform(self, contact: Contact, command: InteractionCommand) -> None:
        """Send the request for one of `COMMANDS`."""

    async def fill_in(self) -> None:
        """Ask for what the events have left out."""
        return

    async def workbins(self) -> Sequence[Workbin]:
        return ()

    @property
    def _agent_key(self) -> int:
        return self._seat.user.agent_key

    def _is_mine(self, change: ContactChange) -> bool:
        return bool(change.unique_call_id) and change.resource.strip() in {"", str(self._agent_key)}

    def _find(self, change: ContactChange) -> Contact | None:
        return self._inbox.find(self.MEDIA, change.unique_call_id)

    async def _close(self, contact: Contact, request: Operation[Reply]) -> None:
        """Several ways to let go of a contact have no event, so the reply has to do."""
        await self._client.call(request)
        contact.was_closed = True
        self._inbox.release(contact)


def key_in(destination: Destination | None, kind: DestinationKind) -> int:
    """Outside voice there are no numbers: the directory's addresses are keys."""
    if destination is None or destination.kind is not kind or not destination.address.isdecimal():
        raise UsageError(f"Choose the {kind} from the directory.")
    return int(destination.address)
