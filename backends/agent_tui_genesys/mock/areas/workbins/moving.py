"""Putting work into a workbin, and taking it out."""

from collections.abc import Collection
from functools import partial

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Interaction, LegState
from agent_tui_genesys.mock.areas.digital.serving import referenced, require_login, wrong_state
from agent_tui_genesys.mock.areas.workbins.owners import BY_USER, GROUPS, OWN, Scope
from agent_tui_genesys.mock.digital import last_agent
from agent_tui_genesys.mock.digital.cases import State
from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.digital.workbins import announce_item, parked_in
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import id_in, interaction_id
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.status import JsonObject, not_found

area = Area("workbins")

# What follows `Add` and `Pull` in an operation's name, and the media that it is for.
_NAMED = {"Email": {Media.EMAIL}, "Chat": {Media.CHAT}, "Workitem": {Media.WORKITEM}}
_FOR_EVERY_OWNER = _NAMED | {"Interaction": set(MEDIA).difference(*_NAMED.values())}
_FOR_GROUPS = {
    "Tweet": {Media.TWITTER},
    "Facebook": {Media.FACEBOOK},
    "Facebooksession": {Media.MESSENGER},
    "Openmedia": {Media.OPEN_MEDIA},
}
_OTHER_SPELLINGS = {"AddInteraction": ("AddInteractionToWorkbin",)}
"""By catalogue name, where a table and its sample differ."""


class _ById(Parameters):
    id: Text


class _ByUri(Parameters):
    uri: Text


def _add(scope: Scope, media: Collection[Media], exchange: Exchange) -> JsonObject:
    site = exchange.site
    owner, workbin = scope.owner(exchange), scope.workbin(exchange.path["workbin"])
    wanted = exchange.read(_ById).id if scope in GROUPS else id_in(exchange.read(_ByUri).uri)
    saves_agent = scope is not BY_USER and last_agent.is_asked(exchange)
    legs = (leg for leg in exchange.agent.legs if _is_meant(leg.interaction, media, wanted))
    leg = next(legs, None)
    if leg is None:
        raise not_found("interaction")
    if leg.state is not LegState.CONNECTED or len(leg.others) > 1 or leg.monitoring:
        raise wrong_state("Only work that the agent has in hand, and alone, can be put aside.")
    with referenced(exchange) as reference:
        site.digital.endings[leg] = State.IN_WORKBIN
        site.digital.case(leg.interaction).workbin_owner = owner
        exchange.centre.messaging.park(leg, workbin.name)
    if saves_agent:
        last_agent.save(exchange, leg.interaction)
    announce_item(site, leg.interaction, "ItemAdded")
    return reference


def _pull(scope: Scope, media: Collection[Media], exchange: Exchange) -> JsonObject:
    owner, workbin = scope.owner(exchange), scope.workbin(exchange.path["workbin"])
    wanted, items = exchange.read(_ById).id, parked_in(exchange.site, workbin, owner)
    item = next((each for each in items if _is_meant(each, media, wanted)), None)
    if item is None:
        raise not_found("interaction in this workbin")
    require_login(exchange, item.media)
    announce_item(exchange.site, item, "ItemRemoved")
    with referenced(exchange) as reference:
        exchange.centre.messaging.take(exchange.agent, item)
    return reference


def _is_meant(interaction: Interaction, media: Collection[Media], wanted: str) -> bool:
    return interaction.media in media and interaction_id(interaction) == wanted


def _declare(prefix: str, scope: Scope, kinds: dict[str, set[Media]]) -> None:
    for verb, handler in (("Add", _add), ("Pull", _pull)):
        for kind, media in kinds.items():
            spellings = (verb + kind, *_OTHER_SPELLINGS.get(prefix + verb + kind, ()))
            when = scope.asks(operations=spellings)
            declare = area.operation(prefix + verb + kind, *scope.paths("/{workbin}"), when=when)
            declare(partial(handler, scope, media))


_declare("", OWN, _FOR_EVERY_OWNER)
_declare("Supervisor", BY_USER, _FOR_EVERY_OWNER)
for _group in GROUPS:
    _declare(_group.type, _group, _FOR_EVERY_OWNER | _FOR_GROUPS)
