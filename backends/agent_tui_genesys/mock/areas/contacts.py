"""The directory: users and queues, searched, sorted and paged."""

import glob
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from typing import Literal, TypeAlias

from pydantic import Field

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Queue
from agent_tui_genesys.mock.digital.media import CHANNELS, channel_name
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange, Parameters
from agent_tui_genesys.mock.resources.users import (
    is_available,
    listed_queues,
    queue_contact,
    roles,
    user_contact,
)
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

Contact: TypeAlias = Agent | Queue

_UNIT_FILTERS = ("BusinessUnits", "BusinessUnitsExactMatch", "UsersInBusinessUnits")

area = Area("contacts")


class _Query(Parameters):
    type: Literal["User", "Queue", "Custom", "BusinessUnit"] | None = None
    filter_name: Literal["NamesOrPhoneNumberMatches"] | None = None
    sort_by: Literal["name"] | None = None
    order: Literal["Ascending", "Descending"] = "Ascending"
    offset: int = Field(default=0, ge=0)
    limit: int = Field(default=10, ge=1, le=100)


@area.get("GetContacts", "/contacts")
def get_contacts(exchange: Exchange) -> JsonObject:
    site, query = exchange.site, exchange.read_query(_Query)
    if query.filter_name and not exchange.listed("filterParameters"):
        raise ApiError(Status.MISSING_PARAMETER, "Parameter 'filterParameters' is missing.")
    everyone: list[Contact] = [*site.floor.agents.values(), *listed_queues(site)]
    found = [contact for contact in everyone if all(_tests(exchange, query, contact))]
    if query.sort_by:
        found.sort(key=lambda each: _name(each).casefold(), reverse=query.order == "Descending")
    page = [
        user_contact(site, each) if isinstance(each, Agent) else queue_contact(site, each)
        for each in found[query.offset : query.offset + query.limit]
    ]
    return {"totalCount": len(found), "contacts": page}


def _tests(exchange: Exchange, query: _Query, contact: Contact) -> Iterator[bool]:
    """Whether the contact passes each filter."""

    def has(parameter: str, values: Iterable[str]) -> bool:
        wanted = exchange.listed(parameter)
        return not wanted or any(value in wanted for value in values)

    agent = contact if isinstance(contact, Agent) else None
    yield query.type in {None, "User" if agent else "Queue"}
    yield has("name", [_name(contact)])
    yield has("phoneNumber", [_number(contact), "*"] if _number(contact) else [])
    yield has("channel", [channel_name(contact.media)] if isinstance(contact, Queue) else CHANNELS)
    yield has("roles", roles(exchange.site, agent) if agent else [])
    yield has("includeVirtualAgentGroupsExactMatch", [])  # the centre has none
    for name in _UNIT_FILTERS:
        yield _is_in(exchange, f"include{name}", agent) is not False
        yield not _is_in(exchange, f"exclude{name}", agent)
    for channel, media in CHANNELS.items():
        available = [str(is_available(exchange.site, agent, media)).lower()] if agent else []
        yield has(f"availability.channels.{channel}", available)
    if query.filter_name:
        names = [agent.first_name, agent.last_name] if agent else []
        for pattern in exchange.listed("filterParameters"):
            yield any(_fits(pattern, text) for text in (*names, _name(contact), _number(contact)))


def _is_in(exchange: Exchange, parameter: str, agent: Agent | None) -> bool | None:
    """Whether they are in one of the business units that a parameter lists; None without it."""
    units = exchange.listed(parameter)
    if not units or agent is None:
        return False if units else None
    if parameter.endswith("ExactMatch"):
        return agent.team.name in units
    return any(_fits(unit, agent.team.name) for unit in units)


def _name(contact: Contact) -> str:
    return contact.user if isinstance(contact, Agent) else contact.name


def _number(contact: Contact) -> str:
    if isinstance(contact, Agent):
        return contact.extension
    return contact.number if contact.media is Media.VOICE else ""


def _fits(pattern: str, text: str) -> bool:
    """Case is ignored, and `*` is the only wildcard."""
    return fnmatchcase(text.casefold(), "*".join(map(glob.escape, pattern.casefold().split("*"))))
