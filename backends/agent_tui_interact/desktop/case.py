"""What is known of one interaction, which Interact spreads over calls whose ids come and go."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import Direction, PartyState, Recording, WrapUp
from agent_tui.domain.mail import Email
from agent_tui.domain.media import Media
from agent_tui.domain.message import Attachment
from agent_tui_interact.api.agent import PostEmail
from agent_tui_interact.api.monitor import OnCallConference, OnCallReceive, OnCallRelease
from agent_tui_interact.api.notifications import CallEvent
from agent_tui_interact.api.resources import Call, CallState, Permission
from agent_tui_interact.desktop import call_kinds
from agent_tui_interact.desktop.chat import Chat
from agent_tui_interact.desktop.directory import Roster


@dataclass(slots=True)
class Line:
    """One of Interact's calls."""

    call_id: str
    state: PartyState = PartyState.RINGING
    others: tuple[str, ...] = ()
    """The addresses at the far end: several in a conference."""
    former_ids: tuple[str, ...] = ()

    @property
    def is_connected(self) -> bool:
        return self.state in {PartyState.TALKING, PartyState.HELD}

    def is_part_of(self, conference: Call, roster: Roster) -> bool:
        named = call_kinds.interlocutors(conference)
        return any(roster.is_same(one, other) for one in self.others for other in named)


@dataclass(slots=True, kw_only=True)
class Case:
    id: str
    media: Media
    direction: Direction
    main: Line
    consult: Line | None = None
    consult_address: str = ""
    """Whom this desk last asked to consult, for a server that does not say."""
    customer: str = ""
    consulted_by: str | None = None
    """The colleague whose consult this began as."""
    service: str = ""
    data: str = ""
    contact: dict[str, str] = field(default_factory=dict)
    """What the dialer has told of the one whom its campaign called."""
    permissions: frozenset[Permission] = frozenset(Permission)
    is_offered: bool = True
    """False for what the agent began. A campaign's call goes out, and is offered all the same."""
    must_accept: bool = False
    started_at: datetime | None = None
    recording: Recording = Recording.OFF
    was_conference: bool = False
    owner: str | None = None
    """Who may add to the conference and drop from it, where the server has said."""
    classification_time: int = 0
    after_call_work_time: int = 0
    wrap_up: WrapUp | None = None
    """Set while the main call is released, and has not ended."""
    saved_notes: str = ""
    """So that finishing again, after a failure, does not add them twice."""
    merging: bool = False
    """This desk has asked for a conference, whose new id is yet to come."""
    held_back: list[CallEvent] = field(default_factory=list)
    """The ends of its calls, which do not mean that it is over if a new id follows."""
    leaving: bool = False
    """This desk has asked to end or transfer it."""
    chat: Chat = field(default_factory=Chat)
    email: Email | None = None
    fetched: set[str] = field(default_factory=set)
    """The ids of the calls whose history or email has been asked for."""
    letter_files: tuple[Attachment, ...] = ()
    posted: PostEmail | None = None
    """So that sending again, after a failure to end the call, does not post it twice."""
    parking: bool = False
    """This desk has asked to hold the email, so its release brings no wrap-up."""

    @property
    def lines(self) -> tuple[Line, ...]:
        return (self.main, self.consult) if self.consult else (self.main,)

    @property
    def is_over(self) -> bool:
        """An email that is on hold is no longer in the agent's hands."""
        if self.media is Media.EMAIL and self.main.state is PartyState.HELD:
            return True
        return self.main.state is PartyState.LEFT and not self.wrap_up and not self.consult

    @property
    def is_talking(self) -> bool:
        return any(line.state is PartyState.TALKING for line in self.lines)

    @property
    def is_with_consulter(self) -> bool:
        return self.customer == self.consulted_by

    @property
    def is_with_outsider(self) -> bool:
        """True where the far end chose their own name, which may be that of an agent too."""
        return self.media is not Media.VOICE and bool(self.service) and not self.is_with_consulter

    @property
    def consult_media(self) -> Media:
        """A colleague is asked about an email by phone."""
        return Media.VOICE if self.media is Media.EMAIL else self.media

    @property
    def may_be_held(self) -> bool:
        """Whether a hold would explain that its id has gone."""
        is_in_hand = self.main.is_connected and not (self.posted or self.leaving)
        return self.media is Media.EMAIL and is_in_hand

    def is_with_colleague(self, roster: Roster) -> bool:
        """Who, by a transfer or a conference, can give the call a new id at any time."""
        others = self.main.others
        is_known = not self.is_with_outsider and any(map(roster.name_of, others))
        return is_known or self.is_with_consulter or len(others) > 1

    def may_outlive(self, end: CallEvent, roster: Roster) -> bool:
        """The manual does not say whether a new id comes before the end of the old, or after."""
        if self.merging:
            return True
        if self.line(end.call_id) is not self.main or self.media is not Media.VOICE:
            return False
        has_wrap_up = call_kinds.party_state(end) is PartyState.LEFT
        is_unexplained = self.main.is_connected and not (self.leaving or has_wrap_up)
        return bool(self.held_back) or (is_unexplained and self.is_with_colleague(roster))

    def is_with(self, interlocutor: str | None) -> bool:
        return self.customer.casefold() == (interlocutor or "").casefold()

    def renumber(self, old_id: str, new_id: str) -> None:
        """The end of the old id, if it came first, no longer counts."""
        line = self.line(old_id)
        line.former_ids, line.call_id = (*line.former_ids, old_id), new_id
        self.held_back = [each for each in self.held_back if each.call_id != old_id]

    def is_private(self, call_id: str) -> bool:
        """Whether this call is between agents only."""
        return self.is_with_consulter or self.line(call_id) is not self.main

    def line(self, call_id: str) -> Line:
        return self.consult if self.consult and self.consult.call_id == call_id else self.main

    def placed(self, line: Line) -> bool:
        """Whether it was the agent who made this call."""
        return line is self.consult or not self.is_offered

    def take_in(self, call: Call, state: PartyState | None, roster: Roster) -> None:
        """Note what a message says of one line. What it leaves out stays as it was."""
        line = self.line(call.call_id)
        if line.state is not PartyState.LEFT:
            line.state = state or line.state
            line.others = self._others_in(call, roster) or line.others
        if line is self.main:
            self._note_details(call)
            self._note_customer(roster)

    def pick_up(self, call: Call, roster: Roster) -> None:
        """Like `take_in`, for a call in a status, which has no events to tell its story."""
        state = call_kinds.party_state(call)
        self.take_in(call, state, roster)
        if self.line(call.call_id) is not self.main:
            return
        self.data = call.associated_data or ""
        if state is PartyState.LEFT:
            ends_at = self.wrap_up.ends_at if self.wrap_up else None
            required = call.call_state is CallState.CLASSIFYING
            self.wrap_up = WrapUp(ends_at=ends_at, disposition_required=required)
            self.recording = Recording.OFF
        if not call_kinds.is_consultation(call):
            self._link_consult(call.consultation_call_id)

    def begin_consult(self, call: Call, roster: Roster) -> None:
        """The manual leaves open which of the two calls `on_call_consultation` describes."""
        if self.line(call.call_id) is self.main:
            self._link_consult(call.consultation_call_id)
        else:
            self.take_in(call, call_kinds.party_state(call), roster)
        if self.consult and self.main.is_connected and self.media is Media.VOICE:
            self.main.state = PartyState.HELD

    def become_conference(self, call: Call, roster: Roster) -> None:
        """A colleague's conference takes the place of just the line that the colleague is on."""
        others = self.main.others
        if self.consult and (self.merging or self.consult.is_part_of(call, roster)):
            if not (self.merging or self.main.is_part_of(call, roster)):
                self.consult.call_id = call.call_id
                return
            others, self.consult = others + self.consult.others, None
        self.main, self.was_conference = Line(call.call_id, PartyState.TALKING, others), True
        self.stop_merging()

    @contextmanager
    def letting_go(self) -> Iterator[None]:
        """Around a request to end or transfer it, after which no new id is waited for."""
        self.leaving = True
        try:
            yield
        except RefusedError:
            self.leaving = False
            raise

    def stop_merging(self) -> list[CallEvent]:
        """Returns what was held back."""
        events, self.held_back, self.merging = self.held_back, [], False
        return events

    def release(self, event: OnCallRelease, now: datetime) -> None:
        """Wrap-up follows where the event says so, and after any answered call of a service."""
        if self.main.state is PartyState.LEFT:
            return
        self._note_details(event)
        required = bool(event.must_classify) or event.call_state is CallState.CLASSIFYING
        announced = required or event.call_state is CallState.AFTER_CALL
        follows = announced or (self.main.is_connected and bool(self.service))
        self.end()
        is_done = self.media is Media.EMAIL and event.call_state is CallState.READY and not required
        if follows and not (is_done or self.parking):
            seconds = self.classification_time if required else self.after_call_work_time
            ends_at = now + timedelta(seconds=seconds) if seconds > 0 else None
            self.wrap_up = WrapUp(ends_at=ends_at, disposition_required=required)

    def end(self) -> None:
        """The main call is done with. A consult may outlive it."""
        self.main.state, self.wrap_up, self.recording = PartyState.LEFT, None, Recording.OFF

    def _others_in(self, call: Call, roster: Roster) -> tuple[str, ...]:
        """Only voice has conferences: a comma in the name of a chat's customer is part of it."""
        if self.media is not Media.VOICE:
            return (call.interlocutor,) if call.interlocutor else ()
        return tuple(each for each in call_kinds.interlocutors(call) if not roster.is_user(each))

    def _link_consult(self, call_id: str | None) -> None:
        if call_id and call_id != self.main.call_id and self.consult is None:
            asked = (self.consult_address,) if self.consult_address else ()
            self.consult = Line(call_id, others=asked)

    def _note_details(self, call: Call) -> None:
        self.service = self.service or call.service or ""
        if call.associated_data is not None:
            self.data = call.associated_data
        if call.permissions is not None:
            self.permissions = frozenset(call.permissions)
        if call.classification_time is not None:
            self.classification_time = call.classification_time
        if call.after_call_work_time is not None:
            self.after_call_work_time = call.after_call_work_time
        if isinstance(call, OnCallReceive) and call.must_accept is not None:
            self.must_accept = call.must_accept
        if isinstance(call, OnCallConference) and call.owner:
            self.owner = call.owner

    def _note_customer(self, roster: Roster) -> None:
        """Whoever is at the far end, until a conference puts several there."""
        others = self.main.others
        self.was_conference = self.was_conference or len(others) > 1
        if others and (not self.was_conference or not self.customer or self.is_with_consulter):
            outsiders = (a for a in others if a != self.consulted_by and not roster.name_of(a))
            self.customer = next(outsiders, others[0])
