"""One agent's sign-in: commands go in, and a state that follows the server comes out."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

from agent_tui.backend.plugin import Plugin
from agent_tui.desk import effects
from agent_tui.desk.clock import utc_now
from agent_tui.desk.inquiry import Inquiry
from agent_tui.desk.link import LinkKeeper, ShowLink
from agent_tui.desk.reducer import initial_state, reduce
from agent_tui.desk.state import Draft, LinkStatus, Pending
from agent_tui.desk.updates import (
    CommandDropped,
    CommandSent,
    CommandUnconfirmed,
    DraftEdited,
    LetterReturned,
    LinkChanged,
    Update,
)
from agent_tui.domain.commands import (
    AddParty,
    Command,
    Consult,
    Dial,
    FinishWrapUp,
    InteractionCommand,
    SendDtmf,
)
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import (
    AgentTuiError,
    InDoubtError,
    RefusedError,
    SessionExpiredError,
    UnconfirmedError,
    UnreachableError,
)
from agent_tui.domain.events import CommandFailed, ServerList, Snapshot
from agent_tui.domain.interaction import Direction, InteractionState
from agent_tui.domain.mail_commands import SendEmail

if TYPE_CHECKING:
    from agent_tui.backend.protocol import Backend
    from agent_tui.phone.protocol import Phone

Listener: TypeAlias = Callable[[Update], None]

CONFIRM_SECONDS = 5
"""How long an accepted command may go without effect before the desk asks the server again."""
RING_SECONDS = 45
"""Added to that for a party whom some servers show only once they have answered."""
UNCONFIRMED = "Not confirmed: it may have gone through, so check before you try again."
STILL_UNDER_WAY = "The last one is not confirmed yet; wait a moment."


class Desk:
    def __init__(
        self,
        plugin: Plugin,
        connection: Connection,
        *,
        now: Callable[[], datetime] = utc_now,
        confirm_seconds: float = CONFIRM_SECONDS,
        phone: Phone | None = None,
    ) -> None:
        self.plugin, self.connection = plugin, connection
        self.now = now
        self.state = initial_state(connection, now())
        self.warnings: Sequence[str] = ()
        """A sentence for each part of signing in that failed."""
        self.backend = self._backend_with(phone)
        """For its lists and its capabilities. Commands go through `perform`."""
        self.inquiry = Inquiry(self.until, self.resync, self._is_live, confirm_seconds)
        self._link = LinkKeeper(self.backend, lambda link: self.apply(LinkChanged(link)), now)
        self._listeners: list[Listener] = [self.inquiry.hear]
        self._unanswered: list[Pending] = []
        """What has had neither a reply nor an effect. Unlike `pending`, no failure clears it."""
        self._tasks: set[asyncio.Task[None]] = set()

    def subscribe(self, listener: Listener) -> Callable[[], None]:
        """Hear each update once `state` shows it. Returns the way to stop."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    async def open(self, on_wait: ShowLink | None = None) -> None:
        """Sign in, and return once the state is live. After a failure, nothing is left open.

        With `on_wait`, it waits for a server that still holds an earlier sign-in.
        """
        try:
            self.warnings = await self._link.sit_out(self.backend.sign_in, on_wait)
            await self._link.start()
        except BaseException:
            await self.close()
            raise

    async def sign_out(self) -> None:
        """Take the agent out of routing, and close whether or not that works."""
        try:
            await self._link.stop()
            await self.backend.sign_out()
        finally:
            await self.close()

    async def close(self) -> None:
        """Let go of the server, and leave the agent's state there as it is."""
        for task in self._tasks:
            task.cancel()
        await self._link.stop()
        await self.backend.close()

    def resync(self) -> None:
        self._link.resync()

    async def perform(self, command: Command) -> None:
        """Ask the server. The command is pending until its effect shows, and is not sent twice.

        If the reply is lost, this returns or raises only once the desk has tried to find out.
        """
        if any(each.command == command for each in (*self.state.pending, *self._unanswered)):
            return
        self._check(command)
        for earlier in (*self.state.pending, *self._unanswered):
            if effects.overrules(command, earlier.command):
                self._stop_awaiting(earlier)
                self.apply(CommandDropped(earlier.command))
        known, unlisted = set(self.state.interactions), Pending(command, self.state.interactions)
        self.apply(CommandSent(command))
        pending = next((each for each in self.state.pending if each.command == command), unlisted)
        if pending is not unlisted:
            self._unanswered.append(pending)
        try:
            await self._send(pending)
        except BaseException as error:
            self.apply(CommandDropped(command))
            self._give_back_letter(pending)
            if isinstance(error, SessionExpiredError):
                self._link.resync(sign_in=True)
            raise
        finally:
            self._stop_awaiting(pending)
        if isinstance(command, effects.CONFIRMED_BY_REPLY):
            self.apply(CommandDropped(command))
        self.start(self._follow_up(pending))
        if isinstance(command, Dial) and command.extension and SendDtmf in self.backend.commands:
            self.start(self._key_in(command, known))

    async def attempt(self, command: InteractionCommand) -> None:
        """`perform`, for what the desk does unasked, where there is no caller to raise to."""
        try:
            await self.perform(command)
        except AgentTuiError as error:
            self.apply(CommandFailed(str(error), command.interaction_id))

    def edit_draft(self, interaction_id: str, draft: Draft) -> None:
        self.apply(DraftEdited(interaction_id, draft))

    async def finish_wrap_up(self, interaction_id: str) -> None:
        """Send the draft as it stands."""
        if known := self.state.interactions.get(interaction_id):
            await self.perform(known.draft.finishing(interaction_id))

    def apply(self, update: Update) -> None:
        self.state = reduce(self.state, update, self.now())
        self._unanswered = [p for p in self._unanswered if not effects.has_shown(p, self.state)]
        if isinstance(update, Snapshot):
            self._link.saw_snapshot()
        for listener in list(self._listeners):
            listener(update)

    def start(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Run something in the background, for as long as the desk is open."""
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    async def until(self, condition: Callable[[], bool]) -> None:
        changed = asyncio.Event()
        unsubscribe = self.subscribe(lambda _update: changed.set())
        try:
            while not condition():
                await changed.wait()
                changed.clear()
        finally:
            unsubscribe()

    async def keep_loaded(self, which: ServerList, load: Callable[[], Awaitable[None]]) -> NoReturn:
        """Load a list now, and after each change. Changes during a load make one more."""
        while True:
            edition = self.state.editions[which]
            await load()
            await self._until_newer(which, edition)

    def _backend_with(self, phone: Phone | None) -> Backend:
        make = partial(self.plugin.backend, self.connection)
        if phone is None:
            return make(self.apply)
        from agent_tui.phone.paired import Paired

        return Paired(make, phone, self.apply)

    async def _until_newer(self, which: ServerList, edition: int) -> None:
        await self.until(lambda: self.state.editions[which] > edition)

    def _is_live(self) -> bool:
        return self.state.link.status is LinkStatus.LIVE

    def _check(self, command: Command) -> None:
        if type(command) not in self.backend.commands:
            raise RefusedError(f"{self.plugin.title} does not offer that.")
        if any(effects.would_double(command, each.command) for each in self._unanswered):
            raise RefusedError(STILL_UNDER_WAY)
        if any(effects.would_share_effect(command, each.command) for each in self.state.pending):
            raise RefusedError(STILL_UNDER_WAY)
        if not isinstance(command, InteractionCommand):
            return
        known = self.state.interactions.get(command.interaction_id)
        if known is None:
            raise RefusedError("That interaction has ended.")
        if type(command) not in known.interaction.allows:
            raise RefusedError("That is not possible at this point.")
        wrap_up = known.interaction.wrap_up
        required = wrap_up is not None and wrap_up.disposition_required
        if isinstance(command, FinishWrapUp) and required and command.disposition is None:
            raise RefusedError("Choose a disposition first: this queue requires one.")

    def _stop_awaiting(self, pending: Pending) -> None:
        self._unanswered = [each for each in self._unanswered if each is not pending]

    def _give_back_letter(self, failed: Pending) -> None:
        """If an email closed while its letter was on the way, that was taken for sent."""
        if isinstance(failed.command, SendEmail):
            key = failed.command.interaction_id
            if letter := failed.interactions[key].draft.letter:
                self.apply(LetterReturned(key, letter))

    async def _send(self, pending: Pending) -> None:
        def has_worked() -> bool:
            return all(each is not pending for each in self._unanswered)

        try:
            await self.backend.perform(pending.command)
        except InDoubtError as error:
            if isinstance(pending.command, effects.NEVER_PENDING):
                raise
            has_snapshot = await self.inquiry.after_silence(has_worked)
            if has_worked():
                return
            if has_snapshot and effects.would_show(pending):
                raise UnreachableError(f"That did not go through. {error}") from error
            raise UnconfirmedError(UNCONFIRMED) from error

    async def _follow_up(self, sent: Pending) -> None:
        """An accepted command whose event does not come ends in a resync."""
        command = sent.command
        if isinstance(command, effects.SHOWN_BY_EVENT):
            await self.inquiry.after_acceptance(lambda: effects.has_shown(sent, self.state))
            return

        def is_settled() -> bool:
            return all(each is not sent for each in self.state.pending)

        rings = isinstance(command, AddParty | Consult)
        await self.inquiry.after_acceptance(is_settled, longer=RING_SECONDS if rings else 0)
        if not is_settled():
            self.apply(CommandUnconfirmed(command))

    async def _key_in(self, dial: Dial, known: set[str]) -> None:
        """Send the extension on the call that `dial` makes, which is the one not yet `known`."""
        await self.until(lambda: all(each.command != dial for each in self.state.pending))
        for key, each in self.state.interactions.items():
            if key not in known and each.interaction.direction is Direction.OUTBOUND:
                await self.until(partial(self._has_stopped_dialing, key))
                call = self.state.interactions.get(key)
                if call and SendDtmf in call.interaction.allows:
                    await self.attempt(SendDtmf(key, dial.extension))
                return

    def _has_stopped_dialing(self, interaction_id: str) -> bool:
        call = self.state.interactions.get(interaction_id)
        return call is None or call.interaction.state is not InteractionState.DIALING
