"""What the desk needs from a phone."""

from collections.abc import Callable
from typing import Protocol

from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.phone import PhoneState


class PhoneError(AgentTuiError):
    """The phone could not do it. The vendor's side is as it was."""


class Phone(Protocol):
    """Its methods raise `PhoneError`, and each acts on the named call or on none."""

    @property
    def state(self) -> PhoneState: ...

    def subscribe(self, listener: Callable[[PhoneState], None]) -> Callable[[], None]:
        """Hear each new state. Returns the way to stop."""

    async def pick_up(self, call_id: str) -> None: ...

    async def hang_up(self, call_id: str) -> None:
        """It turns a ringing call away. One that has gone is no error."""

    async def set_muted(self, call_id: str, *, muted: bool) -> None: ...

    async def send_tones(self, call_id: str, digits: str) -> None: ...
