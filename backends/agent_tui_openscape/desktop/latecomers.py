"""Picks out the events that come twice, or after the end of their contact. None has a number."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime

from agent_tui.domain.errors import RefusedError
from agent_tui.wire.disorder import Endings, Repeats
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import calls, presence, telephony
from agent_tui_openscape.api.contacts import ContactChange
from agent_tui_openscape.api.definitions import PresenceState
from agent_tui_openscape.desktop import recovery
from agent_tui_openscape.desktop.channels import Channels
from agent_tui_openscape.desktop.seat import Seat
from agent_tui_openscape.desktop.station import Station, is_wrap_up

_IDLE = {*recovery.WITHOUT_WORK, PresenceState.AWAY}


class Latecomers:
    def __init__(self, client: Client, seat: Seat, station: Station, channels: Channels) -> None:
        self._client, self._seat, self._station, self._inbox = client, seat, station, channels.inbox
        media = channels.by_media.values()
        self._offers = tuple(each.OFFER for each in media)
        self._ends = tuple(end for each in media for end in each.ENDS)
        self._said = tuple(said for each in media for said in each.SAID)
        self._seen = Endings()
        """Whatever is among these, and is not open, has ended."""
        self._repeats = Repeats()

    async def includes(self, content: object, at: datetime) -> bool:
        """A contact that comes back keeps its id, so the server is asked whether it has."""
        for each in self._open():
            self._seen.add(each)
        match content:
            case ContactChange() if isinstance(content, self._said):
                return self._repeats.is_repeat(content, at)
            case calls.Originated() | calls.Delivered() | calls.Established():
                return await self._is_off_the_line(content.unique_call_id)
            case ContactChange() if isinstance(content, self._offers):
                return self._has_ended(content.unique_call_id) and await self._is_idle()
            case presence.RoutingChange() | presence.HandlingChange() if self._revives(content):
                if await self._is_idle():
                    return True
                with suppress(RefusedError):
                    await self._seat.restate()  # which brings a list that is surely new
            case calls.Disconnected() | calls.Diverted():
                self._seen.add(content.unique_call_id)
            case ContactChange() if isinstance(content, self._ends):
                self._seen.add(content.unique_call_id)
        return False

    async def _is_off_the_line(self, call_id: str) -> bool:
        if call_id not in self._seen or any(c.id == call_id for _, c in self._station.calls()):
            return False
        line = await self._client.call(telephony.QueryLine(extension=self._seat.extension))
        return recovery.rules_out(line, call_id)

    def _revives(self, change: presence.RoutingChange | presence.HandlingChange) -> bool:
        """Whether it lists a wrap-up that is over. A list that was asked for is believed."""
        if change.agent_key != self._seat.user.agent_key or self._station.listed is None:
            return False
        wrap_ups = filter(is_wrap_up, change.handling_states or ())
        return any(self._has_ended(each.unique_call_id) for each in wrap_ups)

    def _has_ended(self, contact_id: str) -> bool:
        return contact_id in self._seen and contact_id not in self._open()

    def _open(self) -> Iterator[str]:
        yield from (case.call.id for case in self._station.cases.values())
        yield from (each.contact_id for each in self._inbox.contacts.values())

    async def _is_idle(self) -> bool:
        standing = await self._seat.ask()
        return standing is not None and standing.presence_state in _IDLE
