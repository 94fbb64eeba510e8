"""Disposition codes: as a flat group of settings, and as a tree of groups, one for a category."""

from agent_tui.simulator.records import Disposition
from agent_tui_genesys.mock.endpoints import GROUP, Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import code_for, guid
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject, not_found

ROOT = ""
"""The category of a disposition that has none."""

area = Area("dispositions")


@area.get("List", "/settings/dispositions")
def list_codes(exchange: Exchange) -> JsonObject:
    return {"settings": [_code(each) for each in exchange.site.floor.dispositions], "key": "name"}


@area.get("GetTree", GROUP, when=lambda asked: asked.query.get("subresources") == "**")
def get_tree(exchange: Exchange) -> JsonObject:
    return {"group": _with_contents(exchange.site, _category(exchange), deep=True)}


@area.get("GetCategoryContents", GROUP, when=lambda asked: asked.query.get("subresources") == "*")
def get_category_contents(exchange: Exchange) -> JsonObject:
    return {"group": _with_contents(exchange.site, _category(exchange), deep=False)}


@area.get("GetDispositions", f"{GROUP}/dispositions")
def get_dispositions(exchange: Exchange) -> JsonObject:
    return {"dispositions": _codes_in(exchange.site, _category(exchange))}


def disposition_groups(site: Site) -> list[JsonObject]:
    return [_group(site, category) for category in _categories(site)]


def _categories(site: Site) -> list[str]:
    return list(dict.fromkeys([ROOT, *(each.category for each in site.floor.dispositions)]))


def _category(exchange: Exchange) -> str:
    for category in _categories(exchange.site):
        if _group_id(category) == exchange.path["group"]:
            return category
    raise not_found("group")


def _group_id(category: str) -> str:
    return str(guid("disposition group", category))


def _group(site: Site, category: str) -> JsonObject:
    group: JsonObject = {
        "id": _group_id(category),
        "name": category or "Dispositions",
        "type": "dispositions",
        "contains": "dispositions",
        **site.links.to(f"/groups/{_group_id(category)}"),
    }
    if category == ROOT:
        return group | {"defaultGroup": True}
    return group | {"parentUri": site.links.uri(f"/groups/{_group_id(ROOT)}")}


def _with_contents(site: Site, category: str, *, deep: bool) -> JsonObject:
    children = _categories(site)[1:] if category == ROOT else []
    groups = [
        _with_contents(site, child, deep=True) if deep else _group(site, child)
        for child in children
    ]
    return _group(site, category) | {"groups": groups, "dispositions": _codes_in(site, category)}


def _codes_in(site: Site, category: str) -> list[JsonObject]:
    return [_code(each) for each in site.floor.dispositions if each.category == category]


def _code(disposition: Disposition) -> JsonObject:
    return {"name": code_for(disposition.name), "displayName": disposition.name}
