"""What a supervisor does to an agent or to the figures."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.supervisor_commands import (
    ResetAgentFigures,
    ResetQueueFigures,
    SetAgentState,
    SignAgentOut,
)
from agent_tui.wire.operation import Client
from agent_tui_interact.api import supervisor
from agent_tui_interact.api.agent import OPERATING
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.grants import SupervisionGrant
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.desktop.agent_control import pause_id

_GRANTS: dict[type[Command], SupervisionGrant] = {
    SetAgentState: SupervisionGrant.AGENT_CHANGE_STATE,
    SignAgentOut: SupervisionGrant.AGENT_CHANGE_STATE,
    ResetAgentFigures: SupervisionGrant.RESET_STATS,
    ResetQueueFigures: SupervisionGrant.RESET_STATS,
}


def granted(grants: Collection[SupervisionGrant]) -> CommandSet:
    return frozenset(order for order, grant in _GRANTS.items() if grant in grants)


async def perform(command: Command, client: Client, lists: Lists, connection: Connection) -> None:
    user, password = connection.user, connection.password
    match command:
        case SetAgentState(agent, state):
            order = supervisor.SetAgentState(
                supervisor=user, password=password, agent=agent, state_id=await _id(state, lists)
            )
            with _hinting(f"check your password, and that {agent} is signed in"):
                await client.call(order)
        case SignAgentOut(agent):
            logout = supervisor.AgentLogout(supervisor=user, password=password, agent=agent)
            with _hinting(f"check your password, and that {agent} is signed in with no work open"):
                await client.call(logout)
        case ResetAgentFigures(agent):
            with _hinting(f"{agent} must be signed in"):
                await client.call(supervisor.ResetAgentStats(agent=agent))
        case ResetQueueFigures(service):
            await client.call(supervisor.ResetServiceStats(service=service))
        case _:
            raise RefusedError("Interact does not offer that.")


async def _id(state: AgentState, lists: Lists) -> int:
    is_ready = state.availability is Availability.READY
    return OPERATING if is_ready else await pause_id(state.reason, lists)


@contextmanager
def _hinting(hint: str) -> Iterator[None]:
    """The manual gives these commands no errors of their own, so a failure names no cause."""
    try:
        yield
    except InteractError as error:
        if error.type not in {ErrorType.COMMAND_FAILED, None}:
            raise
        detail = f" ({error.reply.detail})" if error.reply.detail else ""
        raise RefusedError(f"Interact refused that{detail}; {hint}.") from None
