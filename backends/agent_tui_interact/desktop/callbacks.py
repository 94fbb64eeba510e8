"""A promise to call someone, as a contact of a service's callback list."""

from datetime import datetime

from agent_tui.domain.errors import UsageError
from agent_tui.domain.records import Callback
from agent_tui_interact.api.callback import AddContact
from agent_tui_interact.api.schedules import Schedule, TimeOfDay


def contact_for(callback: Callback, now: datetime) -> AddContact:
    """One that is already due has no schedule, which would begin in the past."""
    if callback.queue is None:
        raise UsageError("Interact calls back on behalf of a queue; choose one.")
    if callback.ends_at <= max(callback.starts_at, now):
        raise UsageError("The time for the callback would be over before it began; end it later.")
    return AddContact(
        service=callback.queue.address,
        name=callback.name or callback.number,
        complement=callback.note or None,
        number=callback.number,
        schedule=_schedule(callback) if callback.starts_at > now else None,
    )


def _schedule(callback: Callback) -> Schedule:
    """In the desk's time zone. A schedule lies within one day, so a longer one is cut short."""
    start = callback.starts_at.astimezone()
    end = min(callback.ends_at.astimezone(), start.replace(hour=23, minute=59))
    return Schedule(
        day=start.day,
        month=start.month,
        year=start.year,
        start=TimeOfDay(hour=start.hour, min=start.minute),
        end=TimeOfDay(hour=end.hour, min=end.minute),
    )
