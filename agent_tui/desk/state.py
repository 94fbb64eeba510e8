"""Everything that a desk knows, as one frozen value."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum

from agent_tui.domain.agent import Agent, AgentState, Availability
from agent_tui.domain.chat_commands import Say
from agent_tui.domain.commands import Command, FinishWrapUp
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.events import ServerList
from agent_tui.domain.interaction import Interaction, InteractionState
from agent_tui.domain.phone import PhoneState
from agent_tui.domain.text import duration


class LinkStatus(StrEnum):
    CONNECTING = "connecting"
    LIVE = "live"
    RECONNECTING = "reconnecting"
    WAITING = "waiting"
    """For the server to let go of an earlier sign-in, which it does by itself."""
    LOCKED = "locked"
    """The server has refused the password, and the desk waits for another."""
    LOST = "lost"
    """The desk has stopped trying, because it was told to or another try could do harm."""


@dataclass(frozen=True, slots=True)
class Link:
    status: LinkStatus
    problem: str = ""
    until: datetime | None = None
    """When a wait should be over at the latest."""

    def wait_in_words(self, now: datetime) -> str:
        left = f"up to {duration(self.until - now)}" if self.until and self.until > now else ""
        return f"Waiting for the server, {left or 'a moment'} more. {self.problem}"


@dataclass(frozen=True, slots=True, kw_only=True)
class LetterDraft:
    """An email as it stands in its boxes, which need not make sense yet."""

    to: str = ""
    cc: str = ""
    bcc: str = ""
    subject: str = ""
    body: str = ""


@dataclass(frozen=True, slots=True)
class Draft:
    """What the agent has prepared in one interaction. The server has not seen it."""

    disposition: Disposition | None = None
    notes: str = ""
    text: str = ""
    """The next message of a chat, or the reply to a post."""
    private: bool = False
    """Whether that is for agents only."""
    letter: LetterDraft | None = None

    @property
    def has_outcome(self) -> bool:
        return self.disposition is not None or bool(self.notes.strip())

    def finishing(self, interaction_id: str) -> FinishWrapUp:
        return FinishWrapUp(interaction_id, self.disposition, self.notes)

    @property
    def writing(self) -> str:
        """What is meant for the customer, and has not been sent."""
        return (self.letter.body if self.letter else self.text).strip()


@dataclass(frozen=True, slots=True)
class Outgoing:
    """A message that the server has not yet shown in the transcript."""

    id: int
    command: Say
    problem: str = ""
    """Why it failed, or is in doubt. Empty while it is being sent."""
    in_doubt: bool = False
    """Whether a try of it may have arrived all the same."""


@dataclass(frozen=True, slots=True, kw_only=True)
class OpenInteraction:
    """An interaction, with the timers and the draft that only the desk keeps."""

    interaction: Interaction
    started_at: datetime
    state_since: datetime
    party_since: Mapping[str, datetime]
    """When each party entered its present state, by party id."""
    connected_at: datetime | None = None
    draft: Draft = field(default_factory=Draft)
    outbox: tuple[Outgoing, ...] = ()
    unread: int = 0
    waiting_since: datetime | None = None
    """Since when the customer has been waiting for a reply."""

    @property
    def is_offer(self) -> bool:
        return self.interaction.state is InteractionState.RINGING

    @property
    def notes_room_left(self) -> int | None:
        """In bytes, and below zero for notes that are too long. None with no known limit."""
        wrap_up = self.interaction.wrap_up
        if wrap_up is None or wrap_up.notes_room is None:
            return None
        return wrap_up.notes_room - len(self.draft.notes.encode(errors="replace"))


@dataclass(frozen=True, slots=True, kw_only=True)
class PastInteraction:
    interaction: Interaction
    ended_at: datetime
    handle_time: timedelta | None
    """From connecting to the end of wrap-up. None if it never connected."""
    draft: Draft
    draft_was_lost: bool
    """Whether it ended with a draft that the server never got."""
    parked: bool = False
    """If it is pulled back, it gets its draft again, and its timer goes on."""


@dataclass(frozen=True, slots=True)
class Pending:
    """A command whose effect has not shown yet."""

    command: Command
    interactions: Mapping[str, OpenInteraction] = field(compare=False)
    """As they were when it was sent."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Tally:
    """The figures of this sign-in, as the desk saw them."""

    handled: int = 0
    handle_time: timedelta = timedelta()
    time_in: Mapping[Availability, timedelta] = field(default_factory=dict)
    """Up to `counted_until`."""
    counted_until: datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class DeskState:
    agent: Agent
    link: Link
    is_silent: bool = False
    """Whether events fail to arrive. Work goes on over a live link, but changes show late."""
    phone: PhoneState | None = None
    """None where the sound is on some other phone."""
    since: datetime
    """When `current` began."""
    tally: Tally
    interactions: Mapping[str, OpenInteraction] = field(default_factory=dict)
    """By id, oldest first."""
    past: tuple[PastInteraction, ...] = ()
    """Newest first."""
    pending: tuple[Pending, ...] = ()
    state_before_work: AgentState | None = None
    editions: Mapping[ServerList, int] = field(default_factory=lambda: dict.fromkeys(ServerList, 0))
    """How many times each of the server's lists has changed."""

    @property
    def current(self) -> AgentState:
        """What the agent is doing now. An offer that only rings does not make them busy."""
        states = {each.interaction.state for each in self.interactions.values()}
        if states - {InteractionState.RINGING, InteractionState.WRAP_UP}:
            return AgentState(Availability.BUSY)
        if InteractionState.WRAP_UP in states:
            return AgentState(Availability.WRAP_UP)
        return self.agent.state

    @property
    def is_working(self) -> bool:
        return any(
            each.interaction.state is not InteractionState.RINGING
            for each in self.interactions.values()
        )

    @property
    def next(self) -> AgentState | None:
        """The state that waits for the work to be done, unless it is just Ready again."""
        waiting = self.agent.state
        routine = waiting.availability is Availability.READY and waiting == self.state_before_work
        return waiting if self.is_working and not routine else None

    @property
    def offers(self) -> Iterator[OpenInteraction]:
        return (each for each in self.interactions.values() if each.is_offer)

    def time_in(self, availability: Availability, now: datetime) -> timedelta:
        counted = self.tally.time_in.get(availability, timedelta())
        running = self.current.availability is availability
        return counted + (now - self.tally.counted_until) if running else counted
