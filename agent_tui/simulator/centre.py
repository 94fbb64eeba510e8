"""A whole simulated contact centre, put together."""

from typing import Any

from agent_tui.domain.media import Media
from agent_tui.simulator.administration.choices import Dispositions, Reasons
from agent_tui.simulator.administration.queues import Queues
from agent_tui.simulator.administration.shelf import Shelf
from agent_tui.simulator.administration.users import Teams, Users
from agent_tui.simulator.agent_book import AgentBook
from agent_tui.simulator.calls import Calls
from agent_tui.simulator.cast import Cast
from agent_tui.simulator.clock import Clock
from agent_tui.simulator.courier import Courier
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import Messaging
from agent_tui.simulator.monitoring import Monitors
from agent_tui.simulator.presence import Presence
from agent_tui.simulator.queue_book import QueueBook
from agent_tui.simulator.records import Leg
from agent_tui.simulator.seed import Plan, add_queues, populate
from agent_tui.simulator.staffing import Staffing
from agent_tui.simulator.work import Work


class Centre:
    """Read and subscribe through `floor`; act through `presence`, `work`, `calls`, `messaging`.

    Supervisors join other people's work through `monitors`, and people come and go through
    `staffing`.
    The statistics are in `queue_book` and `agent_book`, which hear of a change before any face.
    A face hands each event for a client to `courier`.
    """

    def __init__(self, plan: Plan, clock: Clock) -> None:
        self.floor = Floor(clock, plan.seed)
        self.courier = Courier(self.floor)
        self.work = Work(self.floor)
        self.presence = Presence(self.floor, self.work)
        self.calls = Calls(self.floor, self.work)
        self.messaging = Messaging(self.floor, self.work)
        self.monitors = Monitors(self.floor, self.work)
        populate(self.floor, plan)
        self.staffing = Staffing(
            self.floor, self.work, self.presence, self.messaging, self.monitors
        )
        queues, teams = Queues(self.floor), Teams(self.floor, self.staffing)
        self.users = Users(self.floor, self.staffing, queues, teams)
        self.shelves: dict[str, Shelf[Any, Any]] = {
            "users": self.users,
            "teams": teams,
            "queues": queues,
            "reasons": Reasons(self.floor, self.presence),
            "dispositions": Dispositions(self.floor),
        }
        """By their names in the control routes. A face adds those that only its vendor has."""
        self.queue_book = QueueBook(self.floor)
        self.agent_book = AgentBook(self.floor, self.queue_book)
        self.cast = Cast(self.floor, self.work, self.presence, self.messaging)
        self.cast.set_traffic(plan.traffic)

    def keeper_of(self, leg: Leg) -> Work | Monitors:
        """The one through which this leg answers and leaves."""
        return self.monitors if leg.monitoring else self.work

    def carry(self, *media: Media, has_wrap_up: bool = True) -> None:
        """A face calls this for the media that its vendor has besides voice, to get queues."""
        for medium in media:
            add_queues(self.floor, medium, has_wrap_up=has_wrap_up)
