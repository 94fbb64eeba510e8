"""A call's parties and kind, in OpenScape's words."""

from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction, Leg
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.users import is_at_phone

# The manual's examples fill an unused party in both of these ways.
NOBODY: Json = {"agentKey": 0, "device": "", "type": "UNKNOWN"}
NOT_REDIRECTED: Json = {"agentKey": -1, "device": "", "type": "INTERNAL"}

_ROUTED_TYPES = {
    Media.VOICE: "ROUTED_VOICE",
    Media.CALLBACK: "ROUTED_CALLBACK",
    Media.CHAT: "ROUTED_WEBCHAT",
    Media.OPEN_MEDIA: "ROUTED_OPENMEDIA",
}


def party_at(floor: Floor, address: str) -> Json:
    if not address:
        return NOBODY
    if agent := floor.agent_at(address):
        key = agent.key if is_at_phone(agent) else 0
        return {"agentKey": key, "device": address, "type": "AGENT"}
    kind = "QUEUE" if floor.queue_at(address) else "EXTERNAL"
    return {"agentKey": 0, "device": address, "type": kind}


def caller(call: Interaction) -> str:
    """The address of the party who has been in the call the longest."""
    return next((leg.address for leg in call.live_legs), "")


def far_end(leg: Leg) -> str:
    """The address of the first other party, or else of the queue in which the call waits."""
    call = leg.interaction
    if leg.others:
        return leg.others[0].address
    return call.queue.number if call.queue and call.is_queued else ""


def contact_type(floor: Floor, call: Interaction) -> str:
    if call.queue:
        return _ROUTED_TYPES[call.media]
    if call.direction is Direction.INBOUND:
        return "DIRECT_INCOMING_VOICE"
    return "DIRECT_INTERNAL_VOICE" if floor.agent_at(call.dialled) else "DIRECT_OUTGOING_VOICE"
