"""The server's clock, as the `Date` header of its replies shows it."""

from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

import httpx

from agent_tui.backend.supervision import Now

_NOISE = timedelta(seconds=2)
"""The header counts whole seconds. Following each wobble would make every timer stutter."""


class ServerClock:
    def __init__(self, now: Now) -> None:
        self._now = now
        self._ahead: timedelta | None = None

    async def hear(self, response: httpx.Response) -> None:
        try:
            date = parsedate_to_datetime(response.headers.get("Date", ""))
        except (ValueError, OverflowError):
            return
        ahead = date.replace(tzinfo=date.tzinfo or UTC) - self._now()
        if self._ahead is None or abs(ahead - self._ahead) > _NOISE:
            self._ahead = ahead

    def now(self) -> datetime:
        """The local time, until the server has told its own."""
        return self._now() + (self._ahead or timedelta())

    def local(self, moment: datetime | None) -> datetime:
        """A past moment of the server's, by the local clock. It is now, if that can't be told."""
        if moment is None or self._ahead is None:
            return self._now()
        return min(moment - self._ahead, self._now())
