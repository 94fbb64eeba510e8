"""One agent's sign-in: commands go out over HTTP, and the desk comes back as events."""

from collections.abc import Sequence
from http import HTTPStatus
from typing import NoReturn, TypeVar
from urllib.parse import quote

from pydantic import ValidationError

from agent_tui.backend.protocol import Backend, Publish
from agent_tui.backend.publisher import Publisher
from agent_tui.domain import commands
from agent_tui.domain.agent import Reason
from agent_tui.domain.commands import Command, CommandSet, InteractionCommand
from agent_tui.domain.connection import Connection
from agent_tui.domain.destination import Destination
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.errors import (
    RefusedError,
    SessionExpiredError,
    UnreadableError,
    WrongPasswordError,
)
from agent_tui.domain.interaction import Interaction
from agent_tui.domain.media import Media
from agent_tui.domain.secrets import keep_secret
from agent_tui.wire.http import Http
from agent_tui.wire.model import Model
from agent_tui.wire.operation import Request
from agent_tui.wire.sse import NotAStreamError, open_events
from agent_tui_example import SILENCE
from agent_tui_example.models import Desk, Failure, Lists, Session

M = TypeVar("M", bound=Model)

EVENTS = Request("GET", "/events")
LISTS = Request("GET", "/lists")
EXPIRED = "The server has forgotten this sign-in."
VERBS: dict[type[Command], str] = {
    commands.Answer: "answer",
    commands.Hold: "hold",
    commands.Retrieve: "resume",
    commands.HangUp: "drop",
    commands.FinishWrapUp: "close",
}


class ExampleBackend(Backend):
    def __init__(self, connection: Connection, publish: Publish) -> None:
        self._connection, self._publisher = connection, Publisher(publish)
        self._http = Http(connection.url, network=connection.network)
        self._silence = float(connection.settings[SILENCE.key])
        self._headers: dict[str, str] = {}

    @property
    def commands(self) -> CommandSet:
        return frozenset({commands.GoReady, commands.GoNotReady, *VERBS})

    def commands_in(self, media: Media) -> CommandSet:
        return frozenset(VERBS if media is Media.VOICE else ())

    async def sign_in(self) -> Sequence[str]:
        async with self._connection.password.trying() as password:
            body = {"user": self._connection.user, "password": password}
            try:
                reply = await self._send(Request("POST", "/session", body))
            except SessionExpiredError:
                raise WrongPasswordError("The user or the password is wrong.") from None
        token = _read(Session, reply).token
        keep_secret(token)
        self._headers = {"Authorization": f"Bearer {token}"}
        return ()

    async def listen(self) -> NoReturn:
        stream = open_events(self._http, EVENTS, silence=self._silence, headers=self._headers)
        tell = self._publisher.snapshot
        try:
            async with stream as events:
                while True:
                    event = await anext(events)
                    if event.name == "desk":
                        desk = _read(Desk, event.data)
                        calls = [call.interaction() for call in desk.calls]
                        tell(desk.agent(self._connection.user), calls)
                        tell = self._publisher.changes
        except NotAStreamError as error:
            if error.status == HTTPStatus.UNAUTHORIZED:
                raise SessionExpiredError(EXPIRED) from None
            raise

    async def perform(self, command: Command) -> None:
        await self._send(_request_for(command))

    async def reasons(self) -> Sequence[Reason]:
        return [Reason(name, name) for name in _read(Lists, await self._send(LISTS)).pauses]

    async def directory(self, media: Media = Media.VOICE) -> Sequence[Destination]:
        return ()

    async def dispositions(self, interaction: Interaction) -> Sequence[Disposition]:
        return [Disposition(name, name) for name in _read(Lists, await self._send(LISTS)).outcomes]

    async def sign_out(self) -> None:
        await self._send(Request("DELETE", "/session"))

    async def close(self) -> None:
        await self._http.close()

    async def _send(self, request: Request) -> str:
        response = await self._http.send(request, self._headers)
        if response.status_code == HTTPStatus.UNAUTHORIZED:
            raise SessionExpiredError(EXPIRED)
        if not response.is_success:
            raise RefusedError(_read(Failure, response.text).error)
        return response.text


def _request_for(command: Command) -> Request:
    match command:
        case commands.GoReady():
            return Request("PUT", "/status", {"status": "ready"})
        case commands.GoNotReady(reason):
            pause = reason.id if reason else None
            return Request("PUT", "/status", {"status": "paused", "pause": pause})
        case commands.FinishWrapUp(_, disposition, notes):
            outcome = disposition.id if disposition else None
            return Request("POST", _path_of(command), {"outcome": outcome, "notes": notes})
        case InteractionCommand():
            return Request("POST", _path_of(command))
    raise RefusedError("Example does not offer that.")


def _path_of(command: InteractionCommand) -> str:
    return f"/calls/{quote(command.interaction_id, safe='')}/{VERBS[type(command)]}"


def _read(model: type[M], text: str) -> M:
    try:
        return model.model_validate_json(text)
    except ValidationError:
        raise UnreadableError("The answer is not Example's; check the URL.") from None
