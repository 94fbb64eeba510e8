"""The filters and the sorting of "Get contacts"."""

import glob
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from typing import Literal, TypeAlias

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Queue, Team
from agent_tui_genesys.mock.digital.media import CHANNELS, channel_name
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import has_channel
from agent_tui_genesys.mock.parameters import Parameters
from agent_tui_genesys.mock.resources.calls import digits_of
from agent_tui_genesys.mock.resources.users import is_available, listed_queues, roles
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.settings.store import CustomContact
from agent_tui_genesys.mock.status import ApiError, Status

Contact: TypeAlias = Agent | Queue | CustomContact | Team

_UNIT_FILTERS = ("BusinessUnits", "BusinessUnitsExactMatch", "UsersInBusinessUnits")
_AVAILABILITY = "availability.channels."


class _Query(Parameters):
    type: Literal["User", "Queue", "Custom", "BusinessUnit"] | None = None
    filter_name: Literal["NamesOrPhoneNumberMatches"] | None = None
    sort_by: Literal["name"] | None = None


def search(exchange: Exchange) -> list[Contact]:
    query = exchange.read_query(_Query)
    if query.filter_name and not exchange.listed("filterParameters"):
        raise ApiError(Status.MISSING_PARAMETER, "Parameter 'filterParameters' is missing.")
    if not set(exchange.listed("roles")) <= set(Role):
        raise ApiError(Status.INVALID_PARAMETER, "Parameter 'roles' names an unknown role.")
    found = [each for each in _among(exchange, query) if all(_tests(exchange, query, each))]
    if query.sort_by:
        found.sort(key=lambda each: _name(each).casefold(), reverse=exchange.is_descending)
    return found


def _among(exchange: Exchange, query: _Query) -> Iterator[Contact]:
    """Business units are found only by their type, and administrators only by their role."""
    site = exchange.site
    if query.type in {None, "User"}:
        yield from site.users.accounts if exchange.listed("roles") else site.floor.agents.values()
    if query.type in {None, "Queue"}:
        yield from listed_queues(site)
    if query.type in {None, "Custom"}:
        yield from site.settings.contacts.values()
    if query.type == "BusinessUnit":
        yield from site.floor.teams


def _tests(exchange: Exchange, query: _Query, contact: Contact) -> Iterator[bool]:
    """Whether the contact passes each filter."""

    def has(parameter: str, values: Iterable[str]) -> bool:
        wanted = exchange.listed(parameter)
        return not wanted or any(value in wanted for value in values)

    site, number = exchange.site, _number(contact)
    agent = contact if isinstance(contact, Agent) else None
    yield has("name", [_name(contact)])
    yield has("phoneNumber", [number, "*"] if number else [])
    yield has("channel", _channels(contact))
    yield has("roles", roles(site, agent) if agent else [])
    yield has("includeVirtualAgentGroupsExactMatch", [])  # the centre has none
    for name in _UNIT_FILTERS:
        yield _is_in(exchange, f"include{name}", contact) is not False
        yield not _is_in(exchange, f"exclude{name}", contact)
    for media, wanted in _availability(exchange):
        yield agent is not None and is_available(site, agent, media) is wanted
    if query.filter_name:
        names = [agent.first_name, agent.last_name] if agent else []
        for pattern in exchange.listed("filterParameters"):
            yield any(_fits(pattern, text) for text in (*names, _name(contact), number))


def _availability(exchange: Exchange) -> Iterator[tuple[Media, bool]]:
    """A filter on a channel that the site has no feature for is ignored."""
    for parameter, value in exchange.request.query.items():
        if not parameter.startswith(_AVAILABILITY):
            continue
        if value not in {"true", "false"}:
            raise ApiError(Status.OUT_OF_RANGE, f"Parameter '{parameter}' is not true or false.")
        media = CHANNELS.get(parameter.removeprefix(_AVAILABILITY), Media.OPEN_MEDIA)
        if has_channel(exchange.site.features, media):
            yield media, value == "true"


def _is_in(exchange: Exchange, parameter: str, contact: Contact) -> bool | None:
    """Whether it is in one of the business units that a parameter lists; None without it."""
    wanted = exchange.listed(parameter)
    if not wanted:
        return None
    if "Users" in parameter and not isinstance(contact, Agent):
        return False
    units = _units(contact)
    if parameter.endswith("ExactMatch"):
        return any(unit in wanted for unit in units)
    return any(_fits(pattern, unit) for pattern in wanted for unit in units)


def _units(contact: Contact) -> list[str]:
    if isinstance(contact, Team):
        return [contact.name]
    return [team.name for team in contact.teams] if isinstance(contact, Agent) else []


def _name(contact: Contact) -> str:
    return contact.user if isinstance(contact, Agent) else contact.name


def _number(contact: Contact) -> str:
    """As the index has it: only digits."""
    match contact:
        case Agent(extension=number) | Queue(media=Media.VOICE, number=number):
            return number
        case CustomContact(number=number):
            return digits_of(number)
    return ""


def _channels(contact: Contact) -> Iterable[str]:
    if isinstance(contact, Queue):
        return [channel_name(contact.media)]
    return [Media.VOICE] if isinstance(contact, CustomContact) else CHANNELS


def _fits(pattern: str, text: str) -> bool:
    """Case is ignored, and `*` is the only wildcard."""
    return fnmatchcase(text.casefold(), "*".join(map(glob.escape, pattern.casefold().split("*"))))
