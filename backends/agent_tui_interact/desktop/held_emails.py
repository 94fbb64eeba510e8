"""The emails that an agent has on hold, which are the one workbin that Interact has."""

import asyncio
import logging
import re
from collections.abc import Callable
from datetime import datetime, timedelta

from agent_tui.domain.errors import RefusedError, ServerError
from agent_tui.domain.media import Media
from agent_tui.domain.records import Parked, Workbin
from agent_tui.wire.mime import decode_words
from agent_tui.wire.operation import Client
from agent_tui_interact.api import agent
from agent_tui_interact.api.emails import HeldEmail
from agent_tui_interact.desktop.case import Case
from agent_tui_interact.desktop.tracker import Tracker

logger = logging.getLogger(__name__)

_SECONDS = re.compile(r"[0-9]{1,8}")
"""The manual gives `hold_time` no unit. Anything longer is taken for a date."""


class HeldEmails:
    def __init__(
        self, control: Client, tracker: Tracker, user: str, now: Callable[[], datetime]
    ) -> None:
        self._control = control
        self._tracker = tracker
        self._user = user
        self._now = now
        self._turn = asyncio.Lock()

    async def workbin(self) -> Workbin:
        async with self._turn:
            held = await self._list()
        return Workbin("held", "Held emails", tuple(map(self._parked, held.values())))

    async def park(self, case: Case) -> None:
        async with self._turn:
            await self._list()
            with self._tracker.parking(case):
                await self._control.call(
                    agent.CallHold(call_id=case.main.call_id, agent=self._user)
                )

    async def learn_ids(self) -> None:
        """So that an email is known again even if another application pulls it."""
        try:
            await self.workbin()
        except ServerError as error:
            logger.info("Could not list the held emails: %s", error)

    async def pull(self, item: Parked) -> None:
        async with self._turn:
            if (held := (await self._list()).get(item.id)) is None:
                raise RefusedError("That email is no longer on hold.")
            retrieve = agent.CallRetrieve(call_id=item.id, agent=self._user, service=held.service)
            with self._tracker.shelf.returning(item.id):
                await self._control.call(retrieve)

    async def _list(self) -> dict[str, HeldEmail]:
        reply = await self._control.call(agent.GetHeldEmailsList(agent=self._user))
        held = {each.call_id: each for each in reply.held_emails}
        self._tracker.shelf.note(held)
        return held

    def _parked(self, held: HeldEmail) -> Parked:
        seconds = held.hold_time or ""
        is_length = _SECONDS.fullmatch(seconds)
        return Parked(
            id=held.call_id,
            media=Media.EMAIL,
            customer=held.interlocutor or "",
            subject=decode_words(held.subject or ""),
            parked_at=self._now() - timedelta(seconds=int(seconds)) if is_length else None,
        )
