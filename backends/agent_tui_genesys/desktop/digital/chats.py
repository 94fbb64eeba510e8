"""The commands of chats, SMS sessions, Facebook sessions and instant messages."""

import asyncio
import logging
from dataclasses import dataclass, field

from agent_tui.domain import chat_commands, commands, supervisor_commands
from agent_tui.domain.commands import Command, InteractionCommand
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError, ServerError
from agent_tui.domain.interaction import Party, PartyRole, PartyState
from agent_tui.domain.message import Upload
from agent_tui_genesys.api import chat, im, session_monitoring, sessions
from agent_tui_genesys.api.errors import InternalError
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.desktop.call_control import number_of
from agent_tui_genesys.desktop.digital.cases import Case
from agent_tui_genesys.desktop.digital.interactions import Interactions, number_in
from agent_tui_genesys.desktop.digital.requests import Requests
from agent_tui_genesys.desktop.digital.targets import Targets
from agent_tui_genesys.desktop.digital.transcript import key_of
from agent_tui_genesys.desktop.seat import Seat

SWITCHES: dict[type[Command], type[OnInteraction]] = {
    supervisor_commands.SwitchToListen: session_monitoring.SwitchToMonitor,
    supervisor_commands.SwitchToCoach: session_monitoring.SwitchToCoach,
    supervisor_commands.SwitchToBarge: session_monitoring.SwitchToBargeIn,
}
_TYPING: dict[tuple[bool, bool], type[OnInteraction]] = {
    (True, False): sessions.SendStartTypingNotification,
    (False, False): sessions.SendStopTypingNotification,
    (True, True): sessions.SendStartTypingToAgentsNotification,
    (False, True): sessions.SendStopTypingToAgentsNotification,
}
"""By whether the agent is typing, and whether to agents only."""

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Chats:
    requests: Requests
    seat: Seat
    targets: Targets
    interactions: Interactions
    _one_upload: asyncio.Lock = field(default_factory=asyncio.Lock)

    async def perform(self, case: Case, command: InteractionCommand) -> None:
        match command:
            case chat_commands.SendMessage(text=text) if isinstance(case.item, im.IMSession):
                await self._send_instant_message(case, number_in(case.item), text)
            case chat_commands.SendFile(upload=upload):
                await self._send_file(case, upload)
            case commands.AddParty(destination=destination):
                await self._invite(case, destination, PartyRole.GUEST)
            case commands.Consult(destination=destination):
                await self._invite(case, destination, PartyRole.CONSULT)
            case commands.CancelConsult():
                await self.requests.send(case.media, sessions.CancelConsult(id=case.id))
                case.invited = None  # no event will say so
            case _:
                await self.requests.send(case.media, self._action_for(case, command))

    async def start(self, colleague: Destination) -> None:
        start = im.InitiateIMSession(
            destination=number_of(colleague), device_path=self._device_path
        )
        await self.requests.client.call(start)

    async def read_log(self, case: Case) -> None:
        """All of it. The manual does not say how much one request gives."""
        start = None
        try:
            while True:
                query = sessions.GetMessages(id=case.id, start_index=start)
                entries = (await self.requests.send(case.media, query)).messages
                case.transcript.add(entries)
                last = max((each.index for each in entries), default=-1)
                if last < (start or 0):
                    return
                start = last + 1
        except ServerError as error:
            logger.warning("A transcript may have gaps: %s", error)

    @property
    def _device_path(self) -> str:
        return self.seat.device.path or f"/devices/{self.seat.device_id}"

    def _action_for(self, case: Case, command: InteractionCommand) -> OnInteraction:
        if switch := SWITCHES.get(type(command)):
            return switch(id=case.id)
        match command:
            case chat_commands.SendMessage(text=text):
                return sessions.SendMessage(id=case.id, text=text)
            case chat_commands.SendPrivateMessage(text=text):
                return sessions.SendToAgents(id=case.id, text=text)
            case chat_commands.SendUrl(text=url):
                return sessions.SendUrl(id=case.id, url=url)
            case chat_commands.SetTyping(typing=typing, private=private):
                return _TYPING[typing, private or self.interactions.is_unseen(case)](id=case.id)
            case commands.HangUp():
                return sessions.Leave(id=case.id)
            case commands.DropParty(party_id=party_id):
                for each in case.participants:
                    if key_of(each) == party_id and each.uri:
                        return sessions.RemoveParticipantFromConference(
                            id=case.id, target_uri=each.uri
                        )
                raise RefusedError("Only an agent who has joined can be dropped.")
        raise RefusedError("Genesys does not offer that.")

    async def _send_instant_message(self, case: Case, number: str, text: str) -> None:
        action = im.SendMessage(
            id=case.id,
            text=text,
            destination=number_of(Destination(number)),
            device_path=self._device_path,
        )
        case.unechoed.append(text)  # first, as the event can beat the reply
        try:
            await self.requests.client.call(action)
        except RefusedError as error:
            if text in case.unechoed and not isinstance(error, InternalError):
                case.unechoed.remove(text)
            raise

    async def _send_file(self, case: Case, upload: Upload) -> None:
        async with self._one_upload:  # two at once could be taken for each other
            document = await self.requests.attach(chat.AddNewAttachment, case.item, upload)
        await self.requests.client.call(chat.UploadFile(id=case.id, document_id=document.id))

    async def _invite(self, case: Case, destination: Destination, role: PartyRole) -> None:
        action = sessions.Consult if role is PartyRole.CONSULT else sessions.Invite
        uri = await self.targets.uri_of(destination)
        earlier, case.invited = (
            case.invited,
            Party(
                id=f"invited {destination.address}",
                role=role,
                state=PartyState.RINGING,
                address=destination.address,
                name=destination.name,
            ),
        )
        try:
            await self.requests.send(case.media, action(id=case.id, target_uri=uri))
        except ServerError:
            case.invited = earlier
            raise
