"""What the wallboard needs from a vendor."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import NoReturn, Protocol, TypeAlias

from agent_tui.domain.agent import Reason
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.media import Media
from agent_tui.domain.reports import Report

Tell: TypeAlias = Callable[[Report], None]
Now: TypeAlias = Callable[[], datetime]
"""The local clock. The server's may be minutes off, and in another zone."""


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
