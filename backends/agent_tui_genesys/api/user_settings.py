"""Groups of settings that belong to one user (User Settings API).

Each operation is on the user who is signed in, and has a twin that names any user.
"""

from agent_tui_genesys.api.message import Command, Message, Reply, route
from agent_tui_genesys.api.setting import (
    DropSetting,
    Name,
    NewGroup,
    Settings,
    SettingsGroups,
    WriteSetting,
)

_MINE = "/me/settings"
_MY_GROUP = "/me/settings/{groupName}"
_THEIRS = "/users/{userId}/settings"
_THEIR_GROUP = "/users/{userId}/settings/{groupName}"


class GetSettingsGroups(Command[SettingsGroups]):
    """Lists the user's groups of settings."""

    ROUTE = route("GET", _MINE)


class CreateSettingsGroup(NewGroup):
    """Gives the user an empty group of settings."""

    ROUTE = route("POST", _MINE)


class DeleteSettingsGroup(Command[Reply]):
    """Removes a whole group that was made through the API, with every setting in it."""

    ROUTE = route("DELETE", _MY_GROUP)

    group_name: Name


class GetSettings(Command[Settings]):
    """Gives the settings in one of the user's groups."""

    ROUTE = route("GET", _MY_GROUP)

    group_name: Name


class CreateSetting(WriteSetting):
    """Adds a setting to one of the user's groups. It can have any attributes."""

    ROUTE = route("POST", _MY_GROUP)


class UpdateSetting(WriteSetting):
    """Changes one of the user's settings."""

    ROUTE = route("PUT", _MY_GROUP)


class DeleteSetting(DropSetting):
    """Removes one of the user's settings."""

    ROUTE = route("DELETE", _MY_GROUP)


class _OfUser(Message):
    user_id: str


class GetSettingsGroupsOfUser(GetSettingsGroups, _OfUser):
    """Lists any user's groups of settings."""

    ROUTE = route("GET", _THEIRS)


class CreateSettingsGroupOfUser(CreateSettingsGroup, _OfUser):
    """Gives any user an empty group of settings."""

    ROUTE = route("POST", _THEIRS)


class DeleteSettingsGroupOfUser(DeleteSettingsGroup, _OfUser):
    """Removes a whole group of any user's, with every setting in it."""

    ROUTE = route("DELETE", _THEIR_GROUP)


class GetSettingsOfUser(GetSettings, _OfUser):
    """Gives the settings in a group of any user's."""

    ROUTE = route("GET", _THEIR_GROUP)


class CreateSettingOfUser(CreateSetting, _OfUser):
    """Adds a setting to a group of any user's."""

    ROUTE = route("POST", _THEIR_GROUP)


class UpdateSettingOfUser(UpdateSetting, _OfUser):
    """Changes a setting of any user's."""

    ROUTE = route("PUT", _THEIR_GROUP)


class DeleteSettingOfUser(DeleteSetting, _OfUser):
    """Removes one setting of any user's."""

    ROUTE = route("DELETE", _THEIR_GROUP)
