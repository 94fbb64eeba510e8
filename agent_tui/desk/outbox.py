"""Sends what the agent writes, in order, and never lets a message look sent before it is."""

import asyncio
import itertools
from contextlib import suppress
from dataclasses import replace
from weakref import WeakValueDictionary

from agent_tui.desk.desk import Desk
from agent_tui.desk.state import Outgoing
from agent_tui.desk.updates import OutgoingChanged, OutgoingWithdrawn
from agent_tui.domain.chat_commands import Say, SetTyping
from agent_tui.domain.errors import AgentTuiError, InDoubtError

ECHO_SECONDS = 0.01
"""For the key to be painted, before the server is told of it."""
TYPING_SECONDS = 4
"""How long after the last key the other side is told that the typing has stopped."""
IN_DOUBT = "It may have arrived. Retry could send it twice, and Take back lets you drop it."


class Outbox:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._ids = itertools.count()
        self._turns: WeakValueDictionary[str, asyncio.Lock] = WeakValueDictionary()
        """By interaction, for as long as something holds one or waits for it."""
        self._typing: tuple[SetTyping, asyncio.TimerHandle] | None = None

    def say(self, command: Say) -> None:
        self.stop_typing()
        self._send(Outgoing(next(self._ids), command))

    def retry(self, interaction_id: str) -> None:
        for failed in self._failed(interaction_id):
            self._send(replace(failed, problem=""))

    def take_back(self, interaction_id: str) -> list[Say]:
        """Remove what has failed or is in doubt, so that it can be edited or dropped."""
        failed = self._failed(interaction_id)
        for each in failed:
            self._desk.apply(OutgoingWithdrawn(interaction_id, each.id))
        return [each.command for each in failed]

    def keep_typing(self, interaction_id: str, *, private: bool) -> None:
        """Call at each key. The server hears only of the start and the stop."""
        notice = SetTyping(interaction_id, typing=True, private=private)
        if self._typing and self._typing[0] == notice:
            self._typing[1].cancel()
        else:
            self.stop_typing()
            self._desk.start(self._tell(notice))
        timer = asyncio.get_running_loop().call_later(TYPING_SECONDS, self.stop_typing)
        self._typing = notice, timer

    def stop_typing(self) -> None:
        if self._typing:
            (notice, timer), self._typing = self._typing, None
            timer.cancel()
            self._desk.start(self._tell(SetTyping(notice.interaction_id, False, notice.private)))

    def _send(self, outgoing: Outgoing) -> None:
        self._show(outgoing)
        self._desk.start(self._deliver(outgoing))

    async def _deliver(self, outgoing: Outgoing) -> None:
        try:
            async with self._turn_in(outgoing.command.interaction_id):
                # It may have been settled, or marked as failed, while it waited.
                is_accepted = self._is_sending(outgoing) and await self._hand_over(outgoing)
        except AgentTuiError as error:
            outcome = replace(outgoing, problem=str(error))
        else:
            if is_accepted:
                await self._desk.inquiry.after_acceptance(lambda: not self._is_sending(outgoing))
            outcome = replace(outgoing, problem=IN_DOUBT, in_doubt=True)
        if self._is_sending(outgoing):
            self._show(outcome)

    async def _hand_over(self, outgoing: Outgoing) -> bool:
        """After a lost reply it keeps its turn while the desk finds out, so a retry has to wait."""
        about = outgoing.command.interaction_id
        try:
            await self._desk.perform(outgoing.command)
        except InDoubtError:
            await self._desk.inquiry.after_silence(
                lambda: all(each.id != outgoing.id for each in self._outbox(about))
            )
            return False
        return True

    async def _tell(self, notice: SetTyping) -> None:
        with suppress(AgentTuiError):  # a courtesy, which many media lack
            async with self._turn_in(notice.interaction_id):
                await asyncio.sleep(ECHO_SECONDS)
                await self._desk.perform(notice)

    def _turn_in(self, interaction_id: str) -> asyncio.Lock:
        return self._turns.setdefault(interaction_id, asyncio.Lock())

    def _show(self, outgoing: Outgoing) -> None:
        self._desk.apply(OutgoingChanged(outgoing.command.interaction_id, outgoing))

    def _outbox(self, interaction_id: str) -> tuple[Outgoing, ...]:
        known = self._desk.state.interactions.get(interaction_id)
        return known.outbox if known else ()

    def _failed(self, interaction_id: str) -> list[Outgoing]:
        return [each for each in self._outbox(interaction_id) if each.problem]

    def _is_sending(self, outgoing: Outgoing) -> bool:
        return any(each is outgoing for each in self._outbox(outgoing.command.interaction_id))
