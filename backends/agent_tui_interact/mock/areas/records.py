"""What the recorder has kept: searching it, fetching its content, describing and playing it."""

from contextlib import suppress
from datetime import UTC, date, datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, FiniteFloat, PlainValidator

from agent_tui.domain.media import Media
from agent_tui.simulator.mail import File
from agent_tui.simulator.refusal import require
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.areas.recorder import Operated, whereabouts
from agent_tui_interact.mock.chats import with_downloads
from agent_tui_interact.mock.command import ROOT, Bare, Command, Handler, MediaType, Parameters
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.files import download_url, file_id
from agent_tui_interact.mock.formats import Document, present, write_date
from agent_tui_interact.mock.letters import Letter, write_attachment, write_letter
from agent_tui_interact.mock.paging import Paged
from agent_tui_interact.mock.recorder.audio import wav_of
from agent_tui_interact.mock.recorder.players import Operation
from agent_tui_interact.mock.recorder.record import Record, Transcript
from agent_tui_interact.mock.server import Server

DESCRIPTION_BYTES = 254

routes = RouteTable[Handler]()


def _read_day(given: str) -> date:
    """The manual gives the date no form."""
    for form in ("%d/%m/%Y", "%Y-%m-%d"):
        with suppress(ValueError):
            return datetime.strptime(given, form).replace(tzinfo=UTC).date()
    raise ValueError("a date is DD/MM/YYYY or YYYY-MM-DD")


def _fitting(text: str) -> str:
    if len(text.encode(errors="replace")) > DESCRIPTION_BYTES:
        raise ValueError(f"it is longer than {DESCRIPTION_BYTES} bytes")
    return text


class _Search(Operated, Paged):
    agent: str
    date: Annotated[date, PlainValidator(_read_day)]
    media_type: MediaType | None = None
    service: str | None = None
    call_direction: Literal["inbound", "outbound", "all"] = "all"

    def finds(self, record: Record) -> bool:
        return (
            record.agent == self.agent
            and record.call_began_at.astimezone().date() == self.date
            and self.media_type in {None, record.media}
            and self.service in {None, record.service}
            and self.call_direction in {"all", "outbound" if record.is_outbound else "inbound"}
        )


class _Which(Operated):
    entity_id: int
    record_id: int

    def record(self, server: Server) -> Record:
        self.authorise(server)
        if record := server.recordings.find(self.entity_id, self.record_id):
            return record
        message = f"Entity {self.entity_id} has no record {self.record_id}."
        raise CommandError(ErrorType.NOT_FOUND, message)


class _Recovery(_Which):
    recover: bool = False


class _Session(Parameters):
    session_id: str


class _Description(Parameters):
    data: Annotated[str, AfterValidator(_fitting)]


class _Playing(Parameters):
    operation: Operation
    gain: FiniteFloat | None = None
    branch: str


@routes.route("recorder.get_list", "GET", f"{ROOT}/recorder/get_list")
def get_list(server: Server, command: Command) -> Bare:
    search = command.query(_Search)
    search.authorise(server)
    kept = server.recordings.finished.values()
    if not any(each.agent == search.agent for each in kept):  # they outlast their agent
        lookup.agent_named(server, search.agent)
    found = sorted(filter(search.finds, kept), key=lambda record: record.call_began_at)
    page = [_summary(each) for each in search.page_of(found)]
    paging = {"total": len(found), "start": search.start, "count": len(page)}
    return Bare({"command": "get_list", "status": "ok", **paging, "records": page})


@routes.route("recorder.get_record", "GET", f"{ROOT}/recorder/get_record")
def get_record(server: Server, command: Command) -> Bare:
    given = command.query(_Recovery)
    record = given.record(server)
    fields = _summary(record) | whereabouts(record) | {"associated_data": record.description}
    if given.recover:
        _require_finished(record)
        fields["session_id"] = server.recordings.recover(record)
    return Bare({"command": "get_record", "status": "ok", **fields})


@routes.route("recorder.get_record_content", "GET", f"{ROOT}/recorder/get_record_content")
def get_record_content(server: Server, command: Command) -> Bare:
    """It names no operator: the session stands for the one who opened it."""
    record = server.recordings.sessions.get(command.query(_Session).session_id)
    if record is None:
        raise CommandError(ErrorType.NOT_FOUND, "There is no such session.")
    if record.media is Media.VOICE and record.content is None:
        record.content = server.floor.store(record.file_name, "audio/wav", wav_of(record.seconds))
    match record.content:
        case File() as audio:
            record.content = audio = _served(server, audio)
            name = file_id(audio)
            return Bare({"file_id": name, "download": download_url(command.origin, name)})
        case Transcript(form, history):
            return Bare({"form": form, "history": with_downloads(history, command.origin)})
        case Letter() as letter:
            attachments = [
                write_attachment(file, command.origin) | {"file_id": file_id(file)}
                for file in (_served(server, each) for each in letter.mail.files)
            ]
            return Bare({"email": write_letter(letter, attachments)})
        case None:
            raise CommandError(ErrorType.NOT_FOUND, "No message was sent in that call.")


@routes.route("recorder.associate_data", "POST", f"{ROOT}/recorder/associate_data")
def associate_data(server: Server, command: Command) -> None:
    record = command.query(_Which).record(server)
    record.description = command.body(_Description).data


@routes.route("recorder.set_player", "POST", f"{ROOT}/recorder/set_player")
def set_player(server: Server, command: Command) -> None:
    record, given = command.query(_Which).record(server), command.body(_Playing)
    if given.operation is Operation.SET_VOLUME and given.gain is None:
        raise CommandError(ErrorType.MISSING_DATA, "set_volume needs a gain.")
    _require_finished(record)
    server.players.operate(record, given.branch, given.operation, given.gain or 0)


def _require_finished(record: Record) -> None:
    require(record.ended_at, "It is still being recorded.")


def _served(server: Server, file: File) -> File:
    """The recorder keeps a file for longer than the file service does."""
    if server.floor.files.get(file.key) is file:
        return file
    return server.floor.store(file.name, file.media_type, file.content)


def _summary(record: Record) -> Document:
    return present(
        {
            "entity_id": record.entity_id,
            "record_id": record.id,
            "service": record.service,
            "media_type": record.media,
            "call_begin": write_date(record.call_began_at),
            "record_begin": write_date(record.began_at),
            "record_end": write_date(record.ended_at),
            "source": record.source,
            "destination": record.destination,
        }
    )
