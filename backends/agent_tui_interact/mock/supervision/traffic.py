"""The calls that the services have at one moment."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime

from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.messaging import INBOX
from agent_tui.simulator.records import Interaction, Leg, LegState, Queue
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.call_views import CallViews, chat_name
from agent_tui_interact.mock.formats import Document, present

PROFILE = 1
"""The simulator never relaxes what a call asks of an agent, so each stays in the first profile."""
PRIORITY = 0


class Traffic:
    def __init__(self, centre: Centre, book: CallBook, views: CallViews) -> None:
        self._now = centre.floor.clock.now()
        self._waits = centre.queue_book.waits
        self._book = book
        self._views = views
        self._legs: defaultdict[Queue | None, list[Leg]] = defaultdict(list)
        self._details: dict[Leg, Document] = {}
        for agent in centre.floor.agents.values():
            for leg in agent.legs:
                self._legs[self.service_of(leg)].append(leg)

    def service_of(self, leg: Leg) -> Queue | None:
        return self._book.line(leg).service

    def legs(self, service: Queue) -> list[Leg]:
        """The agents' parts in its calls, until wrap-up begins."""
        return [leg for leg in self._legs[service] if leg.is_live]

    def calls_in(self, service: Queue, *states: LegState) -> int:
        """A conference is one call, however many agents it has."""
        return len({leg.interaction for leg in self._legs[service] if leg.state in states})

    def wrapping_up(self, service: Queue, *, classifying: bool) -> int:
        legs = (leg for leg in self._legs[service] if leg.state is LegState.WRAP_UP)
        return sum(self._views.must_classify(leg) is classifying for leg in legs)

    def longest_wait(self, service: Queue) -> int:
        return self._longest(self._waits[each].since for each in service.waiting)

    def longest_call(self, service: Queue) -> int:
        calls = [*service.waiting, *(leg.interaction for leg in self.legs(service))]
        return self._longest(each.created_at for each in calls)

    def longest_handling(self, legs: Iterable[Leg]) -> int:
        return self._longest(leg.answered_at for leg in legs if leg.is_live and leg.answered_at)

    def of_leg(self, leg: Leg) -> Document:
        """In the statistics, a call that has reached an agent has no other state than busy."""
        if leg not in self._details:
            agent = leg.agent and leg.agent.user
            details = {"agent": agent, **self._views.common(leg), "call_state": "busy"}
            details.pop("entry_point", None)
            self._details[leg] = details
        return self._details[leg]

    def of_service(self, service: Queue) -> list[Document]:
        calls = [
            *(self._in_queue(service, each) for each in service.waiting),
            *map(self.of_leg, self.legs(service)),
        ]
        rank: Document = {"profile": PROFILE, "priority": PRIORITY}
        return [call | rank | {"queued": call["call_state"] == "queued"} for call in calls]

    def _in_queue(self, service: Queue, interaction: Interaction) -> Document:
        call, caller = self._book.call(interaction), interaction.customer or interaction.legs[0]
        is_email, is_chat = service.media is Media.EMAIL, service.media is Media.CHAT
        is_outbound = call.is_callback or (is_email and interaction.direction is Direction.OUTBOUND)
        side = "internal" if caller.agent else "external"
        purpose = " consultation" if interaction.consult_of else ""
        return present(
            {
                "service": service.name,
                "media_type": service.media,
                "interlocutor": chat_name(caller) if is_chat else caller.address,
                "call_id": call.id,
                "duration": self._longest([self._waits[interaction].since]),
                "call_state": "queued",
                "call_type": "outbound" if is_outbound else "inbound",
                "call_source": side + (" callback" if call.is_callback else purpose),
                "entry_address": INBOX.address if is_email else None,
                "associated_data": call.data,
            }
        )

    def _longest(self, beginnings: Iterable[datetime]) -> int:
        return int((self._now - min(beginnings, default=self._now)).total_seconds())
