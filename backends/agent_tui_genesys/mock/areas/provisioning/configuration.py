"""The Platform Configuration API. Only administrators write, and an agent sees only themselves."""

from http import HTTPStatus
from typing import Any

from pydantic import Field

from agent_tui_genesys.mock.areas.provisioning import mirrors
from agent_tui_genesys.mock.areas.provisioning.mirrors import Mirror, dbid
from agent_tui_genesys.mock.areas.provisioning.persons import Persons
from agent_tui_genesys.mock.configuration.attributes import changed, passes, received, shown
from agent_tui_genesys.mock.configuration.kinds import KINDS, Kind
from agent_tui_genesys.mock.configuration.store import ENABLED, TENANT_DBID
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.parameters import Parameters, validate
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

ROOT = "/platform/configuration"
ALL = f"{ROOT}/{{kind}}"
ONE = f"{ALL}/{{dbid}}"

_MIRRORS: dict[str, type[Mirror[Any]]] = {
    "agent-groups": mirrors.AgentGroups,
    "dns": mirrors.Dns,
    "persons": Persons,
    "places": mirrors.Places,
    "skills": mirrors.Skills,
}
_NO_FILTERS = {"object_path", "read_folder_dbid"}
_FOLDER = "folderDbid"

area = Area("platform_configuration")


class _Delta(Parameters):
    dbid: int = Field(alias="DBID")


class _Objects:
    """Those of one kind: what the store has of each, under what its mirror says."""

    def __init__(self, exchange: Exchange) -> None:
        if exchange.path["kind"] not in KINDS:
            raise not_found("type of configuration object")
        self.kind = KINDS[exchange.path["kind"]]
        self._store = exchange.site.configuration
        self._stored = self._store.objects[self.kind.plural]
        mirror = _MIRRORS.get(self.kind.plural)
        self._mirror = mirror(exchange) if mirror else None
        self._records = (
            {dbid(each): each for each in self._mirror.records()} if self._mirror else {}
        )

    @property
    def dbids(self) -> list[int]:
        return list(self._records if self._mirror else self._stored)

    def existing(self, wanted: object) -> int:
        for each in self.dbids:
            if str(each) == str(wanted):
                return each
        raise not_found(self.kind.name)

    def read(self, wanted: int) -> JsonObject:
        usual: JsonObject = {"tenantDBID": TENANT_DBID, "state": ENABLED}
        attributes = usual | self._stored.get(wanted, {}) | {"DBID": wanted}
        if self._mirror:
            return changed(attributes, self._mirror.describe(self._records[wanted]))
        return attributes

    def save(self, wanted: int | None, attributes: JsonObject) -> int:
        if self._mirror:
            record = self._mirror.save(self._records.get(wanted or 0), attributes)
            wanted, mirrored = dbid(record), self._mirror.describe(record) | {"password": ""}
            attributes = _apart_from(attributes, mirrored)
        else:
            self._check_name(wanted, attributes.get(self.kind.named_by))
            wanted = wanted or next(self._store.dbids)
        self._stored[wanted] = attributes
        return wanted

    def delete(self, wanted: int) -> None:
        if self._mirror:
            self._mirror.delete(self._records[wanted])
        self._stored.pop(wanted, None)

    def _check_name(self, wanted: int | None, name: object) -> None:
        named_by = self.kind.named_by
        if name in (None, ""):
            raise ApiError(Status.MISSING_PARAMETER, f"Parameter '{named_by}' is missing.")
        if any(key != wanted and each[named_by] == name for key, each in self._stored.items()):
            message = f"There is already a {self.kind.name} '{name}'."
            raise ApiError(Status.ALREADY_EXISTS, message, HTTPStatus.FORBIDDEN)


@area.get("ListObjects", ALL)
def list_objects(exchange: Exchange) -> JsonObject:
    exchange.require_feature(Feature.PLATFORM_READ)
    objects, query = _Objects(exchange), exchange.request.query
    kind = objects.kind
    found = [objects.read(each) for each in objects.dbids if _may_read(exchange, kind, each)]
    for name in query.keys() - _NO_FILTERS:
        found = [each for each in found if passes(kind, each, name, query[name])]
    return {kind.plural: [_resource(exchange, kind, each) for each in found]}


@area.get("GetObject", ONE)
def get_object(exchange: Exchange) -> JsonObject:
    exchange.require_feature(Feature.PLATFORM_READ)
    objects = _Objects(exchange)
    kind, wanted = objects.kind, objects.existing(exchange.path["dbid"])
    if not _may_read(exchange, kind, wanted):
        raise ApiError(Status.NO_PERMISSION, f"You may not read this {kind.name}.")
    return {kind.name: _resource(exchange, kind, objects.read(wanted))}


@area.post("CreateObject", ALL)
def create_object(exchange: Exchange) -> JsonObject:
    """The sample is lost, so the object may come bare, or under its name as a delta does."""
    objects = _to_change(exchange)
    if exchange.request.content_type != "application/json":
        raise ApiError(Status.OUT_OF_RANGE, "The Content-Type must be application/json.")
    body = dict(exchange.body)
    wrapped = body.pop(objects.kind.name) if isinstance(body.get(objects.kind.name), dict) else {}
    attributes = received(body | {"Cfg": wrapped})
    folder = attributes.get(_FOLDER)
    known = (*exchange.site.configuration.objects["folders"], _usual_folder(objects.kind), None)
    if folder not in known:
        raise not_found("folder")
    return exchange.created(f"{ROOT}/{objects.kind.plural}", str(objects.save(None, attributes)))


@area.put("UpdateObject", ALL)
def update_object(exchange: Exchange) -> None:
    objects = _to_change(exchange)
    name = f"delta-{objects.kind.name}"
    if not isinstance(given := exchange.body.get(name), dict):
        raise ApiError(Status.MISSING_PARAMETER, f"Parameter '{name}' is missing.")
    delta = received(given)
    wanted = objects.existing(validate(_Delta, delta).dbid)
    objects.save(wanted, changed(objects.read(wanted), delta))


@area.delete("DeleteObject", ONE)
def delete_object(exchange: Exchange) -> None:
    objects = _to_change(exchange)
    objects.delete(objects.existing(exchange.path["dbid"]))


def _to_change(exchange: Exchange) -> _Objects:
    exchange.require_role(Role.ADMIN)
    exchange.require_feature(Feature.PLATFORM_WRITE)
    return _Objects(exchange)


def _may_read(exchange: Exchange, kind: Kind, wanted: int) -> bool:
    is_own = kind.name == "person" and wanted == dbid(exchange.agent)
    return is_own or exchange.site.users.accounts[exchange.agent].holds(Role.SUPERVISOR, Role.ADMIN)


def _apart_from(attributes: JsonObject, mirrored: JsonObject) -> JsonObject:
    own = {name: value for name, value in attributes.items() if name not in mirrored}
    for name, inner in mirrored.items():
        if isinstance(inner, dict) and isinstance(given := attributes.get(name), dict):
            own[name] = _apart_from(given, inner)
    return own


def _usual_folder(kind: Kind) -> int:
    """Each kind has one, which is not among the objects."""
    return 1 + list(KINDS).index(kind.plural)


def _resource(exchange: Exchange, kind: Kind, attributes: JsonObject) -> JsonObject:
    query, folder = exchange.request.query, attributes.pop(_FOLDER, _usual_folder(kind))
    attributes.pop("password", None)
    resource = shown(kind, attributes)
    if query.get("object_path") == "1":
        folders = exchange.site.configuration.objects["folders"].items()
        inner = [str(each["name"]) for key, each in folders if key == folder]
        steps = ["", "Configuration", "Environment", kind.folder_name, *inner]
        resource["objectPath"] = "\\".join(steps)
    if query.get("read_folder_dbid") == "1":
        resource[_FOLDER] = str(folder)
    return resource
