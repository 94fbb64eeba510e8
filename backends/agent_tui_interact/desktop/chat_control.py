"""Follows what happens in chats, and carries out the commands about them."""

import asyncio
import logging
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import NoReturn

from agent_tui.domain import chat_commands
from agent_tui.domain.commands import CommandSet, InteractionCommand
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError, ServerError
from agent_tui.domain.interaction import PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Message, Sender
from agent_tui.wire.operation import Client
from agent_tui_interact.api import agent, monitor
from agent_tui_interact.api.chats import TypingStatus
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import tolerating
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.notifications import AgentEvent, ChatEvent
from agent_tui_interact.api.resources import MediaType
from agent_tui_interact.desktop.case import Case, Line
from agent_tui_interact.desktop.chat_files import ChatFiles
from agent_tui_interact.desktop.chat_reader import ChatReader
from agent_tui_interact.desktop.directory import Roster
from agent_tui_interact.desktop.errands import Errands, persistently
from agent_tui_interact.desktop.tracker import Tracker

COMMANDS: CommandSet = frozenset(
    {
        chat_commands.SendMessage,
        chat_commands.SendPrivateMessage,
        chat_commands.SetTyping,
        chat_commands.SendFile,
        chat_commands.StartVideo,
        chat_commands.StopVideo,
    }
)

DOUBT = timedelta(seconds=10)
"""A reconnection so soon after a chat's end may be for events that were lost before it."""
ENDED_UNSEEN = "The last messages may be missing. The chat ended before they could be read."

logger = logging.getLogger(__name__)


class ChatControl:
    """A consult is a second chat, with the colleague alone: its messages are the private ones."""

    def __init__(
        self,
        client: InteractClient,
        control: Client,
        tracker: Tracker,
        roster: Roster,
        errands: Errands,
        now: Callable[[], datetime],
    ) -> None:
        self._client, self._control = client, control
        self._tracker = tracker
        self._user = roster.user
        self._errands = errands
        self._now = now
        self._reader = ChatReader(roster, now)
        self.files = ChatFiles(control, client.files, self._reader, roster.user)

    def take_in(self, event: AgentEvent) -> None:
        """After the tracker has. Whatever needs a request is left to an errand."""
        match event:
            case monitor.OnAgentStatus():
                for case in self._chats():
                    if case.main.state is PartyState.LEFT and self._may_have_lost_its_end(case):
                        self._mark_gap(case)
                    case.fetched.clear()
                    case.chat.typing_on.clear()
            case monitor.OnFileTransfer():
                self._take_file_event(event)
            case ChatEvent() | monitor.OnInactivityTimer():
                if owner := self._tracker.owner_of(event.call_id):
                    self._reader.take_event(owner, event.call_id, event)
                    if isinstance(event, monitor.OnChatMessage):
                        self._look_for_gap(owner, event)
        self.files.drop_ended()
        for case in self._chats():
            if case.main.state is PartyState.LEFT and not case.chat.ended_at:
                case.chat.ended_at = self._now()
                if case.main.call_id not in case.fetched:  # a reading was still owed
                    self._mark_gap(case)
            for line in case.lines:
                if not line.is_connected:
                    case.fetched.discard(line.call_id)
                elif line.call_id not in case.fetched:
                    case.fetched.add(line.call_id)
                    self._errands.start(self._fetch_history(case, line), case.id)

    async def keep_rereading(self) -> NoReturn:
        """Only a chat's history shows that the event of its latest message was lost."""
        while True:
            await asyncio.sleep(self._client.heartbeat)
            for case in self._chats():
                for line in case.lines:
                    if line.is_connected:
                        self._errands.start(self._fetch_history(case, line), case.id)

    async def read_up(self, case: Case) -> None:
        """Before the agent leaves a chat, whose history the server will then no longer give."""
        if case.media is not Media.CHAT or not case.main.is_connected:
            return
        before, call_id = case.chat.transcript.messages, case.main.call_id
        try:
            reply = await self._client.call(agent.GetChatCallHistory(call_id=call_id))
        except ServerError as error:
            logger.info("Could not read a chat before leaving it: %s", error)
            case.fetched.discard(call_id)
            return
        for told in reply.calls:
            if told.call_id == call_id:
                self._reader.take_history(case, told, before)

    async def start(self, colleague: Destination) -> None:
        await self._control.call(
            agent.CallPrivate(agent=self._user, to=colleague.address, media_type=MediaType.CHAT)
        )

    async def perform(self, case: Case, command: InteractionCommand) -> None:
        call_id = case.main.call_id
        match command:
            case chat_commands.Say(text=text):
                private = isinstance(command, chat_commands.SendPrivateMessage)
                await self._say(case, _line(case, private=private), text)
            case chat_commands.SetTyping(typing=typing, private=private):
                await self._control.call(
                    agent.NotifyTypingStatus(
                        call_id=_line(case, private=private).call_id,
                        agent=self._user,
                        status=TypingStatus.START if typing else TypingStatus.STOP,
                    )
                )
            case chat_commands.SendFile(upload=upload):
                await self.files.send(case, upload)
            case chat_commands.StartVideo():
                room = await self._control.call(agent.StartVideo(call_id=call_id))
                case.chat.open_room(room.room_id, room.url)
            case chat_commands.StopVideo():
                await self._control.call(agent.StopVideo(call_id=call_id))
                case.chat.close_room(None)

    def _chats(self) -> list[Case]:
        return [each for each in self._tracker.cases.values() if each.media is Media.CHAT]

    def _may_have_lost_its_end(self, case: Case) -> bool:
        """At a status. A chat that the agent left was read up first."""
        ended_at = case.chat.ended_at
        return ended_at is None or (not case.leaving and self._now() - ended_at < DOUBT)

    def _look_for_gap(self, case: Case, event: monitor.OnChatMessage) -> None:
        if case.chat.count(event.call_id, event.message_id):
            case.fetched.discard(event.call_id)
            if case.line(event.call_id).state is PartyState.LEFT:
                self._mark_gap(case)

    def _mark_gap(self, case: Case) -> None:
        if all(each.text != ENDED_UNSEEN for each in case.chat.transcript.messages):
            self._reader.note(case, ENDED_UNSEEN)

    async def _say(self, case: Case, line: Line, text: str) -> None:
        call_id, user, transcript = line.call_id, self._user, case.chat.transcript
        if line.state is PartyState.HELD:  # a server may hold a chat for the length of a consult
            with tolerating(ErrorType.COMMAND_FAILED):
                await self._control.call(agent.CallRetrieve(call_id=call_id, agent=user))
        message = Message(
            id=transcript.new_id(),
            sender=Sender.SELF,
            name=user,
            text=text,
            sent_at=self._now(),
            private=case.is_private(call_id),
        )
        to = next(iter(line.others), "")
        with transcript.sending(message):
            await self._control.call(
                agent.CallChatMessage(call_id=call_id, agent=user, to=to, message=text)
            )

    def _take_file_event(self, event: monitor.OnFileTransfer) -> None:
        """Where two customers have one name, only their histories tell whose file it is."""
        chats = self._chats()
        if event.call_id:
            chats = [each for each in chats if each.main.call_id == event.call_id]
        else:
            chats = [each for each in chats if each.customer == event.interlocutor] or chats
        self.files.note_answer(chats, event)
        match chats:
            case [case] if event.call_id or case.customer == event.interlocutor:
                self._reader.take_event(case, case.main.call_id, event)
                if case.main.is_connected and self.files.is_request(case, event):
                    self._errands.start(self.files.accept(case, event.file_index), case.id)
            case _:
                for case in chats:
                    case.fetched.discard(case.main.call_id)

    async def _fetch_history(self, case: Case, line: Line) -> None:
        before, call_id = case.chat.transcript.messages, line.call_id
        try:
            reply = await persistently(self._client, agent.GetChatCallHistory(call_id=call_id))
        except ServerError as error:
            logger.warning("Could not read the history of a chat: %s", error)
            if line.is_connected and line in case.lines:
                notice = f"Earlier messages may be missing. {error}"
                if all(each.text != notice for each in case.chat.transcript.messages[-1:]):
                    self._reader.note(case, notice)
            elif line is case.main:
                self._mark_gap(case)
            return
        for told in reply.calls:
            if told.call_id == call_id:
                self._reader.take_history(case, told, before)
                if line is case.main:
                    await self.files.accept_waiting(case, told)


def _line(case: Case, *, private: bool) -> Line:
    """What is meant for agents only never falls back on the customer's line."""
    for line in reversed(case.lines):
        if line.is_connected and case.is_private(line.call_id) == private:
            return line
    raise RefusedError(f"{'No colleague is' if private else 'The customer is not'} in the chat.")
