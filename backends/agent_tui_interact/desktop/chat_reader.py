"""Turns the events and the history of a chat into its messages. No I/O."""

from collections.abc import Callable
from datetime import datetime

from agent_tui.domain.message import Attachment, Message, Sender
from agent_tui_interact.api import monitor
from agent_tui_interact.api.chats import (
    Action,
    ChatHistory,
    FileStatus,
    HistoryEntry,
    TimerState,
    TypingStatus,
    VideoAction,
)
from agent_tui_interact.api.notifications import AgentEvent
from agent_tui_interact.desktop.case import Case
from agent_tui_interact.desktop.directory import Roster
from agent_tui_interact.desktop.times import read_time

URGENT_SECONDS = 60

_FILE_ACTIONS = {
    FileStatus.AVAILABLE: Action.FILE_AVAILABLE,
    FileStatus.REJECTED: Action.FILE_REJECTED,
    FileStatus.CANCELED: Action.FILE_CANCELED,
}
_VIDEO_ACTIONS = {
    VideoAction.START: Action.VIDEO_START,
    VideoAction.ACCEPT: Action.VIDEO_ACCEPT,
    VideoAction.STOP: Action.VIDEO_STOP,
    VideoAction.CANCELED: Action.VIDEO_CANCELED,
    VideoAction.ANCELED: Action.VIDEO_CANCELED,
}
_FILE_NEWS = {Action.FILE_REJECTED: "was declined", Action.FILE_CANCELED: "was not sent"}
_VIDEO_NEWS = {
    Action.VIDEO_START: "Video was started",
    Action.VIDEO_ACCEPT: "Video was accepted",
    Action.VIDEO_STOP: "Video has ended",
    Action.VIDEO_CANCELED: "Video was cancelled",
}


class ChatReader:
    """An event is read as the entry that it will be in the history, so both give one id."""

    def __init__(self, roster: Roster, now: Callable[[], datetime]) -> None:
        self._roster = roster
        self._now = now

    def take_event(self, case: Case, call_id: str, event: AgentEvent) -> None:
        match event:
            case monitor.OnTyping(actor=actor) if not self.is_own(case, actor):
                if event.status is TypingStatus.START:
                    case.chat.typing_on.add(call_id)
                else:
                    case.chat.typing_on.discard(call_id)
            case monitor.OnInactivityTimer(timer=TimerState.ON, timeout=timeout):
                # It may start at each of the customer's messages, so a long one is told once.
                if not case.chat.knows_of_timer or (timeout or 0) <= URGENT_SECONDS:
                    within = f"within {_in_words(timeout)}" if timeout else "soon"
                    self.note(case, f"Interact ends this chat unless you answer {within}.")
                case.chat.knows_of_timer = True
            case monitor.OnChatMessage() | monitor.OnFileTransfer():
                self.take_entry(case, call_id, _entry_for(event), alias=event.actor_alias)
            case monitor.OnVideoAction():
                self.take_entry(case, call_id, _entry_for(event), url=event.url)

    def take_entry(
        self,
        case: Case,
        call_id: str,
        entry: HistoryEntry,
        *,
        alias: str | None = None,
        url: str | None = None,
    ) -> None:
        entry = entry.model_copy(update={"timestamp": entry.timestamp or self._now().isoformat()})
        if message := self._read(case, call_id, entry, alias, url):
            case.chat.transcript.add(message)
            if message.sender in {Sender.CUSTOMER, Sender.COLLEAGUE}:
                case.chat.typing_on.discard(call_id)

    def take_history(self, case: Case, told: ChatHistory, before: tuple[Message, ...]) -> None:
        case.chat.form |= {each.key: each.value or "" for each in told.form}
        for entry in told.history:
            case.chat.count(told.call_id, entry.message_id)
        aliases = {told.agent: told.agent_alias}
        read = (self._read(case, told.call_id, e, aliases.get(e.actor), None) for e in told.history)
        case.chat.transcript.merge(filter(None, read), before)

    def note(self, case: Case, text: str) -> None:
        transcript = case.chat.transcript
        transcript.add(
            Message(id=transcript.new_id(), sender=Sender.SYSTEM, text=text, sent_at=self._now())
        )

    def is_own(self, case: Case, actor: str | None) -> bool:
        """A customer can give the agent's login as their name, and is then not taken for them."""
        return bool(actor and actor != case.customer and self._roster.is_user(actor))

    def _read(
        self, case: Case, call_id: str, entry: HistoryEntry, alias: str | None, url: str | None
    ) -> Message | None:
        """The message for an entry, if it makes one. Notes what it says of files and video."""
        sender, text, attachment = self._sender(case, call_id, entry), entry.message or "", None
        match entry.action:
            case Action.MESSAGE_SENT:
                key = entry.message_id or f"{entry.timestamp}/{entry.actor}/{text}"
            case Action.FILE_AVAILABLE if entry.file_id and entry.file_index is not None:
                key, text = f"file-{entry.file_index}", ""
                attachment = Attachment(id=entry.file_id, name=entry.file_name or key)
                if sender is not Sender.SELF:
                    case.chat.received[entry.file_id] = entry.file_index
            case Action.FILE_REJECTED | Action.FILE_CANCELED:
                key, sender = f"{entry.action}-{entry.file_index}", Sender.SYSTEM
                text = f"{entry.file_name or 'A file'} {_FILE_NEWS[entry.action]}."
            case Action() if entry.action in _VIDEO_NEWS:
                room = entry.room_id or (case.chat.video.room_id if case.chat.video else None)
                if entry.action in {Action.VIDEO_START, Action.VIDEO_ACCEPT}:
                    case.chat.open_room(room, url)
                else:
                    case.chat.close_room(room)
                key, sender, why = f"{entry.action}-{room}", Sender.SYSTEM, text or entry.motive
                text = _VIDEO_NEWS[entry.action] + (f" ({why})." if why else ".")
            case _:
                return None
        return Message(
            id=_message_id(case, call_id, key, text),
            sender=sender,
            name="" if sender is Sender.SYSTEM else alias or entry.actor or "",
            text=text,
            sent_at=read_time(entry.timestamp),
            private=case.is_private(call_id),
            attachment=attachment,
        )

    def _sender(self, case: Case, call_id: str, entry: HistoryEntry) -> Sender:
        actor = entry.actor
        if not actor:
            return Sender.SYSTEM
        if self.is_own(case, actor):
            return Sender.SELF
        if self._roster.is_user(actor) and case.chat.transcript.awaits_echo(entry.message or ""):
            return Sender.SELF
        if case.is_private(call_id):
            return Sender.COLLEAGUE
        is_outsider = actor == case.customer and case.is_with_outsider
        return (
            Sender.CUSTOMER if is_outsider or not self._roster.name_of(actor) else Sender.COLLEAGUE
        )


def _message_id(case: Case, call_id: str, key: str, text: str) -> str:
    """After a transfer, the new call's history may tell again what was said in the old."""
    earlier = (f"{each}/{key}" for each in case.line(call_id).former_ids)
    told = (each for each in earlier if case.chat.transcript.has(each, text))
    return next(told, f"{call_id}/{key}")


def _entry_for(
    event: monitor.OnChatMessage | monitor.OnFileTransfer | monitor.OnVideoAction,
) -> HistoryEntry:
    action: Action | None
    match event:
        case monitor.OnChatMessage():
            action = Action.MESSAGE_SENT
        case monitor.OnFileTransfer():
            action = _FILE_ACTIONS.get(event.status)
        case monitor.OnVideoAction():
            action = _VIDEO_ACTIONS.get(event.action)
    shared = event.model_dump(
        include=set(HistoryEntry.model_fields) & set(type(event).model_fields)
    )
    return HistoryEntry.model_validate(shared | {"action": action})


def _in_words(seconds: int) -> str:
    """Rounded down, so that an answer within that time is never late."""
    minutes = seconds // 60
    return f"{minutes} minutes" if minutes > 1 else f"{seconds} seconds"
