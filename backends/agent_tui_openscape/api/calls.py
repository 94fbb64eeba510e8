"""How the telephony server describes lines, calls and what happens to them."""

from datetime import datetime
from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui_openscape.api.admin.definitions import HotStandbyState
from agent_tui_openscape.api.causes import EventCause
from agent_tui_openscape.api.definitions import (
    CallState,
    CallType,
    ConnectionState,
    ContactType,
    DisconnectReason,
    LineResourceType,
    LineState,
    LineType,
    MediaType,
    PartyType,
)
from agent_tui_openscape.api.message import ContactData, Reply, Resource


class Party(Resource):
    agent_key: int = 0
    """0 or -1 for someone who is not an agent."""
    device: str = ""
    type: PartyType = PartyType.UNKNOWN


NOBODY = Party()
"""Stands for a party that is left out. The server itself sends one with no device."""


class Line(Reply):
    """What both versions of `QueryLine` tell."""

    agent_id: str = ""
    unique_call_id: str = ""
    agent_key: int = 0
    team_key: int = 0
    first_call_id: str = ""
    second_call_id: str = ""
    resource_type: LineResourceType = LineResourceType.UNKNOWN
    status: LineState = LineState.UNKNOWN
    prev_status: LineState = LineState.UNKNOWN
    type: LineType = LineType.UNKNOWNTYPE
    state_entered_at: datetime | None = None
    bus_unit_key: int = 0


class LineReply(Line):
    associated_callback_user_id: str = ""
    associated_callback_user_key: int = 0


class CallReply(Reply):
    contact_type: ContactType = ContactType.NONE
    type: CallType = CallType.UNKNOWN
    state: CallState = CallState.NOCALLSTATE
    orig_dnis: Annotated[str, spelt("origDNIS")] = ""
    orig_queue_dnis: Annotated[str, spelt("origQueueDNIS")] = ""
    orig_ani: Annotated[str, spelt("origANI")] = ""
    routing_ani: Annotated[str, spelt("routingANI")] = ""
    routing_dnis: Annotated[str, spelt("routingDNIS")] = ""
    acd_group_number: str = ""
    orig_acdq: Annotated[str, spelt("origACDQ")] = ""
    orig_call_id: str = ""
    orig_calling_party: Party = NOBODY
    orig_answering_party: Party = NOBODY
    orig_answering_agent: Party = NOBODY
    initiator: Party = NOBODY
    target_party: Party = NOBODY
    num_ivr_visits: int = 0
    str_from: str = ""
    divert_destination: str = ""
    bus_unit_key: int = 0
    queue_key: int = 0


class Node(Resource):
    """One of the two machines of a redundant contact centre."""

    media_type: MediaType = MediaType.VOICE
    state: HotStandbyState = HotStandbyState.UNKNOWN


class _AtExtension(Resource):
    media_type: MediaType = MediaType.VOICE
    resource: str = ""
    unique_call_id: str = ""
    sequence_number: Annotated[int, spelt("sequenceNumber", "requeueCount")] = 0
    """How often the call was queued again, or -1 for one that never was in a queue."""


class Services(_AtExtension):
    """Which commands would work now. `available`, `unavailable` and `work` are routing states."""

    answer: bool = False
    available: bool = False
    conference: bool = False
    consult: bool = False
    dial: bool = False
    disconnect: bool = False
    divert: bool = False
    hold: bool = False
    logoff: bool = False
    logon: bool = False
    reconnect: bool = False
    retrieve: bool = False
    transfer: bool = False
    unavailable: bool = False
    work: bool = False


class CallChange(_AtExtension):
    """What happened to a call, as seen from the extension that `resource` names."""

    lcs_type: ConnectionState | None = None
    contact_type: ContactType = ContactType.NONE
    normal_cause: EventCause = EventCause.NULL
    original_from: str = ""
    original_to: str = ""


class _BetweenParties(CallChange):
    from_party: Party = NOBODY
    to_party: Party = NOBODY


class Delivered(_BetweenParties):
    delivered_to_party: Party = NOBODY
    held_party: Party = NOBODY
    redirect_party: Party = NOBODY
    contact_data: tuple[ContactData, ...] = ()
    sip_call_id: str = ""


class Disconnected(CallChange):
    disconnected_party: Party = NOBODY
    reason: DisconnectReason = DisconnectReason.UNDEFINED


class Queued(_BetweenParties):
    queued_party: Party = NOBODY


class Established(_BetweenParties):
    redirect_party: Party = NOBODY


class Diverted(CallChange):
    diverted_party: Party = NOBODY
    diverting_party: Party = NOBODY
    destination_party: Party = NOBODY


class Held(CallChange):
    held_party: Party = NOBODY
    holding_party: Party = NOBODY


class Retrieved(CallChange):
    held_party: Party = NOBODY
    retrieving_party: Party = NOBODY


class Conferenced(CallChange):
    invited_party: Party = NOBODY
    inviting_party: Party = NOBODY
    conference_parties: tuple[Party, ...] = ()


class Failed(_BetweenParties):
    failed_party: Party = NOBODY


class Originated(_BetweenParties):
    reference_call_id: str = ""


class ServiceInitiated(CallChange):
    consult: Annotated[bool, spelt("consult", "Consult")] = False
    initiated_party: Party = NOBODY


class Transferred(_BetweenParties):
    """`from_party` handed `transferred_party` over to `to_party`."""

    transferred_party: Party = NOBODY
    redirect_party: Party = NOBODY


class NetworkReached(_BetweenParties):
    pass
