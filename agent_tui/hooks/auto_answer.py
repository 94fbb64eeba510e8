"""When an offer is taken for the agent. It does no I/O, and is told the time."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from agent_tui.desk.state import DeskState, LinkStatus, OpenInteraction
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Form, Media
from agent_tui.domain.task_commands import CallCustomer

_OTHER_PLANS = (
    *(commands.Answer, commands.Reject, commands.Dial, CallCustomer),
    *(commands.GoNotReady, commands.GoWrapUp, commands.SetChannel, commands.SetDoNotDisturb),
)
"""While one of these is pending, the state may be about to forbid an answer."""


class AutoAnswer:
    def __init__(self, delays: Mapping[Media, timedelta], at_sign_in: DeskState) -> None:
        self._delays = delays
        self._left_alone = set(at_sign_in.interactions)
        """Offers that are the agent's to take. One that was tried is not tried again."""
        self._counting: str | None = None
        self.due_at: datetime | None = None

    def follow(
        self, state: DeskState, in_sight: OpenInteraction | None, now: datetime
    ) -> Interaction | None:
        """Returns the offer to take now. Whatever interrupts a countdown makes it start again."""
        self._left_alone &= state.interactions.keys()
        offer = in_sight.interaction if in_sight else None
        if offer is None or not self._may_take(offer, state):
            self._counting = self.due_at = None
            return None
        if self.due_at is None or self._counting != offer.id:
            self._counting, self.due_at = offer.id, now + self._delays[offer.media]
        if now < self.due_at:
            return None
        self._left_alone.add(offer.id)
        self._counting = self.due_at = None
        return offer

    def _may_take(self, offer: Interaction, state: DeskState) -> bool:
        in_hand = (each.interaction for each in state.interactions.values() if not each.is_offer)
        return (
            offer.media in self._delays
            and offer.id not in self._left_alone
            and commands.Answer in offer.allows
            and bool(offer.queue)
            and offer.monitoring is None
            and _is_ready_for(offer.media, state)
            and not any(each.media.form is Form.CALL for each in in_hand)
        )


def _is_ready_for(media: Media, state: DeskState) -> bool:
    agent = state.agent
    return (
        state.link.status is LinkStatus.LIVE
        and not state.is_silent
        and agent.state.availability is Availability.READY
        and agent.channels.get(media, True)
        and (media is not Media.VOICE or state.phone is None or state.phone.status.can_ring)
        and not agent.do_not_disturb
        and not any(isinstance(each.command, _OTHER_PLANS) for each in state.pending)
    )
