"""The parts of a desk that a shift on the phone may never need, each loaded at its first use."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from agent_tui.backend.protocol import Publish
from agent_tui.domain.interaction import Interaction
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.events import area_of
from agent_tui_genesys.api.message import Event
from agent_tui_genesys.api.multimedia import Report
from agent_tui_genesys.desktop.digital.media import MEDIA
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.on_demand import OnDemand
from agent_tui_genesys.desktop.seat import Seat
from agent_tui_genesys.desktop.station import Station

if TYPE_CHECKING:
    from agent_tui_genesys.desktop.canned_replies import CannedReplies
    from agent_tui_genesys.desktop.digital.inbox import Inbox
    from agent_tui_genesys.desktop.history import History
    from agent_tui_genesys.desktop.records import Records


class Parts:
    def __init__(
        self,
        client: GenesysClient,
        seat: Seat,
        station: Station,
        directory: Directory,
        values: Mapping[str, str],
        publish: Publish,
        on_change: Callable[[], None],
    ) -> None:
        self._client, self._seat, self._station = client, seat, station
        self._directory, self._values = directory, values
        self._publish, self._on_change = publish, on_change
        self.inbox = OnDemand(self._inbox)
        self.records = OnDemand(self._records)
        self.history = OnDemand(self._history)
        self.replies = OnDemand(self._replies)

    def prepare(self) -> None:
        """Load what the desk's channels need, so that their first offer does not wait for it."""
        if any(each in MEDIA for each in (*self._seat.wanted, *self._seat.borrowed)):
            self.inbox.get()

    async def recover(self) -> None:
        self.prepare()
        if inbox := self.inbox.made:
            await inbox.recover()

    def hear(self, event: Event[Any]) -> None:
        """An instant message, or a record that is due, can come unasked to any desk."""
        if inbox := self.inbox.get() if isinstance(event.data, Report) else self.inbox.made:
            inbox.hear(event)
        if area_of(event) == "outbound":
            self.records.get().hear(event.data)
        if history := self.history.made:
            history.hear(event.data)

    def ids_of(self, interaction: Interaction) -> tuple[str, str]:
        """The contact server's ids of the customer and of the interaction. Either may be empty."""
        if inbox := self.inbox.made:
            return inbox.contact_id(interaction.id), inbox.vendor_id(interaction.id)
        return "", ""

    def _inbox(self) -> Inbox:
        from agent_tui_genesys.desktop.digital.inbox import Inbox

        return Inbox(
            self._client, self._seat, self._directory, self._values, self._publish, self._on_change
        )

    def _records(self) -> Records:
        from agent_tui_genesys.desktop.records import Records

        return Records(self._client, self._seat, self._station, self._values)

    def _history(self) -> History:
        from agent_tui_genesys.desktop.history import History

        return History(self._client)

    def _replies(self) -> CannedReplies:
        from agent_tui_genesys.desktop.canned_replies import CannedReplies

        return CannedReplies(self._client)
