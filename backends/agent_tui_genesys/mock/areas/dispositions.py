"""The Hierarchical Dispositions API. The flat list of codes is a group of settings."""

from typing import Literal

from agent_tui_genesys.mock.endpoints import GROUP, Area, Asked
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import CONTACT_CENTRE_ID
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.resources.settings import category_resource
from agent_tui_genesys.mock.settings.dispositions import Category, descriptor
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject, not_found

CODES = f"{GROUP}/dispositions"
SUBGROUPS = f"{GROUP}/groups"

area = Area("dispositions")


class _NewCategory(Parameters):
    name: Text
    contains: Literal["dispositions"]


@area.get("GetTree", GROUP, when=lambda asked: asked.query.get("subresources") == "**")
def get_tree(exchange: Exchange) -> JsonObject:
    return {"group": _with_contents(exchange.site, _category(exchange), deep=True)}


@area.get("GetCategoryContents", GROUP)
def get_category_contents(exchange: Exchange) -> JsonObject:
    site, category, wanted = exchange.site, _category(exchange), exchange.listed("subresources")
    whole = _with_contents(site, category, deep=False)
    chosen = {name: whole[name] for name in ("groups", "dispositions") if {name, "*"} & {*wanted}}
    return {"group": exchange.narrowed(category_resource(site, category)) | chosen}


@area.get("GetDispositions", CODES)
def get_dispositions(exchange: Exchange) -> JsonObject:
    codes = exchange.filtered(_codes_in(exchange.site, _category(exchange)))
    return {"dispositions": [exchange.narrowed(each) for each in codes]}


@area.post("CreateDisposition", CODES)
def create_disposition(exchange: Exchange) -> JsonObject:
    """A disposition has no id but its name."""
    settings, category = exchange.site.settings, _category(exchange)
    code = settings.dispositions.add_code(category, exchange.body)
    settings.save()
    return exchange.created(f"/groups/{category.id}/dispositions", code)


@area.delete("RemoveDisposition", f"{CODES}/{{code}}")
def remove_disposition(exchange: Exchange) -> None:
    exchange.site.settings.dispositions.remove_code(_category(exchange), exchange.path["code"])
    exchange.site.settings.save()


@area.post("CreateTopLevelGroup", SUBGROUPS, when=lambda a: a.path["group"] == CONTACT_CENTRE_ID)
def create_top_level_group(exchange: Exchange) -> JsonObject:
    """The manual does not say whose id the path has. Here it is the contact centre's."""
    return _create_category(exchange, None)


@area.post("CreateSubCategory", SUBGROUPS)
def create_sub_category(exchange: Exchange) -> JsonObject:
    return _create_category(exchange, _category(exchange))


def _is_a_root(asked: Asked) -> bool:
    category = asked.site.settings.dispositions.categories.get(asked.path["group"])
    return category is not None and category.parent is None


@area.delete("RemoveSubCategory", GROUP)
@area.delete("RemoveRootGroup", GROUP, when=_is_a_root)
def remove_category(exchange: Exchange) -> None:
    exchange.site.settings.dispositions.remove_category(_category(exchange))
    exchange.site.settings.save()


def disposition_groups(site: Site) -> list[JsonObject]:
    return [
        category_resource(site, each) for each in site.settings.dispositions.categories.values()
    ]


def _create_category(exchange: Exchange, parent: Category | None) -> JsonObject:
    name = exchange.read(_NewCategory).name
    category = exchange.site.settings.dispositions.add_category(name, parent)
    return exchange.created("/groups", category.id)


def _category(exchange: Exchange) -> Category:
    if category := exchange.site.settings.dispositions.categories.get(exchange.path["group"]):
        return category
    raise not_found("group")


def _with_contents(site: Site, category: Category, *, deep: bool) -> JsonObject:
    groups = [
        _with_contents(site, child, deep=True) if deep else category_resource(site, child)
        for child in site.settings.dispositions.children_of(category)
    ]
    contents = {"groups": groups, "dispositions": _codes_in(site, category)}
    return category_resource(site, category) | contents


def _codes_in(site: Site, category: Category) -> list[JsonObject]:
    return [descriptor(each) for each in site.settings.dispositions.codes_in(category)]
