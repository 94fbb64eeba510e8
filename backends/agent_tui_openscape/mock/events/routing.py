"""Routing events: a call is enqueued, assigned until someone answers it, and dequeued."""

from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.records import Interaction, Leg, LegState
from agent_tui_openscape.mock.contacts import Contact, Contacts, call_id
from agent_tui_openscape.mock.registry import EVERYTHING, Realm, Registry
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.users import MEDIA_TYPES


class RoutingEvents:
    def __init__(self, registry: Registry, contacts: Contacts) -> None:
        self._registry = registry
        self._contacts = contacts

    def report(self, change: changes.Change) -> None:
        match change:
            case changes.Queued(call):
                self._enqueue(call)
            case changes.Rang(leg) | changes.Transferred(joined=Leg(state=LegState.RINGING) as leg):
                self._rang(leg)
            case changes.Answered(leg):
                self.dequeue(leg.interaction, "CALLANSWERED")
            case changes.Left(leg, cause):
                self._left(leg, cause)
            case changes.DataChanged(call) if self._contacts.of(call).enqueued:
                self._inform(call)

    def dequeue(self, call: Interaction, reason: str) -> None:
        contact = self._contacts.of(call)
        if contact.enqueued:
            contact.enqueued = False
            if contact.timed_out_to:
                reason = "CALLTIMEDOUT"
                where: Json = {"telephoneNumber": contact.timed_out_to}
                self._send("TIMEOUT_CALL_EVENT", _naming(call) | where)
            left: Json = {"queueKey": contact.queues[-1].key, "dequeueReason": reason}
            self._send("DEQUEUE_CALL_EVENT", summary(call, contact) | left)

    def recover(self, call: Interaction) -> None:
        """To the node that has taken over, a call that was waiting is a new one."""
        self._send("ENQUEUE_CALL_EVENT", summary(call, self._contacts.of(call)))
        self._inform(call)

    def _enqueue(self, call: Interaction) -> None:
        """A call that comes back from an agent unanswered has never left its queue."""
        contact = self._contacts.of(call)
        if call.queue is None or (contact.enqueued and contact.queues[-1] is call.queue):
            return
        self.dequeue(call, "WORKFLOWTRANSFER")
        contact.enqueued, contact.timed_out_to = True, ""
        contact.queues.append(call.queue)
        self._send("ENQUEUE_CALL_EVENT", summary(call, contact))
        self._inform(call)

    def _inform(self, call: Interaction) -> None:
        data: Json = {"contactData": self._contacts.listed_data(call)}
        self._send(
            "ROUTING_INFORMATION_UPDATED_EVENT", summary(call, self._contacts.of(call)) | data
        )

    def _rang(self, leg: Leg) -> None:
        if leg.routed:
            self._enqueue(leg.interaction)  # an offer that is aimed at one agent has not waited
            self._send("ASSIGN_CALL_EVENT", _assignment(leg) | {"agentExtension": leg.address})
        else:
            self.dequeue(leg.interaction, "NONE")

    def _left(self, leg: Leg, cause: Cause) -> None:
        call = leg.interaction
        if leg.routed and not leg.answered_at:
            self._send("UNASSIGN_CALL_EVENT", _assignment(leg))
        if not call.live_legs:
            merged = cause is Cause.MERGED
            self.dequeue(call, "NONE" if merged else self._contacts.of(call).dequeue_reason)

    def _send(self, kind: str, data: Json) -> None:
        self._registry.publish(Realm.ROUTING, EVERYTHING, kind, data)


def summary(call: Interaction, contact: Contact) -> Json:
    """What the Routing Server says of a call wherever it describes one."""
    return {
        "uniqueCallId": call_id(call),
        "description": contact.description,
        "priority": contact.priority,
        "queueKey": call.queue.key if call.queue else 0,
        "mediaType": MEDIA_TYPES[call.media],
    }


def _assignment(leg: Leg) -> Json:
    return {"agentKey": leg.agent.key if leg.agent else 0} | _naming(leg.interaction)


def _naming(call: Interaction) -> Json:
    return {"uniqueCallId": call_id(call), "mediaType": MEDIA_TYPES[call.media]}
