"""Keeps names and reasons in step with Administration, and tells the desk which lists changed."""

import logging
from collections.abc import Callable
from typing import Any

from agent_tui.domain.errors import ProtocolError, RefusedError, UnreachableError
from agent_tui.domain.events import ListsChanged, ServerList
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import admin
from agent_tui_openscape.api.admin.definitions import Table
from agent_tui_openscape.api.message import Event
from agent_tui_openscape.api.table_event import TableEvent
from agent_tui_openscape.desktop.directory import Directory
from agent_tui_openscape.desktop.reasons import Reasons
from agent_tui_openscape.desktop.seat import Seat

_LISTS = {
    Table.USER: ServerList.DIRECTORY,
    Table.QUEUE: ServerList.DIRECTORY,
    Table.UNAVAILABLEREASON: ServerList.REASONS,
    Table.WORKREASON: ServerList.REASONS,
    Table.POSTPROCESSINGREASON: ServerList.REASONS,
    Table.WRAPUPREASON: ServerList.DISPOSITIONS,
    Table.CALLBACK_RETRYREASON: ServerList.CLOSING_REASONS,
    Table.CALLBACK_DELETEREASON: ServerList.CLOSING_REASONS,
    Table.OPENMEDIA_DISCARDREASON: ServerList.CLOSING_REASONS,
}

logger = logging.getLogger(__name__)


class Lists:
    """Calls work without Administration, so its failures are only logged."""

    def __init__(
        self,
        client: Client,
        seat: Seat,
        directory: Directory,
        reasons: Reasons,
        on_change: Callable[[ListsChanged], None],
    ) -> None:
        self._client, self._seat = client, seat
        self._directory, self._reasons = directory, reasons
        self._on_change = on_change
        self._changed: set[ServerList] = set()
        self._must_subscribe = False

    async def subscribe(self) -> None:
        self._must_subscribe = False
        try:
            await self._client.call(admin.StartListenForEvents())
        except (RefusedError, ProtocolError, UnreachableError) as error:
            logger.info("Lists will not follow their changes: %s", error)

    def note_gap(self) -> None:
        """Any list may have changed unheard, and the server may have stopped telling."""
        self._changed.update(ServerList)
        self._must_subscribe = True

    def hear(self, event: Event[Any]) -> None:
        """A user or a queue is taken from its event, which spares a request from every desk."""
        if not (event.TOPIC or "").startswith("ADMINISTRATION/"):
            return
        from agent_tui_openscape.api.admin import events  # most shifts see none of them

        match event:
            case events.OnUserUpdateEvent(content=events.Update(entity=user)):
                self._directory.see_user(user)
                if user.agent_key == self._seat.user.agent_key:
                    self._seat.user = user
            case events.OnQueueUpdateEvent(content=events.Update(entity=queue)):
                self._directory.see_queue(queue)
            case events.OnServerConnectedEvent():
                self.note_gap()
        if isinstance(event, TableEvent) and event.table in _LISTS:
            self._changed.add(_LISTS[event.table])

    async def catch_up(self) -> None:
        if self._must_subscribe:
            await self.subscribe()
        if ServerList.REASONS in self._changed:
            try:
                await self._reasons.learn()
            except UnreachableError as error:
                logger.warning("States will show with the reasons known so far: %s", error)
        if changed := tuple(sorted(self._changed)):
            self._changed.clear()
            self._on_change(ListsChanged(changed))
