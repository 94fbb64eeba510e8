"""Past interactions, by contact or by agent, and what was written in them."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import Annotated, Literal, TypeAlias

from pydantic import BeforeValidator, Field

from agent_tui.domain.media import Form
from agent_tui_genesys.mock.areas.ucs_voice import RECORD, respond
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.history import MEDIA_TYPES, Entry, entries, entry_known_as
from agent_tui_genesys.mock.identifiers import user_id
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.resources.history import (
    attached_data,
    history_resource,
    message_resources,
)
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

_HISTORY = "GetInteractionsHistoryMessage"
_CONTENT = "GetInteractionContentMessage"
_NO_ARCHIVE: JsonObject = {"errorMessage": "This site has no archive."}

Day: TypeAlias = Annotated[date, BeforeValidator(lambda given: date.fromisoformat(str(given)))]

area = Area("interaction_history")


class _Lookup(Parameters):
    source: Literal["main", "archive"] = "main"


class _Search(_Lookup):
    from_date: Day | None = None
    to_date: Day | None = None
    media_type: str | None = None
    sort: Literal["asc", "desc"] = "desc"
    custom_attributes: list[Text] = Field(default_factory=list)
    search_custom_attributes: UserData = Field(default_factory=dict)


class _Scope(Parameters):
    user_id: Text | None = None
    max_size: int = Field(default=100, ge=1)


@area.operation("RetrieveContactHistory", "/ucs/contacts/{contact}/interactions")
def retrieve_contact_history(exchange: Exchange) -> JsonObject:
    site, asked = exchange.site, exchange.read(_Search)
    contact = site.ucs.contacts().get(exchange.path["contact"])
    if contact is None:
        return respond(exchange, _HISTORY, {"errorMessage": "There is no such contact."})
    theirs = (entry for entry in entries(site, [contact]) if entry.contact_id == contact.id)
    return _send_found(exchange, asked, theirs, limit=None)


@area.operation("RetrieveAgentHistory", "/ucs/interactions")
def retrieve_agent_history(exchange: Exchange) -> JsonObject:
    return _send_handled_by(exchange, exchange.read(_Scope).user_id or user_id(exchange.agent))


@area.operation("RetrieveInteractionHistory", "/ucs/interactions")
def retrieve_interaction_history(exchange: Exchange) -> JsonObject:
    return _send_handled_by(exchange, exchange.read(_Scope).user_id)


@area.operation("GetInteractionContent", RECORD)
def get_interaction_content(exchange: Exchange) -> JsonObject:
    """Only a chat has messages. The manual gives no field for the body of an email or a post."""
    if exchange.read(_Lookup).source == "archive":
        return respond(exchange, _CONTENT, _NO_ARCHIVE)
    entry = entry_known_as(exchange.site, exchange.path["record"])
    if entry is None:
        return respond(exchange, _CONTENT, {"errorMessage": "There is no such interaction."})
    content: JsonObject = {"interaction": history_resource(exchange.site, entry)}
    if entry.interaction.media.form is Form.CHAT:
        content["messages"] = message_resources(entry)
    return respond(exchange, _CONTENT, content)


def _send_handled_by(exchange: Exchange, user: str | None) -> JsonObject:
    site, asked = exchange.site, exchange.read(_Search)
    agent = next((each for each in site.floor.agents.values() if user_id(each) == user), None)
    everything = entries(site, site.ucs.contacts().values())
    handled = (entry for entry in everything if user is None or agent in entry.agents)
    return _send_found(exchange, asked, handled, limit=exchange.read(_Scope).max_size)


def _send_found(
    exchange: Exchange, asked: _Search, among: Iterable[Entry], limit: int | None
) -> JsonObject:
    if asked.media_type not in {None, *MEDIA_TYPES.values()}:
        raise ApiError(Status.INVALID_PARAMETER, "Parameter 'mediaType' names no type of media.")
    if asked.source == "archive":
        return respond(exchange, _HISTORY, _NO_ARCHIVE)
    today = exchange.site.floor.clock.now().date()
    found = [entry for entry in among if all(_tests(asked, entry, today))]
    found.sort(key=lambda entry: entry.interaction.created_at)
    if asked.sort == "desc":
        found.reverse()
    listed = [_listed(exchange, asked, entry) for entry in found[:limit]]
    return respond(exchange, _HISTORY, {"interactions": listed})


def _tests(asked: _Search, entry: Entry, today: date) -> Iterator[bool]:
    """Whether the entry passes each filter. Its attached data serves as its custom attributes."""
    yield entry.is_listed
    first, last = asked.from_date or _month_before(today), asked.to_date or today
    yield first <= entry.interaction.created_at.date() <= last
    yield asked.media_type in {None, MEDIA_TYPES[entry.interaction.media]}
    yield asked.search_custom_attributes.items() <= attached_data(entry).items()


def _listed(exchange: Exchange, asked: _Search, entry: Entry) -> JsonObject:
    resource = history_resource(exchange.site, entry)
    resource["mediaType"] = MEDIA_TYPES[entry.interaction.media].title()  # so only in a list
    if names := asked.custom_attributes:
        data = attached_data(entry)
        resource["customAttributes"] = {name: data[name] for name in names if name in data}
    return resource


def _month_before(day: date) -> date:
    months_end = day.replace(day=1) - timedelta(days=1)
    return months_end.replace(day=min(day.day, months_end.day))
