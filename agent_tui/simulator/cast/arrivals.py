"""The traffic: who gets in touch, when, and in which medium."""

from functools import partial
from weakref import WeakKeyDictionary

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Form, Media
from agent_tui.simulator import changes, lines
from agent_tui.simulator.cast.conversation import Conversation
from agent_tui.simulator.cast.customers import Customers
from agent_tui.simulator.cast.personas import Persona, made_up_persona
from agent_tui.simulator.cast.topics import DETAILS
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.records import Interaction, Leg, Queue
from agent_tui.simulator.seed import ACCOUNTS

TOUR = (Media.VOICE, Media.CHAT, Media.EMAIL)
SHARES = {
    Media.VOICE: 55,
    Media.CHAT: 20,
    Media.EMAIL: 10,
    **dict.fromkeys((Media.SMS, Media.MESSENGER, Media.FACEBOOK, Media.TWITTER), 2),
    **dict.fromkeys((Media.OPEN_MEDIA, Media.WORKITEM, Media.CALLBACK), 2),
}
"""Of the traffic, among the media that a vendor carries."""
FOLLOW_UP_SECONDS = (20, 60)
FOLLOW_UP_CHANCE = 0.3
"""After an answer that asks for none of their details. One that does always gets a follow-up."""
MOST_BACKLOG = 200
"""What is never abandoned stops coming to a queue this long, so that a mock can run for days."""

_LIVE = {Form.CALL, Form.CHAT}


class Arrivals:
    def __init__(self, floor: Floor, messaging: Messaging, customers: Customers) -> None:
        self._floor = floor
        self._messaging = messaging
        self._customers = customers
        self._rate: float = 0
        self._next: Timer | None = None
        self._met: set[Media] = set()
        """The media that have been offered to a person."""
        self._writers: WeakKeyDictionary[Interaction, Persona] = WeakKeyDictionary()
        """Of emails and posts. A follow-up is not among them, and so gets none itself."""
        floor.subscribe(self._react)

    def set_rate(self, rate: float) -> None:
        self._rate = rate
        if self._next:
            self._next.cancel()
        if rate:
            self._next = self._floor.later(self._floor.random.expovariate(rate), self._arrive)

    def _arrive(self) -> None:
        random = self._floor.random
        queue = random.choice(list(self._floor.queues_for(self._pick_media())))
        persona = made_up_persona(random)
        if queue.media.form in _LIVE:
            self._customers.play(self._get_in_touch(queue, persona), persona)
        elif len(queue.waiting) < MOST_BACKLOG:
            self._writers[self._get_in_touch(queue, persona)] = persona
        self.set_rate(self._rate)

    def _pick_media(self) -> Media:
        """Someone who is practising meets a call, a chat and an email first, in that order."""
        has_queue = {queue.media for queue in self._floor.queues.values()}
        carried = [each for each in SHARES if each in has_queue]
        people = [self._floor.agents[user] for user in ACCOUNTS if user in self._floor.agents]
        for media in TOUR:
            is_awaited = any(each.is_ready_for(media) for each in people)
            if media in carried and is_awaited and media not in self._met:
                return media
        return self._floor.random.choices(carried, [SHARES[each] for each in carried])[0]

    def _get_in_touch(self, queue: Queue, persona: Persona) -> Interaction:
        media, concern = queue.media, persona.concern
        address, mail = persona.address_in(media), None
        if media is Media.EMAIL:
            text = f"{concern.opening} {concern.details[0].format(order=persona.order)}"
            sender = Mailbox(address, persona.name)
            mail = lines.made_up_mail(self._floor, sender, concern.reason, text, persona.order)
        return self._messaging.arrive(
            queue,
            address,
            name=persona.name,
            subject="" if media is Media.VOICE else concern.reason,
            text="" if media.form in {Form.CALL, Form.RECORD} else concern.opening,
            mail=mail,
            data=persona.data,
        )

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.Rang(leg) | changes.Took(leg) if leg.is_person:
                self._met.add(leg.interaction.media)
            case changes.Left(Leg(agent=None, interaction=closed)) if closed in self._writers:
                self._read_answers(closed, self._writers.pop(closed))

    def _read_answers(self, closed: Interaction, persona: Persona) -> None:
        answers = [each for each in closed.messages if each.author.is_person and not each.private]
        if not answers or closed.queue is None:
            return
        random, reply = self._floor.random, Conversation(persona, told=1).answer(answers)
        if reply.topics & DETAILS.keys() or random.random() < FOLLOW_UP_CHANCE:
            write = partial(self._follow_up, closed.queue, persona, reply.text)
            self._floor.later(random.uniform(*FOLLOW_UP_SECONDS), write)

    def _follow_up(self, queue: Queue, persona: Persona, text: str) -> None:
        if self._rate and queue in self._floor.queues.values():
            self._messaging.arrive(
                queue,
                persona.address_in(queue.media),
                name=persona.name,
                subject=f"Re: {persona.concern.reason}",
                text=text,
                data=persona.data,
            )
