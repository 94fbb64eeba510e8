"""The lists from which an agent chooses: reasons and dispositions."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from agent_tui.domain.agent import Availability
from agent_tui.simulator.administration.shelf import Edit, Shelf
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.presence import Presence
from agent_tui.simulator.records import Disposition, Reason
from agent_tui.simulator.refusal import require


class ReasonEdit(Edit):
    state: Literal["not_ready", "wrap_up"] | None = None


class Reasons(Shelf[Reason, ReasonEdit]):
    """Whoever has chosen a reason follows it, and keeps their state when it goes."""

    def __init__(self, floor: Floor, presence: Presence) -> None:
        super().__init__(floor, "reason", ReasonEdit)
        self._presence = presence

    def _records(self) -> Iterable[Reason]:
        return self._floor.reasons

    def _create(self, name: str, edit: ReasonEdit) -> Reason:
        reason = Reason(next(self._keys), name, Availability(edit.state or Availability.NOT_READY))
        self._floor.reasons.append(reason)
        return reason

    def _change(self, old: Reason, name: str, edit: ReasonEdit) -> Reason:
        new = replace(old, name=name, availability=Availability(edit.state or old.availability))
        self._floor.reasons[self._floor.reasons.index(old)] = new
        self._presence.replace_reason(old, new)
        return new

    def _remove(self, reason: Reason) -> None:
        self._floor.reasons.remove(reason)
        self._presence.replace_reason(reason, None)


class Dispositions(Shelf[Disposition, Edit]):
    def __init__(self, floor: Floor) -> None:
        super().__init__(floor, "disposition", Edit)

    def _records(self) -> Iterable[Disposition]:
        return self._floor.dispositions

    def _create(self, name: str, _: Edit) -> Disposition:
        disposition = Disposition(next(self._keys), name)
        self._floor.dispositions.append(disposition)
        return disposition

    def _change(self, old: Disposition, name: str, _: Edit) -> Disposition:
        new = replace(old, name=name)
        self._floor.dispositions[self._floor.dispositions.index(old)] = new
        return new

    def _remove(self, disposition: Disposition) -> None:
        is_needed = any(queue.disposition_required for queue in self._floor.queues.values())
        is_last = len(self._floor.dispositions) == 1
        require(not (is_needed and is_last), "It is the last disposition, and a queue needs one.")
        self._floor.dispositions.remove(disposition)
