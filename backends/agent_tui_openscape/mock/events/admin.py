"""Admin events: a record is added, updated or deleted. Most have an old version as well."""

from agent_tui.domain.agent import Availability
from agent_tui.simulator import changes
from agent_tui.simulator.changes import Record
from agent_tui.simulator.records import Agent, Disposition, Queue, Reason, Team
from agent_tui_openscape.mock import entities
from agent_tui_openscape.mock.groupings import Aggregate
from agent_tui_openscape.mock.provisions import ListedReason, Purpose
from agent_tui_openscape.mock.registry import Realm, Registry
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.users import user

_UNAVAILABLE = "UNAVAILABLEREASON"
_DELETED_AS = {_UNAVAILABLE: "UNAVAILBLEREASON"}
"""As in EventType. The example of the update has the missing letter, and the deletion has none."""
_WITHOUT_OLD_VERSION = {Purpose.DISCARD}


class AdminEvents:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry

    def report(self, change: changes.Change) -> None:
        match change:
            case changes.Configured(record, before):
                old, new = _entities(before), _entities(record)
                for kind in old.keys() - new.keys():
                    self._deleted(kind, record.key)
                for kind, entity in new.items():
                    self._updated(kind, "UPDATE" if kind in old else "ADD", entity)
            case changes.Deleted(record):
                for kind in reversed(_entities(record)):
                    self._deleted(kind, record.key)

    def _updated(self, kind: str, action: str, entity: Json) -> None:
        self._send(kind, f"{kind}_UPDATED_EVENT", {"eventAction": action, "entity": entity}, entity)

    def _deleted(self, kind: str, key: int) -> None:
        event = f"{_DELETED_AS.get(kind, kind)}_DELETED_EVENT"
        self._send(kind, event, {"keyList": [key]}, [str(key)])

    def _send(self, kind: str, event: str, data: Json, old_version: Json | list[str]) -> None:
        for registration in self._registry.registrations:
            is_old = registration.wants_old_events and kind not in _WITHOUT_OLD_VERSION
            self._registry.tell(
                registration, Realm.ADMINISTRATION, event, old_version if is_old else data
            )


def _entities(record: Record | None) -> dict[str, Json]:
    """What a record is to OpenScape, by how the names of its events begin."""
    described: dict[str, Json] = {}
    match record:
        case Agent():
            # The examples of both versions have a small h, where GetUsers has a capital.
            described["USER"] = user(record, capability="multipleContacthandlingCapable")
        case Team():
            described["DEPARTMENT"] = entities.department(record)
        case Queue():
            described = {"GROUP": entities.group(record), "QUEUE": entities.pool(record)}
        case Aggregate():
            described["AGGREGATE"] = entities.pool(record)
        case Reason(availability=Availability.WRAP_UP):
            described["WORKREASON"] = entities.reason(record)
        case Reason():
            described[_UNAVAILABLE] = entities.reason(record)
        case Disposition():
            described["WRAPUPREASON"] = entities.reason(record)
        case ListedReason():
            described[record.purpose] = entities.reason(record)
    return described
