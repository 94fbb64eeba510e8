"""A campaign, which is an outbound service, and the contacts in its mailing."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from agent_tui.simulator.records import Queue
from agent_tui_interact.mock.window import Window


class Algorithm(StrEnum):
    READY = "ready"
    PREVIEW = "preview"
    PREDICTIVE = "predictive"
    POWER = "power"
    VALIDATION = "validation"


class StopCause(StrEnum):
    """Those of the manual's causes that can arise in the mock."""

    SCHEDULED = "scheduled"
    USER_PAUSE = "user_pause"
    NO_CONTACTS = "no_contacts"


class PhoneType(StrEnum):
    CELL_PHONE = "cell_phone"
    HOUSE = "house"
    OFFICE = "office"
    OTHERS = "others"
    MAIN = "main"


class Phone(NamedTuple):
    number: str
    type: PhoneType = PhoneType.OTHERS


class ContactState(StrEnum):
    """The manual points to a list of these, and has none."""

    NOT_DIALED = "not_dialed"
    DIALING = "dialing"
    RESCHEDULED = "rescheduled"
    SUCCEEDED = "succeeded"
    FAILED = "failed"


@dataclass(eq=False, slots=True, kw_only=True)
class Contact:
    id: int
    name: str
    complement: str
    phones: list[Phone]
    window: Window | None
    created_at: datetime
    updated_at: datetime
    state: ContactState = ContactState.NOT_DIALED
    turn: int = 0
    """The place of the phone that is being tried."""
    attempts: int = 0
    """On that phone."""

    @property
    def number(self) -> str:
        return self.phones[self.turn].number

    @property
    def is_waiting(self) -> bool:
        return self.state in {ContactState.NOT_DIALED, ContactState.RESCHEDULED}


@dataclass(eq=False, slots=True)
class Campaign:
    service: Queue
    """Not among the simulator's queues, since nothing is routed through it."""
    algorithm: Algorithm
    cause: StopCause | None
    """None while it runs."""
    period: Window | None = None
    """The dates between which it is listed as operating."""
    contacts: dict[int, Contact] = field(default_factory=dict)
    succeeded: int = 0
    failed: int = 0

    @property
    def name(self) -> str:
        return self.service.name

    @property
    def state(self) -> str:
        return "stopped" if self.cause else "running"

    @property
    def is_paused(self) -> bool:
        return self.cause is StopCause.USER_PAUSE

    def waiting_numbers(self) -> set[str]:
        """Those that a new contact would duplicate."""
        waiting = (each for each in self.contacts.values() if each.is_waiting)
        return {phone.number for each in waiting for phone in each.phones}
