"""How someone whom the simulator plays writes in a chat."""

from collections.abc import Callable

from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.records import Leg, LegState

READ_SECONDS, TYPE_SECONDS = 1, 3


class Keyboard:
    """One party's. It has one thing to do next at most, and a new one takes its place."""

    def __init__(self, floor: Floor, messaging: Messaging, leg: Leg) -> None:
        self._floor = floor
        self._messaging = messaging
        self._leg = leg
        self._timer: Timer | None = None

    def after(self, seconds: float, act: Callable[[], object]) -> None:
        self.rest()
        self._timer = self._floor.later(seconds, lambda: self._if_there(act))

    def rest(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = None

    def type_then(self, send: Callable[[], object], *, pause: float = READ_SECONDS) -> None:
        def begin() -> None:
            self.after(TYPE_SECONDS, send)
            if not self._leg.typing:
                self._messaging.set_typing(self._leg, typing=True)

        self.after(pause, begin)

    def _if_there(self, act: Callable[[], object]) -> None:
        if self._leg.state is LegState.CONNECTED:
            act()
