"""Configuration Server's own objects (Platform Configuration API).

A `type` is the plural of the object's name, in lower case and with hyphens: `agent-logins`. The
attributes of each are in another manual, so they are free-form here.
"""

import re
from collections.abc import Iterator
from typing import Annotated, Any, ClassVar, Generic

from pydantic import (
    Field,
    JsonValue,
    SerializerFunctionWrapHandler,
    field_serializer,
    model_serializer,
    model_validator,
)

from agent_tui.wire.model import parse, spelt
from agent_tui.wire.operation import Query
from agent_tui.wire.redaction import redact
from agent_tui_genesys.api.message import Command, KeyValues, R, Reply, Resource, route

_PLURAL_ENDING = re.compile(r"(?<=ch|ss)es$|s$")


class _Attributes(Resource):
    FREE_FORM = True

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        """A person or an agent login has a password among its attributes."""
        shown = redact(self.model_dump(mode="json", by_alias=False, exclude_unset=True))
        yield from shown.items() if isinstance(shown, dict) else ()


class ConfigObject(_Attributes):
    """Numbers come as text. The attributes that are not named here are in `model_extra`."""

    dbid: Annotated[str, spelt("DBID")] = ""
    tenant_dbid: Annotated[str, spelt("tenantDBID")] = ""
    name: str = ""
    state: str = ""
    user_properties: KeyValues = Field(default_factory=dict)
    object_path: str = ""
    folder_dbid: str = ""
    group: Annotated["ConfigObject | None", spelt("CfgGroup")] = None
    """Where a group of any kind has its DBID, its name and its state."""


class Objects(Reply, _Attributes):
    """The server files the objects under the name of their type. Read `found`."""

    @property
    def found(self) -> tuple[ConfigObject, ...]:
        filed = (self.model_extra or {}).values()
        items = (item for each in filed for item in (each if isinstance(each, list) else [each]))
        return tuple(parse(ConfigObject, item) for item in items if isinstance(item, dict))


class OneObject(Objects):
    """The manual's samples of this are lost, so `object` takes one that is wrapped or bare."""

    @property
    def object(self) -> ConfigObject:
        extra = self.model_extra or {}
        if "DBID" in extra or "CfgGroup" in extra:
            return parse(ConfigObject, extra)
        return next(iter(self.found), ConfigObject())


class _Read(Command[R], Generic[R]):
    type: str
    object_path: Annotated[Query[bool | None], spelt("object_path")] = None
    read_folder_dbid: Annotated[Query[bool | None], spelt("read_folder_dbid")] = None

    @field_serializer("object_path", "read_folder_dbid", when_used="unless-none")
    def _as_digit(self, wanted: bool) -> int:
        return int(wanted)


class ListObjects(_Read[Objects]):
    """Gives the objects of a type that pass every filter, and that the user may see."""

    ROUTE = route("GET", "/platform/configuration/{type}")

    name: Query[str | None] = None
    dbid: Query[int | None] = None
    where: Query[dict[str, int | str] | None] = None
    """The type's other filters, sent as written: digits are a number unless in double quotes."""

    @field_serializer("name", when_used="unless-none")
    def _quoted(self, name: str) -> str:
        return f'"{name}"'


class GetObject(_Read[OneObject]):
    """Gives one object."""

    ROUTE = route("GET", "/platform/configuration/{type}/{dbid}")

    dbid: int


class _Write(Command[R], Generic[R]):
    """On the wire, `attributes` is named for the type: `skill`, or `delta-skill`."""

    PREFIX: ClassVar[str] = ""

    type: str
    attributes: KeyValues = Field(min_length=1, repr=False)

    @model_validator(mode="before")
    @classmethod
    def _read_as_on_the_wire(cls, given: object) -> object:
        if not isinstance(given, dict) or "attributes" in given:
            return given
        maps = (name for name, value in given.items() if isinstance(value, dict))
        key = next((name for name in maps if name.startswith(cls.PREFIX)), None)
        return {"attributes" if name == key else name: value for name, value in given.items()}

    @model_serializer(mode="wrap")
    def _named_for_the_type(self, dump: SerializerFunctionWrapHandler) -> dict[str, JsonValue]:
        key = self.PREFIX + _PLURAL_ENDING.sub("", self.type)
        return {key if name == "attributes" else name: value for name, value in dump(self).items()}


class CreateObject(_Write[OneObject]):
    """Makes an object, from all the attributes that Configuration Server requires of its type."""

    ROUTE = route("POST", "/platform/configuration/{type}")

    folder_dbid: int | None = None


class UpdateObject(_Write[Reply]):
    """Changes an object by a delta, such as `{"CfgSkill": {"DBID": 104, "name": "Dutch"}}`."""

    ROUTE = route("PUT", "/platform/configuration/{type}")
    PREFIX = "delta-"


class DeleteObject(Command[Reply]):
    """Deletes an object."""

    ROUTE = route("DELETE", "/platform/configuration/{type}/{dbid}")

    type: str
    dbid: int
