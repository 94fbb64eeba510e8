"""All that the screen is drawn from, at one moment."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from agent_tui.desk.state import DeskState, LinkStatus, OpenInteraction
from agent_tui.domain.agent import Availability
from agent_tui.domain.commands import (
    Answer,
    Command,
    CommandSet,
    GoReady,
    InteractionCommand,
    SetChannel,
)
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Form, Media
from agent_tui.domain.phone import PhoneStatus
from agent_tui.ui.keys.keymap import STANDARD, Keymap


def foremost_offer(state: DeskState, front: OpenInteraction | None) -> OpenInteraction | None:
    """The one in front, or else a call, or else the one that has rung the longest."""
    return min(
        state.offers,
        key=lambda each: (
            Answer not in each.interaction.allows,
            each is not front,
            each.interaction.media is not Media.VOICE,
        ),
        default=None,
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class View:
    state: DeskState
    offered: CommandSet
    """All that the backend can ever perform."""
    offered_in: Callable[[Media], CommandSet]
    now: datetime
    front: OpenInteraction | None
    """What the middle of the screen shows, and the keys act on."""
    has_workflows: bool = False
    has_pages: bool = False
    """Whether a hook opens any."""
    answers_at: datetime | None = None
    """When `offer` will be taken for the agent."""
    keymap: Keymap = STANDARD

    @property
    def interaction(self) -> Interaction | None:
        return self.front.interaction if self.front else None

    @property
    def offer(self) -> OpenInteraction | None:
        return foremost_offer(self.state, self.front)

    @property
    def longest_waiting(self) -> OpenInteraction | None:
        """Of the customers who wait for a reply, other than the one in front."""
        others = (each for each in self.state.interactions.values() if each is not self.front)
        waiting = (each for each in others if each.waiting_since and not each.is_offer)
        return min(waiting, key=lambda each: each.waiting_since or self.now, default=None)

    @property
    def form(self) -> Form:
        return self.interaction.media.form if self.interaction else Form.CALL

    @property
    def is_live(self) -> bool:
        return self.state.link.status is LinkStatus.LIVE

    @property
    def is_unheard(self) -> bool:
        """Whether calls are sent to the agent, although the desk's own phone has failed."""
        agent, phone = self.state.agent, self.state.phone
        return (
            phone is not None
            and not (phone.status.can_ring or phone.status is PhoneStatus.STARTING)
            and agent.state.availability is Availability.READY
            and agent.channels.get(Media.VOICE, True)
            and not (agent.do_not_disturb or agent.forward_to)
        )

    def would_go_unheard(self, command: Command) -> bool:
        """Whether it asks for calls, while the desk's own phone can't ring."""
        phone = self.state.phone
        takes_calls = command in (GoReady(), SetChannel(Media.VOICE, ready=True))
        return takes_calls and phone is not None and not phone.status.can_ring

    def allows(self, command_type: type[Command]) -> bool:
        return self.front is not None and command_type in self.front.interaction.allows

    def awaits(self, command_type: type[Command] | None) -> bool:
        """Whether such a command is pending, other than for an interaction out of sight."""
        in_sight = {each.interaction.id for each in (self.front, self.offer) if each}
        asked = (each.command for each in self.state.pending if type(each.command) is command_type)
        return any(
            not isinstance(each, InteractionCommand) or each.interaction_id in in_sight
            for each in asked
        )
