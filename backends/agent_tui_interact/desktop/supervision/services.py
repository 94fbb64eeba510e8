"""Each service's variables as they stand, and the figures that follow from them. No I/O."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from agent_tui.domain.figures import Figures, average, combined
from agent_tui.domain.reports import QueueRow, WaitingContact, steadied
from agent_tui_interact.api.resources import CallState, MediaType
from agent_tui_interact.api.statistics import CallDetails, ServiceStats, ServiceVariables
from agent_tui_interact.desktop import call_kinds
from agent_tui_interact.desktop.supervision.carryover import Carryover, Reading


@dataclass(slots=True)
class Service:
    name: str
    variables: dict[MediaType, ServiceVariables] = field(default_factory=dict)
    contacts: tuple[WaitingContact, ...] | None = None
    carryovers: dict[MediaType, Carryover] = field(default_factory=dict)

    def take_in(self, delta: ServiceStats, now: datetime) -> None:
        for changed in delta.stats:
            known = self.variables.get(changed.media_type, changed)
            given = {name: value for name, value in changed if name in changed.model_fields_set}
            whole = self.variables[changed.media_type] = known.model_copy(update=given)
            self.carryovers.setdefault(changed.media_type, Carryover()).take_in(_reading(whole))
        if delta.calls_details is not None:
            self.contacts = tuple(self._waiting(delta.calls_details, now))
        elif self.variables and all(each.waiting == 0 for each in self.variables.values()):
            self.contacts = ()  # a server may leave an empty list out

    def row(self) -> QueueRow:
        waiting = defaultdict(list)
        for contact in self.contacts or ():
            waiting[contact.media].append(contact)
        figures = {
            media_type: _figures(
                variables, waiting[call_kinds.media(media_type)], self.carryovers[media_type]
            )
            for media_type, variables in self.variables.items()
        }
        return QueueRow(
            id=self.name,
            name=self.name,
            figures=combined(list(figures.values())),
            by_media={
                media: each for kind, each in figures.items() if (media := call_kinds.media(kind))
            },
            contacts=self.contacts,
        )

    def _waiting(self, calls: Iterable[CallDetails], now: datetime) -> Iterable[WaitingContact]:
        before = {contact.id: contact for contact in self.contacts or ()}
        for call in calls:
            if call.queued or (call.queued is None and call.call_state is CallState.QUEUED):
                yield _contact(call, before, now)


def _contact(
    call: CallDetails, before: Mapping[str, WaitingContact], now: datetime
) -> WaitingContact:
    since = None if call.duration is None else now - timedelta(seconds=call.duration)
    known = before.get(call.call_id)
    if known and known.since and steadied(since, known.since) == known.since:
        return known
    return WaitingContact(
        id=call.call_id,
        address=call.interlocutor or "",
        media=call_kinds.media(call.media_type),
        since=since,
    )


def _figures(
    of: ServiceVariables, waiting: Sequence[WaitingContact], carryover: Carryover
) -> Figures:
    # The general count takes in calls that the service made, too.
    abandoned = of.abandoned if of.received_abandoned is None else of.received_abandoned
    settled = None if of.handled is None or abandoned is None else of.handled + abandoned
    only_dials = bool(of.generated) and not of.received
    waits = None if only_dials else settled
    began = (contact.since for contact in waiting if contact.since)
    return Figures(
        waiting=of.waiting,
        waiting_since=None if of.waiting == 0 else min(began, default=None),
        service_level=_percentage(of.handled_awt, waits),
        answered=of.handled,
        abandoned=abandoned,
        average_wait=average(of.queue_time, waits and waits + (of.overflowed_by_time or 0)),
        average_handle=_average_handle(of, carryover),
    )


def _percentage(part: int | None, whole: int | None) -> float | None:
    return 100 * part / whole if part is not None and whole and part <= whole else None


def _reading(of: ServiceVariables) -> Reading:
    seconds = (of.talk_time or 0) + (of.hold_time or 0) + (of.after_call_work_time or 0)
    open_calls = (of.handling or 0) + (of.classifying or 0) + (of.after_call_working or 0)
    return Reading((of.handled or 0) + (of.generated or 0), seconds, open_calls)


def _average_handle(of: ServiceVariables, carryover: Carryover) -> timedelta | None:
    """None once the service has made calls, whose times may be in the totals and not the count."""
    if of.talk_time is None or of.hold_time is None or of.after_call_work_time is None:
        return None
    if of.handled is None or of.generated:
        return None
    # The manual's talk time takes in consultations, during which the call is on hold too.
    seconds = of.talk_time - (of.consult_time or 0) + of.hold_time + of.after_call_work_time
    finished = max(of.handled - (of.handling or 0), 0)
    return carryover.average(seconds, finished, of.after_call_amnt) if seconds > 0 else None
