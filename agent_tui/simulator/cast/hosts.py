"""Colleagues in a chat with a guest: a customer who is not of the traffic, and may be real."""

import re
from dataclasses import dataclass, field
from functools import partial

from agent_tui.domain.media import Form
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator import changes
from agent_tui.simulator.cast.customers import Customers
from agent_tui.simulator.cast.dialogue import Dialogue
from agent_tui.simulator.cast.keyboard import READ_SECONDS, Keyboard
from agent_tui.simulator.cast.topics import sentences_of
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.records import Interaction, Leg, LegState, Message, Sender
from agent_tui.simulator.work import Work

FIRST_WORD_SECONDS = 3
"""Left to a guest who has not written yet, before the colleague starts typing."""
SILENCE_SECONDS = 120
"""Before they ask whether the guest is there, and again before they end the chat."""

_REMEDIES = {
    r"\b(charge|refund|bill|invoice|pa(id|y))": "I have refunded that. It will take three days.",
    r"\b(broken|damaged|faulty)\b": "I have ordered you a new one, at no cost.",
    r"\b(deliver|parcel|late\b|order)": "Your order is at the depot, and goes out tomorrow.",
    r"\b(password|locked|(log|sign) ?in)\b": "I have sent you a link to set a new password.",
    r"\b(internet|connection|router)\b": "I have reset your line. Please restart the router.",
    r"\b(cancel|contract)": "I have noted that. You will have it in writing today.",
    r"\b(plan|upgrade|price)": "The next plan up is 39.00 a month, and can start today.",
    r"\b(moving|address)\b": "I have noted the move. Your service will go with you.",
}
_GOODBYE = re.compile(r"\b(good)?bye\b|\bthat('s| is| was) (all|everything)\b|^no\b.{,8}thank")
_THANKS = re.compile(r"\b(thank|cheers\b|great\b|perfect\b)")
_HELLO = re.compile(r"(hello|hi|hey|good \w+)( there)?\W*")
_NUMBER = re.compile(r"\d{4}")

_ASK_FOR_ACCOUNT = "I can help with that. What is your account number?"
_ASK_FOR_MORE = "What can I do for you?"
_STILL_THERE = "Are you still there? I'll keep the chat open a little longer."
_CLOSING = "I'll close this chat now. Write to us again at any time. Goodbye!"
_LISTENING = (
    "I see. Could you tell me a little more?",
    "Thank you, I have added that to your case.",
    "I will pass that on, and we will write to you by tomorrow.",
)


@dataclass(slots=True)
class _Sitting:
    leg: Leg
    keyboard: Keyboard
    unread: list[Message]
    has_greeted: bool = False
    has_asked_for_account: bool = False
    remedy: str = ""
    """Held back until they have had an answer about the account."""
    given: set[str] = field(default_factory=set)
    turns: int = 0


class Hosts:
    """A colleague leaves the guest to any person who is in the chat too."""

    def __init__(
        self,
        floor: Floor,
        work: Work,
        messaging: Messaging,
        customers: Customers,
        dialogue: Dialogue,
    ) -> None:
        self._floor = floor
        self._work = work
        self._messaging = messaging
        self._customers = customers
        self._dialogue = dialogue
        self._sittings: dict[Interaction, _Sitting] = {}
        floor.subscribe(self._react)

    def are_in(self, chat: Interaction) -> bool:
        return chat in self._sittings

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.Answered(leg) | changes.Left(leg):
                self._review(leg.interaction)
            case changes.Said(chat, message) if chat.media.form is Form.CHAT:
                sitting = self._sittings.get(chat)
                self._review(chat)
                if sitting and chat in self._sittings and message.sender is Sender.CUSTOMER:
                    sitting.unread.append(message)
                    sitting.keyboard.type_then(partial(self._reply, sitting))
            case changes.TypingChanged(Leg(agent=None, interaction=chat)) if chat in self._sittings:
                sitting = self._sittings[chat]
                if sitting.has_greeted and not sitting.unread:
                    self._await_a_word(sitting)

    def _review(self, chat: Interaction) -> None:
        host, sitting = self._host_of(chat), self._sittings.get(chat)
        if sitting and sitting.leg is not host:
            self._sittings.pop(chat).keyboard.rest()
        if host and chat not in self._sittings:
            unread = [each for each in chat.messages if each.sender is Sender.CUSTOMER]
            sitting = _Sitting(host, Keyboard(self._floor, self._messaging, host), unread)
            self._sittings[chat] = sitting
            pause = READ_SECONDS if unread else FIRST_WORD_SECONDS
            sitting.keyboard.type_then(partial(self._reply, sitting), pause=pause)

    def _host_of(self, chat: Interaction) -> Leg | None:
        if chat.media.form is not Form.CHAT or self._customers.are_in(chat):
            return None
        guest = chat.customer
        if guest is None or not guest.is_live or self._dialogue.speaks_for(chat):
            return None
        seen = [leg for leg in guest.others if leg.state is LegState.CONNECTED and not leg.whispers]
        return None if any(leg.is_person for leg in seen) else next(iter(seen), None)

    def _reply(self, sitting: _Sitting) -> None:
        chat = sitting.leg.interaction
        if self._dialogue.is_playing(chat) and not chat.messages:  # it is about to begin
            sitting.keyboard.type_then(partial(self._reply, sitting))
            return
        sentences = [each for message in sitting.unread for each in sentences_of(message)]
        sent_a_file = any(message.file for message in sitting.unread)
        text = "I have the file, thank you." if sent_a_file else _answer(sitting, sentences)
        if not sitting.has_greeted and sitting.leg.agent:
            text = f"Hello, this is {sitting.leg.agent.first_name}. {text}"
        sitting.has_greeted, sitting.unread = True, []
        self._messaging.say(sitting.leg, text)
        self._await_a_word(sitting)

    def _await_a_word(self, sitting: _Sitting) -> None:
        sitting.keyboard.after(SILENCE_SECONDS, partial(self._ask_if_there, sitting))

    def _ask_if_there(self, sitting: _Sitting) -> None:
        monitors = sitting.leg.interaction.monitors
        if any(each.monitoring is Monitoring.BARGE for each in monitors):
            self._await_a_word(sitting)
        else:
            self._messaging.say(sitting.leg, _STILL_THERE)
            sitting.keyboard.after(SILENCE_SECONDS, partial(self._close, sitting))

    def _close(self, sitting: _Sitting) -> None:
        self._messaging.say(sitting.leg, _CLOSING)
        sitting.keyboard.after(READ_SECONDS, partial(self._work.leave, sitting.leg))


def _answer(sitting: _Sitting, sentences: list[str]) -> str:
    text = " ".join(each for each in sentences if not _HELLO.fullmatch(each))
    if not text:
        return _ASK_FOR_MORE
    if _GOODBYE.search(text):
        return "Thank you for getting in touch. Goodbye!"
    fitting = (line for words, line in _REMEDIES.items() if re.search(words, text))
    remedy = sitting.remedy or next((each for each in fitting if each not in sitting.given), "")
    has_number = _NUMBER.search(text)
    if remedy and not (has_number or sitting.has_asked_for_account):
        sitting.remedy, sitting.has_asked_for_account = remedy, True
        return _ASK_FOR_ACCOUNT
    if remedy:
        sitting.remedy, sitting.has_asked_for_account = "", True
        sitting.given.add(remedy)
        return f"I have found your account. {remedy}" if len(sitting.given) == 1 else remedy
    if has_number and not sitting.has_asked_for_account:
        sitting.has_asked_for_account = True
        return f"I have found your account. {_ASK_FOR_MORE}"
    if _THANKS.search(text):
        return "You're welcome. Is there anything else?"
    sitting.turns += 1
    return _LISTENING[(sitting.turns - 1) % len(_LISTENING)]
