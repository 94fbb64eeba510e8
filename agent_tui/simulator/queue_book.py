"""Keeps each queue's account, from the waits that really happen in it."""

from collections import defaultdict, deque
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from agent_tui.simulator import changes
from agent_tui.simulator.accounts import Account, Measure
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction, Leg, LegState, Queue

SOON_SECONDS = 10
AT_ONCE_SECONDS = 1
OUTCOMES_KEPT = 100


@dataclass(slots=True)
class Wait:
    """It goes on through offers that are rejected or missed."""

    queue: Queue
    since: datetime
    rang_at: datetime | None = None


@dataclass(frozen=True, slots=True)
class Outcome:
    answered: bool
    """If not, it was abandoned."""
    seconds: float


class QueueBook:
    def __init__(self, floor: Floor) -> None:
        self.accounts: defaultdict[Queue, Account] = defaultdict(Account)
        """The `AgentBook` adds the work that came of the waits."""
        self.latest: defaultdict[Queue, deque[Outcome]] = defaultdict(
            partial(deque, maxlen=OUTCOMES_KEPT)
        )
        """Oldest first."""
        self.waits: dict[Interaction, Wait] = {}
        """Of all that is in a queue, or is being offered from one."""
        self._now = floor.clock.now
        floor.subscribe(self._hear)

    def waiting_since(self, queue: Queue) -> datetime | None:
        """When the longest wait began, among those that are not being offered."""
        return min((self.waits[each].since for each in queue.waiting), default=None)

    def reset(self, queue: Queue) -> None:
        self.accounts.pop(queue, None)
        self.latest.pop(queue, None)

    def _hear(self, change: changes.Change) -> None:
        match change:
            case changes.Queued(interaction) if interaction.queue:
                self._begin(interaction, interaction.queue)
            case changes.Rang(leg):
                self._ring(leg)
            case changes.Answered(leg) | changes.Took(leg) if leg.interaction in self.waits:
                self._answer(self.waits.pop(leg.interaction))
            case changes.Left(leg, cause) if leg.interaction in self.waits:
                if cause is not Cause.MERGED and _was_last_to_wait(leg):
                    self._abandon(leg.interaction)
            case changes.Transferred(by, consult=Interaction() as consult) if consult in self.waits:
                self.waits[by.interaction] = self.waits.pop(consult)

    def _begin(self, interaction: Interaction, queue: Queue) -> None:
        if interaction in self.waits and self.waits[interaction].queue is not queue:
            self._divert(interaction)
        if interaction not in self.waits:
            self.waits[interaction] = Wait(queue, self._now())
            self._book(queue, Measure.RECEIVED)

    def _ring(self, leg: Leg) -> None:
        interaction = leg.interaction
        is_new = not any(each.agent and each.answered_at for each in interaction.legs)
        if leg.routed and is_new and interaction.queue:  # it was aimed at this agent on arrival
            self._begin(interaction, interaction.queue)
        if interaction in self.waits and not leg.routed:
            self._divert(interaction)
        elif wait := self.waits.get(interaction):
            wait.rang_at = wait.rang_at or self._now()

    def _answer(self, wait: Wait) -> None:
        queue, seconds = wait.queue, self._end(wait, answered=True)
        self._book(queue, Measure.ANSWERED)
        self._book(queue, Measure.ANSWERED_WAIT_SECONDS, seconds)
        self._book(queue, Measure.LONGEST_ANSWERED_WAIT, seconds)
        if seconds <= queue.target_seconds:
            self._book(queue, Measure.ANSWERED_IN_TIME)
        if wait.rang_at and (wait.rang_at - wait.since).total_seconds() < AT_ONCE_SECONDS:
            self._book(queue, Measure.ANSWERED_AT_ONCE)

    def _abandon(self, interaction: Interaction) -> None:
        wait = self.waits.pop(interaction)
        queue, seconds = wait.queue, self._end(wait, answered=False)
        rang = any(leg.state is LegState.RINGING for leg in interaction.legs)
        self._book(queue, Measure.ABANDONED_RINGING if rang else Measure.ABANDONED_WAITING)
        self._book(queue, Measure.ABANDONED_WAIT_SECONDS, seconds)
        self._book(queue, Measure.LONGEST_ABANDONED_WAIT, seconds)
        if seconds < SOON_SECONDS:
            self._book(queue, Measure.ABANDONED_SOON)

    def _divert(self, interaction: Interaction) -> None:
        self._book(self.waits.pop(interaction).queue, Measure.DIVERTED)

    def _end(self, wait: Wait, *, answered: bool) -> float:
        seconds = (self._now() - wait.since).total_seconds()
        self.latest[wait.queue].append(Outcome(answered, seconds))
        return seconds

    def _book(self, queue: Queue, measure: Measure, amount: float = 1) -> None:
        self.accounts[queue].book(self._now(), measure, amount)


def _was_last_to_wait(leg: Leg) -> bool:
    return all(other.state is LegState.RINGING for other in leg.others)
