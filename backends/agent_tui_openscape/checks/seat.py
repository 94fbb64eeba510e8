"""The steps that are the same with a relay and without: the user's media, and their extension."""

from collections.abc import Iterator
from contextlib import suppress

from agent_tui.backend.checks import Check, Finding, failed, ok, skipped, together, warning
from agent_tui.backend.settings import read_channels
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui.wire.operation import Client
from agent_tui_openscape import settings
from agent_tui_openscape.api import admin, main, telephony
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.definitions import Realm, ServerState
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.desktop.contact import MEDIA_TYPES

CREDENTIALS = "credentials"

_REALMS = {
    Media.VOICE: Realm.TELEPHONY,
    Media.CHAT: Realm.WEB_INTERACTION,
    Media.OPEN_MEDIA: Realm.OPENMEDIA,
    Media.CALLBACK: Realm.CALLBACK,
}
_NO_SUCH_LINE = {ErrorCode.TELEPHONY_INVALID_EXTENSION, ErrorCode.TELEPHONY_UNMONITOREDEXTENSION}


class Seat:
    def __init__(self, client: Client, connection: Connection) -> None:
        self._client = client
        self._extension = connection.extension
        self._channels = read_channels(connection.settings[settings.CHANNELS.key])
        self.user = admin.User()
        """For the step `CREDENTIALS` to set."""

    def checks(self) -> Iterator[Check]:
        yield Check("rights", self._rights, needs=(CREDENTIALS,))
        yield Check("services", self._services, needs=(CREDENTIALS,))
        yield Check("phone", self._phone, needs=(CREDENTIALS,))

    async def _rights(self) -> Finding:
        problems = (
            failed(f"{self.user.user_name} may not take {media}; ask your administrator.")
            for media in self._channels
            if MEDIA_TYPES[media] not in self.user.media_types
        )
        return together(problems, f"{self.user.user_name} may take {', '.join(self._channels)}.")

    async def _services(self) -> Finding:
        problems = []
        for media in self._channels:
            state = ServerState.UNKNOWN
            with suppress(RefusedError):
                asked = main.GetServerState(realm=_REALMS[media])
                state = (await self._client.call(asked)).server_state
            if state is not ServerState.AVAILABLE:
                verdict = failed if state is ServerState.UNAVAILABLE else warning
                problems.append(verdict(f"The {media} server is {state}; tell its administrator."))
        return together(problems, f"In service for {', '.join(self._channels)}.")

    async def _phone(self) -> Finding:
        try:
            line = await self._client.call(telephony.QueryLine(extension=self._extension))
        except RefusedError as error:
            if isinstance(error, CommandError) and error.code in _NO_SUCH_LINE:
                return failed(f"{error} Check the extension, {self._extension}.")
            return skipped(f"Extension {self._extension} can't be asked about. {error}")
        if line.agent_key > 0 and line.agent_key != self.user.agent_key:
            return warning(f"Another agent is logged on at {self._extension}; choose a free one.")
        return ok(f"No other agent is at extension {self._extension}.")
