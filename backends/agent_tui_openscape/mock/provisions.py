"""What an administrator has set up that only OpenScape has. No two seeded lists share a key."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum, StrEnum

from agent_tui.simulator.administration.shelf import Edit, Shelf
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.refusal import require
from agent_tui_openscape.mock.groupings import Aggregates
from agent_tui_openscape.mock.replies import Json

CONNECTOR_KEY = 41
CONNECTOR_NAME = "Community"
CONNECTOR: Json = {"connectorKey": CONNECTOR_KEY, "connectorName": CONNECTOR_NAME}


class PostProcessingReason(IntEnum):
    """Those that the server gives by itself."""

    AUTOMATIC = 1
    MANDATORY = 2


class Purpose(StrEnum):
    """What a list of reasons is for, as the names of its events begin."""

    POST_PROCESSING = "POSTPROCESSINGREASON"
    RETRY = "CALLBACK_RETRYREASON"
    DELETE = "CALLBACK_DELETEREASON"
    DISCARD = "OPENMEDIA_DISCARDREASON"


@dataclass(slots=True)
class ListedReason:
    purpose: Purpose
    key: int
    name: str
    description: str = ""


class ReasonEdit(Edit):
    description: str | None = None


class Reasons(Shelf[ListedReason, ReasonEdit]):
    def __init__(
        self, floor: Floor, purpose: Purpose, names: Mapping[int, str], kept: Collection[int] = ()
    ) -> None:
        super().__init__(floor, "reason", ReasonEdit)
        self.by_key = {key: ListedReason(purpose, key, name) for key, name in names.items()}
        self._purpose = purpose
        self._kept = kept

    def _records(self) -> Iterable[ListedReason]:
        return self.by_key.values()

    def _create(self, name: str, edit: ReasonEdit) -> ListedReason:
        key = next(self._keys)
        self.by_key[key] = ListedReason(self._purpose, key, name, edit.description or "")
        return self.by_key[key]

    def _change(self, reason: ListedReason, name: str, edit: ReasonEdit) -> ListedReason:
        reason.name = name
        reason.description = reason.description if edit.description is None else edit.description
        return reason

    def _remove(self, reason: ListedReason) -> None:
        require(reason.key not in self._kept, f"{reason.name} is the server's own reason.")
        del self.by_key[reason.key]


class Provisions:
    def __init__(self, centre: Centre) -> None:
        floor = centre.floor
        given = {reason.value: reason.name.capitalize() for reason in PostProcessingReason}
        self.post_processing_reasons = Reasons(
            floor, Purpose.POST_PROCESSING, given | {3: "Requested"}, kept=given
        )
        self.retry_reasons = Reasons(
            floor, Purpose.RETRY, {11: "No answer", 12: "Engaged", 13: "Bad time"}
        )
        self.delete_reasons = Reasons(
            floor, Purpose.DELETE, {21: "No longer needed", 22: "Duplicate", 23: "Wrong number"}
        )
        self.discard_reasons = Reasons(floor, Purpose.DISCARD, {31: "Spam", 32: "No reply needed"})
        self.aggregates = Aggregates(floor)
        centre.shelves |= {
            "post-processing-reasons": self.post_processing_reasons,
            "retry-reasons": self.retry_reasons,
            "delete-reasons": self.delete_reasons,
            "discard-reasons": self.discard_reasons,
            "aggregates": self.aggregates,
        }
