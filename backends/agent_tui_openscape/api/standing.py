"""Asks for one agent's state, in whichever way the server takes."""

from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.wire.model import log_once
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import admin, presence


async def standing_of(client: Client, user: admin.User) -> presence.Standing | None:
    """None where the server won't say, as one before V11R1 FR6 can't.

    The table under "GetRoutingState" asks for the agent's id, and its example sends their key.
    """
    for name in filter(None, (user.agent_id, str(user.agent_key))):
        try:
            standing = await client.call(presence.GetRoutingState(agent_id=name))
        except (RefusedError, ProtocolError) as error:
            log_once(f"An agent's state can't be read: {error}")
        else:
            if standing.agent_key == user.agent_key or standing.agent_key <= 0:
                return standing
    return None
