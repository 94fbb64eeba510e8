"""A session's message log, in which joining, leaving and typing have an index as text does."""

from collections.abc import Iterable
from datetime import datetime

from agent_tui.simulator.records import Interaction, Leg, Message
from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.digital.states import present_in
from agent_tui_genesys.mock.identifiers import interaction_id, ucs_id
from agent_tui_genesys.mock.resources.parts import (
    SUPERVISORS,
    document_id,
    participant,
    person_at,
    timestamp,
    visibility,
)
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject


def begin(site: Site, session: Interaction) -> None:
    """Log what the customer did before anyone heard of the session. Only the first call does."""
    if not site.digital.case(session).transcript:
        _append(site, session.legs[0], {"type": "ParticipantJoined"}, session.created_at)
        for message in session.messages:
            log_message(site, message)


def log(site: Site, author: Leg, kind: str, *, private: bool = False, **fields: object) -> None:
    """Add an entry, and send it to the agents who are in the session, and to its author."""
    entry = _append(site, author, {"type": kind, **fields}, site.floor.clock.now(), private=private)
    _send(site, [author, *_company_of(author)], [entry])


def log_join(site: Site, newcomer: Leg) -> None:
    """The newcomer gets the whole history."""
    fields: JsonObject = {"type": "ParticipantJoined"}
    entry = _append(site, newcomer, fields, newcomer.since, private=newcomer.whispers)
    _send(site, [newcomer], list(site.digital.case(newcomer.interaction).transcript))
    _send(site, _company_of(newcomer), [entry])


def log_removal(site: Site, author: Leg, removed: Leg, user_id: str) -> None:
    """In the samples, the agent who is put out is not sent this notice."""
    fields: JsonObject = {"type": "Notice", "text": f"REMOVE_PARTICIPANT_FROM_CONFERENCE{user_id}"}
    entry = _append(site, author, fields, site.floor.clock.now(), private=True)
    _send(site, _company_of(removed), [entry])


def log_message(site: Site, message: Message) -> None:
    author = message.author
    if message.is_url:
        log(site, author, "PushUrl", private=message.private, url=message.text)
    elif message.text:
        label = site.digital.case(author.interaction).next_message_type
        labelled = {"messageType": label} if label else {}
        log(site, author, "Text", private=message.private, text=message.text, **labelled)
    if file := message.file:
        file_id = ucs_id("chat file", (author.interaction.key, message.key))
        site.digital.case(author.interaction).shared_files.add(file_id)
        attached = site.digital.case(author.interaction).attachments
        key = next((key for key in attached if attached[key] is file), document_id(file))
        attachment = {
            "fileId": file_id,
            "id": key,
            "name": file.name,
            "size": len(file.content),
            **site.links.to(f"/attachments/{key}"),
        }
        log(site, author, "SystemCommand", noticeText="file-uploaded", attachment=attachment)


def readable_by(leg: Leg, entries: Iterable[JsonObject]) -> list[JsonObject]:
    """What is hidden leaves a gap in the indexes."""
    return [each for each in entries if leg.monitoring or each["visibility"] != SUPERVISORS]


def _company_of(leg: Leg) -> list[Leg]:
    return [each for each in present_in(leg.interaction) if each is not leg]


def _append(
    site: Site, author: Leg, fields: JsonObject, at: datetime, *, private: bool = False
) -> JsonObject:
    transcript = site.digital.case(author.interaction).transcript
    entry = fields | {
        "index": len(transcript) + 1,
        "from": participant(site, author),
        "visibility": visibility(author, private=private),
        "timestamp": timestamp(at),
        "timestampSeconds": int(at.timestamp() * 1000),  # milliseconds, in every sample
    }
    transcript.append(entry)
    return entry


def _send(site: Site, legs: Iterable[Leg], entries: list[JsonObject]) -> None:
    for leg in legs:
        if (agent := person_at(leg)) and (readable := readable_by(leg, entries)):
            medium = MEDIA[leg.interaction.media]
            path = f"/{medium.folder}/{interaction_id(leg.interaction)}"
            data: JsonObject = {
                "notificationType": "NewMessages",
                "messages": readable,
                f"{medium.noun}Uri": site.links.uri(path),
                f"{medium.noun}Path": path,
            }
            site.publish(agent, medium.topic, "MessageLogUpdated", data)
