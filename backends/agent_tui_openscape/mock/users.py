"""An agent in OpenScape's words."""

from collections.abc import Mapping

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui_openscape.mock.replies import Json

MEDIA_TYPES: Mapping[Media, str] = {
    Media.VOICE: "VOICE",
    Media.CALLBACK: "CALLBACK",
    Media.CHAT: "WEB_COLLABORATION",
    Media.OPEN_MEDIA: "OPENMEDIA",
}
ROUTING_STATES: Mapping[Availability, str] = {
    Availability.OFFLINE: "LOGGEDOFF",
    Availability.READY: "AVAILABLE",
    Availability.NOT_READY: "UNAVAILABLE",
    Availability.WRAP_UP: "WORK",
}
NO_REASON = 0

_PRESENCE_WITHOUT_WORK: Mapping[Availability, str] = {
    Availability.OFFLINE: "LOGGEDOFF",
    Availability.READY: "IDLE",
    Availability.NOT_READY: "AWAY",
    Availability.WRAP_UP: "BUSY",
}
_AGENT_ID_BASE = 100_000


def agent_id(agent: Agent) -> str:
    return str(_AGENT_ID_BASE + agent.key)


def identity(agent: Agent) -> Json:
    return {"agentId": agent_id(agent), "agentKey": agent.key}


def is_logged_on(agent: Agent) -> bool:
    return agent.presence is not Availability.OFFLINE


def is_at_phone(agent: Agent) -> bool:
    """Voice and callback are the media that are logged on to with an extension."""
    return Media.VOICE in agent.channels or Media.CALLBACK in agent.channels


def logged_on_media(agent: Agent) -> list[str]:
    return [name for media, name in MEDIA_TYPES.items() if media in agent.channels]


def presence_state(agent: Agent) -> str:
    active = is_logged_on(agent) and agent.legs
    return "ACTIVE" if active else _PRESENCE_WITHOUT_WORK[agent.presence]


def user(agent: Agent, capability: str = "multipleContactHandlingCapable") -> Json:
    """Spelt as in the example of GetUsers, which differs from its table."""
    return identity(agent) | {
        "userName": agent.user,
        "firstName": agent.first_name,
        "lastName": agent.last_name,
        "middleInitial": "",
        "departmentKey": agent.team.key,
        "acdGroupNumber": "0",
        "mediaTypes": list(MEDIA_TYPES.values()),
        "type": "SUPERVISOR" if agent.supervisor else "ASSOCIATE_A",
        capability: True,
    }


def routing_state(agent: Agent) -> Json:
    """An agent has an extension only while they are logged on with one."""
    return identity(agent) | {
        "extension": agent.extension if is_at_phone(agent) else "",
        "loggedOnMediaTypes": logged_on_media(agent),
        "presenceState": presence_state(agent),
        "routingState": ROUTING_STATES[agent.presence],
        "routingStateReasonKey": agent.reason.key if agent.reason else NO_REASON,
    }
