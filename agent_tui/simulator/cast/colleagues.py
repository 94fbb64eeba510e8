"""How colleagues get through their work, and answer an agent who turns to them."""

from functools import partial

from agent_tui.domain.media import Form
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator import changes, lines
from agent_tui.simulator.cast.dialogue import Dialogue
from agent_tui.simulator.cast.hosts import Hosts
from agent_tui.simulator.cast.keyboard import READ_SECONDS, TYPE_SECONDS
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.records import Leg, LegState, Message
from agent_tui.simulator.work import Work

TALK_SECONDS = (20, 45)
WRAP_UP_SECONDS = (3, 8)


class Colleagues:
    """Someone outside who has answered an agent's call talks for as long as a colleague would."""

    def __init__(
        self, floor: Floor, work: Work, messaging: Messaging, dialogue: Dialogue, hosts: Hosts
    ) -> None:
        self._floor = floor
        self._work = work
        self._messaging = messaging
        self._dialogue = dialogue
        self._hosts = hosts
        floor.subscribe(self._react)

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.Answered(leg) | changes.Left(leg):
                self._carry_on(leg)
            case changes.Conferenced(joined=leg) | changes.Transferred(joined=Leg() as leg):
                for each in (leg, *change.brought):
                    self._carry_on(each)
            case changes.Said(chat, message) if chat.media.form is Form.CHAT:
                if message.author.is_person and (message.private or chat.customer is None):
                    self._reply_to(message)

    def _reply_to(self, message: Message) -> None:
        others = (leg for leg in message.author.others if leg.state is LegState.CONNECTED)
        if leg := next((each for each in others if each.agent and each.agent.simulated), None):
            said = sum(each.author is leg for each in leg.interaction.messages)
            line = lines.COLLEAGUE_LINES[min(said, len(lines.COLLEAGUE_LINES) - 1)]
            typing = partial(self._messaging.set_typing, leg, typing=True, private=message.private)
            self._floor.while_unchanged(leg, READ_SECONDS, typing)
            say = partial(self._messaging.say, leg, line, private=message.private)
            self._floor.while_unchanged(leg, READ_SECONDS + TYPE_SECONDS, say)

    def _carry_on(self, leg: Leg) -> None:
        floor, random = self._floor, self._floor.random
        if leg.is_person:
            return
        if leg.state is LegState.CONNECTED:
            floor.while_unchanged(leg, random.uniform(*TALK_SECONDS), lambda: self._say_bye(leg))
        elif leg.state is LegState.WRAP_UP:
            floor.while_unchanged(leg, random.uniform(*WRAP_UP_SECONDS), lambda: self._file(leg))

    def _say_bye(self, leg: Leg) -> None:
        about = leg.interaction
        is_barged = any(each.monitoring is Monitoring.BARGE for each in about.monitors)
        is_writing = self._dialogue.is_playing(about) or self._hosts.are_in(about)
        if any(each.is_person for each in leg.others) or is_barged or is_writing:
            self._carry_on(leg)
        else:
            self._work.leave(leg)

    def _file(self, leg: Leg) -> None:
        if self._floor.dispositions:  # an administrator may have deleted them all
            self._work.dispose(leg, self._floor.random.choice(self._floor.dispositions))
        self._work.finish(leg, force=True)
