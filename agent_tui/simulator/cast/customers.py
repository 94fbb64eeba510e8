"""The customers whom the traffic brought. Any other does only what a script or a client says."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum, auto
from functools import partial

from agent_tui.domain.media import Form
from agent_tui.simulator import changes
from agent_tui.simulator.cast.conversation import Conversation
from agent_tui.simulator.cast.keyboard import READ_SECONDS, Keyboard
from agent_tui.simulator.cast.personas import Persona
from agent_tui.simulator.cast.topics import Topic
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.records import Interaction, Leg, LegState, Message
from agent_tui.simulator.work import Work

PATIENCE_SECONDS = (60, 180)
"""Until somebody answers."""
HOLD_SECONDS = (150, 300)
NUDGE_SECONDS = 60
ASKED_TO_WAIT_SECONDS = 180

_NUDGES = ("Hello? Are you still there?", "I can't wait much longer.")
_GIVING_UP = "I have to go. I'll try again later."
_SATISFIED = "I think that was everything. Thanks, bye!"


class _Plight(Enum):
    WAITING = auto()
    ON_HOLD = auto()
    CHATTING = auto()
    """With a person, whose silence they notice."""
    LOOKED_AFTER = auto()


@dataclass(slots=True)
class _Visit:
    leg: Leg
    conversation: Conversation
    keyboard: Keyboard
    plight: _Plight | None = None
    patience: Timer | None = None
    is_asked_to_wait: bool = False
    unread: list[Message] = field(default_factory=list)


class Customers:
    """Those of calls and chats. Nobody is waiting on the line of an email, a post or a record."""

    def __init__(self, floor: Floor, work: Work, messaging: Messaging) -> None:
        self._floor = floor
        self._work = work
        self._messaging = messaging
        self._visits: dict[Interaction, _Visit] = {}
        floor.follow_legs(self._follow)
        floor.subscribe(self._react)

    def play(self, interaction: Interaction, persona: Persona) -> None:
        leg = interaction.legs[0]
        keyboard = Keyboard(self._floor, self._messaging, leg)
        self._visits[interaction] = visit = _Visit(leg, Conversation(persona), keyboard)
        self._review(visit)

    def are_in(self, interaction: Interaction) -> bool:
        return interaction in self._visits

    def _follow(self, leg: Leg, _was: LegState | None, _since: datetime) -> None:
        if (visit := self._visits.get(leg.interaction)) is None:
            return
        if visit.leg.is_live:
            self._review(visit)
        else:
            self._calm(visit)
            del self._visits[leg.interaction]

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.Said(chat, message) if chat.media.form is Form.CHAT:
                visit = self._visits.get(chat)
                if visit and message.author.is_person and not message.private:
                    visit.unread.append(message)
                    if visit.plight is _Plight.CHATTING:
                        self._calm(visit)
                    visit.keyboard.type_then(partial(self._reply, visit))
            case changes.TypingChanged(leg, private=False) if leg.is_person and leg.typing:
                if visit := self._visits.get(leg.interaction):
                    self._await_a_word(visit)

    def _review(self, visit: _Visit) -> None:
        plight = _plight_of(visit.leg)
        if plight is visit.plight:
            return
        visit.plight = plight
        self._calm(visit)
        if plight in {_Plight.WAITING, _Plight.ON_HOLD}:
            span = PATIENCE_SECONDS if plight is _Plight.WAITING else HOLD_SECONDS
            leave = partial(self._work.leave, visit.leg)
            visit.patience = self._floor.later(self._floor.random.uniform(*span), leave)
        else:
            self._await_a_word(visit)

    def _reply(self, visit: _Visit) -> None:
        reply, visit.unread = visit.conversation.answer(visit.unread), []
        self._messaging.say(visit.leg, reply.text)
        visit.is_asked_to_wait = Topic.WAIT in reply.topics
        self._await_a_word(visit)
        if Topic.FAREWELL in reply.topics:
            self._go(visit)

    def _await_a_word(self, visit: _Visit, nudges: int = 0) -> None:
        if visit.plight is _Plight.CHATTING and not visit.unread:
            self._calm(visit)
            is_patient = visit.is_asked_to_wait and not nudges
            seconds = ASKED_TO_WAIT_SECONDS if is_patient else NUDGE_SECONDS
            visit.patience = self._floor.later(seconds, partial(self._nudge, visit, nudges))

    def _nudge(self, visit: _Visit, nudges: int) -> None:
        is_done = visit.conversation.is_solved and not visit.is_asked_to_wait
        if is_done or nudges == len(_NUDGES):
            self._messaging.say(visit.leg, _SATISFIED if is_done else _GIVING_UP)
            self._go(visit)
        else:
            self._messaging.say(visit.leg, _NUDGES[nudges])
            self._await_a_word(visit, nudges + 1)

    def _go(self, visit: _Visit) -> None:
        """Unless the agent writes once more just then."""
        visit.keyboard.after(2 * READ_SECONDS, partial(self._work.leave, visit.leg))

    def _calm(self, visit: _Visit) -> None:
        if visit.patience:
            visit.patience.cancel()
        visit.patience = None


def _plight_of(customer: Leg) -> _Plight:
    seen = [leg for leg in customer.others if not leg.whispers]
    present = [leg for leg in seen if leg.state is LegState.CONNECTED]
    if not present:
        is_held = any(leg.state is LegState.HOLDING for leg in seen)
        return _Plight.ON_HOLD if is_held else _Plight.WAITING
    if customer.interaction.media.form is Form.CHAT and any(leg.is_person for leg in present):
        return _Plight.CHATTING
    return _Plight.LOOKED_AFTER
