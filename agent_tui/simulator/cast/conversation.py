"""What a customer of the traffic answers. No clock, and nothing random."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from agent_tui.simulator.cast.personas import Persona
from agent_tui.simulator.cast.topics import Topic, topics_of
from agent_tui.simulator.records import Message

_ANSWERS = {
    Topic.APOLOGY: ("That's all right.", "I know it isn't your fault.", "No harm done."),
    Topic.NAME: ("My name is {name}.", "It's {name}."),
    Topic.ACCOUNT: ("My account number is {account}.", "The account is {account}."),
    Topic.ORDER: ("The order number is {order}.", "It's order {order}."),
    Topic.ADDRESS: ("My address is {address}.", "I live at {address}."),
    Topic.EMAIL: ("My email is {email}.", "You can write to {email}."),
    Topic.PHONE: ("My number is {phone}.", "You can reach me on {phone}."),
    Topic.WHEN: ("{since}", "As I said: {since}"),
    Topic.TRIED: ("Yes, and it made no difference.", "No, I haven't tried that yet."),
    Topic.YES_OR_NO: ("Yes.", "Yes, I think so.", "Yes, that's right."),
    Topic.LINK: ("Thanks, I have the page open.", "That link works too."),
    Topic.FILE: ("I have the file, thank you.", "That one has arrived as well."),
    Topic.SOLUTION: ("That's great, thank you!", "Good, that helps.", "Even better, thanks."),
    Topic.WAIT: ("Sure, I'll wait.", "No problem.", "Take your time."),
    Topic.ANYTHING_ELSE: ("No, that was all, thank you.", "No, nothing else."),
    Topic.FAREWELL: ("Thanks for your help. Goodbye!", "Bye!"),
}
_NOT_DONE = ("Only what I wrote about. Can you sort that out?", "I still need an answer on this.")
_ALL_TOLD = ("That is all I know.", "What can you do about it?", "I see. What happens next?")
_CONTENT = ("All right.", "Good to know.", "Thanks.")


@dataclass(frozen=True, slots=True)
class Reply:
    text: str
    topics: frozenset[Topic]
    """What it answers."""


class Conversation:
    def __init__(self, persona: Persona, *, told: int = 0) -> None:
        """`told` is how many of the concern's details the agent has already."""
        self.persona = persona
        self.is_solved = False
        self._untold = list(persona.concern.details[told:])
        self._uses: Counter[tuple[str, ...]] = Counter()

    def answer(self, messages: Iterable[Message]) -> Reply:
        """One reply to them all. A farewell is answered only if it is in the last of them."""
        topics: set[Topic] = set()
        for message in messages:
            topics = topics - {Topic.FAREWELL} | topics_of(message)
        self.is_solved |= Topic.SOLUTION in topics
        if Topic.FAREWELL in topics:
            topics -= {Topic.ANYTHING_ELSE, Topic.WAIT}
        parts = [self._answer_to(topic) for topic in Topic if topic in topics] or [self._go_on()]
        persona = self.persona
        text = " ".join(parts).format(
            name=persona.name,
            account=persona.account,
            order=persona.order,
            address=persona.address,
            email=persona.email,
            phone=persona.phone,
            since=persona.concern.since,
        )
        return Reply(text, frozenset(topics))

    def _answer_to(self, topic: Topic) -> str:
        if topic is Topic.STORY:
            return self._go_on()
        is_too_soon = topic is Topic.ANYTHING_ELSE and not self.is_solved
        return self._next_of(_NOT_DONE if is_too_soon else _ANSWERS[topic])

    def _go_on(self) -> str:
        if self.is_solved:
            return self._next_of(_CONTENT)
        return self._untold.pop(0) if self._untold else self._next_of(_ALL_TOLD)

    def _next_of(self, lines: tuple[str, ...]) -> str:
        self._uses[lines] += 1
        return lines[(self._uses[lines] - 1) % len(lines)]
