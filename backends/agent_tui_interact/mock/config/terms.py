"""What a subscription to the configuration asks for: lists, each with its own filters."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from agent_tui_interact.mock.formats import Document, present
from agent_tui_interact.mock.roster import MEDIA
from agent_tui_interact.mock.terms import Terms


class Target(StrEnum):
    SERVICES = "services_list"
    AGENTS = "agents_list"
    PAUSES = "pause_type_list"
    CLASSIFICATIONS = "classification_list"


class Mode(StrEnum):
    COMPLETE = "complete"
    CHANGES = "changes"


_TYPES = ("inbound", "outbound")
FILTERS: Mapping[str, Mapping[str, Collection[str]]] = {
    Target.SERVICES: {
        "types": _TYPES,
        "states": ("on_operation", "out_of_operation"),
        "media_types": MEDIA,
    },
    Target.AGENTS: {"states": ("logged_in", "not_logged_in")},
    Target.PAUSES: {},
    Target.CLASSIFICATIONS: {"types": _TYPES},
}
"""Each list's filters, and the values that they may hold."""


@dataclass(frozen=True, slots=True)
class Item:
    target: Target
    mode: Mode
    filters: Mapping[str, list[str]]
    operation_date: int | None
    """It shuts out only services that have dates."""

    def admits(self, entry: Document) -> bool:
        """A general classification is of both types, and so passes either."""
        traits: Mapping[str, Sequence[object]]
        match self.target, entry:
            case Target.SERVICES, {"type": kind, "state": state, "media_types": list(media)}:
                if not self._is_within_dates_of(entry):
                    return False
                direction = "inbound" if kind == "inbound" else "outbound"
                traits = {"types": [direction], "states": [state], "media_types": media}
            case Target.AGENTS, _:
                traits = {"states": ["logged_in" if "dt_login" in entry else "not_logged_in"]}
            case Target.CLASSIFICATIONS, {"scope": scope} if scope in _TYPES:
                traits = {"types": [scope]}
            case _:
                traits = {"types": _TYPES}
        return all(set(traits[name]) & set(wanted) for name, wanted in self.filters.items())

    def _is_within_dates_of(self, service: Document) -> bool:
        """A date that is not set is 0."""
        match self.operation_date, service:
            case int(date), {"operation_begin": int(begin), "operation_end": int(end)}:
                return begin <= date <= (end or date)
        return True


@dataclass(frozen=True, slots=True, kw_only=True)
class ConfigTerms(Terms):
    """It has none of the other monitors' filters, and follows no agent's work."""

    items: Sequence[Item]

    @property
    def filters(self) -> dict[str, list[str]]:
        return {}

    @property
    def extras(self) -> Document:
        items = [
            {"target": each.target, "notification_mode": each.mode, **each.filters}
            | present({"operation_date": each.operation_date})
            for each in self.items
        ]
        return {"resource": "config", "items": items}
