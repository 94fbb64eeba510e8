"""The media gateway: what it has sent, and to whom each contact's first answer is to go."""

from collections import deque
from dataclasses import dataclass
from typing import NamedTuple

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.faults import Spell
from agent_tui.simulator.records import Agent, Interaction
from agent_tui_interact.mock import associated_data

TOKEN = "demo-submedium"
SENT_KEPT = 1000


class Sent(NamedTuple):
    destination: str
    text: str


@dataclass(frozen=True, slots=True)
class Fidelization:
    user: str | None
    service: str | None
    data: str | None


class MediaGateway:
    """It has one submedium, which leads to Interact. Any chat from a number is that number's."""

    def __init__(self, centre: Centre) -> None:
        self.sent: deque[Sent] = deque(maxlen=SENT_KEPT)
        self.fidelizations: dict[str, Fidelization] = {}
        """By number."""
        self.broker_error = Spell(centre.floor)
        self.broker_timeout = Spell(centre.floor)
        self._floor, self._work = centre.floor, centre.work
        self._expiries: dict[str, Timer] = {}
        centre.floor.after_each_change(self._react)

    def fidelize(self, number: str, fidelization: Fidelization, minutes: int) -> None:
        """It replaces any that the number has."""
        self._take(number)
        self.fidelizations[number] = fidelization
        self._expiries[number] = self._floor.later(60 * minutes, lambda: self._take(number))

    def _take(self, number: str) -> Fidelization | None:
        if expiry := self._expiries.pop(number, None):
            expiry.cancel()
        return self.fidelizations.pop(number, None)

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.Queued(Interaction(media=Media.CHAT, legs=[customer]) as chat):
                if fidelization := self._take(customer.address.removeprefix("+")):
                    self._steer(chat, fidelization)

    def _steer(self, chat: Interaction, wanted: Fidelization) -> None:
        """To the user if they can take it now, and otherwise to the service."""
        if wanted.data:
            self._work.replace_data(chat, associated_data.to_items(wanted.data))
        named = self._floor.queues.get(wanted.service or "")
        service = named if named and named.media is Media.CHAT else None
        user = self._floor.agents.get(wanted.user or "")
        if target := (user if user and _has_room(user) else service):
            self._work.withdraw(chat)
            chat.queue = service or chat.queue
            self._work.route(chat, target)


def _has_room(user: Agent) -> bool:
    chats = user.legs_in(Media.CHAT)
    return user.is_ready_for(Media.CHAT) and len(chats) < user.capacity[Media.CHAT]
