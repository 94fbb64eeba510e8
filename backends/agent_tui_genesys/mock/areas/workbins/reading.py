"""Which workbins there are, and what they hold."""

from dataclasses import replace
from functools import partial

from agent_tui.domain.media import Media
from agent_tui_genesys.mock.areas.workbins.owners import (
    ALL,
    BY_USER,
    GROUPS,
    MINE,
    OWN,
    Scope,
    chosen_ids,
)
from agent_tui_genesys.mock.digital.cases import Owner
from agent_tui_genesys.mock.digital.media import MEDIA, Medium
from agent_tui_genesys.mock.digital.workbins import (
    GROUP_KEYS,
    WORKBINS,
    Workbin,
    parked_in,
    workbin_with_id,
)
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.resources.interactions import parked_resource
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

area = Area("workbins")

_PERSONAL = tuple(each for each in WORKBINS if each.type not in GROUP_KEYS)


def _list(workbins: tuple[Workbin, ...], exchange: Exchange) -> JsonObject:
    owner = OWN.owner(exchange)
    resources = [_resource(exchange, each, OWN, owner) for each in workbins]
    if exchange.listed("subresources"):
        return {"workbins": resources}
    return exchange.collection("workbins", resources, ALL)


def _several(scope: Scope, exchange: Exchange) -> JsonObject:
    """As in the manual's sample, one of another type is there too, with no content."""
    owner = scope.owner(exchange)
    workbins = map(workbin_with_id, chosen_ids(exchange))
    return {"workbins": {each.id: _resource(exchange, each, scope, owner) for each in workbins}}


def _one(scope: Scope, exchange: Exchange) -> JsonObject:
    owner = scope.owner(exchange)
    find = scope.workbin if exchange.listed("subresources") else workbin_with_id
    return {"workbin": _resource(exchange, find(exchange.path["workbin"]), scope, owner)}


def _by_media_type(scope: Scope, exchange: Exchange) -> JsonObject:
    owner, workbin = scope.owner(exchange), scope.workbin(exchange.path["workbin"])
    media = [each for each in MEDIA.values() if exchange.path["media"] in {"*", each.noun}]
    if not media:
        raise not_found("media type")
    items = {each: _items(exchange, workbin, owner, each) for each in media}
    if exchange.listed("fields"):
        reply: JsonObject = {
            medium.noun: list(map(exchange.narrowed, found)) for medium, found in items.items()
        }
    else:
        paths = [f"/{medium.folder}/{each['id']}" for medium in media for each in items[medium]]
        reply = {"uris": list(map(exchange.site.links.uri, paths)), "paths": paths}
    if items.get(MEDIA[Media.CHAT]):  # as in all four samples with a chat, which give no reason
        reply["statusCode"] = Status.PARTIAL_SUCCESS
    return reply


def _resource(exchange: Exchange, workbin: Workbin, scope: Scope, owner: Owner) -> JsonObject:
    resource: JsonObject = {
        "id": workbin.id,
        "workbinName": workbin.name,
        "name": workbin.name,  # as in the table of the resource, and one sample
        "displayName": workbin.display_name,
        "type": workbin.type,
        "uri": exchange.site.links.uri(f"{ALL}/{workbin.id}"),
    }
    wanted = _wanted_media(exchange) if workbin.type is scope.type else set()
    for medium in MEDIA.values():
        if wanted & {"*", medium.noun} and (items := _items(exchange, workbin, owner, medium)):
            resource[medium.folder] = items
    return resource


def _wanted_media(exchange: Exchange) -> set[str]:
    wanted = set(exchange.listed("subresources"))
    if unknown := wanted - {"*", *(each.noun for each in MEDIA.values())}:
        message = f"Parameter 'subresources' names no type of media: '{min(unknown)}'."
        raise ApiError(Status.INVALID_PARAMETER, message)
    return wanted


def _items(exchange: Exchange, workbin: Workbin, owner: Owner, medium: Medium) -> list[JsonObject]:
    site = exchange.site
    parked = (each for each in parked_in(site, workbin, owner) if each.media is medium.media)
    return [parked_resource(site, each, exchange.agent) for each in parked]


_ONE, _BY_MEDIA = "/{workbin}", "/{workbin}/{media}"
# Three tables and a sample leave `/users` out. It comes last, since it would fit `/me` too.
_ANY_USER = replace(BY_USER, folders=(*BY_USER.folders, "/{user}/workbins"))

# The catalogue's name, whose it is, what follows the folder, what the query has, and the handler.
_CONTENT = (
    ("GetMultipleWorkbinsContentWithSubresources", OWN, "", "workbinIds subresources", _several),
    ("GetMultipleWorkbinsContent", OWN, "", "workbinIds", _several),
    ("GetWorkbinContentWithSubresources", OWN, _ONE, "subresources", _one),
    ("GetWorkbinContent", OWN, _ONE, "", _one),
    ("GetWorkbinContentByMediaType", OWN, _BY_MEDIA, "", _by_media_type),
    *((f"GetMultiple{each.type}WorkbinsContent", each, "", "", _several) for each in GROUPS),
    *((f"Get{each.type}WorkbinContent", each, _ONE, "", _one) for each in GROUPS),
    *(
        (f"Get{each.type}WorkbinContentByMediaType", each, _BY_MEDIA, "", _by_media_type)
        for each in GROUPS
    ),
    ("GetUserMultipleWorkbinsContent", _ANY_USER, "", "workbinIds", _several),
    ("GetUserWorkbinContentWithSubresources", _ANY_USER, _ONE, "", _one),
    ("GetUserWorkbinContentByMediaType", _ANY_USER, _BY_MEDIA, "", _by_media_type),
)
_LISTS = (
    ("GetMyWorkbinsWithSubresources", MINE, "subresources", _PERSONAL),
    ("GetMyWorkbins", MINE, "fields", _PERSONAL),
    ("GetMyWorkbinUris", MINE, "", _PERSONAL),
    ("GetWorkbins", ALL, "fields", WORKBINS),
    ("GetWorkbinUris", ALL, "", WORKBINS),
)

for _name, _scope, _rest, _query, _handler in _CONTENT:
    _when = _scope.asks(*_query.split())
    area.get(_name, *_scope.paths(_rest), when=_when)(partial(_handler, _scope))
for _name, _path, _query, _workbins in _LISTS:
    area.get(_name, _path, when=OWN.asks(*_query.split()))(partial(_list, _workbins))
