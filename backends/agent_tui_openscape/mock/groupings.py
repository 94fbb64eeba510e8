"""The groups and aggregates that an administrator would have set up."""

from collections.abc import Sequence
from dataclasses import dataclass

from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Queue
from agent_tui_openscape.mock.users import MEDIA_TYPES


@dataclass(frozen=True, slots=True)
class Aggregate:
    """Queues of one medium that are reported as one."""

    key: int
    name: str
    media: Media
    queues: Sequence[Queue]


def served_queues(floor: Floor) -> list[Queue]:
    """Each has one group, with the same key: the agents who have its skill."""
    return [queue for queue in floor.queues.values() if queue.media in MEDIA_TYPES]


def aggregates(floor: Floor) -> list[Aggregate]:
    """One for each medium."""
    return [
        Aggregate(key, f"All {media} queues", media, list(floor.queues_for(media)))
        for key, media in enumerate(MEDIA_TYPES, start=1)
    ]
