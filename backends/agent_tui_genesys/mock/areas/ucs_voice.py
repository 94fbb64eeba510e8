"""The record of a call in the contact history, which is where its notes are kept."""

from typing import Literal

from pydantic import AliasChoices, Field

from agent_tui_genesys.mock.contact_server import Contact
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import call_record_id, contact_id, id_in
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.site import CallRecord
from agent_tui_genesys.mock.status import JsonObject
from agent_tui_genesys.mock.topics import Topic

RECORD = "/ucs/interactions/{record}"
RECORDS_KEPT = 1000

area = Area("ucs_voice")


class _Identification(Parameters):
    phone_number: str = ""
    email_address: str = ""
    last_name: str = ""
    media_type: Text | None = None
    create_contact_enabled: bool = True
    user_data: UserData = Field(default_factory=dict)

    @property
    def addresses(self) -> list[str]:
        attached = (self.user_data.get(key, "") for key in ("PhoneNumber", "EmailAddress"))
        return list(filter(None, (self.phone_number, self.email_address, *attached)))


class _Find(Parameters):
    call_id: Text = Field(validation_alias=AliasChoices("callId", "callid"))
    status: Literal["New", "Pending", "InProcess", "Stopped"]
    phone_number: Text
    contact_id: Text | None = None
    type: Literal["Unknown", "Internal", "Inbound", "Outbound", "Consult"]
    parent_id: Text | None = None
    thread_id: Text | None = None
    subject: str = ""
    user_data: UserData = Field(default_factory=dict)


class _Note(Parameters):
    note: str


class _Link(Parameters):
    contact_path: Text


class _Completion(Parameters):
    call_duration: int | None = Field(default=None, ge=0)
    user_data: UserData = Field(default_factory=dict)


@area.operation("IdentifyUCSContact", "/contacts/ucs")
def identify_contact(exchange: Exchange) -> JsonObject:
    """An address identifies a contact. Without one, a last name does if nobody shares it."""
    site, asked = exchange.site, exchange.read(_Identification)
    candidates = [Contact(address, asked.last_name) for address in asked.addresses]
    known = site.ucs.contacts()
    contact = next((each for each in candidates if each.id in known), None)
    if not candidates and asked.last_name:
        namesakes = [each for each in known.values() if each.has_last_name(asked.last_name)]
        contact = namesakes[0] if len(namesakes) == 1 else None
    if contact is None and candidates and asked.create_contact_enabled:
        contact = candidates[0]
        site.ucs.create(contact)
    reference: JsonObject = {"referenceId": next(site.reference_ids)}
    outcome = {"contactId": contact.id} if contact else {"errorMessage": "No contact was found."}
    topic = Topic.UCS_INTERACTIONS  # this notification alone has no `messageType`
    site.broker.deliver(exchange.agent, topic, {"channel": topic, "data": reference | outcome})
    return reference


@area.operation("FindPhoneCall", "/ucs/interactions")
def find_phone_call(exchange: Exchange) -> JsonObject:
    asked, records = exchange.read(_Find), exchange.site.call_records
    record_id = call_record_id(asked.call_id)
    is_new = record_id not in records
    if is_new:
        records[record_id] = CallRecord(
            call_id=asked.call_id,
            phone_number=asked.phone_number,
            contact_id=asked.contact_id or contact_id(asked.phone_number),
            status=asked.status,
            type=asked.type,
            parent_id=asked.parent_id,
            thread_id=asked.thread_id,
            subject=asked.subject,
            data=asked.user_data,
        )
        if len(records) > RECORDS_KEPT:
            del records[next(iter(records))]
    outcome: JsonObject = {"interactionId": record_id, "isCreated": str(is_new).lower()}
    return respond(exchange, "createInteractionResponse", outcome)


@area.operation("SetCallNote", RECORD)
def set_call_note(exchange: Exchange) -> JsonObject:
    note = exchange.read(_Note).note
    if record := exchange.site.call_records.get(exchange.path["record"]):
        record.note = note
        if call := exchange.site.call_known_as(record.call_id):
            exchange.centre.work.comment(call, note)
    return _confirm(exchange, record)


@area.operation("SetCallCompleted", RECORD)
def set_call_completed(exchange: Exchange) -> JsonObject:
    asked = exchange.read(_Completion)
    if record := exchange.site.call_records.get(exchange.path["record"]):
        record.status, record.duration = "Stopped", asked.call_duration
        record.data |= asked.user_data
    return _confirm(exchange, record)


@area.operation("SetCallContact", RECORD)
def set_call_contact(exchange: Exchange) -> JsonObject:
    contact = id_in(exchange.read(_Link).contact_path)
    if contact not in exchange.site.ucs.contacts():
        outcome: JsonObject = {"success": False, "errorMessage": "There is no such contact."}
        return respond(exchange, "UcsOperationResponse", outcome)
    if record := exchange.site.call_records.get(exchange.path["record"]):
        record.contact_id = contact
    return _confirm(exchange, record)


def _confirm(exchange: Exchange, record: CallRecord | None) -> JsonObject:
    outcome: JsonObject = {"success": record is not None}
    if record is None:
        outcome["errorMessage"] = "There is no such interaction."
    return respond(exchange, "UcsOperationResponse", outcome)


def respond(exchange: Exchange, message_type: str, outcome: JsonObject) -> JsonObject:
    """The outcome goes by CometD, and the reply holds only the number to know it by."""
    reference: JsonObject = {"referenceId": next(exchange.site.reference_ids)}
    exchange.site.publish(exchange.agent, Topic.UCS_INTERACTIONS, message_type, reference | outcome)
    return reference
