"""A group of settings, each a JSON object that one of its attributes identifies."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found


@dataclass(eq=False)
class Group:
    """A custom group takes any JSON. A system group overrides the last three methods."""

    name: str
    display_name: str
    key: str = "name"
    is_custom: bool = False
    """It was made through the API, and so it can be deleted."""
    feature: Feature | None = None
    """Without it, the group does not show."""
    stored: dict[str, JsonObject] = field(default_factory=dict)

    def create(self, setting: JsonObject) -> None:
        name = self._name_in(setting)
        if name in self.entries():
            raise ApiError(Status.ALREADY_EXISTS, f"The setting '{name}' already exists.")
        self.put(name, setting)

    def update(self, changes: JsonObject) -> None:
        """Attributes that are left out stay, and one that is given is replaced whole."""
        name = self._known_name_in(changes)
        self.put(name, self.entries()[name] | changes)

    def delete(self, setting: JsonObject) -> None:
        self.remove(self._known_name_in(setting))

    def values(self) -> JsonObject:
        """As a subresource has them: by name, and bare where a setting is only a value."""
        return {
            name: entry["value"] if entry.keys() == {self.key, "value"} else entry
            for name, entry in self.entries().items()
        }

    def _name_in(self, setting: JsonObject) -> str:
        name = setting.get(self.key)
        if name is None:
            raise ApiError(Status.MISSING_PARAMETER, f"Parameter '{self.key}' is missing.")
        if not isinstance(name, str) or not name:
            raise ApiError(Status.OUT_OF_RANGE, f"Parameter '{self.key}' must be some text.")
        return name

    def _known_name_in(self, setting: JsonObject) -> str:
        name = self._name_in(setting)
        if name not in self.entries():
            raise not_found("setting")
        return name

    def entries(self) -> Mapping[str, JsonObject]:
        return self.stored

    def put(self, name: str, setting: JsonObject) -> None:
        self.stored[name] = setting

    def remove(self, name: str) -> None:
        del self.stored[name]


class ReadOnlyGroup(Group):
    def __init__(self, name: str, display_name: str, values: Mapping[str, object]) -> None:
        super().__init__(name, display_name, stored=named_values(values))

    def put(self, name: str, _setting: JsonObject) -> None:
        self.remove(name)

    def remove(self, _name: str) -> None:
        raise ApiError(Status.READ_ONLY, f"The group '{self.name}' is read-only.")


def named_values(values: Mapping[str, object]) -> dict[str, JsonObject]:
    return {name: {"name": name, "value": value} for name, value in values.items()}
