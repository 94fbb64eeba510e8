"""The Settings API: the contact centre's groups, the system's and custom ones alike."""

from collections.abc import Callable, Mapping
from functools import partial

from pydantic import Field

from agent_tui_genesys.mock.endpoints import Area, Asked
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.settings.groups import Group
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

SETTINGS = "/settings"
ANY_GROUP = f"{SETTINGS}/{{name}}"

area = Area("settings")
access_control_area = Area("access_control")
dispositions_area = Area("dispositions")


class _NewGroup(Parameters):
    name: str = Field(pattern=r"^[A-Za-z0-9_~-][A-Za-z0-9._~-]*$")  # "URI-compatible"
    display_name: Text | None = None
    key: Text = "name"


def new_group(exchange: Exchange, taken: Mapping[str, Group]) -> Group:
    asked = exchange.read(_NewGroup)
    if asked.name in taken:
        raise ApiError(Status.ALREADY_EXISTS, f"The group '{asked.name}' already exists.")
    return Group(asked.name, asked.display_name or asked.name, asked.key, is_custom=True)


def group_among(groups: Mapping[str, Group], name: str) -> Group:
    if name not in groups:
        raise not_found("settings group")
    return groups[name]


def require_custom(group: Group) -> None:
    if not group.is_custom:
        raise ApiError(Status.FORBIDDEN, f"The group '{group.name}' is the system's own.")


def listing(exchange: Exchange, groups: Mapping[str, Group], folder: str) -> JsonObject:
    described = [
        {"name": name, "displayName": group.display_name, "key": group.key}
        | exchange.site.links.to(f"{folder}/{name}")
        for name, group in groups.items()
    ]
    return {"settings": [exchange.narrowed(each) for each in exchange.filtered(described)]}


def contents(exchange: Exchange, group: Group) -> JsonObject:
    entries = exchange.filtered(list(group.entries().values()))
    return {"settings": [exchange.narrowed(each) for each in entries], "key": group.key}


def has_body(asked: Asked) -> bool:
    """All that tells deleting a setting from deleting its group. A body that is spoilt counts."""
    return asked.has_body


@area.get("GetSettingsGroups", SETTINGS)
@area.get("GetSettingsGroupsWithSubresources", SETTINGS, when=lambda a: "subresources" in a.query)
def get_groups(exchange: Exchange) -> JsonObject:
    """The manual's sample with subresources has no settings in it either."""
    return listing(exchange, exchange.site.settings.visible_groups(), SETTINGS)


@area.post("CreateSettingsGroup", SETTINGS)
def create_group(exchange: Exchange) -> JsonObject:
    settings = exchange.site.settings
    group = new_group(exchange, settings.groups)
    settings.groups[group.name] = group
    settings.save()
    return exchange.created(SETTINGS, group.name)


@area.get("GetGeneralSettings", f"{SETTINGS}/general-settings")
def get_general_settings(exchange: Exchange) -> JsonObject:
    return {"settings": _group(exchange, "general-settings").values()}


@area.post("CreateAgentState", f"{SETTINGS}/agent-states")
def create_agent_state(exchange: Exchange) -> JsonObject:
    """What the reply calls the id is the operation's name. The GUID is only in the list."""
    _create(exchange, name="agent-states")
    return exchange.created(f"{SETTINGS}/agent-states", str(exchange.body["operationName"]))


def _group(exchange: Exchange, name: str) -> Group:
    return group_among(exchange.site.settings.visible_groups(), name or exchange.path["name"])


def _get(exchange: Exchange, name: str = "") -> JsonObject:
    return contents(exchange, _group(exchange, name))


def _change(
    change: Callable[[Group, JsonObject], None], exchange: Exchange, name: str = ""
) -> None:
    settings, group, given = exchange.site.settings, _group(exchange, name), exchange.body
    if not group.is_custom:
        exchange.require_role(Role.ADMIN)
    if group is settings.access_control and isinstance(wrapped := given.get("settings"), dict):
        given = wrapped  # as in the one sample of this group
    change(group, given)
    settings.save()


_create = partial(_change, Group.create)
_update = partial(_change, Group.update)
_delete = partial(_change, Group.delete)


def _declare(
    where: Area, name: str, *, get: str, create: str = "", update: str = "", delete: str = ""
) -> None:
    """The catalogue's names for one group's operations. The rest go by the general ones."""
    path = f"{SETTINGS}/{name}" if name else ANY_GROUP
    where.get(get, path)(partial(_get, name=name))
    if create:
        where.post(create, path)(partial(_create, name=name))
    if update:
        where.put(update, path)(partial(_update, name=name))
    if delete:
        where.delete(delete, path, when=has_body)(partial(_delete, name=name))


_PLAIN = {"create": "Create", "update": "Update", "delete": "Delete"}


def _writing(noun: str) -> dict[str, str]:
    return {verb: word + noun for verb, word in _PLAIN.items()}


_declare(access_control_area, "access-control", get="Get", **_PLAIN)
_declare(dispositions_area, "dispositions", get="List", **_PLAIN)
_declare(area, "reporting", get="GetReportingSettings", update="UpdateReportingSetting")
_declare(area, "agent-states", get="GetAgentStates", update="UpdateAgentState")
area.get("GetAgentStates", "/me/settings/agent-states")(partial(_get, name="agent-states"))
_declare(area, "voice", get="GetVoiceSettings", **_writing("VoiceSetting"))
_declare(
    area, "voice-operations", get="GetVoiceOperationsSettings", **_writing("VoiceOperationsSetting")
)
_declare(area, "", get="GetSettings", **_writing("Setting"))


@area.delete("DeleteSettingsGroup", ANY_GROUP)
def delete_group(exchange: Exchange) -> None:
    settings, group = exchange.site.settings, _group(exchange, "")
    require_custom(group)
    del settings.groups[group.name]
    settings.save()
