"""What can come of a call that the server places by itself, for a campaign or as a callback."""

from enum import StrEnum

from agent_tui.domain.media import Media
from agent_tui.simulator.calls import BUSY_SUFFIX, OUTSIDE_NUMBER
from agent_tui.simulator.cast import NO_ANSWER_SUFFIX
from agent_tui.simulator.records import Agent


class Outcome(StrEnum):
    SUCCESS = "success"
    BUSY = "busy"
    INVALID_NUMBER = "invalid_number"
    REFUSED = "refused"
    """Nobody answered."""
    REFUSED_BY_AGENT = "refused_by_agent"
    NO_AVAILABLE_AGENT = "no_available_agent"


def failure_at(number: str) -> Outcome | None:
    """Why the simulator's outside world does not answer at this number, if it does not."""
    if not OUTSIDE_NUMBER.fullmatch(number):
        return Outcome.INVALID_NUMBER
    if number.endswith(BUSY_SUFFIX):
        return Outcome.BUSY
    return Outcome.REFUSED if number.endswith(NO_ANSWER_SUFFIX) else None


def is_free(agent: Agent) -> bool:
    return agent.is_ready_for(Media.VOICE) and not agent.legs
