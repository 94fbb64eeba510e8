"""Reading users: one, or a page of those that pass some filters."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeAlias

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.endpoints import USER, Area, Asked
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.resources.subresources import channel_statistics, subresources
from agent_tui_genesys.mock.resources.users import roles, user_resource
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

Property: TypeAlias = Callable[[Site, Agent], list[str]]
"""Gives each value that a user has for it."""

area = Area("users")
chat_area = Area("chat")
sms_area = Area("sms")


def _of_voice(field: str, site: Site, agent: Agent) -> list[str]:
    value = channel_statistics(site, agent, Media.VOICE).get(field)
    return [str(value)] if value else []


_PROPERTIES: dict[str, Property] = {
    "userName": lambda _, agent: [agent.user],
    "firstName": lambda _, agent: [agent.first_name],
    "lastName": lambda _, agent: [agent.last_name],
    "enabled": lambda site, agent: [str(site.users.accounts[agent].enabled).lower()],
    "roles": roles,
    "devices.phoneNumber": lambda site, agent: [
        each.number.removeprefix("+") for each in site.devices.of(agent)
    ],
    "skills.name": lambda _, agent: sorted(agent.skills),
    "skills.level": lambda site, agent: [
        str(each.level_of(agent)) for each in site.skills.of(agent)
    ],
    **{
        f"statistics.channels.voice.{field}": partial(_of_voice, field)
        for field in ("state", "displayName", "activity", "workMode")
    },
}


@area.get("GetUsers", "/users")
def get_users(exchange: Exchange) -> JsonObject:
    """Only an administrator is shown those who are neither agents nor supervisors."""
    site = exchange.site
    exchange.require_role(Role.SUPERVISOR, Role.ADMIN)
    exchange.require_feature(Feature.PROVISIONING_READ)
    sees_all = site.users.accounts[exchange.agent].holds(Role.ADMIN)
    return page_of_users(exchange, site.users if sees_all else site.floor.agents.values())


def _asks_for(subresource: str, asked: Asked) -> bool:
    return asked.query.get("subresources") == subresource


@chat_area.get("GetAgentInteractions", USER, when=partial(_asks_for, "chats"))
@sms_area.get("GetAgentInteractions", USER, when=partial(_asks_for, "smssessions"))
def get_agent_interactions(exchange: Exchange) -> JsonObject:
    return {"user": _resource(exchange, exchange.user())}


@area.get("GetUserSubresources", USER)
@area.get("GetUser", USER, when=lambda asked: "subresources" not in asked.query)
def get_user(exchange: Exchange) -> JsonObject:
    exchange.require_feature(Feature.PROVISIONING_READ)
    user = exchange.user()
    if user is not exchange.agent:
        exchange.require_role(Role.SUPERVISOR, Role.ADMIN)
    return {"user": _resource(exchange, user)}


def page_of_users(exchange: Exchange, users: Iterable[Agent]) -> JsonObject:
    site, sort_by = exchange.site, exchange.listed("sortBy")
    filters = {name: exchange.listed(name) for name in _PROPERTIES if exchange.listed(name)}
    # The samples of other filters do without the limit that the manual calls mandatory.
    by_statistics = any(name.startswith("statistics.") for name in (*filters, *sort_by))
    if by_statistics and "limit" not in exchange.request.query:
        raise ApiError(Status.MISSING_PARAMETER, "Parameter 'limit' is missing.")

    found = list(users)
    for name, listed in filters.items():
        values_of, wanted = _PROPERTIES[name], set(listed)
        found = [user for user in found if not wanted.isdisjoint(values_of(site, user))]
    for name in reversed(sort_by):
        _sort(site, found, name, descending=exchange.is_descending)

    resources = [_resource(exchange, user) for user in exchange.page(found)]
    if exchange.listed("fields") or exchange.listed("subresources"):
        return {"users": resources, "totalCount": len(found)}
    return exchange.collection("users", resources, "/users") | {"totalCount": len(found)}


def _resource(exchange: Exchange, user: Agent) -> JsonObject:
    own = exchange.narrowed(user_resource(exchange.site, user))
    return own | subresources(exchange.site, user, exchange.listed("subresources"))


def _sort(site: Site, users: list[Agent], field: str, *, descending: bool) -> None:
    if field == "skills.level":
        levels = _PROPERTIES[field]
        users.sort(
            key=lambda user: max(map(int, levels(site, user)), default=0), reverse=descending
        )
        return
    if values_of := _PROPERTIES.get(field):
        users.sort(key=lambda user: ",".join(values_of(site, user)).casefold(), reverse=descending)
        return
    match field.split("."):
        case ["statistics", name, "value"] if all(
            name in site.stat_server.reading(user).values for user in users
        ):
            read = site.stat_server.reading
            users.sort(key=lambda user: read(user).values[name], reverse=descending)
        case _:
            raise ApiError(Status.OUT_OF_RANGE, f"Users can't be sorted by '{field}'.")
