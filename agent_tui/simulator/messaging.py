"""Work in every medium but voice: writing, handing over, parking."""

from collections.abc import Mapping
from dataclasses import replace

from agent_tui.domain.interaction import Direction
from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Form, Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.mail import File, Mail
from agent_tui.simulator.records import (
    Agent,
    Interaction,
    Leg,
    LegState,
    Message,
    Parking,
    Queue,
    Sender,
)
from agent_tui.simulator.refusal import Refusal, RefusalError, require
from agent_tui.simulator.work import Work

INBOX = Mailbox("help@centre.example", "Help desk")


class Messaging:
    """A customer's leg of an email, a post or a record lasts until the last agent leaves."""

    def __init__(self, floor: Floor, work: Work) -> None:
        self._floor = floor
        self._work = work

    def arrive(
        self,
        queue: Queue,
        address: str,
        *,
        name: str = "",
        subject: str = "",
        text: str = "",
        mail: Mail | None = None,
        data: Mapping[str, str] | None = None,
        to: Agent | None = None,
    ) -> Interaction:
        """A customer writes. Their first words are there before anyone is offered it."""
        interaction = self._work.begin(queue, address, name=name, data=data)
        if queue.media is Media.EMAIL and mail is None:
            mail = Mail(sender=Mailbox(address, name), to=(INBOX,), subject=subject, text=text)
        interaction.subject = mail.subject if mail else subject
        if text or mail:
            opening = self._next_message(interaction.legs[0], mail.text if mail else text, mail)
            interaction.messages.append(opening)
        self._work.route(interaction, to or queue)
        return interaction

    def start(self, agent: Agent, media: Media, to: Agent | str, name: str = "") -> Leg:
        """An agent writes first. A colleague is rung; for an outside address, nothing is."""
        address = to.extension if isinstance(to, Agent) else to
        interaction = self._floor.open(media, Direction.OUTBOUND, address)
        if isinstance(to, Agent):
            leg = self._floor.join(interaction, agent, LegState.DIALING)
            self._floor.publish(changes.Dialled(leg))
            self._work.ring(interaction, to)
        else:
            leg = self._floor.join(interaction, agent, LegState.CONNECTED)
            self._floor.join(interaction, to, LegState.CONNECTED, name)
            self._floor.publish(changes.Took(leg))
        return leg

    def write_to_queue(self, agent: Agent, media: Media, queue: Queue) -> Leg:
        """An agent writes first, and waits in the queue for a colleague."""
        _require_medium(queue, media)
        interaction = self._floor.open(media, Direction.OUTBOUND, queue.number)
        leg = self._floor.join(interaction, agent, LegState.DIALING)
        self._floor.publish(changes.Dialled(leg))
        self._work.enqueue(interaction, queue)
        return leg

    def say(
        self,
        leg: Leg,
        text: str,
        *,
        private: bool = False,
        is_url: bool = False,
        file: File | None = None,
        mail: Mail | None = None,
    ) -> Message:
        """Add a message: a line of chat, a reply to a post, or an email that is sent."""
        require(leg.state in {LegState.CONNECTED, LegState.HOLDING}, "That party is not in it.")
        require(leg.monitoring is not Monitoring.LISTEN, "One who only listens can't write.")
        require(private or not leg.whispers, "A consult can write only to agents.")
        leg.typing = False
        message = self._next_message(leg, text, mail)
        message = replace(message, private=private, is_url=is_url, file=file)
        leg.interaction.messages.append(message)
        self._floor.publish(changes.Said(leg.interaction, message))
        return message

    def set_typing(self, leg: Leg, *, typing: bool, private: bool = False) -> None:
        require(leg.state is LegState.CONNECTED, "That party is not in it.")
        require(leg.interaction.media.form is Form.CHAT, "Only a chat shows who is typing.")
        leg.typing = typing
        self._floor.publish(changes.TypingChanged(leg, private))

    def transfer(self, leg: Leg, target: Agent | Queue) -> None:
        """Hand it over. A colleague who rejects it sends it back to its queue."""
        interaction = leg.interaction
        self._check_hand_over(leg, target)
        self._work.release(leg, Cause.TRANSFERRED)
        address = target.number if isinstance(target, Queue) else target.extension
        self._floor.publish(changes.Transferred(leg, address))
        self._work.route(interaction, target)
        self._work.dispatch()

    def invite(self, leg: Leg, colleague: Agent, *, whispers: bool = False) -> Leg:
        """Ring a colleague into it. To decline, or to be dropped, they `Work.leave`."""
        self._check_hand_over(leg, colleague)
        invited = self._floor.join(leg.interaction, colleague, LegState.RINGING)
        invited.whispers = whispers
        self._work.limit_ringing(invited)
        self._floor.publish(changes.Rang(invited))
        return invited

    def park(self, leg: Leg, workbin: str, draft: str = "") -> None:
        """Put it aside, with no wrap-up."""
        if leg.agent is None or leg.state is not LegState.CONNECTED or leg.monitoring:
            raise RefusalError(Refusal.WRONG_STATE, "It is not in the agent's hands.")
        require(len(leg.others) == 1, "Somebody else is working on it too.")
        leg.interaction.parking = Parking(workbin, leg.agent, self._floor.clock.now(), draft)
        self._floor.move(leg, LegState.GONE)
        self._floor.publish(changes.Left(leg, Cause.PARKED))
        self._work.dispatch()

    def unpark(self, interaction: Interaction) -> None:
        """Queue it again, when its workbin is no more. What an agent began is dropped."""
        require(interaction.parking, "It is not parked.")
        if interaction.queue and interaction.direction is Direction.INBOUND:
            interaction.parking = None
            self._work.enqueue(interaction, interaction.queue)
        else:
            self._work.leave(interaction.live_legs[0], Cause.DROPPED)

    def take(self, agent: Agent, interaction: Interaction) -> Leg:
        """Give an agent what is parked or queued, without ringing."""
        require(interaction.parking or interaction.is_queued, "It is neither parked nor waiting.")
        parking, interaction.parking = interaction.parking, None
        self._work.withdraw(interaction)
        leg = self._floor.join(interaction, agent, LegState.CONNECTED)
        self._floor.publish(changes.Took(leg, parking))
        return leg

    def _next_message(self, leg: Leg, text: str, mail: Mail | None) -> Message:
        return Message(
            key=len(leg.interaction.messages) + 1,
            sender=Sender.AGENT if leg.agent else Sender.CUSTOMER,
            author=leg,
            text=text,
            sent_at=self._floor.clock.now(),
            mail=mail,
        )

    def _check_hand_over(self, leg: Leg, target: Agent | Queue) -> None:
        media = leg.interaction.media
        require(leg.state is LegState.CONNECTED, "It is not in the agent's hands.")
        if isinstance(target, Queue):
            _require_medium(target, media)
        elif media not in target.channels or any(
            each.interaction is leg.interaction for each in target.legs
        ):
            raise RefusalError(Refusal.DESTINATION_BUSY, f"{target.name} can't take it.")


def _require_medium(queue: Queue, media: Media) -> None:
    if queue.media is not media:
        raise RefusalError(Refusal.NO_SUCH_DESTINATION, f"{queue.name} is not for {media}.")
