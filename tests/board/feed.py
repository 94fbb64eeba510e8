"""A wallboard's feed that a test speaks for, to put a board in any state at once."""

import asyncio
from datetime import timedelta

from agent_tui.board.board import Board
from agent_tui.board.overview import Overview
from agent_tui.board.thresholds import Thresholds
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.figures import Figures
from agent_tui.domain.reports import AgentRow, AgentsRead, Confirmed, Part, QueueRow, QueuesRead

EVERY = timedelta(seconds=10)


def queue(name, *, by_media=None, contacts=None, **figures):
    return QueueRow(
        id=name, name=name, figures=Figures(**figures), by_media=by_media or {}, contacts=contacts
    )


def agent(name, availability=Availability.READY, reason=None, **more):
    return AgentRow(id=name, user=name, name=name, state=AgentState(availability, reason), **more)


class Feed:
    """Stands for a backend, and for its supervision."""

    commands, monitored_media = frozenset(), ()
    dialer = archive = None

    def __init__(self, clock):
        self.clock, self.queues, self.agents = clock, [], []

    def supervise(self, tell, now):
        self.tell = tell
        return self

    async def sign_in(self):
        pass

    async def listen(self):
        self.send()
        await asyncio.Future()

    async def reasons(self):
        return ()

    async def close(self):
        pass

    def send(self, *, queues=None, agents=None):
        self.queues = self.queues if queues is None else queues
        self.agents = self.agents if agents is None else agents
        self.tell(QueuesRead(self.queues, complete=True))
        self.tell(AgentsRead(self.agents, complete=True))
        for part in Part:
            self.tell(Confirmed(part, self.clock.now(), EVERY))

    def overview(self, thresholds=None):
        return Overview(Board(self, self.clock.now), thresholds or Thresholds())
