"""Calls as Interact counts them: a transfer, a conference or an email's hold makes a new one."""

import itertools
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from weakref import WeakKeyDictionary

from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction, Leg, Queue
from agent_tui_interact.mock import associated_data


@dataclass(eq=False, slots=True)
class Call:
    id: str
    data: str
    owner: str | None = None
    """The agent who made it a conference."""
    is_callback: bool = False
    is_campaign: bool = False


@dataclass(eq=False, slots=True)
class Line:
    """One agent's part in a call."""

    call: Call
    service: Queue | None
    """None for a private call."""
    released_at: datetime | None = None


class CallBook:
    """An entry is made when first asked for, and goes when the simulator forgets its record."""

    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self._serials = itertools.count(1)
        self._calls: WeakKeyDictionary[Interaction, Call] = WeakKeyDictionary()
        self._lines: WeakKeyDictionary[Leg, Line] = WeakKeyDictionary()
        self._dialing_for: Queue | None = None

    def call(self, interaction: Interaction) -> Call:
        """The call that the interaction now is."""
        if interaction not in self._calls:
            origin = interaction.consult_of
            data = self.line(origin).call.data if origin else _data_of(interaction)
            self._calls[interaction] = Call(self.new_id(), data)
        return self._calls[interaction]

    def line(self, leg: Leg) -> Line:
        if leg not in self._lines:
            interaction = leg.interaction
            began_it = leg is interaction.legs[0]
            service = self._dialing_for if began_it else self.service_of(interaction)
            self._lines[leg] = Line(self.call(interaction), service)
        return self._lines[leg]

    def service_of(self, interaction: Interaction) -> Queue | None:
        """That of whoever joins it. A new email keeps the one it was begun for through a hold."""
        if interaction.media is Media.EMAIL and interaction.queue is None:
            return self.line(interaction.legs[0]).service
        return interaction.queue

    def legs_in(self, call_id: str) -> list[Leg]:
        """The agents' legs that go by this id, from the first ring to the end of wrap-up."""
        legs = (leg for agent in self._floor.agents.values() for leg in agent.legs)
        return [leg for leg in legs if self.line(leg).call.id == call_id.strip()]

    def renumber(self, interaction: Interaction) -> Call:
        """Move those who are still there to a new call. Whoever has left keeps the old one."""
        old = self.call(interaction)
        new = self._calls[interaction] = Call(self.new_id(), old.data, old.owner)
        for leg in interaction.live_legs:
            self.line(leg).call = new
        return new

    def follow_data(self, interaction: Interaction) -> None:
        """Take up the simulator's items, unless they came from the string as it stands."""
        call = self.call(interaction)
        if associated_data.to_items(call.data) != interaction.data:
            call.data = _data_of(interaction)

    @contextmanager
    def dialing_for(self, service: Queue) -> Iterator[None]:
        """A call placed in this block is that service's, from its very first event."""
        self._dialing_for = service
        try:
            yield
        finally:
            self._dialing_for = None

    def new_id(self) -> str:
        """In the shape of the one id that the manual shows: date, time and switch positions."""
        high, low = divmod(next(self._serials), 0x10000)
        return f"{self._floor.clock.now():%d/%m/%y %H:%M:%S} {high:04X} {low:04X}/00"


def _data_of(interaction: Interaction) -> str:
    """Only a caller's name has no field of its own."""
    customer = interaction.customer if interaction.media is Media.VOICE else None
    return associated_data.from_items(customer.name if customer else "", interaction.data)
