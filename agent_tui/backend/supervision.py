"""What the wallboard needs from a vendor."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import AbstractAsyncContextManager
from datetime import datetime
from typing import TYPE_CHECKING, NoReturn, Protocol, TypeAlias

if TYPE_CHECKING:  # every desk imports this module, and only a wallboard needs these
    from agent_tui.domain.agent import Reason
    from agent_tui.domain.campaigns import DialerReport
    from agent_tui.domain.commands import Command, CommandSet
    from agent_tui.domain.media import Media
    from agent_tui.domain.recordings import Found, RecordingFile, RecordingRow, Search
    from agent_tui.domain.reports import Report

Tell: TypeAlias = Callable[["Report"], None]
Now: TypeAlias = Callable[[], datetime]
"""The local clock. The server's may be minutes off, and in another zone."""


class Dialer(Protocol):
    """The outbound campaigns. A `RefusedError` names the right or the licence that is lacking."""

    @property
    def why_read_only(self) -> str:
        """A sentence on the right that this account lacks to start and stop, or nothing."""

    async def listen(self, tell: Callable[[DialerReport], None]) -> NoReturn:
        """Tell of every campaign, and then of changes and results, confirming as it goes.

        Raises as soon as one may have been missed, and is then called again.
        """

    async def set_running(self, campaign_id: str, *, running: bool) -> None:
        """Returns once the server has accepted it. The effect comes as a report."""

    async def release(self) -> None:
        """Give back what `listen` took, which may be called again later. Never raises."""


class Archive(Protocol):
    """The recordings. Where the server refuses, a `RefusedError` names the right that it wants."""

    @property
    def why_closed(self) -> str:
        """A sentence on the right that this account lacks to search and fetch, or nothing."""

    async def search(self, search: Search) -> Found: ...

    def fetch(self, recording: RecordingRow) -> AbstractAsyncContextManager[RecordingFile]: ...


class Supervision(Protocol):
    """A supervisor's view of a whole centre. Like a `Backend`, it raises and never retries.

    It takes no extension, and changes nothing of the user's own state as an agent.
    """

    @property
    def commands(self) -> CommandSet:
        """The orders that this account can give. Read after `sign_in`."""

    @property
    def monitored_media(self) -> Sequence[Media]:
        """Those in which the same account's `Backend` can perform `StartMonitoring`."""
        return ()

    @property
    def dialer(self) -> Dialer | None:
        """None where the vendor has none, whatever the account's rights."""
        return None

    @property
    def archive(self) -> Archive | None:
        """None where the vendor has none, whatever the account's rights."""
        return None

    async def sign_in(self) -> object:
        """Raises `RefusedError`, naming the right that is lacking, for one who is no supervisor."""

    async def listen(self) -> NoReturn:
        """Tell of every queue and agent, and then of changes, confirming each part as it goes.

        Raises as soon as a change may have been missed, and is then called again.
        """

    async def perform(self, command: Command) -> None:
        """Send an order that is in `commands`, and return once the server has accepted it."""

    async def reasons(self) -> Sequence[Reason]:
        """The reasons that `SetAgentState` can give."""
        return ()

    async def close(self) -> None:
        """Give back its queries and subscriptions. Works at any point, and never raises."""
