"""What a contact's own events leave out: its queue, and often its data."""

from collections.abc import Iterable
from contextlib import suppress

from agent_tui.domain.errors import ProtocolError, RefusedError
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import routing, telephony
from agent_tui_openscape.api.calls import CallReply
from agent_tui_openscape.desktop.case import Case
from agent_tui_openscape.desktop.contact import Contact, read_data
from agent_tui_openscape.desktop.findings import far_party
from agent_tui_openscape.desktop.inbox import Inbox
from agent_tui_openscape.desktop.station import Station

CONTACTS_KEPT = 1000


class Details:
    def __init__(self, client: Client, station: Station, inbox: Inbox) -> None:
        self._client = client
        self._station = station
        self._inbox = inbox
        self._waiting: dict[str, routing.DescribedContact] = {}
        """The routing server may forget a call once it is answered, so its word is kept."""

    def remember(self, contact: routing.QueuedContact) -> None:
        if isinstance(contact, routing.DescribedContact):
            self._waiting[contact.unique_call_id] = contact
            if len(self._waiting) > CONTACTS_KEPT:
                del self._waiting[next(iter(self._waiting))]

    async def of(self, call_ids: Iterable[str]) -> dict[str, CallReply]:
        """A call that the server no longer knows is left out."""
        found = {}
        for call_id in dict.fromkeys(call_ids):
            with suppress(RefusedError, ProtocolError):
                found[call_id] = await self._client.call(
                    telephony.QueryCall(unique_call_id=call_id)
                )
        return found

    async def fill_in(self) -> bool:
        """Ask about each case and contact that is new, and say whether there was any."""
        new = [case for case in self._station.cases.values() if not case.is_described]
        for case in new:
            await self._describe(case)
            case.is_described = True
        unknown = [each for each in self._inbox.contacts.values() if not each.is_described]
        for contact in unknown:
            await self._describe_contact(contact)
            contact.is_described = True
        return bool(new or unknown)

    async def _describe(self, case: Case) -> None:
        call_id = case.call.id
        detail = (await self.of([call_id])).get(call_id, CallReply())
        contact = await self._contact(call_id) or routing.DescribedContact()
        case.queue_key = max(detail.queue_key, 0) or contact.queue_key or case.queue_key
        case.data = read_data(contact.contact_data) | case.data
        if not case.customer.device:
            customer, case.direction = far_party(self._station, detail)
            case.replace(case.call, case.customer, customer)

    async def _describe_contact(self, contact: Contact) -> None:
        if routed := await self._contact(contact.contact_id):
            contact.queue_key = routed.queue_key or contact.queue_key
            contact.priority = routed.priority or contact.priority
            contact.data = read_data(routed.contact_data) | contact.data

    async def _contact(self, call_id: str) -> routing.DescribedContact | None:
        with suppress(RefusedError, ProtocolError):
            reply = await self._client.call(routing.QueryCall(unique_call_id=call_id))
            if reply.routing_call:
                return reply.routing_call
        return self._waiting.get(call_id)
