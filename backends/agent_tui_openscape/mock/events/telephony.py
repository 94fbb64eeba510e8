"""Telephony events. As in CSTA, each device in a call gets its own copy, with its own state."""

from collections.abc import Mapping

from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction, Leg, LegState
from agent_tui_openscape.mock.contacts import Contacts, call_id
from agent_tui_openscape.mock.parties import (
    NOBODY,
    NOT_REDIRECTED,
    caller,
    contact_type,
    far_end,
    party_at,
)
from agent_tui_openscape.mock.registry import Realm, Registry
from agent_tui_openscape.mock.replies import Json

_LOCAL_STATES: Mapping[LegState, str] = {
    LegState.DIALING: "CONNECTED",
    LegState.RINGING: "ALERTING",
    LegState.CONNECTED: "CONNECTED",
    LegState.HOLDING: "HOLD",
}


class TelephonyEvents:
    def __init__(self, floor: Floor, registry: Registry, contacts: Contacts) -> None:
        self._floor = floor
        self._registry = registry
        self._contacts = contacts

    def report(self, change: changes.Change) -> None:
        match change:
            case changes.Dialled(leg):
                self._dialled(leg)
            case changes.Queued(call):
                self._queued(call)
            case changes.Rang(leg):
                self._rang(leg)
            case changes.Answered(leg):
                self._answered(leg)
            case changes.Held(leg):
                parties = self._parties(heldParty=far_end(leg), holdingParty=leg.address)
                self._send("HELD_EVENT", leg.interaction, "NORMAL", parties)
            case changes.Retrieved(leg):
                parties = self._parties(heldParty=far_end(leg), retrievingParty=leg.address)
                self._send("RETRIEVED_EVENT", leg.interaction, "NORMAL", parties)
            case changes.Left(leg, cause):
                self._left(leg, cause)
            case changes.Transferred():
                self._transferred(change)
            case changes.Conferenced(by, joined):
                self._conferenced(by, joined)

    def recover(self, call: Interaction) -> None:
        """Report a call that the node which has taken over finds in a queue."""
        self._queued(call)

    def _dialled(self, leg: Leg) -> None:
        """In the manual's examples, a call has no contact type until it reaches someone."""
        call, consulting = leg.interaction, leg.consulting_from is not None
        cause = "CONSULTATION" if consulting else "MAKE_CALL"
        off_hook = self._parties(initiatedParty=leg.address)
        off_hook |= {"contactType": "NONE", "originalTo": "", "consult": consulting}
        self._send("SERVICE_INITIATED_EVENT", call, cause, off_hook, {leg.address: "INITIATE"})
        dialled = self._parties(fromParty=leg.address, toParty=call.dialled)
        dialled |= {"contactType": "NONE", "referenceCallId": ""}
        self._send("ORIGINATED_EVENT", call, cause, dialled)

    def _queued(self, call: Interaction) -> None:
        number = call.queue.number if call.queue else ""
        parties = self._parties(fromParty=caller(call), toParty=number, queuedParty=number)
        self._send("QUEUED_EVENT", call, "ENTERING_DISTRIBUTION", parties, {number: "QUEUED"})

    def _rang(self, leg: Leg) -> None:
        call, contact = leg.interaction, self._contacts.of(leg.interaction)
        called, cause = leg.address, "NEW_CALL"
        if leg.routed and call.queue:
            called, cause = call.queue.number, "DISTRIBUTED"
            contact.diverted_to = leg.address
            self._diverted(call, cause, source=called, destination=leg.address)
        parties = self._parties(fromParty=far_end(leg), toParty=called)
        if leg.agent is None:
            self._send("NETWORKREACHED_EVENT", call, "NORMAL", parties)
        origin = call.legs[0].consulting_from
        delivery = {
            "deliveredToParty": party_at(self._floor, leg.address),
            "heldParty": party_at(self._floor, far_end(origin)) if origin else NOBODY,
            "redirectParty": self._redirector(call),
            "contactData": self._contacts.listed_data(call),
            "sipCallId": "",
        }
        self._send("DELIVERED_EVENT", call, cause, parties | delivery)

    def _answered(self, leg: Leg) -> None:
        parties = self._parties(fromParty=far_end(leg), toParty=leg.address)
        parties["redirectParty"] = self._redirector(leg.interaction)
        self._send("ESTABLISHED_EVENT", leg.interaction, "NORMAL", parties)

    def _left(self, leg: Leg, cause: Cause) -> None:
        call = leg.interaction
        match cause:
            case Cause.TRANSFERRED | Cause.MERGED:
                pass  # the Transferred or Conferenced event is all that CSTA says of it
            case Cause.DIVERTED:
                contact = self._contacts.of(call)
                contact.redirected_by = leg.address
                self._diverted(call, "REDIRECTED", leg.address, contact.diverted_to)
            case Cause.REJECTED | Cause.MISSED if leg.routed and call.queue:
                why = "CALL_NOT_ANSWERED" if cause is Cause.MISSED else "REDIRECTED"
                self._diverted(call, why, source=leg.address, destination=call.queue.number)
            case Cause.MISSED:
                parties = self._parties(
                    fromParty=far_end(leg), toParty=leg.address, failedParty=leg.address
                )
                self._send("FAILED_EVENT", call, "CALL_NOT_ANSWERED", parties)
                self._disconnected(leg)
            case _:
                self._disconnected(leg)

    def _diverted(self, call: Interaction, cause: str, source: str, destination: str) -> None:
        parties = self._parties(
            divertedParty=caller(call),
            divertingParty=source,
            destinationParty=destination,
        )
        stayed = [leg for leg in call.live_legs if leg.address != destination]
        self._send("DIVERTED_EVENT", call, cause, parties, {source: "NULL"}, stayed)

    def _disconnected(self, leg: Leg) -> None:
        call = leg.interaction
        gone = {leg.address: "NULL"}
        reason = "WORKFLOW_DISCONNECT" if self._contacts.handling(leg).by_workflow else "NORMAL"
        if call.queue and call.is_queued:
            gone[call.queue.number], reason = "NULL", "ABANDONED_IN_QUEUE"
        elif any(each.routed and not each.answered_at for each in (leg, *leg.others)):
            reason = "ABANDONED_WHILE_PENDING"
        details = self._parties(disconnectedParty=leg.address) | {"reason": reason}
        self._send("DISCONNECTED_EVENT", call, "NORMAL_CLEARING", details, gone)

    def _transferred(self, transfer: changes.Transferred) -> None:
        by, call = transfer.by, transfer.by.interaction
        parties = self._parties(
            fromParty=by.address,
            toParty=transfer.joined.address if transfer.joined else transfer.address,
            transferredParty=far_end(by),
        )
        parties["redirectParty"] = self._redirector(call)
        cause = "TRANSFER" if transfer.consult else "CSTA_SINGLE_STEP_TRANSFER"
        self._send("TRANSFERRED_EVENT", call, cause, parties, {by.address: "NULL"})
        self._contacts.of(call).redirected_by = by.address

    def _conferenced(self, by: Leg, joined: Leg) -> None:
        call = by.interaction
        parties = self._parties(invitedParty=joined.address, invitingParty=by.address)
        parties["conferenceParties"] = [
            party_at(self._floor, leg.address) for leg in call.live_legs
        ]
        self._send("CONFERENCED_EVENT", call, "CONFERENCE", parties)

    def _parties(self, **addresses: str) -> Json:
        return {role: party_at(self._floor, address) for role, address in addresses.items()}

    def _redirector(self, call: Interaction) -> Json:
        address = self._contacts.of(call).redirected_by
        return party_at(self._floor, address) if address else NOT_REDIRECTED

    def _send(
        self,
        kind: str,
        call: Interaction,
        cause: str,
        details: Json,
        also: Mapping[str, str] | None = None,
        legs: list[Leg] | None = None,
    ) -> None:
        """Tell the call's live legs (or just `legs`), and each device in `also` of its state."""
        # The example of OnDeliveredEvent has its own name for the count.
        count = "requeueCount" if kind == "DELIVERED_EVENT" else "sequenceNumber"
        heading = {
            "mediaType": "VOICE",
            "uniqueCallId": call_id(call),
            count: self._contacts.requeue_count(call),
            "contactType": contact_type(self._floor, call),
            "normalCause": cause,
            "originalFrom": call.legs[0].address,
            "originalTo": call.dialled,
        }
        legs = call.live_legs if legs is None else legs
        states = {leg.address: _LOCAL_STATES[leg.state] for leg in legs}
        for device, state in {**states, **(also or {})}.items():
            if self._floor.agent_at(device) or self._floor.queue_at(device):
                data = heading | {"resource": device, "lcsType": state} | details
                self._registry.publish(Realm.TELEPHONY, device, kind, data)
