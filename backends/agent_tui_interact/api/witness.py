"""Notices that an event never came, or came late. Events are not numbered, nor replayed."""

import math
import time
from dataclasses import dataclass, replace
from typing import Self

from agent_tui.wire.disorder import LULL_SECONDS, Endings
from agent_tui.wire.limits import EventsLostError
from agent_tui_interact.api import monitor
from agent_tui_interact.api.notifications import AgentEvent, CallEvent
from agent_tui_interact.api.resources import AgentStatus, Call, CallState, MediaType, State

_PLACED = {CallState.DIALING, CallState.CALLING}
_ANNOUNCED = {CallState.HELD, CallState.CONFERENCE, CallState.AFTER_CALL, CallState.CLASSIFYING}
"""A call comes to none of these without an event."""


@dataclass(frozen=True, slots=True)
class _Outline:
    state: CallState | None = None
    parties: int | None = None
    """Only counted, since an event and a status may name one party in different ways."""

    def updated(self, call: Call) -> Self:
        """What the message leaves out stays as it was."""
        parties = len(call.interlocutor.split(",")) if call.interlocutor else self.parties
        return replace(self, state=call.call_state or self.state, parties=parties)

    def fits(self, call: Call) -> bool:
        """No event is promised when the far end answers, so a call that was placed may move on."""
        if self.parties not in {None, self.updated(call).parties}:
            return False
        if self.state in _PLACED:
            return call.call_state not in _ANNOUNCED
        return self.state in {None, call.call_state}


def _lets_go(event: CallEvent) -> bool:
    """An email that is put on hold leaves the agent too."""
    is_shelved = isinstance(event, monitor.OnCallHold) and event.media_type is MediaType.EMAIL
    return is_shelved or isinstance(event, monitor.OnCallRelease | monitor.OnCallEnd)


def _pause_in(event: AgentEvent) -> tuple[str | None, str | None]:
    return event.pause_name, event.pre_pause.name if event.pre_pause else None


class Witness:
    """Holds what the events have told against what the server says when it is asked."""

    def __init__(self) -> None:
        self._state: State | None = None
        self._calls: dict[str, _Outline] = {}
        self._renamed: set[str] = set()
        """After a transfer or a conference, the calls whose ids may have gone without an event."""
        self._endings = Endings()
        self.is_in_doubt = False
        self.needs_status = False
        """Two pauses may have come swapped, and `get_status` names neither."""
        self._pause, self._pause_heard_at = _pause_in(AgentEvent()), -math.inf

    def would_revive(self, event: CallEvent) -> bool:
        return event.call_id in self._endings and not isinstance(event, monitor.OnCallEnd)

    def hear(self, event: AgentEvent) -> None:
        if isinstance(event, CallEvent) and _lets_go(event):
            self._endings.add(event.call_id)
        if event.state:
            self._hear_pause(event)
        if event.state and event.state != self._state:
            self._state, self.is_in_doubt = event.state, False
        match event:
            case monitor.OnAgentStatus(calls=calls):
                self._calls = {each.call_id: _Outline().updated(each) for each in calls}
            case monitor.OnCallEnd(call_id=call_id):
                self._calls.pop(call_id, None)
            case CallEvent(call_id=call_id):
                self._calls[call_id] = self._calls.get(call_id, _Outline()).updated(event)
            case monitor.OnCallTransfer():
                pass
            case _:
                return
        self.is_in_doubt = False
        if isinstance(event, monitor.OnCallTransfer | monitor.OnCallConference):
            self._renamed = {*self._calls, event.call_id}

    def compare(self, status: AgentStatus) -> None:
        """Raises at the second difference in a row: at the first, the event may be on its way."""
        calls = {each.call_id: each for each in status.calls}
        for call_id in self._renamed:
            if call_id in calls:
                self._calls.setdefault(call_id, _Outline().updated(calls[call_id]))
            else:
                self._calls.pop(call_id, None)
        self._renamed = set()
        differs = (self._state or status.state) != status.state or self._differ_from(calls)
        if differs and self.is_in_doubt:
            raise EventsLostError("An event from Interact did not arrive.")
        self.is_in_doubt = differs

    def _hear_pause(self, event: AgentEvent) -> None:
        """A late event comes on the heels of the one that overtook it."""
        pause, now = _pause_in(event), time.monotonic()
        if isinstance(event, monitor.OnAgentStatus):
            self.needs_status = False
        if event.state == self._state and pause != self._pause:
            self.needs_status |= now - self._pause_heard_at < LULL_SECONDS
        self._pause, self._pause_heard_at = pause, now

    def _differ_from(self, calls: dict[str, Call]) -> bool:
        return calls.keys() != self._calls.keys() or not all(
            told.fits(calls[call_id]) for call_id, told in self._calls.items()
        )
