"""Setting an agent's state, and signing them out."""

from collections.abc import Sequence
from contextlib import suppress

from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.errors import RefusedError
from agent_tui.wire.operation import Client, Operation
from agent_tui_openscape.api import (
    admin,
    callback,
    open_media,
    presence,
    telephony,
    web_collaboration,
)
from agent_tui_openscape.api.definitions import MediaType, RoutingState
from agent_tui_openscape.api.message import Reply
from agent_tui_openscape.api.standing import standing_of
from agent_tui_openscape.desktop.directory import name_of
from agent_tui_openscape.desktop.reasons import key_of

_ROUTING_STATES = {
    Availability.READY: RoutingState.AVAILABLE,
    Availability.NOT_READY: RoutingState.UNAVAILABLE,
}


async def set_state(client: Client, user: admin.User, state: AgentState) -> None:
    if state.availability not in _ROUTING_STATES:
        raise RefusedError("An agent can only be made Ready or Not ready.")
    standing = await standing_of(client, user)
    if standing and standing.routing_state is RoutingState.LOGGEDOFF:
        raise RefusedError(f"{name_of(user)} is signed out, and has no state to set.")
    reason = key_of(state.reason) if state.reason else 0
    await _set(client, user, _ROUTING_STATES[state.availability], reason)


async def sign_out(client: Client, user: admin.User) -> None:
    """LOGGEDOFF is a routing state, but the manual does not say that it can be set.

    So each medium that the agent is still on afterwards is logged off by its own command.
    """
    with suppress(RefusedError):
        await _set(client, user, RoutingState.LOGGEDOFF, 0)
    media = await _media_of(client, user)
    if media is None:
        raise RefusedError(f"The server does not say whether {name_of(user)} is signed out.")
    refusals = {}
    for medium in media:
        try:
            await _log_off(client, user.agent_key, medium)
        except RefusedError as error:
            refusals[medium] = error
    for medium in await _media_of(client, user) or () if refusals else ():
        if medium in refusals:
            still_on = medium.lower().replace("_", " ")
            raise RefusedError(f"{name_of(user)} is still on {still_on}. {refusals[medium]}")


async def _set(client: Client, user: admin.User, state: RoutingState, reason: int) -> None:
    await client.call(
        presence.SetRoutingState(
            state=state, agent_id=user.agent_id, agent_key=user.agent_key, reason=reason
        )
    )


async def _media_of(client: Client, user: admin.User) -> Sequence[MediaType] | None:
    standing = await standing_of(client, user)
    return standing.logged_on_media_types if standing else None


async def _log_off(client: Client, key: int, medium: MediaType) -> None:
    requests: dict[MediaType, Operation[Reply]] = {
        MediaType.VOICE: telephony.Logoff(agent_key=key),
        MediaType.CALLBACK: callback.Logoff(agent_key=key),
        MediaType.WEB_COLLABORATION: web_collaboration.Logoff(agent_key=key),
    }
    if medium in requests:
        await client.call(requests[medium])
    elif medium is MediaType.OPENMEDIA:
        await _leave_connectors(client, key)
    else:
        raise RefusedError("The SDK can't log anyone off that.")


async def _leave_connectors(client: Client, key: int) -> None:
    """Nothing tells which of them the agent is on, so one's refusal does not spare the next."""
    refusal = None
    for each in (await client.call(admin.GetOpenMediaConnectors())).connectors:
        try:
            await client.call(open_media.Logoff(connector_key=each.connector_key, agent_key=key))
        except RefusedError as error:
            refusal = error
    if refusal:
        raise refusal
