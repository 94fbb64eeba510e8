"""The workflow that each call to one queue runs, as a routing point's strategy would."""

import logging

from agent_tui.domain.errors import UsageError
from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction
from agent_tui_genesys.mock.orchestration.documents import DocumentError
from agent_tui_genesys.mock.orchestration.sessions import Ending, Engine, Session

logger = logging.getLogger(__name__)

JOURNEY = "customer-journey.scxml"
SESSION_KEY = "ORSSessionId"
USUAL_QUEUE = "Support"


class Journeys:
    """Make it before the listeners that announce a call, so that the first ring has the id."""

    def __init__(self, floor: Floor, engine: Engine, queue: str) -> None:
        queues = [each.name for each in floor.queues_for(Media.VOICE)]
        if queue and queue not in queues:
            raise UsageError(f"No queue for calls is named {queue!r}; try {queues[0]}.")
        self._engine, self._queue = engine, queue
        self._running: dict[Interaction, Session] = {}
        floor.subscribe(self._follow)

    def wake(self) -> None:
        """Someone has a use for workflows. Until then, traffic is spared their cost."""
        self._queue = self._queue or USUAL_QUEUE

    def _follow(self, change: changes.Change) -> None:
        if not self._queue:
            return
        match change:
            case changes.Queued(call):
                self._begin(call)
            case changes.Rang(leg) if leg.routed:
                self._begin(leg.interaction)
            case changes.Ended(call) if call in self._running:
                self._running.pop(call).end(Ending.FINISHED)

    def _begin(self, call: Interaction) -> None:
        is_for_queue = call.queue is not None and call.queue.name == self._queue
        if not is_for_queue or call.consult_of or call in self._running or SESSION_KEY in call.data:
            return
        caller = call.legs[0]
        given = {name.lower(): value for name, value in call.data.items()}
        given |= {"customer": caller.name, "phone": caller.address}
        try:
            session = self._engine.start(self._engine.new_id(), JOURNEY, given)
        except DocumentError as error:
            logger.warning("A call goes without its workflow. %s", error)
            return
        session.call, self._running[call] = call, session
        call.data[SESSION_KEY] = session.id
