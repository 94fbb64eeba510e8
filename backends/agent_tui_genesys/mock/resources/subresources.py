"""A user with those of their subresources that a request asks for."""

from collections.abc import Callable, Collection
from functools import partial

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Team
from agent_tui_genesys.mock.agent_states import state_on
from agent_tui_genesys.mock.digital.im_sessions import im_resource
from agent_tui_genesys.mock.digital.media import CHANNELS
from agent_tui_genesys.mock.identifiers import team_id
from agent_tui_genesys.mock.resources.calls import recovered_calls
from agent_tui_genesys.mock.resources.devices import activity, user_devices
from agent_tui_genesys.mock.resources.interactions import supervised_sessions
from agent_tui_genesys.mock.resources.settings import feature_resource, settings_subresource
from agent_tui_genesys.mock.resources.users import skill_resources
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject


def subresources(site: Site, agent: Agent, wanted: Collection[str]) -> JsonObject:
    return {
        name: read(site, agent)
        for name, read in (_USUAL | _BY_NAME_ONLY).items()
        if name in wanted or ("*" in wanted and name in _USUAL)
    }


def team_resource(site: Site, team: Team) -> JsonObject:
    return {
        "id": team_id(team),
        "name": team.name,
        "type": "BusinessUnit",
        "contains": ["users", "skills", "queues"],
        **site.links.to(f"/groups/{team_id(team)}"),
    }


def channel_statistics(site: Site, agent: Agent, media: Media) -> JsonObject:
    """These follow CurrentAgentState, whose notification mode is IMMEDIATE."""
    state = state_on(site.floor, agent, media).as_user_state()
    del state["id"]
    return state | {"activity": activity(agent, media)}


def _statistics(site: Site, agent: Agent) -> JsonObject:
    """The manual has no sample: this is the shape that its filters and sort fields spell out."""
    reading = site.stat_server.reading(agent)
    channels = {
        name: channel_statistics(site, agent, media)
        for name, media in CHANNELS.items()
        if media is Media.VOICE or media in agent.channels or agent.legs_in(media)
    }
    values = {name: {"value": each, "time": reading.time} for name, each in reading.values.items()}
    return {"channels": channels, **values}


_USUAL: dict[str, Callable[[Site, Agent], object]] = {
    "devices": user_devices,
    "calls": recovered_calls,
    "imSessions": lambda site, agent: [im_resource(site, leg) for leg in agent.legs_in(Media.IM)],
    "skills": skill_resources,
    "settings": settings_subresource,
    "features": lambda site, _agent: [feature_resource(site, each) for each in site.features],
    "groups": lambda site, agent: [team_resource(site, each) for each in agent.teams],
}
"""Those of the sample in "Get all Sub-Resources for a User", and so what `*` stands for."""
_BY_NAME_ONLY: dict[str, Callable[[Site, Agent], object]] = {
    "statistics": _statistics,
    "chats": partial(supervised_sessions, media=Media.CHAT),
    "smssessions": partial(supervised_sessions, media=Media.SMS),
}
