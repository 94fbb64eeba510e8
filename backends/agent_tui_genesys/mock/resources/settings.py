"""A user's groups of settings, and the resources of a feature and of a group of dispositions."""

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.settings.dispositions import DEFAULT, Category
from agent_tui_genesys.mock.settings.groups import Group, ReadOnlyGroup
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject


def groups_of(site: Site, user: Agent) -> dict[str, Group]:
    """The section of their options that holds their roles, and those made through the API."""
    roles = ",".join(role.word for role in site.users.accounts[user].roles)
    options: dict[str, Group] = {"htcc": ReadOnlyGroup("htcc", "htcc", {"roles": roles})}
    return options | site.settings.personal.get(user, {})


def settings_subresource(site: Site, user: Agent) -> JsonObject:
    return {name: group.values() for name, group in groups_of(site, user).items()}


def feature_resource(site: Site, feature: Feature) -> JsonObject:
    kind, *words = feature.split("-")
    title = f"{kind.upper()} {' '.join(words).title()}"
    described: JsonObject = {"id": feature, "displayName": title, "description": title}
    return described | site.links.to(f"/features/{feature}")


def category_resource(site: Site, category: Category) -> JsonObject:
    group: JsonObject = {
        "id": category.id,
        "name": category.name,
        "type": "dispositions",
        "contains": "dispositions",
        **site.links.to(f"/groups/{category.id}"),
    }
    if category.parent:
        return group | {"parentUri": site.links.uri(f"/groups/{category.parent.id}")}
    return group | {"defaultGroup": category is DEFAULT}
