"""Carries out the commands about calls, which to Interact a chat and an email are too."""

from __future__ import annotations

import asyncio
from functools import cached_property
from typing import TYPE_CHECKING

from agent_tui.domain import commands
from agent_tui.domain.connection import Connection
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.errors import InDoubtError, RefusedError
from agent_tui.domain.interaction import PartyState, Recording
from agent_tui.domain.media import Media
from agent_tui.domain.task_commands import Discard
from agent_tui.wire.operation import Client
from agent_tui_interact.api import agent
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.resources import Call, MediaType
from agent_tui_interact.desktop import associated_data, call_kinds
from agent_tui_interact.desktop.case import Case, Line
from agent_tui_interact.desktop.directory import Roster
from agent_tui_interact.desktop.interactions import address_of
from agent_tui_interact.desktop.tracker import Tracker
from agent_tui_interact.settings import OUTBOUND_SERVICE, RECORDER_OPERATOR, RECORDER_SITE

if TYPE_CHECKING:
    from agent_tui_interact.desktop.recording import Recorder

_IN_ANY: commands.CommandSet = frozenset(
    {
        commands.Answer,
        commands.HangUp,
        commands.SetData,
        commands.RemoveData,
        commands.Transfer,
        commands.FinishWrapUp,
    }
)
_IN_CHAT = _IN_ANY | {commands.Consult, commands.CompleteTransfer, commands.CancelConsult}
_IN_VOICE = _IN_CHAT | {
    commands.Hold,
    commands.Retrieve,
    commands.Swap,
    commands.CompleteConference,
    commands.DropParty,
}
_RECORDING: commands.CommandSet = frozenset({commands.StartRecording, commands.StopRecording})


class CallControl:
    """No event is sure to confirm data or recording, so those are noted from the reply."""

    def __init__(
        self, client: Client, tracker: Tracker, roster: Roster, connection: Connection
    ) -> None:
        operator = connection.settings[RECORDER_OPERATOR.key]
        self.commands_in = {
            Media.VOICE: _IN_VOICE | _RECORDING if operator else _IN_VOICE,
            Media.CHAT: _IN_CHAT,
            Media.EMAIL: _IN_ANY | {Discard, commands.Consult, commands.CancelConsult},
        }
        self._client = client
        self._tracker = tracker
        self._roster = roster
        self._user = connection.user
        self._outbound_service = connection.settings[OUTBOUND_SERVICE.key]
        self._operator, self._site = operator, connection.settings[RECORDER_SITE.key]
        self._turn = asyncio.Lock()

    async def dial(self, destination: Destination) -> None:
        to, service = destination.address, self._outbound_service
        is_outside = destination.kind is DestinationKind.NUMBER and not self._roster.name_of(to)
        await self._client.call(
            agent.CallService(agent=self._user, to=to, media_type=MediaType.VOICE, service=service)
            if service and is_outside
            else agent.CallPrivate(agent=self._user, to=to, media_type=MediaType.VOICE)
        )

    async def perform(self, case: Case, command: commands.InteractionCommand) -> None:
        async with self._turn:  # some take several requests, and data is rewritten whole
            if case.is_over:
                raise _overtaken()
            match command:
                case commands.RemoveData(key=key) if key not in associated_data.read(case.data):
                    raise RefusedError(f"{key!r} is not in the associated data; it has to stay.")
                case commands.SetData(key=key, value=value):
                    data = associated_data.with_item(case.data, key, value)
                    await self._associate(case, data)
                case commands.RemoveData(key=key):
                    data = associated_data.without_item(case.data, key)
                    await self._associate(case, data)
                case commands.StartRecording():
                    await self._recorder.start(case.main.call_id)
                    case.recording = Recording.ON
                case commands.StopRecording():
                    await self._recorder.stop(case.main.call_id)
                    case.recording = Recording.OFF
                case commands.FinishWrapUp():
                    await self._finish(case, command)
                case _ if case.consult and case.main.is_connected:
                    await self._in_consult(case, case.consult, command)
                case _:
                    await self._in_call(case, command)

    async def let_go(self, line: Line) -> None:
        """Hang up a call that the server may have released by itself."""
        try:
            if line.is_connected:
                await self._terminate(line)
        except (InteractError, InDoubtError):
            call = await self._at_server(line.call_id)
            if call and call_kinds.party_state(call) is not PartyState.LEFT:
                raise

    @cached_property
    def _recorder(self) -> Recorder:
        from agent_tui_interact.desktop.recording import Recorder

        return Recorder(self._client, self._operator, self._site)

    async def _in_call(self, case: Case, command: commands.Command) -> None:
        """With one line left: the main one, or a consult whose customer has hung up."""
        line = case.consult or case.main
        call_id, user = line.call_id, self._user
        match command:
            case commands.Answer():
                await self._client.call(agent.CallAccept(call_id=call_id, agent=user))
            case commands.Hold():
                await self._client.call(agent.CallHold(call_id=call_id, agent=user))
            case commands.Retrieve():
                await self._retrieve(line)
            case commands.HangUp() | Discard():
                with case.letting_go():
                    await self._terminate(line)
            case commands.CancelConsult() if line is case.consult:
                await self._terminate(line)
            case commands.Transfer(destination=destination):
                with case.letting_go():
                    await self._transfer(line, destination.address)
            case commands.Consult(destination=destination):
                to, media_type = destination.address, call_kinds.MEDIA_TYPES[case.consult_media]
                self._tracker.expect_consult(case, to)
                await self._client.call(
                    agent.CallConsult(call_id=call_id, agent=user, to=to, media_type=media_type)
                )
            case commands.DropParty(party_id=party_id):
                if (contact := address_of(case, self._roster, party_id)) is None:
                    raise RefusedError("That party has already left.")
                await self._client.call(
                    agent.CallExcludeConference(call_id=call_id, agent=user, contact=contact)
                )
            case _:
                raise _overtaken()

    async def _in_consult(self, case: Case, consult: Line, command: commands.Command) -> None:
        main = case.main
        match command:
            case commands.Retrieve():
                await self._retrieve(main)
            case commands.Swap():
                talking, held = (
                    (consult, main) if main.state is PartyState.HELD else (main, consult)
                )
                await self._client.call(agent.CallHold(call_id=talking.call_id, agent=self._user))
                await self._retrieve(held)
            case commands.CancelConsult():
                await self._terminate(consult)
                if main.state is PartyState.HELD:
                    await self._retrieve(main)
            case commands.CompleteTransfer() if consult.others:
                await self._transfer(main, consult.others[0])
            case commands.CompleteConference():
                include = agent.CallIncludeConference(call_id=consult.call_id, agent=self._user)
                with self._tracker.merging(case):
                    await self._client.call(include)
            case _:
                raise _overtaken()

    async def _finish(self, case: Case, command: commands.FinishWrapUp) -> None:
        """The notes go first, since either of the other two steps may close the call."""
        call_id, notes = case.main.call_id, command.notes.strip()
        if notes and notes != case.saved_notes:
            await self._associate(case, associated_data.with_notes(case.data, notes))
            case.saved_notes = notes
        if command.disposition:
            chosen = int(command.disposition.id)
            classify = agent.Classify(call_id=call_id, agent=self._user, classify_id=chosen)
            await self._client.call(classify)
        try:
            await self._client.call(agent.AfterCallTerminate(call_id=call_id, agent=self._user))
        except InteractError:
            if await self._at_server(call_id):
                raise

    async def _associate(self, case: Case, data: str) -> None:
        call_id = case.main.call_id
        await self._client.call(
            agent.CallAssociateData(call_id=call_id, agent=self._user, data=data)
        )
        case.data = data

    async def _retrieve(self, line: Line) -> None:
        """The server may have gone back to this call by itself, when the other was let go."""
        try:
            await self._client.call(agent.CallRetrieve(call_id=line.call_id, agent=self._user))
        except InteractError:
            call = await self._at_server(line.call_id)
            if call is None or call_kinds.party_state(call) is not PartyState.TALKING:
                raise
            line.state = PartyState.TALKING

    async def _terminate(self, line: Line) -> None:
        await self._client.call(agent.CallTerminate(call_id=line.call_id, agent=self._user))

    async def _transfer(self, line: Line, to: str) -> None:
        await self._client.call(agent.CallTransfer(call_id=line.call_id, agent=self._user, to=to))

    async def _at_server(self, call_id: str) -> Call | None:
        status = await self._client.call(agent.GetStatus(agent=self._user))
        calls = (call for each in status.agents for call in each.calls)
        return next((call for call in calls if call.call_id == call_id), None)


def _overtaken() -> RefusedError:
    return RefusedError("The interaction has changed, and that is no longer possible.")
