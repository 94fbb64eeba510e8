"""The User Settings API: each user's own groups. An administrator may change anyone's."""

from aiohttp import hdrs

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.areas.settings import (
    ANY_GROUP,
    SETTINGS,
    contents,
    group_among,
    has_body,
    listing,
    new_group,
    require_custom,
)
from agent_tui_genesys.mock.endpoints import ME, USER, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import user_id
from agent_tui_genesys.mock.resources.settings import groups_of
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.settings.groups import Group
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

GROUPS = (ME + SETTINGS, USER + SETTINGS)
GROUP = (ME + ANY_GROUP, USER + ANY_GROUP)

area = Area("user_settings")


@area.get("GetSettingsGroups", *GROUPS)
def get_groups(exchange: Exchange) -> JsonObject:
    owner = _owner(exchange)
    home = f"/users/{user_id(owner)}" if "user" in exchange.path else ME
    return listing(exchange, groups_of(exchange.site, owner), home + SETTINGS)


@area.post("CreateSettingsGroup", *GROUPS)
def create_group(exchange: Exchange) -> None:
    site, owner = exchange.site, _owner(exchange)
    if exchange.body.get("key") is None:  # the contact centre's groups can do without
        raise ApiError(Status.MISSING_PARAMETER, "Parameter 'key' is missing.")
    # The centre's agent states are read at a path of this kind too, so that name is taken.
    taken = groups_of(site, owner) | {"agent-states": site.settings.groups["agent-states"]}
    group = new_group(exchange, taken)
    site.settings.personal[owner][group.name] = group


@area.get("GetSettings", *GROUP)
def get_settings(exchange: Exchange) -> JsonObject:
    return contents(exchange, _group(exchange))


@area.post("CreateSetting", *GROUP)
def create_setting(exchange: Exchange) -> None:
    _group(exchange).create(exchange.body)


@area.put("UpdateSetting", *GROUP)
def update_setting(exchange: Exchange) -> None:
    _group(exchange).update(exchange.body)


@area.delete("DeleteSetting", *GROUP, when=has_body)
def delete_setting(exchange: Exchange) -> None:
    _group(exchange).delete(exchange.body)


@area.delete("DeleteSettingsGroup", *GROUP)
def delete_group(exchange: Exchange) -> None:
    group = _group(exchange)
    require_custom(group)
    del exchange.site.settings.personal[_owner(exchange)][group.name]


def _owner(exchange: Exchange) -> Agent:
    owner = exchange.user() if "user" in exchange.path else exchange.agent
    if owner is not exchange.agent:
        readers = [Role.SUPERVISOR] if exchange.request.method == hdrs.METH_GET else []
        exchange.require_role(Role.ADMIN, *readers)
    return owner


def _group(exchange: Exchange) -> Group:
    return group_among(groups_of(exchange.site, _owner(exchange)), exchange.path["name"])
