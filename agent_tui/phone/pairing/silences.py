"""What becomes of a vendor's call that has no leg, so that nobody is left in silence unawares."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from agent_tui.domain.commands import HangUp, Hold
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import Interaction, InteractionState
from agent_tui.phone.pairing.lines import APART_SECONDS, Lines, is_offer
from agent_tui.phone.pairing.steps import Step

MOVE_SECONDS = 5.0
"""For how long after a transfer, a hold or a consult the switch may take a leg away."""
NO_SOUND = "This call is not on your phone, so nobody hears you. Transfer it, or call back."
DIED = "The phone stopped in mid-call, so nobody hears you."
DIED_HOLDING = f"{DIED} The call is being put on hold: retrieve it, transfer it or call back."


class Cause(Enum):
    HUNG_UP = auto()
    UNKNOWN = auto()
    PHONE_DIED = auto()


@dataclass
class _Silence:
    cause: Cause
    due: float


class Silences:
    def __init__(self, lines: Lines) -> None:
        self._lines = lines
        self._by_call: dict[str, _Silence] = {}
        self._moving_until: dict[str, float] = {}

    @property
    def times(self) -> list[float]:
        return [each.due for each in self._by_call.values()]

    def expect_move(self, call_id: str, now: float) -> None:
        self._moving_until[call_id] = now + MOVE_SECONDS
        if silence := self._by_call.get(call_id):
            silence.cause, silence.due = Cause.UNKNOWN, now + MOVE_SECONDS

    def begin(self, call_id: str, cause: Cause, now: float) -> None:
        """The vendor is given time to end the call by itself, as it usually does."""
        due, moving_until = now + APART_SECONDS, self._moving_until.get(call_id, now)
        if cause is Cause.PHONE_DIED:
            due = now
        elif moving_until > now:
            cause, due = Cause.UNKNOWN, max(due, moving_until)
        self._by_call[call_id] = _Silence(cause, due)

    def blame_phone(self, now: float) -> None:
        """A phone that dies may close its calls first."""
        for key in [key for key, each in self._by_call.items() if each.due > now]:
            self.begin(key, Cause.PHONE_DIED, now)

    def steps(self, now: float, *, is_informed: bool) -> Iterator[Step]:
        lines, calls = self._lines, self._lines.calls
        self._moving_until = {key: at for key, at in self._moving_until.items() if at > now}
        for key, silence in list(self._by_call.items()):
            call = calls.get(key)
            if call is None or lines.legs_of(key):
                del self._by_call[key]
            elif silence.cause is Cause.PHONE_DIED:
                del self._by_call[key]
                holds = Hold in call.allows
                yield CommandFailed(DIED_HOLDING if holds else DIED, key)
                yield from [Hold(key)] if holds else []
            elif not is_informed or self._may_come_back(call):
                silence.cause = Cause.UNKNOWN
            elif silence.due <= now:
                del self._by_call[key]
                yield from self._settle(call, silence.cause)

    def _may_come_back(self, call: Interaction) -> bool:
        is_awaited = self._lines.wish_for(call.id) or call.id in self._lines.rings()
        return bool(is_awaited) or call.state is InteractionState.HELD

    def _settle(self, call: Interaction, cause: Cause) -> Iterator[Step]:
        if cause is Cause.HUNG_UP and HangUp in call.allows and call.consulted is None:
            yield HangUp(call.id)
        elif not (is_offer(call) or any(leg.is_up for leg in self._lines.legs)):
            yield CommandFailed(NO_SOUND, call.id)
