"""The recordings that agents have made of their calls. They have no sound."""

import itertools
from collections import deque
from dataclasses import dataclass
from datetime import datetime
from weakref import WeakKeyDictionary

from agent_tui.domain.interaction import Recording
from agent_tui.simulator import changes
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Interaction
from agent_tui_genesys.mock.identifiers import guid

RECORDINGS_KEPT = 1000


@dataclass(slots=True, kw_only=True)
class Tape:
    id: str
    agent: Agent
    caller: str
    dialled: str
    started_at: datetime
    stopped_at: datetime | None = None


class Recorder:
    def __init__(self, floor: Floor) -> None:
        self.tapes: deque[Tape] = deque(maxlen=RECORDINGS_KEPT)
        """Oldest first."""
        self.caller_ids: WeakKeyDictionary[Interaction, str] = WeakKeyDictionary()
        """What the called party saw in place of the agent's own number."""
        self._now = floor.clock.now
        self._keys = itertools.count(1)
        self._running: dict[Interaction, Tape] = {}
        floor.subscribe(self._hear)

    def start(self, agent: Agent, call: Interaction) -> None:
        tape = self._running[call] = Tape(
            id=str(guid("recording", next(self._keys))),
            agent=agent,
            caller=self.caller_ids.get(call, call.legs[0].address),
            dialled=call.dialled,
            started_at=self._now(),
        )
        self.tapes.append(tape)

    def _hear(self, change: changes.Change) -> None:
        match change:
            case changes.RecordingChanged(call) if call.recording is Recording.OFF:
                self._stop(call)
            case changes.Left(leg) if not leg.interaction.live_legs:
                self._stop(leg.interaction)
            case changes.Ended(call):
                self._stop(call)

    def _stop(self, call: Interaction) -> None:
        if tape := self._running.pop(call, None):
            tape.stopped_at = self._now()
