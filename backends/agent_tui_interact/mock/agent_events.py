"""The events about agents and their queues, from the simulator's changes."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from agent_tui.simulator import changes
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Interaction, Queue
from agent_tui.simulator.routing import next_match
from agent_tui_interact.mock.agent_monitor import AgentMonitor
from agent_tui_interact.mock.agent_views import AgentViews
from agent_tui_interact.mock.event_names import Event
from agent_tui_interact.mock.roster import Roster
from agent_tui_interact.mock.states import Standing, State

SYSTEM = "system"


class AgentEvents:
    def __init__(
        self, floor: Floor, roster: Roster, views: AgentViews, monitor: AgentMonitor
    ) -> None:
        self._floor = floor
        self._roster = roster
        self._views = views
        self._monitor = monitor
        self._announced: dict[Queue, list[Interaction]] = {}
        """Of the queues in which anyone waits."""
        self._supervisor: Agent | None = None

    @contextmanager
    def ordered_by(self, supervisor: Agent) -> Iterator[None]:
        """A state that is chosen in this block is the supervisor's choice."""
        self._supervisor = supervisor
        try:
            yield
        finally:
            self._supervisor = None

    def refresh(self, agents: Iterable[Agent]) -> dict[Agent, Standing]:
        """Catch up with these agents. Gives those whose state has changed, with the old one."""
        return {agent: before for agent in agents if (before := self._roster.refresh(agent))}

    def state_changed(self, agent: Agent, before: Standing, *, chosen: bool) -> None:
        standing = self._roster[agent].standing
        if before.state is State.NOT_LOGGED_IN:
            self._monitor.publish(Event.LOGIN, agent, {})
        elif standing.state is State.NOT_LOGGED_IN:
            self._monitor.publish(Event.LOGOUT, agent, {})
        by = (self._supervisor or agent).user if chosen and not standing.is_failure else SYSTEM
        self._monitor.publish(Event.STATE_CHANGE, agent, {"state_changed_by": by})

    def config_changed(self, agent: Agent) -> None:
        self._monitor.publish(Event.CONFIG_CHANGE, agent, {"devices": self._views.devices(agent)})

    def review_queues(self, change: changes.Change) -> None:
        """The simulator does not say when a call leaves its queue, so the queues are compared."""
        arrived = change.interaction if isinstance(change, changes.Queued) else None
        if arrived and arrived.queue and not self._is_taken_at_once(arrived):
            self._announced.setdefault(arrived.queue, [])
        for queue in [each for each, calls in self._announced.items() if each.waiting != calls]:
            self._announced[queue] = list(queue.waiting)
            if not queue.waiting:
                del self._announced[queue]
            self._queue_changed(queue)

    def _is_taken_at_once(self, interaction: Interaction) -> bool:
        """The simulator queues every call, but for Interact this one has not been in a queue."""
        match = next_match(self._floor)
        return match is not None and match[0] is interaction

    def _queue_changed(self, queue: Queue) -> None:
        if not self._monitor.is_wanted(Event.QUEUE_CHANGE):
            return
        for agent in self._floor.staff[queue.skill]:
            eligible = agent.signed_in_at and self._views.can_serve(agent, queue)
            if eligible and self._monitor.is_wanted(Event.QUEUE_CHANGE, agent):
                self._monitor.publish(
                    Event.QUEUE_CHANGE,
                    agent,
                    {"queues": self._views.queues(agent)},
                    service=queue,
                    media=queue.media,
                )
