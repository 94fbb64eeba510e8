"""Notices that an event never came, or came late. Events are not numbered, nor replayed."""

from collections import defaultdict
from dataclasses import dataclass, field

from agent_tui.wire.disorder import Endings
from agent_tui.wire.limits import EventsLostError
from agent_tui_interact.api import monitor
from agent_tui_interact.api.chats import ChatHistory
from agent_tui_interact.api.notifications import AgentEvent, CallEvent
from agent_tui_interact.api.resources import AgentStatus, CallState, MediaType, State

_UNSETTLED = {None, CallState.DIALING, CallState.CALLING}


@dataclass(slots=True)
class _Chat:
    heard: set[str | None] = field(default_factory=set)
    """The ids of messages."""
    order: list[str | None] = field(default_factory=list)
    """Those that events brought, as they came."""
    missing: set[str | None] | None = None
    """At the last look, if there has been one."""


def _lets_go(event: CallEvent) -> bool:
    """An email that is put on hold leaves the agent too."""
    is_shelved = isinstance(event, monitor.OnCallHold) and event.media_type is MediaType.EMAIL
    return is_shelved or isinstance(event, monitor.OnCallRelease | monitor.OnCallEnd)


class Witness:
    """Holds what the events have told against what the server says when it is asked."""

    def __init__(self, status: monitor.OnAgentStatus) -> None:
        self._state: State | None = None
        self._calls: dict[str, CallState | None] = {}
        self._renamed: set[str] = set()
        """After a transfer or a conference, the calls whose ids may have gone without an event."""
        self._endings = Endings()
        self.is_in_doubt = False
        self._chats: defaultdict[str, _Chat] = defaultdict(_Chat)
        self.hear(status)

    def would_revive(self, event: CallEvent) -> bool:
        return event.call_id in self._endings and not isinstance(event, monitor.OnCallEnd)

    def hear(self, event: AgentEvent) -> None:
        if isinstance(event, CallEvent) and _lets_go(event):
            self._endings.add(event.call_id)
        if event.state and event.state != self._state:
            self._state, self.is_in_doubt = event.state, False
        match event:
            case monitor.OnAgentStatus(calls=calls):
                self._calls = {each.call_id: each.call_state for each in calls}
            case monitor.OnCallEnd(call_id=call_id):
                self._calls.pop(call_id, None)
            case CallEvent(call_id=call_id):
                self._calls[call_id] = event.call_state or self._calls.get(call_id)
            case monitor.OnChatMessage(call_id=call_id, message_id=message_id):
                self._chats[call_id].heard.add(message_id)
                self._chats[call_id].order.append(message_id)
                return
            case monitor.OnCallTransfer():
                pass
            case _:
                return
        self.is_in_doubt = False
        if isinstance(event, monitor.OnCallTransfer | monitor.OnCallConference):
            self._renamed = {*self._calls, event.call_id}

    def compare(self, status: AgentStatus) -> None:
        """Raises at the second difference in a row: at the first, the event may be on its way."""
        calls = {each.call_id: each.call_state for each in status.calls}
        for call_id in self._renamed:
            if call_id in calls:
                self._calls.setdefault(call_id, calls[call_id])
            else:
                self._calls.pop(call_id, None)
        self._renamed = set()
        differs = (self._state or status.state) != status.state or self._differ_from(calls)
        if differs and self.is_in_doubt:
            raise EventsLostError("An event from Interact did not arrive.")
        self.is_in_doubt = differs
        for call_id in self._chats.keys() - calls.keys():
            del self._chats[call_id]

    def compare_chat(self, history: ChatHistory) -> None:
        """The agent's own messages may have no echo, and those of the first look no event."""
        chat = self._chats[history.call_id]
        written = {each.message_id for each in history.history if each.actor != history.agent}
        if chat.missing is None:
            chat.heard |= written
        elif chat.missing - chat.heard:
            raise EventsLostError("A message from Interact did not arrive.")
        chat.missing = written - chat.heard - {None}
        places = {each.message_id: place for place, each in enumerate(history.history)}
        came = [places[each] for each in dict.fromkeys(chat.order) if each and each in places]
        if came != sorted(came):
            raise EventsLostError("Messages from Interact came out of order.")

    def _differ_from(self, calls: dict[str, CallState | None]) -> bool:
        """No event is promised when the far end answers, so a call that was placed may move on."""
        return calls.keys() != self._calls.keys() or any(
            told not in _UNSETTLED and told != calls[call_id]
            for call_id, told in self._calls.items()
        )
