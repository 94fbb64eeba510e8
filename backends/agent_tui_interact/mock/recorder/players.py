"""The recordings that are being played at phones."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.refusal import Refusal, RefusalError, require
from agent_tui_interact.mock.recorder.record import Record

SKIP_SECONDS = 10


class Operation(StrEnum):
    START = "start"
    STOP = "stop"
    PAUSE = "pause"
    RESUME = "resume"
    FORWARD = "forward"
    REWIND = "rewind"
    SET_VOLUME = "set_volume"


@dataclass(slots=True)
class _Player:
    record: Record
    seen_at: datetime
    position: float = 0
    """In seconds, when it was last seen."""
    is_paused: bool = False
    gain: float = 0


class Players:
    """A phone plays one recording at a time, until it is stopped or the recording ends."""

    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self._players: dict[str, _Player] = {}

    def operate(self, record: Record, branch: str, operation: Operation, gain: float) -> None:
        require(record.media is Media.VOICE, "Only a voice recording can be played.")
        if operation is Operation.START:
            self._start(record, branch)
            return
        player = self._at(branch)
        if player is None or player.record is not record:
            raise RefusalError(Refusal.WRONG_STATE, f"It is not being played at {branch}.")
        match operation:
            case Operation.STOP:
                del self._players[branch]
            case Operation.PAUSE:
                require(not player.is_paused, "It is already paused.")
                player.is_paused = True
            case Operation.RESUME:
                require(player.is_paused, "It is not paused.")
                player.is_paused = False
            case Operation.FORWARD:
                player.position += SKIP_SECONDS
            case Operation.REWIND:
                player.position = max(player.position - SKIP_SECONDS, 0)
            case Operation.SET_VOLUME:
                player.gain = gain

    def _start(self, record: Record, branch: str) -> None:
        listener = self._floor.agent_at(branch)
        if listener is None:
            raise RefusalError(Refusal.NO_SUCH_DESTINATION, f"There is no extension {branch}.")
        is_talking = any(leg.is_live for leg in listener.legs_in(Media.VOICE))
        require(not is_talking and self._at(branch) is None, f"Extension {branch} is busy.")
        self._players[branch] = _Player(record, self._floor.clock.now())

    def _at(self, branch: str) -> _Player | None:
        """Brought up to the present."""
        if player := self._players.get(branch):
            now = self._floor.clock.now()
            player.position += 0 if player.is_paused else (now - player.seen_at).total_seconds()
            player.seen_at = now
            if player.position > player.record.seconds:
                del self._players[branch]
        return self._players.get(branch)
