"""Takes a file through the steps of a transfer in a chat, in either direction."""

import asyncio
import logging
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from weakref import WeakValueDictionary

from agent_tui.domain.errors import InDoubtError, RefusedError, ServerError
from agent_tui.domain.message import Attachment, Upload
from agent_tui.wire.operation import Client
from agent_tui_interact.api import agent, file
from agent_tui_interact.api.chats import Action, ChatHistory, FileStatus, HistoryEntry
from agent_tui_interact.api.file_service import FileService
from agent_tui_interact.api.monitor import OnFileTransfer
from agent_tui_interact.desktop.case import Case
from agent_tui_interact.desktop.chat_reader import ChatReader

ANSWER_SECONDS = 120
"""How long a customer has to accept a file."""

logger = logging.getLogger(__name__)


@dataclass(slots=True)
class _Request:
    """This desk's request to send a file."""

    case: Case
    index: int | None = None
    session_id: str | None = None
    """Set if the customer has accepted."""
    settled: asyncio.Event = field(default_factory=asyncio.Event)


class ChatFiles:
    def __init__(self, control: Client, files: FileService, reader: ChatReader, user: str) -> None:
        self._control = control
        self._files = files
        self._reader = reader
        self._user = user
        self._requests: dict[str, _Request] = {}
        self._turns: WeakValueDictionary[str, asyncio.Lock] = WeakValueDictionary()
        """An answer may name only the customer, so each name has one request at a time."""

    async def send(self, case: Case, upload: Upload) -> None:
        request = _Request(case)
        try:
            index, session_id = await self._ask(request, upload)
            call_id = case.main.call_id
            storing = file.UploadChat(session_id=session_id, request_id=call_id)
            file_id = await self._files.upload(storing, upload)
        except ServerError:
            await self._cancel(request)
            raise
        try:
            await self._notify(case, index, file_id, FileStatus.AVAILABLE)
        except ServerError as error:
            if not isinstance(error, InDoubtError):  # the customer may have it by now
                await self._cancel(request)
            raise
        entry = HistoryEntry(
            action=Action.FILE_AVAILABLE,
            actor=self._user,
            file_index=index,
            file_id=file_id,
            file_name=upload.name,
        )
        self._reader.take_entry(case, call_id, entry)

    def note_answer(self, chats: Sequence[Case], event: OnFileTransfer) -> None:
        """`chats` are those that the event may be about."""
        waiting = [self._requests[each.id] for each in chats if each.id in self._requests]
        if len(waiting) != 1 or (request := waiting[0]).index not in {None, event.file_index}:
            return
        is_own = self._reader.is_own(request.case, event.actor)
        if event.status is FileStatus.REQUESTED and is_own:
            request.index = event.file_index
        elif event.status is FileStatus.ACCEPTED and event.session_id:
            request.index, request.session_id = event.file_index, event.session_id
            request.settled.set()
        elif event.status in {FileStatus.REJECTED, FileStatus.CANCELED} and not is_own:
            request.index = None  # there is nothing left to cancel
            request.settled.set()

    def drop_ended(self) -> None:
        for request in self._requests.values():
            if not request.case.main.is_connected:
                request.settled.set()

    def is_request(self, case: Case, event: OnFileTransfer) -> bool:
        """Whether the other side asks to send a file."""
        return event.status is FileStatus.REQUESTED and not self._reader.is_own(case, event.actor)

    async def accept(self, case: Case, index: int) -> None:
        """The file goes only as far as the server, until the agent saves it."""
        call_id = case.main.call_id
        if (call_id, index) not in case.chat.accepted:
            case.chat.accepted.add((call_id, index))
            try:
                await self._control.call(
                    agent.AuthorizeFileTransfer(call_id=call_id, agent=self._user, file_index=index)
                )
            except ServerError:
                case.chat.accepted.discard((call_id, index))
                if case.main.is_connected:
                    raise

    async def accept_waiting(self, case: Case, told: ChatHistory) -> None:
        """For the requests that came before the agent did, or while the link was down."""
        steps: defaultdict[int, list[HistoryEntry]] = defaultdict(list)
        for entry in told.history:
            if entry.file_index is not None:
                steps[entry.file_index].append(entry)
        for index, (*_, last) in steps.items():
            if last.action is Action.FILE_REQUESTED and not self._reader.is_own(case, last.actor):
                await self.accept(case, index)

    async def note_fetched(self, case: Case, attachment: Attachment) -> None:
        """Tell the sender, if they are still there. The agent has the file either way."""
        index = case.chat.received.pop(attachment.id, None)
        if index is not None and case.main.is_connected:
            try:
                await self._notify(case, index, attachment.id, FileStatus.ACCESSED)
            except ServerError as error:
                logger.info("Could not report a file as accessed: %s", error)

    async def _ask(self, request: _Request, upload: Upload) -> tuple[int, str]:
        """The index and the session of the transfer, once the customer has accepted it."""
        case = request.case
        async with self._turns.setdefault(case.customer, asyncio.Lock()):
            self._requests[case.id] = request
            try:
                await self._control.call(
                    agent.RequestFileTransfer(
                        call_id=case.main.call_id,
                        agent=self._user,
                        file_name=upload.name,
                        file_size=len(upload.content),
                    )
                )
                await asyncio.wait_for(request.settled.wait(), ANSWER_SECONDS)
            except TimeoutError:
                raise RefusedError("The customer did not accept the file in time.") from None
            finally:
                del self._requests[case.id]
        if not case.main.is_connected:
            raise RefusedError("The chat ended before the file was sent.")
        if request.index is None or request.session_id is None:
            raise RefusedError("The customer declined the file.")
        return request.index, request.session_id

    async def _cancel(self, request: _Request) -> None:
        line = request.case.main
        if request.index is not None and line.is_connected:
            with suppress(ServerError):  # the first failure is the one to report
                await self._control.call(
                    agent.CancelFileTransfer(
                        call_id=line.call_id, agent=self._user, file_index=request.index
                    )
                )

    async def _notify(self, case: Case, index: int, file_id: str, status: FileStatus) -> None:
        await self._control.call(
            agent.NotifyFileTransfer(
                call_id=case.main.call_id,
                agent=self._user,
                file_index=index,
                file_id=file_id,
                status=status,
            )
        )
