"""What the simulated centre keeps. Faces read these records; only the simulator changes them."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import Direction, Recording
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.mail import File, Mail


@dataclass(frozen=True, slots=True)
class Reason:
    key: int
    name: str
    availability: Availability = Availability.NOT_READY


MISSED_OFFER = Reason(0, "Missed call")
"""Given by the centre when an offer rings out. An agent can't choose it."""


@dataclass(frozen=True, slots=True)
class Disposition:
    key: int
    name: str
    category: str = ""


@dataclass(eq=False, slots=True)
class Team:
    key: int
    name: str
    members: dict[Agent, None] = field(default_factory=dict, repr=False)
    """In the order in which they joined."""
    queues: tuple[Queue, ...] = ()
    """Those whose work its members get, whatever their skills. Changed through `Staffing`."""


NO_TEAM = Team(0, "")


@dataclass(eq=False, kw_only=True)
class Queue:
    key: int
    name: str
    number: str
    media: Media
    skill: str
    ring_seconds: int
    wrap_up_seconds: int | None
    """None leaves it to the agent."""
    disposition_required: bool
    has_wrap_up: bool = True
    target_seconds: int = 20
    """An answer within this time counts towards the service level."""
    waiting: list[Interaction] = field(default_factory=list, repr=False)


EVERY_MEDIUM = tuple(Media)
CAPACITY = dict.fromkeys(Media, 5) | {Media.VOICE: 1, Media.CHAT: 10, Media.CALLBACK: 1}


@dataclass(eq=False, kw_only=True)
class Agent:
    key: int
    user: str
    password: str
    first_name: str
    last_name: str
    extension: str
    """Empty for one who has no phone."""
    team: Team
    """The first that they joined, or `NO_TEAM`."""
    other_teams: tuple[Team, ...] = ()
    skills: frozenset[str] = frozenset()
    """Like the teams, changed through `Staffing`."""
    supervisor: bool = False
    simulated: bool = False
    """A colleague, whom the simulator plays."""
    presence: Availability = Availability.OFFLINE
    """What the agent chose. It holds once their work is done, so it is never BUSY."""
    reason: Reason | None = None
    presence_since: datetime
    idle_since: datetime
    signed_in_at: datetime | None = None
    channels: dict[Media, bool] = field(default_factory=dict)
    """The media that the agent is signed in to, and whether each takes work while Ready."""
    standalone: frozenset[Media] = frozenset()
    """The media whose channel has a state of its own, on which the presence has no bearing."""
    capacity: dict[Media, int] = field(default_factory=lambda: dict(CAPACITY))
    """How many interactions of each medium a queue gives them at once."""
    do_not_disturb: bool = False
    barred: frozenset[Media] = frozenset()
    """The media whose channel has a do not disturb of its own turned on."""
    forward_to: str | None = None
    legs: list[Leg] = field(default_factory=list, repr=False)
    """Open work, from the first ring to the end of wrap-up."""

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".rstrip()

    @property
    def teams(self) -> tuple[Team, ...]:
        return () if self.team is NO_TEAM else (self.team, *self.other_teams)

    @property
    def qualifications(self) -> frozenset[str]:
        """Their skills, and those of their teams' queues."""
        return self.skills.union(queue.skill for team in self.teams for queue in team.queues)

    @property
    def availability(self) -> Availability:
        """The presence, unless there is work in hand."""
        return self._availability_with(self.legs)

    def availability_in(self, media: Media) -> Availability:
        return self._availability_with(self.legs_in(media))

    def is_ready_for(self, media: Media) -> bool:
        """Whether the states that they chose let a queue give them this medium."""
        is_present = self.presence is Availability.READY and self.forward_to is None
        return self.channels.get(media, False) and (is_present or media in self.standalone)

    def legs_in(self, media: Media) -> list[Leg]:
        return [leg for leg in self.legs if leg.interaction.media is media]

    def _availability_with(self, legs: list[Leg]) -> Availability:
        if any(leg.is_live for leg in legs):
            return Availability.BUSY
        return Availability.WRAP_UP if legs else self.presence


class LegState(StrEnum):
    DIALING = "dialing"
    """Placed the call, and nobody has answered yet."""
    RINGING = "ringing"
    CONNECTED = "connected"
    HOLDING = "holding"
    """Has put the others on hold."""
    WRAP_UP = "wrap_up"
    GONE = "gone"


@dataclass(eq=False, kw_only=True)
class Leg:
    """One party's part in one interaction."""

    interaction: Interaction = field(repr=False)
    address: str
    name: str = ""
    agent: Agent | None = None
    """None for someone outside the centre."""
    state: LegState
    since: datetime
    """When the state last changed."""
    joined_at: datetime
    answered_at: datetime | None = None
    routed: bool = False
    """Was offered by a queue, and so can be rejected."""
    muted: bool = False
    whispers: bool = False
    """Is a consult in a chat, or a monitor, whom the customer can't see."""
    monitoring: Monitoring | None = None
    """Set for a supervisor who is no party, and is only monitoring."""
    watched: Leg | None = field(default=None, repr=False)
    """The leg that a monitor came for."""
    typing: bool = False
    placed_for: Queue | None = None
    """The queue on whose behalf the agent began it, and whose wrap-up follows."""
    wrap_up_queue: Queue | None = None
    """Whose rules its wrap-up follows, though a transfer may have taken the work to another."""
    disposition: Disposition | None = None

    @property
    def is_live(self) -> bool:
        return self.state not in {LegState.WRAP_UP, LegState.GONE}

    @property
    def is_person(self) -> bool:
        """Whether it is an agent's whom the simulator does not play."""
        return self.agent is not None and not self.agent.simulated

    @property
    def others(self) -> list[Leg]:
        """The other parties who are still there, ringing ones among them."""
        return [leg for leg in self.interaction.live_legs if leg is not self]

    @property
    def consult(self) -> Leg | None:
        """This agent's leg of the consult that they began from here, while it lasts."""
        legs = self.agent.legs if self.agent else []
        return next((leg for leg in legs if leg.is_live and leg.consulting_from is self), None)

    @property
    def consulting_from(self) -> Leg | None:
        """The leg from which this agent began this consult, while that leg lasts."""
        origin = self.interaction.consult_of
        return origin if origin and origin.is_live and origin.agent is self.agent else None


class Sender(StrEnum):
    CUSTOMER = "customer"
    AGENT = "agent"
    SYSTEM = "system"


@dataclass(frozen=True, slots=True, kw_only=True)
class Message:
    key: int
    """Counts from 1 in each interaction."""
    sender: Sender
    author: Leg = field(repr=False)
    text: str
    sent_at: datetime
    private: bool = False
    """Only agents see it."""
    is_url: bool = False
    file: File | None = None
    mail: Mail | None = None
    """In an email, the whole of what `text` is the plain body of."""


@dataclass(frozen=True, slots=True)
class Parking:
    workbin: str
    by: Agent
    at: datetime
    draft: str = ""


class Stage(StrEnum):
    QUEUED = "queued"
    RINGING = "ringing"
    ACTIVE = "active"
    HELD = "held"
    WRAP_UP = "wrap_up"
    DONE = "done"


@dataclass(eq=False, kw_only=True)
class Interaction:
    """A consult is an interaction of its own, until it is merged into the one it is about."""

    key: int
    media: Media
    direction: Direction
    dialled: str
    """The address that the first party called."""
    created_at: datetime
    queue: Queue | None = None
    """The last queue that it came through."""
    consult_of: Leg | None = field(default=None, repr=False)
    legs: list[Leg] = field(default_factory=list)
    """Everyone who has had a part, in order. The first began it."""
    monitors: list[Leg] = field(default_factory=list)
    """The supervisors who are monitoring it now, or are being rung to."""
    data: dict[str, str] = field(default_factory=dict)
    subject: str = ""
    messages: list[Message] = field(default_factory=list, repr=False)
    """In an email or a post, the first is what came in."""
    parking: Parking | None = None
    recording: Recording = Recording.OFF
    comment: str = ""
    """An agent's notes, for a vendor that keeps them apart from the attached data."""
    tones: str = ""
    """The DTMF digits that have been sent."""
    declined_by: set[Agent] = field(default_factory=set, repr=False)

    @property
    def id(self) -> str:
        return str(self.key)

    @property
    def live_legs(self) -> list[Leg]:
        return [leg for leg in self.legs if leg.is_live]

    @property
    def audience(self) -> list[Leg]:
        """All who follow it as it happens: the parties who are still there, and the monitors."""
        return self.live_legs + self.monitors

    @property
    def customer(self) -> Leg | None:
        """The first party from outside the centre, whether or not they are still there."""
        return next((leg for leg in self.legs if leg.agent is None), None)

    @property
    def is_queued(self) -> bool:
        return self.queue is not None and self in self.queue.waiting

    @property
    def stage(self) -> Stage:
        states = {leg.state for leg in self.legs}
        if self.is_queued:
            return Stage.QUEUED
        if self.parking or LegState.HOLDING in states:
            return Stage.HELD
        if sum(leg.state is LegState.CONNECTED for leg in self.legs) > 1:
            return Stage.ACTIVE
        if LegState.RINGING in states:
            return Stage.RINGING
        return Stage.WRAP_UP if LegState.WRAP_UP in states else Stage.DONE
