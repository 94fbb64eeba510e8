"""The interaction history resource, and the message resources of a past chat."""

from collections.abc import Iterator
from datetime import datetime

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Interaction, Leg, LegState
from agent_tui_genesys.mock.history import MEDIA_TYPES, Entry
from agent_tui_genesys.mock.identifiers import ucs_id, user_id
from agent_tui_genesys.mock.resources.parts import timestamp
from agent_tui_genesys.mock.settings.dispositions import code_of
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject


def history_resource(site: Site, entry: Entry) -> JsonObject:
    interaction = entry.interaction
    ended_at = max(leg.since for leg in interaction.legs) if entry.is_finished else None
    resource: JsonObject = {
        "id": entry.id,
        "mediaType": MEDIA_TYPES[interaction.media],
        "typeId": _type_id(interaction),
        "state": entry.state,
        "startDate": timestamp(interaction.created_at),
        "endDate": ended_at and timestamp(ended_at),
        "contactId": entry.contact_id,
        "subject": interaction.subject or interaction.data.get("Subject"),
        "comment": interaction.comment,
        "userData": attached_data(entry),
        **site.links.to(f"/interactions/{entry.id}"),
    }
    if entry.agents:
        owner = entry.agents[-1]
        resource["ownerInformation"] = {
            "id": user_id(owner),
            "userName": owner.user,
            "firstName": owner.first_name,
            "lastName": owner.last_name,
        }
    if interaction.media is Media.VOICE:
        customer = interaction.customer
        resource["phoneNumber"] = customer.address if customer else interaction.dialled
        resource["callDuration"] = _call_duration(entry)
    if record := entry.call_record:
        resource |= {
            "typeId": record.type,
            "phoneNumber": record.phone_number,
            "parentId": record.parent_id,
            "subject": record.subject or resource["subject"],
        }
    return {name: value for name, value in resource.items() if value not in (None, "", {})}


def attached_data(entry: Entry) -> dict[str, str]:
    chosen = [leg.disposition for leg in entry.interaction.legs if leg.disposition]
    disposition = {"DispositionCode": code_of(chosen[-1])} if chosen else {}
    saved = entry.call_record.data if entry.call_record else {}
    return disposition | entry.interaction.data | saved


def message_resources(entry: Entry) -> list[JsonObject]:
    events = sorted(_events(entry.interaction), key=lambda event: event[0])
    return [
        {
            "index": index,
            "from": {
                "nickname": leg.name or leg.address,
                "type": "Agent" if leg.agent else "Customer",
                "participantId": ucs_id(entry.id, entry.interaction.legs.index(leg)),
            },
            "visibility": "Agents" if leg.whispers else "All",
            "timestamp": timestamp(at),
            "timestampSeconds": int(at.timestamp() * 1000),  # milliseconds, as in every sample
            **fields,
        }
        for index, (at, leg, fields) in enumerate(events, start=1)
    ]


def _events(chat: Interaction) -> Iterator[tuple[datetime, Leg, JsonObject]]:
    for leg in chat.legs:
        if leg.answered_at:
            yield leg.answered_at, leg, {"type": "ParticipantJoined"}
    for message in chat.messages:
        kind = "Notice" if message.file else "PushUrl" if message.is_url else "Text"
        text = message.file.name if message.file else message.text
        privacy = {"visibility": "Agents"} if message.private else {}
        yield message.sent_at, message.author, {"type": kind, "text": text, **privacy}
    for leg in chat.legs:
        if leg.answered_at and not leg.is_live:
            yield leg.since, leg, {"type": "ParticipantLeft"}


def _type_id(interaction: Interaction) -> str:
    if interaction.consult_of:
        return "Consult"
    return interaction.direction.title() if interaction.customer else "Internal"


def _call_duration(entry: Entry) -> int | None:
    """What the desktop reported, or else for how long the other party was on the line."""
    if entry.call_record and entry.call_record.duration is not None:
        return entry.call_record.duration
    leg = entry.interaction.customer or entry.interaction.legs[0]
    if leg.state is not LegState.GONE:
        return None
    return int((leg.since - (leg.answered_at or leg.since)).total_seconds())
