"""The wrap-up that a Genesys desk asks for, when a call has ended without its disposition."""

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.records import LegState


class OwedWrapUp:
    """The API has only a state of the agent to ask for, so the simulator ties it to no call."""

    def __init__(self, site):
        self._agent, self._left = site.agent, []
        self._chosen = site.agent.presence, site.agent.reason
        if site.plugin.name == "genesys":
            site.centre.floor.subscribe(self._note)

    @property
    def is_on(self):
        """A disposition alone does not end it, unless another call's wrap-up takes it over."""
        gone = [leg for leg in self._left if leg.state is LegState.GONE]
        is_taken_over = all(leg.disposition for leg in gone) and any(
            leg.state is LegState.WRAP_UP for leg in self._agent.legs_in(Media.VOICE)
        )
        return self._agent.presence is Availability.WRAP_UP and bool(gone) and not is_taken_over

    @property
    def chosen(self):
        """The presence and the reason that hold once it is over."""
        return self._chosen if self.is_on else (self._agent.presence, self._agent.reason)

    def _note(self, change):
        agent = self._agent
        match change:
            case changes.Left(leg) if leg.agent is agent and _needs_disposition(leg):
                self._left.append(leg)
            case changes.AgentChanged() if agent.presence is not Availability.WRAP_UP:
                self._chosen = agent.presence, agent.reason


def _needs_disposition(leg):
    queue = leg.wrap_up_queue
    return leg.interaction.media is Media.VOICE and queue and queue.disposition_required
