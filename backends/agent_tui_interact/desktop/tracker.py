"""Follows an agent's calls through the events, and groups them into cases. No I/O."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime, timedelta
from itertools import count

from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import Direction, PartyState, Recording
from agent_tui.domain.media import Media
from agent_tui_interact.api import monitor
from agent_tui_interact.api.notifications import AgentEvent, CallEvent
from agent_tui_interact.api.resources import Call, Device, HandleMode, MediaType
from agent_tui_interact.desktop import call_kinds, succession
from agent_tui_interact.desktop.case import Case, Line
from agent_tui_interact.desktop.directory import Roster
from agent_tui_interact.desktop.shelf import Shelf

_ONLY_ABOUT_KNOWN_CALLS = (monitor.OnCallHold, monitor.OnCallRetrieve, monitor.OnCallAssociatedData)
_ROUNDING = timedelta(seconds=1)
"""A call's duration comes in whole seconds."""


class Tracker:
    def __init__(self, roster: Roster, now: Callable[[], datetime]) -> None:
        self.cases: dict[str, Case] = {}
        self.shelf = Shelf()
        self._roster = roster
        self._now = now
        self._numbers = count(1)
        self._answered_for_them: set[Media | None] = set()
        self._heard_at = now()
        self._asking: Case | None = None

    def apply(self, event: AgentEvent) -> CommandFailed | None:
        """Take in one event. Returns the failure that it reports, if any."""
        failure = None
        match event:
            case monitor.OnAgentStatus(devices=devices, calls=calls):
                self._note_devices(devices)
                self._reconcile([call for call in calls if call_kinds.media(call.media_type)])
                self.shelf.expect_nothing()
            case monitor.OnConfigChange(devices=devices):
                self._note_devices(devices)
            case monitor.OnCallTransfer():
                self._follow_transfer(event)
            case monitor.OnCallRecord(call_id=call_id):
                if case := self.owner_of(call_id):
                    case.recording = Recording.OFF
            case monitor.OnCallRelease() | monitor.OnCallEnd():
                failure = self._finish(event, may_wait=True)
            case CallEvent() if call_kinds.media(event.media_type):
                self._progress(event)
        self._heard_at = self._now()
        self._clear_away()
        return failure

    def settle(self, case: Case) -> None:
        """No new id has come for a call that ended, so it did end."""
        if not case.merging:
            for event in case.stop_merging():
                self._finish(event, may_wait=False)
            self._clear_away()

    @property
    def unanswered(self) -> list[Line]:
        """The calls that the agent has placed, and that still ring."""
        return [
            line
            for case in self.cases.values()
            for line in case.lines
            if line.state is PartyState.RINGING and case.placed(line)
        ]

    def owner_of(self, call_id: str | None) -> Case | None:
        for case in self.cases.values():
            if any(line.call_id == call_id for line in case.lines):
                return case
        return None

    def note_answers(self, calls: Iterable[Call]) -> None:
        """Take nothing else from a status that was asked for: events may have overtaken it."""
        states = {call.call_id: call_kinds.party_state(call) for call in calls}
        for line in self.unanswered:
            if states.get(line.call_id) is PartyState.TALKING:
                line.state = PartyState.TALKING

    def expect_consult(self, case: Case, address: str) -> None:
        """Before a request for a consult, whose events may say neither whence nor to whom."""
        self._asking, case.consult_address = case, address

    @contextmanager
    def merging(self, case: Case) -> Iterator[None]:
        """Around a request for a conference, whose old calls may end before the new one comes."""
        case.merging = True
        try:
            yield
        except BaseException:
            case.merging = False
            self.settle(case)
            raise

    @contextmanager
    def parking(self, case: Case) -> Iterator[None]:
        """Around a request to hold an email, whose event may carry an id that is new."""
        case.parking = True
        try:
            yield
            self._shelve(case)
        finally:
            case.parking = False

    def _shelve(self, case: Case) -> None:
        if self.cases.pop(case.id, None):
            self.shelf.put(case)

    def _clear_away(self) -> None:
        for case in [each for each in self.cases.values() if each.is_over]:
            if case.parking or case.main.state is PartyState.HELD:
                self._shelve(case)
            else:
                del self.cases[case.id]

    def _note_devices(self, devices: Sequence[Device]) -> None:
        for device in devices:
            media = call_kinds.media(device.media_type)
            self._answered_for_them.discard(media)
            if device.handle_mode is HandleMode.AUTO:
                self._answered_for_them.add(media)

    def _connected(self) -> list[Case]:
        """Those with someone on the line, the likeliest to be what the agent is doing first."""
        found = [each for each in reversed(self.cases.values()) if each.main.is_connected]
        return sorted(found, key=lambda each: (not each.merging, not each.is_talking))

    def _progress(self, event: CallEvent) -> None:
        case = self.owner_of(event.call_id)
        if case is None:
            is_email = event.media_type is MediaType.EMAIL or self.shelf.holds(event.call_id)
            is_back = is_email and isinstance(event, monitor.OnCallRetrieve)
            if isinstance(event, _ONLY_ABOUT_KNOWN_CALLS) and not is_back:
                return
            case = self._place(event, self._connected())
        self._claim_consult(case, event)
        if isinstance(event, monitor.OnCallConsultation):
            case.begin_consult(event, self._roster)
        else:
            case.take_in(event, call_kinds.implied_state(event), self._roster)

    def _place(self, call: Call, replaceable: Sequence[Case]) -> Case:
        """Give a line to a call that is new: in a case that it continues, or in its own."""
        media = call_kinds.media(call.media_type) or Media.VOICE
        if self.shelf.holds(call.call_id):
            media = Media.EMAIL
        if media is Media.EMAIL and (returned := self.shelf.take_back(call)):
            self.cases[returned.id] = returned
            return returned
        if joined := succession.before_conference(call, replaceable, self._roster):
            joined.become_conference(call, self._roster)
            return joined
        if origin := self._origin_of(call, media):
            origin.consult, self._asking = Line(call.call_id), None
            return origin
        outbound = call_kinds.is_placed(call) or isinstance(call, monitor.OnCallGenerate)
        is_being_written = outbound and media is Media.EMAIL  # there is nobody to answer it
        case = Case(
            id=f"call-{next(self._numbers)}",
            media=media,
            direction=Direction.OUTBOUND if outbound else Direction.INBOUND,
            main=Line(call.call_id, PartyState.TALKING if is_being_written else PartyState.RINGING),
            is_offered=not outbound or call_kinds.is_from_campaign(call),
            must_accept=media not in self._answered_for_them,
        )
        if call_kinds.is_consultation(call) and not outbound:
            case.consulted_by = call.interlocutor
        if call.duration:
            case.started_at = self._now() - timedelta(seconds=call.duration)
        self.cases[case.id] = case
        return case

    def _origin_of(self, call: Call, media: Media) -> Case | None:
        """The case about which this call is the agent's consult, if it is one."""
        if not call_kinds.is_own_consultation(call):
            return None
        linked = self.owner_of(call.consultation_call_id)
        wrapping_up = [each for each in reversed(self.cases.values()) if each.wrap_up]
        likeliest = sorted(self._connected(), key=lambda each: each is not self._asking)
        candidates = [linked] if linked else [*likeliest, *wrapping_up]
        for each in candidates:
            is_sure = each is linked or each is self._asking
            if not each.consult and media is (each.consult_media if is_sure else each.media):
                return each
        return None

    def _claim_consult(self, case: Case, call: Call) -> None:
        """A consult can show before the call that names it, and so be placed by a wrong guess."""
        holder = None if case.consult else self.owner_of(call.consultation_call_id)
        if holder and holder.consult and holder.consult.call_id == call.consultation_call_id:
            case.consult, holder.consult = holder.consult, None

    def _follow_transfer(self, event: monitor.OnCallTransfer) -> None:
        """The agent who transfers keeps the old id, for wrap-up. Everyone else gets the new one."""
        sender = event.transfer_from or ""
        if (sender and self._roster.is_user(sender)) or self.owner_of(event.call_id):
            return
        if event.previous_call_id and (case := self.owner_of(event.previous_call_id)):
            if case.is_with_consulter and case.media is not Media.VOICE:
                case.end()  # under the new id, what is meant to be private would reach the customer
            else:
                case.renumber(event.previous_call_id, event.call_id)
            return
        for each in self.cases.values():  # a consulted agent never knew the previous id
            still_consulted = each.is_with_consulter and each.main.state is not PartyState.LEFT
            ends_with_it = each.held_back and self._roster.is_user(event.transfer_to or sender)
            is_theirs = ends_with_it or self._roster.is_same(each.customer, sender)
            if each.media is Media.VOICE and still_consulted and is_theirs:
                each.renumber(each.main.call_id, event.call_id)
                return

    def _finish(self, event: CallEvent, *, may_wait: bool) -> CommandFailed | None:
        case = self.owner_of(event.call_id)
        if case is None:
            return None
        if may_wait and case.may_outlive(event, self._roster):
            case.held_back.append(event)
            return None
        line = case.line(event.call_id)
        unanswered = line.state is PartyState.RINGING and case.placed(line)
        if line is case.consult:
            case.consult = None
        elif isinstance(event, monitor.OnCallRelease):
            case.release(event, self._now())
        else:
            case.end()
        if unanswered and (outcome := call_kinds.failure(event)):
            return CommandFailed(f"The call to {', '.join(line.others)} {outcome}.")
        return None

    def _reconcile(self, calls: Sequence[Call]) -> None:
        listed = {call.call_id for call in calls}
        linked = {call.consultation_call_id for call in calls}
        for call in calls:
            self._follow_through_gap(call, listed)
        for case in self.cases.values():
            case.stop_merging()
            if case.consult and case.consult.call_id not in listed | linked:
                case.consult = None
        for call in sorted(calls, key=call_kinds.is_own_consultation):
            unlisted = [each for each in self._connected() if each.main.call_id not in listed]
            case = self.owner_of(call.call_id) or self._place(call, unlisted)
            case.pick_up(call, self._roster)
        for case in [each for each in self.cases.values() if each.main.call_id not in listed]:
            if case.may_be_held:
                self._shelve(case)
            else:
                case.end()

    def _follow_through_gap(self, call: Call, listed: set[str]) -> None:
        is_known = self.owner_of(call.call_id) or self.shelf.holds(call.call_id)
        if is_known or call_kinds.is_conference(call) or call_kinds.is_own_consultation(call):
            return
        gone = [each for each in self._connected() if each.main.call_id not in listed]
        began_at = self._now() - timedelta(seconds=call.duration or 0)
        is_old = bool(call.duration) and began_at <= self._heard_at + _ROUNDING
        if case := succession.before_gap(call, gone, listed, self._roster, is_old=is_old):
            case.renumber(case.main.call_id, call.call_id)
            case.email = None  # read again, in case it is another from the same sender
