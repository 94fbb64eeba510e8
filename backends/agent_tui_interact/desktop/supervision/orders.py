"""What a supervisor does to an agent or to the figures."""

from collections.abc import AsyncIterator, Collection, Iterator
from contextlib import asynccontextmanager, contextmanager

from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError, WrongPasswordError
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
from agent_tui_interact.desktop.agent_control import pause_id, status_of

_GRANTS: dict[type[Command], SupervisionGrant] = {
    SetAgentState: SupervisionGrant.AGENT_CHANGE_STATE,
    SignAgentOut: SupervisionGrant.AGENT_CHANGE_STATE,
    ResetAgentFigures: SupervisionGrant.RESET_STATS,
    ResetQueueFigures: SupervisionGrant.RESET_STATS,
}


def granted(grants: Collection[SupervisionGrant]) -> CommandSet:
    return frozenset(order for order, grant in _GRANTS.items() if grant in grants)


async def perform(command: Command, client: Client, lists: Lists, connection: Connection) -> None:
    user = connection.user
    match command:
        case SetAgentState(agent, state):
            state_id = await _id(state, lists)
            async with _trying(connection, client, agent, when_busy=True) as password:
                await client.call(
                    supervisor.SetAgentState(
                        supervisor=user, password=password, agent=agent, state_id=state_id
                    )
                )
        case SignAgentOut(agent):
            async with _trying(connection, client, agent, when_busy=False) as password:
                await client.call(
                    supervisor.AgentLogout(supervisor=user, password=password, agent=agent)
                )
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


@asynccontextmanager
async def _trying(
    connection: Connection, client: Client, agent: str, *, when_busy: bool
) -> AsyncIterator[str]:
    """A refusal names no cause. It is put down to the password unless the agent explains it."""
    needed = f"{agent} must be signed in" + ("" if when_busy else " with no work open")
    async with connection.password.trying() as password:
        try:
            with _hinting(needed):
                yield password
        except InteractError:
            raise
        except RefusedError:
            status = await status_of(agent, client)
            if status is None or (status.calls and not when_busy):
                raise
            raise WrongPasswordError("Interact refused that; check your password.") from None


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
