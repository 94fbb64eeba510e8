"""An agent as they are written in events and replies."""

from collections import Counter
from functools import cache

from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Queue
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.formats import Document, present, write_date
from agent_tui_interact.mock.roster import Roster, Seat
from agent_tui_interact.mock.states import Standing, State, pause_id

_TIMED_STATES = {
    "logged_out": (State.NOT_LOGGED_IN, False),
    "ready_free": (State.READY_FREE, False),
    "ready_service": (State.READY_SERVICE, False),
    "ready_private": (State.READY_PRIVATE, False),
    "pre_pause_service": (State.READY_SERVICE, True),
    "pre_pause_private": (State.READY_PRIVATE, True),
}
"""The fields of `time_by_state`, each with its state and whether a pause is waiting."""


class AgentViews:
    def __init__(self, floor: Floor, roster: Roster, book: CallBook) -> None:
        self._floor = floor
        self._roster = roster
        self._book = book

    def common(self, agent: Agent) -> Document:
        """The fields that every operational event begins with."""
        standing = self._roster[agent].standing
        pre_pause = standing.pre_pause and {
            "id": pause_id(standing.pre_pause),
            "name": standing.pre_pause.name,
            "dt_begin": write_date(agent.presence_since),
        }
        return present(
            {
                "agent": agent.user,
                "dt_login": write_date(agent.signed_in_at),
                "state": standing.name,
                "state_id": standing.id,
                "pause_name": standing.pause and standing.pause.name,
                "pause_trigger": standing.trigger,
                "pre_pause": pre_pause,
                "branch": self.branch(agent),
                "contingency": False,
            }
        )

    def in_list(self, agent: Agent) -> Document:
        """The fields that `get_agents_list` and `get_status` share."""
        seat = self._roster[agent]
        return present(
            {
                "name": agent.user,
                "dt_login": write_date(agent.signed_in_at),
                "state": seat.standing.name,
                "branch": self.branch(agent),
                "dt_last_change_state": write_date(seat.since),
                "dt_last_statistics_reset": write_date(seat.counted_from),
                "time_by_state": self._time_by_state(seat),
            }
        )

    def branch(self, agent: Agent) -> str | None:
        has_voice = self._roster[agent].devices[Media.VOICE].quantity
        return agent.extension if agent.signed_in_at and has_voice else None

    def devices(self, agent: Agent) -> list[Document]:
        return [
            {"media_type": media, "quantity": devices.quantity, "handle_mode": devices.handle_mode}
            for media, devices in self._roster[agent].devices.items()
            if devices.quantity
        ]

    def queues(self, agent: Agent) -> list[Document]:
        """Who is waiting in each service that the agent can serve."""
        return [
            {
                "service": queue.name,
                "length": len(queue.waiting),
                "calls": [
                    {"media_type": each.media, "call_id": self._book.call(each).id}
                    for each in queue.waiting
                ],
            }
            for queue in self._roster.services_of(agent)
            if self.can_serve(agent, queue)
        ]

    def states_details(self, agent: Agent) -> list[Document]:
        """Each state that the agent has been in. Time in a pre-pause is counted apart."""
        seat = self._roster[agent]
        details: dict[int, Document] = {}
        pre_pauses: dict[int, Counter[str]] = {}
        for standing, seconds in seat.seconds_until(self._floor.clock.now()).items():
            counts = {"times": seat.entries[standing], "total_time": seconds}
            entry = details.setdefault(state_id := standing.id, dict(_unvisited(standing)))
            if standing.pre_pause:
                entry["pre_pause"] = waited = pre_pauses.setdefault(state_id, Counter())
                waited.update(counts)
            else:
                entry.update(counts)
        return list(details.values())

    def can_serve(self, agent: Agent, queue: Queue) -> bool:
        return queue.skill in agent.skills and self._roster[agent].devices[queue.media].quantity > 0

    def _time_by_state(self, seat: Seat) -> Document:
        seconds = seat.seconds_until(self._floor.clock.now())
        times: Document = {
            name: sum(spent for standing, spent in seconds.items() if _kind(standing) == kind)
            for name, kind in _TIMED_STATES.items()
        }
        times["pauses"] = [
            {
                "name": standing.pause.name if standing.pause else standing.name,
                "time": seconds[standing],
                "entries": entries,
                "type": standing.trigger,
            }
            for standing, entries in seat.entries.items()
            if standing.trigger
        ]
        return times


@cache
def _unvisited(standing: Standing) -> Document:
    heading = {"id": standing.id, "name": standing.name, "trigger": standing.trigger}
    return present(heading) | {"times": 0, "total_time": 0}


def _kind(standing: Standing) -> tuple[State, bool]:
    return standing.state, standing.pre_pause is not None
