"""The real-time elements of users and of groups."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime

from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Leg, Queue
from agent_tui_openscape.mock.contacts import Contacts, call_id
from agent_tui_openscape.mock.events.presence import handling_state, primary_leg
from agent_tui_openscape.mock.parties import contact_type
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.statistics.figures import seconds
from agent_tui_openscape.mock.statistics.ledger import Ledger
from agent_tui_openscape.mock.users import (
    MEDIA_TYPES,
    NO_REASON,
    ROUTING_STATES,
    is_at_phone,
    presence_state,
)


class Staff:
    def __init__(self, floor: Floor, contacts: Contacts, ledger: Ledger) -> None:
        self._floor, self._contacts, self._ledger = floor, contacts, ledger

    def users(self, agents: Sequence[Agent]) -> Iterator[Json]:
        """The two capacities go by their names, since their descriptions look swapped."""
        now = self._floor.clock.now()
        for agent in agents:
            unused = [
                max(agent.capacity[media] - len(agent.legs_in(media)), 0)
                for media in MEDIA_TYPES
                if media in agent.channels
            ]
            yield {
                "userKey": agent.key,
                "extension": agent.extension if is_at_phone(agent) else "",
                "presenceState": presence_state(agent),
                "timeInPresenceState": seconds(self._ledger.present_since(agent), now),
                "routingState": ROUTING_STATES[agent.presence],
                "timeInRoutingState": seconds(agent.presence_since, now),
                "routingStateReasonKey": agent.reason.key if agent.reason else NO_REASON,
                "minUnusedCapacity": min(unused, default=0),
                "maxUnusedCapacity": max(unused, default=0),
                "contacts": [self._contact(agent, leg, now) for leg in agent.legs],
            }

    def groups(self, queues: Sequence[Queue]) -> Iterator[Json]:
        """Our copy of the manual lacks this event. The names are those of the vendor's COM SDK."""
        for queue in queues:
            present = [each for each in self._floor.staff[queue.skill] if each.channels]
            states = Counter(map(presence_state, present))
            routed = sum(any(leg.interaction.queue for leg in each.legs) for each in present)
            yield {
                "groupKey": queue.key,
                "loggedOnUsers": len(present),
                "idleUsers": states["IDLE"],
                "awayUsers": states["AWAY"],
                "busyUsers": states["BUSY"],
                "handlingRoutedUsers": routed,
                "handlingDirectUsers": states["ACTIVE"] - routed,
                "callsWaiting": len(queue.waiting),
            }

    def _contact(self, agent: Agent, leg: Leg, now: datetime) -> Json:
        """As in the example, handling begins with the answer. Post-processing is not active."""
        call, answered_at = leg.interaction, leg.answered_at or now
        queue = leg.wrap_up_queue or call.queue
        state, reason = handling_state(self._contacts, leg)
        return {
            "uniqueCallId": call_id(call),
            "description": self._contacts.of(call).description,
            "associatedQueueKey": queue.key if queue else 0,
            "requeueCount": self._contacts.requeue_count(call),
            "contactType": contact_type(self._floor, call),
            "handlingState": state,
            "handlingStateReason": reason,
            "primaryContact": leg is primary_leg(self._contacts, agent),
            "userHandlingTime": seconds(answered_at, now),
            "activeContactTime": seconds(answered_at, now if leg.is_live else leg.since),
            "timeInHandlingState": seconds(leg.since, now),
        }
