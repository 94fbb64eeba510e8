"""The queues. Each medium keeps at least one, and a queue stays for as long as it has work."""

import itertools
from collections.abc import Iterable

from aiohttp import web

from agent_tui.domain.media import Media
from agent_tui.simulator.administration.shelf import Edit, Shelf, rekey
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction, LegState, Queue
from agent_tui.simulator.refusal import require
from agent_tui.simulator.seed import FIRST_QUEUE_NUMBER, RING_SECONDS


class QueueEdit(Edit):
    media: Media | None = None


class Queues(Shelf[Queue, QueueEdit]):
    def __init__(self, floor: Floor) -> None:
        super().__init__(floor, "queue", QueueEdit)

    def _records(self) -> Iterable[Queue]:
        return self._floor.queues.values()

    def _create(self, name: str, edit: QueueEdit) -> Queue:
        """Everyone can work on it."""
        floor, model = self._floor, self._first_for(edit.media or Media.VOICE)
        key = next(self._keys)
        is_skill_taken = any(each.skill == name for each in self._records())  # by a renamed one
        queue = floor.queues[name] = Queue(
            key=key,
            name=name,
            number=floor.free_number(itertools.count(FIRST_QUEUE_NUMBER)),
            media=model.media,
            skill=f"{name} {key}" if is_skill_taken else name,
            ring_seconds=RING_SECONDS,
            wrap_up_seconds=None,
            disposition_required=False,
            has_wrap_up=model.has_wrap_up,
        )
        for agent in floor.agents.values():
            floor.set_skills(agent, agent.skills | {queue.skill})
        return queue

    def _change(self, queue: Queue, name: str, edit: QueueEdit) -> Queue:
        if edit.media and edit.media is not queue.media:
            model = self._first_for(edit.media)
            self._require_spare(queue)
            queue.media, queue.has_wrap_up = model.media, model.has_wrap_up
        rekey(self._floor.queues, queue.name, name)
        queue.name = name
        return queue

    def _remove(self, queue: Queue) -> None:
        self._require_spare(queue)
        for team in self._floor.teams:
            self._floor.set_queues(team, (each for each in team.queues if each is not queue))
        del self._floor.queues[queue.name]

    def _first_for(self, media: Media) -> Queue:
        for queue in self._floor.queues_for(media):
            return queue
        raise web.HTTPBadRequest(text=f"This mock does not carry {media}.")

    def _require_spare(self, queue: Queue) -> None:
        others = [each for each in self._floor.queues_for(queue.media) if each is not queue]
        require(others, f"{queue.name} is the last queue for {queue.media}.")
        work = [each.id for each in self._floor.interactions.values() if _needs(each, queue)]
        require(not work, f"{queue.name} still has interactions open: {', '.join(work)}.")


def _needs(interaction: Interaction, queue: Queue) -> bool:
    """Whether it could go back to the queue, or is being wrapped up by its rules."""
    legs = (leg for leg in interaction.legs if leg.state is not LegState.GONE)
    return any(queue in {interaction.queue, leg.placed_for, leg.wrap_up_queue} for leg in legs)
