"""What the server says of a line and its calls when asked, and how that is read.

`QueryLine` names the active call. Its `firstCallId` and `secondCallId` may be ids of the same
kind, or the switch's own as in the manual's example, which then tell only how many calls there are.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from agent_tui.domain.interaction import Direction
from agent_tui_openscape.api.calls import CallReply, LineReply, Party
from agent_tui_openscape.api.definitions import CallState, CallType, LineState, PresenceState
from agent_tui_openscape.desktop.station import Station

UNANSWERED = {CallState.START, CallState.CALLING, CallState.QUEUED}
ON_HOLD = {CallState.CONSULTING, CallState.HOLDING}


@dataclass(frozen=True)
class Findings:
    line: LineReply
    presence: PresenceState
    details: Mapping[str, CallReply]
    """Of each call, known or newly named, that the server could describe."""
    listed: Sequence[str] | None = None
    """The presence server's list of the agent's calls, if it has just sent one."""

    @property
    def call_ids(self) -> list[str]:
        """Every call that is named, with a consult after the call that it was made from."""
        ids = ids_on(self.line)
        named = dict.fromkeys([*(self.listed or ()), *ids] if ids else ())
        second = self.line.second_call_id
        return sorted(named, key=lambda each: second in {each, self.of(each).orig_call_id})

    def of(self, call_id: str) -> CallReply:
        return self.details.get(call_id, CallReply())

    def includes(self, call_id: str) -> bool:
        """Whether the agent is still in this call. With no list, the second may go unnamed."""
        ids = self.call_ids
        may_be_unnamed = has_two_calls(self.line) and bool(ids) and self.listed is None
        is_over = self.of(call_id).state in {CallState.FINISHED, CallState.NOCALLSTATE}
        return call_id in ids or (may_be_unnamed and not is_over)


def ids_on(line: LineReply) -> list[str]:
    """The calls of a line that can be asked about, the oldest first."""
    if line.status is LineState.IDLE or not line.unique_call_id:
        return []
    both = [line.first_call_id, line.second_call_id]
    return (
        [*dict.fromkeys(filter(None, both))]
        if line.unique_call_id in both
        else [line.unique_call_id]
    )


def has_two_calls(line: LineReply) -> bool:
    return line.status is LineState.CONSULTING or bool(line.first_call_id and line.second_call_id)


def is_conference(detail: CallReply) -> bool:
    """The state of a call that is held does not say, so then its type must."""
    if detail.state in ON_HOLD:
        return detail.type is CallType.CONFERENCE
    return detail.state is CallState.CONFERENCING


def is_between_two(detail: CallReply) -> bool:
    if detail.state in ON_HOLD:
        return detail.type not in {CallType.CONFERENCE, CallType.NOVALUE, CallType.UNKNOWN}
    return detail.state is CallState.CONNECTED


def far_party(station: Station, detail: CallReply) -> tuple[Party, Direction]:
    caller = detail.orig_calling_party
    caller = caller if caller.device else Party(device=detail.orig_ani)
    if not station.is_me(caller):
        return caller, Direction.INBOUND
    called = (each for each in (detail.orig_answering_party, detail.target_party) if each.device)
    return next(called, Party(device=detail.orig_dnis)), Direction.OUTBOUND
