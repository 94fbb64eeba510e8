"""The calls that make up one interaction: the customer's, and a consult made from it."""

from dataclasses import dataclass, field
from enum import Enum, auto

from agent_tui.domain.interaction import Direction
from agent_tui_openscape.api.calls import NOBODY, Party
from agent_tui_openscape.api.presence import Handling


class Stage(Enum):
    """The agent's own part in a call."""

    RINGING = auto()
    DIALING = auto()
    CONNECTED = auto()
    HELD = auto()
    OVER = auto()


class Phase(Enum):
    LIVE = auto()
    RELEASED = auto()
    """Every call is over, and the server has not yet shown whether wrap-up follows."""
    WRAP_UP = auto()


@dataclass(eq=False)
class Call:
    id: str
    """The manual does not say whether a consult has one of its own, so two calls may share it."""
    stage: Stage
    others: list[Party]
    presumed_gone: list[Party] = field(default_factory=list)
    """No query says who has left a conference, so a late event may prove the guess wrong."""

    def includes(self, party: Party) -> bool:
        return any(each.device == party.device for each in self.others)

    def drop(self, party: Party) -> None:
        self.others = [each for each in self.others if each.device != party.device]

    def see_off(self, party: Party) -> None:
        """A stranger who leaves a conference is the one in it whom no query could name."""
        is_stranger = not self.includes(party) and len(self.others) > 1
        self.drop(NOBODY if is_stranger else party)
        self.others, self.presumed_gone = self.others or self.presumed_gone[:1], []

    def shrink_to(self, party: Party) -> None:
        self.drop(party)
        self.others, self.presumed_gone = [party], self.others


@dataclass(eq=False, kw_only=True)
class Case:
    id: str
    call: Call
    direction: Direction
    customer: Party
    consult: Call | None = None
    phase: Phase = Phase.LIVE
    was_answered: bool = False
    is_routed: bool = False
    queue_key: int = 0
    requeue_count: int = 0
    data: dict[str, str] = field(default_factory=dict)
    is_described: bool = False
    """Whether the server has been asked for the queue and the data."""
    former_ids: set[str] = field(default_factory=set)
    """What `call` went by before a transfer or a conference."""
    handling: Handling | None = None
    """Its entry in the presence server's latest list."""
    was_listed: bool = False

    @property
    def calls(self) -> list[Call]:
        """Those that the agent is still in."""
        return [each for each in (self.call, self.consult) if each and each.stage is not Stage.OVER]

    @property
    def front(self) -> Call:
        """The call that the agent is speaking on, or else would return to."""
        speaking = (each for each in self.calls if each.stage is not Stage.HELD)
        return next(speaking, next(iter(self.calls), self.call))

    @property
    def contact_id(self) -> str:
        """The id by which the presence server knows it."""
        return self.handling.unique_call_id if self.handling else self.call.id

    def goes_by(self, call_id: str) -> bool:
        return call_id == self.call.id or call_id in self.former_ids

    def move(self, call: Call, stage: Stage) -> None:
        call.stage = stage
        self.was_answered |= call is self.call and stage in {Stage.CONNECTED, Stage.HELD}

    def rename(self, call: Call, call_id: str) -> None:
        if call is self.call and call_id != call.id:
            self.former_ids.add(call.id)
            self.is_described = False
        call.id = call_id

    def replace(self, call: Call, leaving: Party, joining: Party) -> None:
        """One party takes the place of another, who may have been the customer."""
        call.drop(joining)
        call.drop(leaving)
        call.others.append(joining)
        if call is self.call and leaving.device == self.customer.device:
            self.customer = joining

    def merge(self) -> None:
        """The consulted party joins the customer's call."""
        if self.consult:
            self.call.others += [
                each for each in self.consult.others if not self.call.includes(each)
            ]
            self.consult = None
        self.move(self.call, Stage.CONNECTED)
