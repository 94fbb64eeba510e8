"""The groups and the aggregates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from aiohttp import web

from agent_tui.domain.media import Media
from agent_tui.simulator.administration.queues import QueueEdit
from agent_tui.simulator.administration.shelf import Shelf
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Queue
from agent_tui_openscape.mock.users import MEDIA_TYPES


@dataclass(slots=True)
class Aggregate:
    """All the queues of one medium, reported as one."""

    key: int
    name: str
    media: Media
    floor: Floor = field(repr=False)

    @property
    def queues(self) -> Sequence[Queue]:
        return list(self.floor.queues_for(self.media))


def served_queues(floor: Floor) -> list[Queue]:
    """Each has one group, with the same key: the agents who have its skill."""
    return [queue for queue in floor.queues.values() if queue.media in MEDIA_TYPES]


class Aggregates(Shelf[Aggregate, QueueEdit]):
    """At first there is one for each medium."""

    def __init__(self, floor: Floor) -> None:
        super().__init__(floor, "aggregate", QueueEdit)
        self.listed = [
            Aggregate(key, f"All {media} queues", media, floor)
            for key, media in enumerate(MEDIA_TYPES, start=1)
        ]

    def _records(self) -> Iterable[Aggregate]:
        return self.listed

    def _create(self, name: str, edit: QueueEdit) -> Aggregate:
        media = _carried(edit.media or Media.VOICE)
        self.listed.append(Aggregate(next(self._keys), name, media, self._floor))
        return self.listed[-1]

    def _change(self, aggregate: Aggregate, name: str, edit: QueueEdit) -> Aggregate:
        aggregate.name, aggregate.media = name, _carried(edit.media or aggregate.media)
        return aggregate

    def _remove(self, aggregate: Aggregate) -> None:
        self.listed.remove(aggregate)


def _carried(media: Media) -> Media:
    if media not in MEDIA_TYPES:
        raise web.HTTPBadRequest(text=f"This mock does not carry {media}.")
    return media
