"""A chat between a colleague and a customer, written out only while a supervisor reads it."""

from functools import partial
from weakref import WeakKeyDictionary, WeakSet

from agent_tui.domain.media import Form
from agent_tui.simulator import changes, lines
from agent_tui.simulator.cast.customers import Customers
from agent_tui.simulator.cast.keyboard import READ_SECONDS, TYPE_SECONDS
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.records import Interaction, Leg, LegState


class Dialogue:
    def __init__(self, floor: Floor, messaging: Messaging, customers: Customers) -> None:
        self._floor = floor
        self._messaging = messaging
        self._customers = customers
        self._lines_played: WeakKeyDictionary[Interaction, int] = WeakKeyDictionary()
        self._on_stage: WeakSet[Interaction] = WeakSet()
        floor.subscribe(self._react)

    def is_playing(self, chat: Interaction) -> bool:
        return chat in self._on_stage

    def speaks_for(self, chat: Interaction) -> bool:
        """Whether it has begun there, and nobody else has written."""
        return self._lines_played.get(chat) == len(chat.messages)

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.MonitorJoined(Leg(interaction=chat)) if chat.media.form is Form.CHAT:
                if chat not in self._on_stage:
                    self._cue(chat)

    def _cue(self, chat: Interaction) -> None:
        self._on_stage.add(chat)
        self._floor.later(READ_SECONDS + TYPE_SECONDS, partial(self._play_a_line, chat))

    def _play_a_line(self, chat: Interaction) -> None:
        self._on_stage.discard(chat)
        played = self._lines_played.get(chat, 0)
        present = [leg for leg in chat.legs if leg.state is LegState.CONNECTED and not leg.whispers]
        if not chat.monitors or len(present) != 2 or any(leg.is_person for leg in present):
            return
        # A customer who is not of the traffic is given no words, unless the chat is a blank one.
        is_blank = len(chat.messages) == played
        if played < len(lines.DIALOGUE) and (is_blank or self._customers.are_in(chat)):
            colleague_first = sorted(present, key=lambda leg: leg.agent is None)
            self._lines_played[chat] = played + 1
            self._messaging.say(colleague_first[played % 2], lines.DIALOGUE[played])
            self._cue(chat)
