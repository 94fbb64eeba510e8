"""Domain values to build a test from."""

from agent_tui.backend.shared_password import SharedPassword
from agent_tui.domain import commands
from agent_tui.domain.agent import Agent, AgentState, Availability
from agent_tui.domain.connection import Connection
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
)
from agent_tui.domain.media import Media

CONNECTION = Connection(
    backend="any", url="http://127.0.0.1", user="ana", password=SharedPassword()
)


def agent(availability=Availability.READY, reason=None, **more):
    state = AgentState(availability, reason)
    return Agent(user="ana", name="Ana", extension="5001", state=state, **more)


def call(state=InteractionState.ACTIVE, customer=PartyState.TALKING, **more):
    party = Party(id="p", role=PartyRole.CUSTOMER, state=customer, address="5550142")
    usual = {"id": "c", "parties": (party,), "allows": frozenset({commands.Hold})}
    return Interaction(media=Media.VOICE, direction=Direction.INBOUND, state=state, **usual | more)
