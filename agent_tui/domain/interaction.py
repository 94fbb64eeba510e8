"""A piece of work in an agent's hands, and the people in it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from agent_tui.domain.commands import CommandSet
from agent_tui.domain.mail import Email, Letter
from agent_tui.domain.media import Media
from agent_tui.domain.message import Attachment, Message
from agent_tui.domain.monitoring import Monitoring
from agent_tui.domain.records import Callback


class PartyRole(StrEnum):
    CUSTOMER = "customer"
    """Whom the interaction is with: the caller, or the one who was called."""
    CONSULT = "consult"
    """Someone whom the agent is consulting, and whom the others can't hear."""
    GUEST = "guest"
    """Someone who was brought into a conference."""


class PartyState(StrEnum):
    RINGING = "ringing"
    TALKING = "talking"
    HELD = "held"
    LEFT = "left"
    """Kept only for the customer, so that wrap-up can still say whom it is about."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Party:
    """Someone in an interaction, other than the agent at this desk."""

    id: str
    """Unique within the interaction, and the same for as long as the party is in it."""
    role: PartyRole
    state: PartyState
    address: str
    name: str = ""
    typing: bool = False


class InteractionState(StrEnum):
    RINGING = "ringing"
    """An offer, waiting for the agent."""
    DIALING = "dialing"
    ACTIVE = "active"
    """The agent has taken it. On a call they are talking, or calling someone to consult."""
    HELD = "held"
    WRAP_UP = "wrap_up"


class Direction(StrEnum):
    INBOUND = "inbound"
    OUTBOUND = "outbound"


class Recording(StrEnum):
    OFF = "off"
    ON = "on"
    PAUSED = "paused"


@dataclass(frozen=True, slots=True, kw_only=True)
class WrapUp:
    ends_at: datetime | None = None
    """When the server will end it, by the local clock."""
    disposition_required: bool = False
    notes_room: int | None = None
    """How many bytes of UTF-8 the notes can take, where the server sets a limit."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Interaction:
    id: str
    """The same from offer to end, even where the vendor's own id changes on the way."""
    server_id: str = ""
    """What a new sign-in would know it by, where that may not be `id`."""
    media: Media
    direction: Direction
    state: InteractionState
    parties: tuple[Party, ...]
    allows: CommandSet
    """The commands that are possible now."""
    queue: str = ""
    data: Mapping[str, str] = field(default_factory=dict)
    started_at: datetime | None = None
    """By the local clock, where the server says how long it has lasted."""
    muted: bool = False
    recording: Recording = Recording.OFF
    wrap_up: WrapUp | None = None
    """Set exactly when the state is WRAP_UP."""
    subject: str = ""
    messages: tuple[Message, ...] = field(default=(), repr=False)
    """The whole transcript of a chat, or a post and its replies. Oldest first."""
    email: Email | None = None
    """The one that came in. None in a new email, and until the server has given it."""
    saved_letter: Letter | None = None
    saved_text: str = ""
    """An unsent reply that the server kept while a post was parked."""
    letter_files: tuple[Attachment, ...] = ()
    number: str = ""
    """Where the customer of a record, a callback or a chat can be called."""
    callback: Callback | None = None
    video_url: str = ""
    monitoring: Monitoring | None = None
    """Set when this desk is in it as a supervisor. The agent is then a GUEST among the parties."""
    supervised: Monitoring | None = None
    """Set when the server says that a supervisor is in it."""

    @property
    def customer(self) -> Party | None:
        return self._first(PartyRole.CUSTOMER)

    @property
    def counterpart(self) -> Party | None:
        """Whom it is known by: its customer, or whoever is left once they have gone."""
        return self.customer or next(iter(self.parties), None)

    @property
    def consulted(self) -> Party | None:
        return self._first(PartyRole.CONSULT)

    @property
    def attachments(self) -> Iterator[Attachment]:
        """Every file that can be saved, the newest first."""
        yield from (each.attachment for each in reversed(self.messages) if each.attachment)
        yield from self.email.attachments if self.email else ()

    @property
    def is_conference(self) -> bool:
        present = (party for party in self.parties if party.state is not PartyState.LEFT)
        return sum(party.role is not PartyRole.CONSULT for party in present) > 1

    def _first(self, role: PartyRole) -> Party | None:
        return next((party for party in self.parties if party.role is role), None)
