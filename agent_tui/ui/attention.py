"""Which interaction is in front. Only the agent moves it away from one that is open."""

from datetime import datetime, timedelta

from agent_tui.desk.desk import Desk
from agent_tui.desk.state import OpenInteraction
from agent_tui.desk.updates import Update
from agent_tui.domain.chat_commands import StartChat
from agent_tui.domain.commands import (
    Answer,
    Command,
    CompleteTransfer,
    Dial,
    FinishWrapUp,
    HangUp,
    Reject,
    Transfer,
)
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.mail_commands import SendEmail, StartEmail
from agent_tui.domain.media import Form
from agent_tui.domain.task_commands import (
    CallCustomer,
    Discard,
    DoNotCall,
    Park,
    Pull,
    RequestRecord,
    Reschedule,
)
from agent_tui.ui.view import foremost_offer

REACTION_TIME = timedelta(seconds=1)
"""For this long after an offer has gone, a key may still be meant for it."""

BEGIN_WORK = (Dial, StartChat, StartEmail, Pull, RequestRecord, CallCustomer)
CLOSE_WORK = (
    HangUp,
    Reject,
    Transfer,
    CompleteTransfer,
    FinishWrapUp,
    SendEmail,
    Park,
    Discard,
    Reschedule,
    DoNotCall,
)


class Attention:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._order: list[str] = []
        """The open interactions, the one in front last, and before it the one that was."""
        self._expects_work = False
        self._asked: Command | None = None
        """What the agent last asked for, until its effect has shown."""
        self.was_moved = False
        """Whether what was in front went by itself, so that keys may still be meant for it."""
        self._offer: OpenInteraction | None = None
        self._withdrawn_at: datetime | None = None
        desk.subscribe(self._follow)
        self._follow()

    @property
    def front(self) -> OpenInteraction | None:
        return self._desk.state.interactions.get(self._order[-1]) if self._order else None

    @property
    def has_just_lost_offer(self) -> bool:
        """Whether the offer in the banner was withdrawn too lately for the agent to have seen."""
        since = self._withdrawn_at
        return since is not None and self._desk.now() - since < REACTION_TIME

    def bring_to_front(self, interaction_id: str) -> None:
        if interaction_id in self._order:
            self._order.remove(interaction_id)
            self._order.append(interaction_id)
            self.was_moved = False
            self._offer = foremost_offer(self._desk.state, self.front)

    def bring_next(self) -> None:
        ids = list(self._desk.state.interactions)
        if ids:
            self.bring_to_front(ids[(ids.index(self._order[-1]) + 1) % len(ids)])

    def bring_last(self) -> None:
        if len(self._order) > 1:
            self.bring_to_front(self._order[-2])

    def expect(self, command: Command) -> None:
        """Hear what the agent asks for, so that the work it brings comes to the front."""
        self._expects_work = isinstance(command, BEGIN_WORK)
        self._asked = command
        if isinstance(command, Answer):
            self.bring_to_front(command.interaction_id)
            front = self.front
            self._expects_work = front is not None and front.interaction.media.form is Form.RECORD

    def expect_nothing(self) -> None:
        """What the agent asked for has failed."""
        self._expects_work = False

    def _follow(self, update: Update | None = None) -> None:
        state = self._desk.state
        if isinstance(update, CommandFailed):
            self.expect_nothing()
        closed = self._asked.interaction_id if isinstance(self._asked, CLOSE_WORK) else None
        if self._order and self._order[-1] not in state.interactions:
            self.was_moved = closed != self._order[-1]
        if self._offer and self._offer.interaction.id not in {*state.interactions, closed}:
            self._withdrawn_at = self._desk.now()
        if all(each.command != self._asked for each in state.pending):
            self._asked = None
        self._order = [key for key in self._order if key in state.interactions]
        for key, each in state.interactions.items():
            if key not in self._order:
                self._order.insert(0, key)
                if self._expects_work and not each.is_offer:
                    self._expects_work = False
                    self.bring_to_front(key)
        self._offer = foremost_offer(state, self.front)
