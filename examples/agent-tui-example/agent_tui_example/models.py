"""What the server sends, and what that is in domain words."""

from typing import Literal

from agent_tui.domain import commands
from agent_tui.domain.agent import Agent, AgentState, Availability, Reason
from agent_tui.domain.commands import CommandSet
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
    WrapUp,
)
from agent_tui.domain.media import Media
from agent_tui.wire.model import Model

STATUSES = {
    "off": Availability.OFFLINE,
    "ready": Availability.READY,
    "paused": Availability.NOT_READY,
}
PHASES = {
    "ringing": (InteractionState.RINGING, PartyState.RINGING),
    "talking": (InteractionState.ACTIVE, PartyState.TALKING),
    "held": (InteractionState.HELD, PartyState.HELD),
    "closing": (InteractionState.WRAP_UP, PartyState.LEFT),
}
ALLOWED: dict[InteractionState, CommandSet] = {
    InteractionState.RINGING: frozenset({commands.Answer}),
    InteractionState.ACTIVE: frozenset({commands.Hold, commands.HangUp}),
    InteractionState.HELD: frozenset({commands.Retrieve, commands.HangUp}),
    InteractionState.WRAP_UP: frozenset({commands.FinishWrapUp}),
}


class Failure(Model):
    error: str


class Session(Model):
    token: str


class Lists(Model):
    pauses: list[str]
    outcomes: list[str]


class Call(Model):
    id: str
    phase: Literal["ringing", "talking", "held", "closing"]
    number: str
    name: str
    queue: str
    data: dict[str, str]
    needs_outcome: bool

    def interaction(self) -> Interaction:
        state, theirs = PHASES[self.phase]
        caller = Party(
            id="caller", role=PartyRole.CUSTOMER, state=theirs, address=self.number, name=self.name
        )
        wrap_up = WrapUp(disposition_required=self.needs_outcome)
        return Interaction(
            id=self.id,
            media=Media.VOICE,
            direction=Direction.INBOUND,
            state=state,
            parties=(caller,),
            allows=ALLOWED[state],
            queue=self.queue,
            data=self.data,
            wrap_up=wrap_up if state is InteractionState.WRAP_UP else None,
        )


class Desk(Model):
    name: str
    extension: str
    status: Literal["off", "ready", "paused"]
    pause: str | None
    calls: list[Call]

    def agent(self, user: str) -> Agent:
        reason = Reason(self.pause, self.pause) if self.pause else None
        state = AgentState(STATUSES[self.status], reason)
        return Agent(user=user, name=self.name, extension=self.extension, state=state)
