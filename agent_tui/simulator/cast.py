"""The people whom the simulator plays: colleagues, customers, and whoever an agent calls."""

from functools import partial
from weakref import WeakKeyDictionary, WeakSet

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Form, Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator import changes, lines
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.records import Interaction, Leg, LegState, Message, Queue
from agent_tui.simulator.seed import ACCOUNTS, made_up_customer
from agent_tui.simulator.work import Work

ANSWER_SECONDS = 2
TALK_SECONDS = (20, 45)
WRAP_UP_SECONDS = (3, 8)
PATIENCE_SECONDS = (60, 180)
READ_SECONDS, TYPE_SECONDS = 1, 3
TOUR = (Media.VOICE, Media.CHAT, Media.EMAIL)
SHARES = {
    Media.VOICE: 55,
    Media.CHAT: 20,
    Media.EMAIL: 10,
    **dict.fromkeys((Media.SMS, Media.MESSENGER, Media.FACEBOOK, Media.TWITTER), 2),
    **dict.fromkeys((Media.OPEN_MEDIA, Media.WORKITEM, Media.CALLBACK), 2),
}
"""Of the traffic, among the media that a vendor carries."""
NO_ANSWER_SUFFIX = "0199"
"""An outside number that ends so rings until it rings out."""


class Cast:
    """Nobody here hangs up on a person: a call with one lasts until that person ends it."""

    def __init__(self, floor: Floor, work: Work, messaging: Messaging) -> None:
        self.answer_seconds: float = ANSWER_SECONDS
        self._next_arrival: Timer | None = None
        self._floor = floor
        self._work = work
        self._messaging = messaging
        self._talkative: WeakSet[Leg] = WeakSet()
        """The customers whom the traffic brought. Those of a script say only what it says."""
        self._met: set[Media] = set()
        """The media that have been offered to a person."""
        self._lines_played: WeakKeyDictionary[Interaction, int] = WeakKeyDictionary()
        self._on_stage: WeakSet[Interaction] = WeakSet()
        """The chats whose dialogue is being played, which it is only while they are monitored."""
        floor.subscribe(self._react)

    def set_traffic(self, rate: float) -> None:
        """Have new customers arrive at random, `rate` a second on average."""
        if self._next_arrival:
            self._next_arrival.cancel()
        if rate:
            gap = self._floor.random.expovariate(rate)
            self._next_arrival = self._floor.later(gap, lambda: self._call_in(rate))

    def _call_in(self, rate: float) -> None:
        random = self._floor.random
        media = self._pick_media()
        queue = random.choice(list(self._floor.queues_for(media)))
        number, name, data = made_up_customer(random)
        if media is Media.VOICE:
            arrived = self._work.arrive(queue, number, name=name, data=data)
        else:
            arrived = self._write_in(queue, lines.address_in(media, name, number), name, data)
        self._floor.later(random.uniform(*PATIENCE_SECONDS), lambda: self._give_up(arrived))
        self.set_traffic(rate)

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

    def _write_in(self, queue: Queue, address: str, name: str, data: dict[str, str]) -> Interaction:
        concern, is_email = data["Reason"], queue.media is Media.EMAIL
        mail = (
            lines.made_up_mail(self._floor, Mailbox(address, name), concern) if is_email else None
        )
        text = "" if queue.media.form is Form.RECORD else lines.opening(concern)
        arrived = self._messaging.arrive(
            queue, address, name=name, subject=concern, text=text, mail=mail, data=data
        )
        self._talkative.add(arrived.legs[0])
        return arrived

    def _reply_to(self, message: Message) -> None:
        """A customer answers what is meant for them, and a colleague the rest."""
        others = [leg for leg in message.author.others if leg.state is LegState.CONNECTED]
        customers = [leg for leg in others if leg in self._talkative and not message.private]
        colleagues = [leg for leg in others if leg.agent and leg.agent.simulated]
        for_agents = message.private or message.author.interaction.customer is None
        for leg in (colleagues if for_agents else customers)[:1]:
            self._type_a_line(leg, private=message.private)

    def _type_a_line(self, leg: Leg, *, private: bool) -> None:
        script = lines.COLLEAGUE_LINES if leg.agent else lines.CUSTOMER_LINES
        said = sum(each.author is leg for each in leg.interaction.messages)
        line = script[min(said if leg.agent else said - 1, len(script) - 1)]
        typing = partial(self._messaging.set_typing, leg, typing=True, private=private)
        self._floor.while_unchanged(leg, READ_SECONDS, typing)
        say = partial(self._messaging.say, leg, line, private=private)
        self._floor.while_unchanged(leg, READ_SECONDS + TYPE_SECONDS, say)

    def _cue(self, chat: Interaction) -> None:
        self._on_stage.add(chat)
        self._floor.later(READ_SECONDS + TYPE_SECONDS, partial(self._play_a_line, chat))

    def _play_a_line(self, chat: Interaction) -> None:
        self._on_stage.discard(chat)
        played = self._lines_played.get(chat, 0)
        present = [leg for leg in chat.legs if leg.state is LegState.CONNECTED and not leg.whispers]
        if not chat.monitors or len(present) != 2 or any(map(_is_person, present)):
            return
        if played < len(lines.DIALOGUE):
            colleague_first = sorted(present, key=lambda leg: leg.agent is None)
            self._messaging.say(colleague_first[played % 2], lines.DIALOGUE[played])
            self._lines_played[chat] = played + 1
            self._cue(chat)

    def _give_up(self, call: Interaction) -> None:
        if call.is_queued and call.customer:
            self._work.leave(call.customer)

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.Rang(leg) | changes.Transferred(joined=Leg() as leg):
                self._carry_on(leg)
            case changes.Answered(leg) | changes.Conferenced(joined=leg):
                self._carry_on(leg)
            case changes.Left(leg):
                self._carry_on(leg)
            case changes.Said(interaction, message) if interaction.media.form is Form.CHAT:
                if _is_person(message.author):
                    self._reply_to(message)
            case changes.MonitorJoined(Leg(interaction=chat)) if chat.media.form is Form.CHAT:
                if chat not in self._on_stage:
                    self._cue(chat)

    def _carry_on(self, leg: Leg) -> None:
        floor, random = self._floor, self._floor.random
        if _is_person(leg):
            self._met.add(leg.interaction.media)
            return
        if leg.state is LegState.RINGING and not leg.address.endswith(NO_ANSWER_SUFFIX):
            floor.while_unchanged(leg, self.answer_seconds, lambda: self._work.answer(leg))
        elif leg.state is LegState.CONNECTED:
            floor.while_unchanged(leg, random.uniform(*TALK_SECONDS), lambda: self._say_bye(leg))
        elif leg.state is LegState.WRAP_UP:
            floor.while_unchanged(leg, random.uniform(*WRAP_UP_SECONDS), lambda: self._file(leg))

    def _say_bye(self, leg: Leg) -> None:
        is_barged = any(each.monitoring is Monitoring.BARGE for each in leg.interaction.monitors)
        if any(map(_is_person, leg.others)) or is_barged or leg.interaction in self._on_stage:
            self._carry_on(leg)
        else:
            self._work.leave(leg)

    def _file(self, leg: Leg) -> None:
        self._work.dispose(leg, self._floor.random.choice(self._floor.dispositions))
        self._work.finish(leg)


def _is_person(leg: Leg) -> bool:
    return leg.agent is not None and not leg.agent.simulated
