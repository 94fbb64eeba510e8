"""The documents of chats and emails. The manual has an upload only for a chat; both take one."""

from dataclasses import replace
from email import message_from_bytes, policy
from typing import Literal

from aiohttp import hdrs, web
from pydantic import Field

from agent_tui.domain.media import Media
from agent_tui.simulator.mail import File
from agent_tui.simulator.records import Leg
from agent_tui_genesys.mock.areas.digital.serving import Areas, missing
from agent_tui_genesys.mock.digital import transcript
from agent_tui_genesys.mock.digital.announcements import Notification, announce_to_all
from agent_tui_genesys.mock.digital.media import Medium
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import interaction_id
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.resources.parts import document_id, documents
from agent_tui_genesys.mock.response_library import DOCUMENTS, RESPONSES
from agent_tui_genesys.mock.status import ApiError, Status, not_found

FORM_FIELD = "attachment"

areas = Areas()


class _Document(Parameters):
    document_id: Text


class _Link(_Document):
    name: Text | None = None
    size: int | None = Field(default=None, ge=0)
    mime: str | None = Field(default=None, pattern=r"^[\w.+-]+/[\w.+-]+( *;.*)?$")


class _Upload(_Document):
    upload_type: Literal["standard-response", "file-system"] | None = None
    upload_path: Text | None = None
    description: str | None = None


class _SharedFile(Parameters):
    file_id: Text


@areas.get("GetAttachment", "/{}/{id}/attachments/{document}", Media.CHAT, Media.EMAIL)
def get_attachment(exchange: Exchange, medium: Medium) -> web.Response:
    """The type is the sender's word, so it is not repeated in a header."""
    for interaction in exchange.site.floor.interactions.values():
        is_meant = interaction_id(interaction) == exchange.path["id"]
        if is_meant and interaction.media is medium.media:
            file = documents(exchange.site, interaction).get(exchange.path["document"])
            if file:
                return web.Response(body=file.content, content_type="application/octet-stream")
    raise not_found("attachment")


@areas.operation(Operation.ADD_ATTACHMENT)
def add_attachment(exchange: Exchange, leg: Leg) -> None:
    """The name and the type are those of this link alone. A size can only be right or wrong."""
    asked, floor = exchange.read(_Link), exchange.site.floor
    wanted = asked.document_id
    if document := DOCUMENTS.get(wanted):
        file = floor.store(document.name, document.media_type, document.content)
    elif stored := [each for each in floor.files.values() if document_id(each) == wanted]:
        file = stored[0]
    else:
        raise not_found("document")
    if asked.size not in {None, len(file.content)}:
        raise ApiError(Status.OUT_OF_RANGE, f"Parameter 'size' is not {len(file.content)}.")
    file = replace(file, name=asked.name or file.name, media_type=asked.mime or file.media_type)
    _attach(exchange, leg, wanted, file)


@areas.operation(Operation.ADD_NEW_ATTACHMENT)
def add_new_attachment(exchange: Exchange, leg: Leg) -> None:
    """The manual names the field but not the encoding, which is taken to be a multipart form."""
    head = f"{hdrs.CONTENT_TYPE}: {exchange.request.headers.get(hdrs.CONTENT_TYPE, '')}\r\n\r\n"
    form = message_from_bytes(head.encode(errors="replace") + exchange.payload, policy=policy.HTTP)
    for part in form.iter_parts():
        content = part.get_payload(decode=True)
        field = part.get_param("name", header=hdrs.CONTENT_DISPOSITION)
        if field == FORM_FIELD and isinstance(content, bytes):
            name = part.get_filename(FORM_FIELD)
            file = exchange.site.floor.store(name, part.get_content_type(), content)
            _attach(exchange, leg, document_id(file), file)
            return
    raise missing(FORM_FIELD)


@areas.operation(Operation.REMOVE_ATTACHMENT)
def remove_attachment(exchange: Exchange, leg: Leg) -> None:
    """A document that nothing refers to any more is gone, as "DeleteFile" says."""
    site, unwanted = exchange.site, exchange.read(_Document).document_id
    file = site.digital.case(leg.interaction).attachments.pop(unwanted, None)
    if file is None:
        raise not_found("attachment")
    if not any(unwanted in documents(site, each) for each in site.floor.interactions.values()):
        site.floor.files.pop(file.key, None)
    announce_to_all(exchange.site, leg, Notification.ATTACHMENT_REMOVED)


@areas.operation(Operation.UPLOAD_FILE)
def upload_file(exchange: Exchange, leg: Leg) -> None:
    asked = exchange.read(_Upload)
    file = documents(exchange.site, leg.interaction).get(asked.document_id)
    if file is None:
        raise not_found("attachment")
    if asked.upload_type == "standard-response" and asked.upload_path not in {None, *RESPONSES}:
        raise not_found("standard response")
    exchange.centre.messaging.say(leg, "", file=file)
    given = asked.model_dump(by_alias=True, exclude_none=True)
    exchange.site.digital.case(leg.interaction).uploads.append(given)


@areas.operation(Operation.DELETE_FILE)
def delete_file(exchange: Exchange, leg: Leg) -> None:
    site, file_id = exchange.site, exchange.read(_SharedFile).file_id
    shared = site.digital.case(leg.interaction).shared_files
    if file_id not in shared:
        raise not_found("file in the chat")
    shared.remove(file_id)
    attachment = {"fileId": file_id}
    transcript.log(site, leg, "SystemCommand", noticeText="file-deleted", attachment=attachment)


def _attach(exchange: Exchange, leg: Leg, key: str, file: File) -> None:
    exchange.site.digital.case(leg.interaction).attachments[key] = file
    announce_to_all(exchange.site, leg, Notification.ATTACHMENT_ADDED)
