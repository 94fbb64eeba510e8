"""What Interact keeps about each agent: their devices, their state, and the time spent in each."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Queue
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.states import Standing, standing_of

MOST_DEVICES = {Media.VOICE: 1, Media.CHAT: 10, Media.EMAIL: 5}
MEDIA = tuple(MOST_DEVICES)


class HandleMode(StrEnum):
    AUTO = "auto"
    MANUAL = "manual"
    BRANCH = "branch"
    """As the extension is set up. Those of the mock ring until they are answered."""


@dataclass(frozen=True, slots=True)
class Devices:
    """How many calls in one medium an agent takes at once, and how they are answered."""

    quantity: int = 0
    handle_mode: HandleMode = HandleMode.MANUAL


def _first_devices(agent: Agent) -> dict[Media, Devices]:
    """A person begins with voice alone, and a simulated colleague with every medium."""
    return {
        media: Devices(agent.capacity[media] if agent.simulated or media is Media.VOICE else 0)
        for media in MEDIA
    }


@dataclass(slots=True)
class Seat:
    standing: Standing
    since: datetime
    counted_from: datetime
    devices: dict[Media, Devices]
    """Kept from one login to the next."""
    entries: Counter[Standing] = field(default_factory=Counter)
    _seconds: dict[Standing, int] = field(default_factory=dict)

    @property
    def failures(self) -> int:
        """The entries into failure pauses of all kinds."""
        return sum(times for standing, times in self.entries.items() if standing.is_failure)

    def enter(self, standing: Standing, now: datetime) -> None:
        self._seconds = self.seconds_until(now)
        self.standing, self.since = standing, now
        self.entries[standing] += 1

    def seconds_until(self, now: datetime) -> dict[Standing, int]:
        """The time in each standing that has an entry, the present one among them."""
        stay = round((now - max(self.since, self.counted_from)).total_seconds())
        return self._seconds | {self.standing: self._seconds.get(self.standing, 0) + stay}

    def reset(self, now: datetime) -> None:
        self.counted_from, self.entries, self._seconds = now, Counter({self.standing: 0}), {}


class Roster:
    def __init__(self, floor: Floor, book: CallBook) -> None:
        self._floor = floor
        self._book = book
        self._seats: dict[Agent, Seat] = {}
        self._services: defaultdict[str, list[Queue]] = defaultdict(list)
        self._index_services()
        for agent in floor.agents.values():
            self._seat(agent)
        floor.subscribe(self._follow)

    def __getitem__(self, agent: Agent) -> Seat:
        return self._seats[agent]

    def services_of(self, agent: Agent) -> list[Queue]:
        """Those for which the agent has the skill."""
        known = (queue for skill in agent.skills for queue in self._services[skill])
        return sorted(known, key=lambda queue: queue.key)

    def refresh(self, agent: Agent) -> Standing | None:
        """Catch up with the simulator. Gives the standing that the agent has left, if any."""
        seat = self._seats[agent]
        before = seat.standing
        standing = standing_of(agent, self._book, before.pause)
        if standing == before:
            return None
        seat.enter(standing, self._floor.clock.now())
        return before

    def _follow(self, change: changes.Change) -> None:
        match change:
            case changes.Hired(agent):
                self._seat(agent)
            case changes.Configured(Queue()) | changes.Deleted(Queue()):
                self._index_services()

    def _seat(self, agent: Agent) -> None:
        standing, now = standing_of(agent, self._book), self._floor.clock.now()
        self._seats[agent] = Seat(standing, now, now, _first_devices(agent), Counter([standing]))

    def _index_services(self) -> None:
        self._services.clear()
        for queue in self._floor.queues.values():
            self._services[queue.skill].append(queue)
