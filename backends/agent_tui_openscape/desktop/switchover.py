"""Puts an agent back as they were, after a switchover has logged them off (chapter 6)."""

from typing import Any

from agent_tui_openscape.api import presence
from agent_tui_openscape.api.definitions import MediaType, Realm
from agent_tui_openscape.api.message import Event, Server
from agent_tui_openscape.desktop.channels import Channels
from agent_tui_openscape.desktop.contact import MEDIA_TYPES
from agent_tui_openscape.desktop.seat import Seat
from agent_tui_openscape.desktop.service import Service, SwitchoverError

_WITHOUT_LOGONS = {Realm.ADMINISTRATION, Realm.ROUTING}


class Switchover:
    def __init__(self, service: Service, seat: Seat, channels: Channels) -> None:
        self._service, self._seat, self._channels = service, seat, channels
        self.is_open = False
        """A server or a medium has gone or come back, and the agent has not been seen to since."""

    def hear(self, event: Event[Any]) -> None:
        media = {MediaType.VOICE, *(MEDIA_TYPES[each] for each in self._channels.by_media)}
        match event:
            case (
                presence.OnServerDisconnected()
                | presence.OnUserMediaNotReadyEvent(
                    content=presence.Medium(media_type=MediaType.VOICE)
                )
            ):
                self._begin()
            case Event(content=Server()) if event.data.realm not in _WITHOUT_LOGONS:
                self.is_open = True
            case Event(content=presence.Medium(media_type=medium)):
                self.is_open |= medium in media

    def note_sign_out(self) -> None:
        """A logoff that no switchover explains was somebody's wish, and is not undone."""
        if not self.is_open:
            self._seat.stay_off()

    async def require_service(self) -> None:
        try:
            await self._service.require()
        except SwitchoverError:  # whose events may never have come
            self._begin()
            raise

    async def come_through(self) -> None:
        """The state comes last, so that no logon can undo it. A failure leaves it all to retry."""
        if not self._seat.stays_off:
            self._seat.keep_place()
            await self._seat.log_on()
            await self._channels.log_on()
            await self._seat.return_to_place()
        self.is_open = False

    def _begin(self) -> None:
        self.is_open = True
        self._seat.keep_place()
