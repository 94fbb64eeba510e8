"""The people whom the simulator plays: colleagues, customers, and whoever an agent calls."""

from agent_tui.simulator import changes
from agent_tui.simulator.cast.arrivals import Arrivals
from agent_tui.simulator.cast.breaks import Breaks
from agent_tui.simulator.cast.bustle import Bustle
from agent_tui.simulator.cast.colleagues import Colleagues
from agent_tui.simulator.cast.customers import Customers
from agent_tui.simulator.cast.dialogue import Dialogue
from agent_tui.simulator.cast.hosts import Hosts
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.presence import Presence
from agent_tui.simulator.records import Leg, LegState
from agent_tui.simulator.work import Work

ANSWER_SECONDS = 2
NO_ANSWER_SUFFIX = "0199"
"""An outside number that ends so rings until it rings out."""


class Cast:
    """Nobody here hangs up on a person who is talking to them."""

    def __init__(self, floor: Floor, work: Work, presence: Presence, messaging: Messaging) -> None:
        self.answer_seconds: float = ANSWER_SECONDS
        self._floor = floor
        self._work = work
        floor.subscribe(self._react)
        customers = Customers(floor, work, messaging)
        dialogue = Dialogue(floor, messaging, customers)
        hosts = Hosts(floor, work, messaging, customers, dialogue)
        Colleagues(floor, work, messaging, dialogue, hosts)
        self._arrivals = Arrivals(floor, messaging, customers)
        self._breaks = Breaks(floor, presence)
        self.bustle = Bustle(floor, presence)

    def set_traffic(self, rate: float) -> None:
        """Have new customers arrive at random, `rate` a second on average."""
        self._arrivals.set_rate(rate)
        if rate:
            self._breaks.start()
        else:
            self._breaks.stop()

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.Rang(leg) | changes.Transferred(joined=Leg() as leg):
                picks_up = not (leg.is_person or leg.address.endswith(NO_ANSWER_SUFFIX))
                if picks_up and leg.state is LegState.RINGING:
                    self._floor.while_unchanged(
                        leg, self.answer_seconds, lambda: self._work.answer(leg)
                    )
