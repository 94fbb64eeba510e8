"""Who should get which waiting interaction. Nothing here changes a record."""

from datetime import datetime

from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Interaction, LegState, Queue

HANDS_FULL = 3


def next_match(floor: Floor) -> tuple[Interaction, Agent] | None:
    """The oldest waiting interaction that someone can take, and the longest idle of them.

    A person comes before any simulated colleague, so that practice does not begin with a wait,
    until they have their hands full.
    """
    matches = (_match_in(floor, queue) for queue in floor.queues.values() if queue.waiting)
    return min(filter(None, matches), key=lambda match: match[0].key, default=None)


def _match_in(floor: Floor, queue: Queue) -> tuple[Interaction, Agent] | None:
    free = [agent for agent in floor.staff[queue.skill] if _is_free_for(agent, queue)]
    for interaction in sorted(queue.waiting, key=lambda each: each.key) if free else ():
        if able := [agent for agent in free if _can_take(agent, interaction)]:
            return interaction, min(able, key=_turn)
    return None


def _turn(agent: Agent) -> tuple[bool, bool, datetime]:
    return len(agent.legs) >= HANDS_FULL, agent.simulated, agent.idle_since


def _is_free_for(agent: Agent, queue: Queue) -> bool:
    if not agent.is_ready_for(queue.media) or agent.do_not_disturb or queue.media in agent.barred:
        return False
    return not agent.legs or (
        len(agent.legs_in(queue.media)) < agent.capacity[queue.media]
        and not any(leg.state is LegState.RINGING or leg.monitoring for leg in agent.legs)
    )


def _can_take(agent: Agent, interaction: Interaction) -> bool:
    is_in_it = any(
        leg.agent is agent and leg.state is not LegState.GONE for leg in interaction.legs
    )
    return not is_in_it and agent not in interaction.declined_by
