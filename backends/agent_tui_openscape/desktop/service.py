"""Whether the contact centre is switching over, by its events and by asking (chapter 6)."""

from contextlib import suppress

from pydantic import JsonValue

from agent_tui.domain.errors import ProtocolError, RefusedError, UnreachableError
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import main, presence
from agent_tui_openscape.api.definitions import MediaType, Realm, ServerState
from agent_tui_openscape.api.events import read_event
from agent_tui_openscape.api.message import topic_of

PRESENCE_TOPICS = {presence.OnServerDisconnected.TOPIC, presence.OnServerConnected.TOPIC}
_MEDIA_TOPICS = {presence.OnUserMediaNotReadyEvent.TOPIC, presence.OnUserMediaReadyEvent.TOPIC}


class SwitchoverError(UnreachableError):
    """The application server answers, but what is behind it is out of service."""


class Service:
    def __init__(self, client: Client) -> None:
        self._client = client
        self.lacks_presence = False
        """The whole contact centre is switching over, which also ends its statistics."""
        self.lacks_voice = False

    def hear(self, message: JsonValue) -> None:
        topic = topic_of(message)
        if topic in PRESENCE_TOPICS:
            self.lacks_presence = topic == presence.OnServerDisconnected.TOPIC
        elif topic in _MEDIA_TOPICS and (event := read_event(message)):
            match event.content:
                case presence.Medium(media_type=MediaType.VOICE):
                    self.lacks_voice = topic == presence.OnUserMediaNotReadyEvent.TOPIC

    async def require(self) -> None:
        """Raises unless agents can log on. The event that says so may be lost, so this asks."""
        state = await self._ask()
        if state is ServerState.AVAILABLE:  # which takes Presence too (4.1.1.5)
            self.lacks_presence = self.lacks_voice = False
        elif self.lacks_presence or state is ServerState.PARTIALLY_AVAILABLE:
            raise SwitchoverError("The contact centre is switching over to its standby.")
        elif self.lacks_voice or state is ServerState.UNAVAILABLE:
            raise SwitchoverError("The telephone system is switching over, or is out of service.")

    async def _ask(self) -> ServerState:
        with suppress(RefusedError, ProtocolError):
            reply = await self._client.call(main.GetServerState(realm=Realm.TELEPHONY))
            return reply.server_state
        return ServerState.UNKNOWN
