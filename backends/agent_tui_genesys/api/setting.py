"""What the contact centre's settings and a user's own have in common."""

from typing import Annotated, Self, TypeAlias

from pydantic import AfterValidator, Field, JsonValue, model_validator

from agent_tui.wire.operation import Inline
from agent_tui_genesys.api.message import Command, KeyValues, Located, Reply
from agent_tui_genesys.api.provisioning import Created


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("it can't be empty")
    return text


Name: TypeAlias = Annotated[str, AfterValidator(_not_blank)]
"""What a setting is known by. A DELETE that names none would remove its whole group."""


class SettingsGroup(Located):
    name: str = ""
    display_name: str = ""
    key: str = "name"
    """The attribute that tells its settings apart."""


class SettingsGroups(Reply):
    settings: tuple[SettingsGroup, ...] = ()


class Keyed(Reply):
    key: str = "name"
    """The attribute that tells the settings apart."""


class Settings(Keyed):
    settings: tuple[KeyValues, ...] | KeyValues = ()
    """Each has attributes of its own. The group `general-settings` is one map, and no list."""


class NewGroup(Command[Created]):
    name: Name
    display_name: str | None = None
    key: Name = "name"
    """The attribute that is to tell its settings apart."""


class WriteSetting(Command[Reply]):
    """Any other field is sent too, as an attribute of the setting."""

    FREE_FORM = True

    group_name: Name
    name: Name | None = None
    value: JsonValue = None
    attributes: Inline[KeyValues] = Field(default_factory=dict)
    """Further attributes, which may be null, and may have the name of a parameter."""

    @model_validator(mode="after")
    def _has_a_key(self) -> Self:
        if self.name is None and self.value is None and not (self.attributes or self.model_extra):
            raise ValueError("give name, or the group's own key among the attributes")
        return self


class DropSetting(Command[Reply]):
    """Only the body tells this from the removal of the group, so it must name one setting."""

    group_name: Name
    name: Name | None = None
    key: Inline[dict[Name, Name | int]] = Field(default_factory=dict)
    """In place of `name`, in a group with another key: that attribute, and its value."""

    @model_validator(mode="after")
    def _names_one(self) -> Self:
        if len(self.key) + (self.name is not None) != 1:
            raise ValueError("name one setting, by name or else by key.ATTRIBUTE")
        return self
