"""One desk on a mock of its own, and a record of all that was asked of it."""

import asyncio
import itertools
from collections import defaultdict
from dataclasses import dataclass

from agent_tui.desk.desk import CONFIRM_SECONDS
from agent_tui.desk.outbox import Outbox
from agent_tui.desk.updates import CommandUnconfirmed
from agent_tui.domain.commands import Command
from agent_tui.domain.errors import AgentTuiError, UnconfirmedError
from agent_tui.domain.events import CommandFailed
from agent_tui.simulator import changes
from agent_tui.simulator.faults import FaultKind
from tests.faults.machine.blind_spots import BlindSpots
from tests.faults.machine.owed_wrap_up import OwedWrapUp

SENT_BUT_OPEN = "The email was sent"
"""An error that begins so says that it was done, and is held to that."""


@dataclass
class Errand:
    """A number to dial or an email to send, which must happen once at most."""

    mark: str
    """The number, or the subject. No other errand has the same."""
    command: Command
    is_in_doubt: bool = False
    """The desk has said that it may or may not have happened."""
    has_failed: bool = False
    """The desk has said that it did not happen, so the agent may well try again."""


class Stage:
    def __init__(self, site, desk, reasons):
        self.site, self.centre, self.agent = site, site.centre, site.agent
        self.desk, self.outbox = desk, Outbox(desk)
        self.reasons = {each.name: each for each in reasons}
        self.serials = itertools.count(1)
        self.written = {}
        """The simulator's chats and emails, by their customers' names."""
        self.said = defaultdict(list)
        """What the agent typed, by the id that the desk has for the chat."""
        self.asked, self.dialled = [], []
        self.errands = {}
        """The last try at each, by its mark."""
        self.faults = []
        """The kind and the end of each since the desk was last judged."""
        self.blind_spots = BlindSpots(site)
        self.owed_wrap_up = OwedWrapUp(site)
        self._unjudged = []
        self._commands = []
        desk.subscribe(self._hear_desk)
        site.centre.courier.follow(self._hear_courier)
        site.centre.floor.subscribe(self._hear_centre)

    @classmethod
    async def on(cls, site):
        desk = (await site.sign_in(confirm_seconds=CONFIRM_SECONDS)).desk
        return cls(site, desk, await desk.backend.reasons())

    @property
    def interactions(self):
        return [each.interaction for each in self.desk.state.interactions.values()]

    @property
    def is_asking(self):
        """Whether a command awaits its reply. This raises what none should have raised."""
        for task in self._commands:
            if task.done() and not task.cancelled():
                task.result()
        return not all(task.done() for task in self._commands)

    def perform(self, command, *, mark=None):
        """As a key does it: the agent goes on without waiting for the reply."""
        self.asked.append(command)
        errand = Errand(mark, command)
        if mark:
            self.errands[mark] = errand
            self._unjudged.append(errand)
        self._commands.append(self.desk.start(self._perform(errand)))

    def new_number(self):
        return f"+1{200 + next(self.serials)}5550142"

    def strike(self, kind, terms):
        self.site.server.fault(kind, **terms)
        self.faults.append((kind, asyncio.get_running_loop().time() + terms.get("seconds", 0)))

    def start_afresh(self):
        self.faults.clear()
        self._unjudged.clear()

    async def _perform(self, errand):
        try:
            await self.desk.perform(errand.command)
        except UnconfirmedError:
            errand.is_in_doubt = True
        except AgentTuiError as error:
            errand.has_failed = not str(error).startswith(SENT_BUT_OPEN)

    def _hear_desk(self, update):
        for errand in self._unjudged:
            if isinstance(update, CommandFailed) or update == CommandUnconfirmed(errand.command):
                errand.is_in_doubt = True

    def _hear_courier(self, kind, _):
        """A count of events to lose can outlast a judgement."""
        if kind is FaultKind.LOSE_EVENTS:
            self.faults.append(("lose-events", 0))

    def _hear_centre(self, change):
        if isinstance(change, changes.Dialled) and change.leg.agent is self.agent:
            self.dialled.append(change.leg.interaction.dialled)
