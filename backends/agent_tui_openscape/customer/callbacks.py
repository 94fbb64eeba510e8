"""A customer's request to be called back."""

from datetime import UTC, datetime

from agent_tui.domain.customer import Booking, CallbackQueue, Window
from agent_tui.domain.errors import UsageError
from agent_tui_openscape.api.web import callback
from agent_tui_openscape.api.web.client import WebClient


class WebCallbacks:
    def __init__(self, client: WebClient, business_unit: str, priority: int) -> None:
        self._client = client
        self._business_unit = business_unit
        self._priority = priority

    async def queues(self) -> list[CallbackQueue]:
        check = callback.CheckWebCallback(business_unit_name=self._business_unit)
        return [
            CallbackQueue(id=str(each.key), name=each.name, description=each.description)
            for each in (await self._client.call(check)).queues
        ]

    async def book(self, booking: Booking) -> None:
        for field, text in {"name": booking.name, "number": booking.number}.items():
            if not text.strip():
                raise UsageError(f"The {field} is missing; a callback needs one.")
        first = _in_utc(booking.first_try, "first")
        second = _in_utc(booking.second_try, "second") if booking.second_try else None
        await self._client.call(
            callback.CreateWebCallback(
                callback_queue_key=int(booking.queue.id),
                comment=booking.comment or None,
                contact_name=booking.name,
                phone_number=booking.number,
                priority=self._priority,
                first_attempt_start_time=first.start,
                first_attempt_end_time=first.end,
                second_attempt_start_time=second.start if second else None,
                second_attempt_end_time=second.end if second else None,
            )
        )


def _in_utc(window: Window, which: str) -> Window:
    """In whole minutes, as in the manual's example."""
    if window.start.tzinfo is None or window.end.tzinfo is None:
        raise UsageError(f"The times of the {which} try have no time zone.")
    try:
        start, end = _minute(window.start), _minute(window.end)
    except OverflowError:
        raise UsageError(f"The {which} try is outside the calendar.") from None
    if end <= start:  # only now, as two times of one zone compare by the clock on the wall
        raise UsageError(f"The {which} try must end at least a minute after it starts.")
    if end <= datetime.now(UTC):
        raise UsageError(f"The {which} try is over already; choose a later time.")
    return Window(start, end)


def _minute(time: datetime) -> datetime:
    return time.astimezone(UTC).replace(second=0, microsecond=0)
