"""One agent's sign-in: commands go in, and a state that follows the server comes out."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from datetime import UTC, datetime
from functools import partial
from typing import Any, NoReturn, TypeAlias

from agent_tui.backend.plugin import Plugin
from agent_tui.desk.effects import CONFIRMED_BY_REPLY
from agent_tui.desk.link import LinkKeeper, ShowLink
from agent_tui.desk.reducer import initial_state, reduce
from agent_tui.desk.state import Draft, Pending
from agent_tui.desk.updates import CommandDropped, CommandSent, DraftEdited, LinkChanged, Update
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
from agent_tui.domain.errors import AgentTuiError, RefusedError, SessionExpiredError
from agent_tui.domain.events import CommandFailed, ServerList, Snapshot
from agent_tui.domain.interaction import Direction, InteractionState

Listener: TypeAlias = Callable[[Update], None]

CONFIRM_SECONDS = 5
"""How long an accepted command may go without effect before the desk asks the server again."""
RING_SECONDS = 45
"""Added to that for a party whom some servers show only once they have answered."""
UNCONFIRMED = "The server took the request, but has not confirmed it."


def utc_now() -> datetime:
    return datetime.now(UTC)


class Desk:
    def __init__(
        self,
        plugin: Plugin,
        connection: Connection,
        *,
        now: Callable[[], datetime] = utc_now,
        confirm_seconds: float = CONFIRM_SECONDS,
    ) -> None:
        self.plugin, self.connection = plugin, connection
        self.now = now
        self.state = initial_state(connection, now())
        self.warnings: Sequence[str] = ()
        """A sentence for each part of signing in that failed."""
        self.backend = plugin.backend(connection, self.apply)
        """For its lists and its capabilities. Commands go through `perform`."""
        self._confirm_seconds = confirm_seconds
        self._link = LinkKeeper(self.backend, lambda link: self.apply(LinkChanged(link)), now)
        self._listeners: list[Listener] = []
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
        """Ask the server. The command is pending until its effect shows, and is not sent twice."""
        if any(pending.command == command for pending in self.state.pending):
            return
        self._check(command)
        self.apply(CommandSent(command))
        known = set(self.state.interactions)
        pending = next((each for each in self.state.pending if each.command == command), None)
        try:
            await self.backend.perform(command)
        except BaseException as error:
            self.apply(CommandDropped(command))
            if isinstance(error, SessionExpiredError):
                self._link.resync(sign_in=True)
            raise
        if isinstance(command, CONFIRMED_BY_REPLY):
            self.apply(CommandDropped(command))
        elif pending:
            self.start(self._insist_on(pending))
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

    async def _until_newer(self, which: ServerList, edition: int) -> None:
        await self.until(lambda: self.state.editions[which] > edition)

    async def insist(self, is_confirmed: Callable[[], bool], *, longer: float = 0) -> None:
        """Wait for a confirmation. If it is late, resync, and wait a little more."""
        await asyncio.sleep(self._confirm_seconds + longer)
        if not is_confirmed():
            self._link.resync()
            await asyncio.sleep(self._confirm_seconds / 2)

    def _check(self, command: Command) -> None:
        if type(command) not in self.backend.commands:
            raise RefusedError(f"{self.plugin.title} does not offer that.")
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

    async def _insist_on(self, pending: Pending) -> None:
        def is_confirmed() -> bool:
            return all(each is not pending for each in self.state.pending)

        command = pending.command
        rings = isinstance(command, AddParty | Consult)
        await self.insist(is_confirmed, longer=RING_SECONDS if rings else 0)
        if not is_confirmed():
            about = command.interaction_id if isinstance(command, InteractionCommand) else None
            self.apply(CommandFailed(UNCONFIRMED, about))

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
