"""The wallboard's agents: what each is doing now, and what they have handled today."""

from collections.abc import AsyncIterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from agent_tui.backend.supervision import Now, Tell
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.figures import average
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.reports import AgentRow, AgentsRead, Part, Report, Work, steadied
from agent_tui_openscape.api import admin
from agent_tui_openscape.api.definitions import (
    ContactType,
    HandlingState,
    PresenceState,
    RoutingState,
)
from agent_tui_openscape.api.measures import HandledContact, UserNow, UserQuarter
from agent_tui_openscape.api.statistics import QueryType
from agent_tui_openscape.desktop.directory import name_of
from agent_tui_openscape.desktop.reasons import AVAILABILITIES, Reasons
from agent_tui_openscape.desktop.station import NOT_HANDLED
from agent_tui_openscape.desktop.supervision.ledger import Sums, amount, count, known
from agent_tui_openscape.desktop.supervision.results import RawResult, began
from agent_tui_openscape.desktop.supervision.table import Table

_MEDIA = {
    **{each: Media.VOICE for each in ContactType if each.endswith("_VOICE")},
    **{each: Media.EMAIL for each in ContactType if each.endswith("_EMAIL")},
    **{each: Media.OPEN_MEDIA for each in ContactType if each.endswith("_OPENMEDIA")},
    ContactType.ROUTED_CALLBACK: Media.CALLBACK,
    ContactType.ROUTED_WEBCHAT: Media.CHAT,
}
_STATES = {
    HandlingState.PENDING: InteractionState.RINGING,
    HandlingState.RINGING: InteractionState.RINGING,
    HandlingState.DIALING: InteractionState.DIALING,
    HandlingState.BUSY: InteractionState.DIALING,
    HandlingState.QUEUED: InteractionState.DIALING,
    HandlingState.ONHOLD: InteractionState.HELD,
    HandlingState.POSTPROCESSING: InteractionState.WRAP_UP,
}
_BUSY, _WRAP_UP = AgentState(Availability.BUSY), AgentState(Availability.WRAP_UP)


@dataclass(frozen=True, slots=True)
class Person:
    """What is kept of a user. Thousands of whole models would slow the garbage collector."""

    user: str
    name: str
    team: str
    agent_id: str

    @classmethod
    def of(cls, user: admin.User, departments: Mapping[int, str]) -> "Person":
        team = departments.get(user.department_key, "")
        return cls(user.user_name, name_of(user), team, user.agent_id)


@dataclass(frozen=True)
class Roster:
    people: Mapping[int, Person] = field(default_factory=dict)
    queues: Mapping[int, admin.Queue] = field(default_factory=dict)


class AgentTable(Table[AgentRow]):
    PART = Part.AGENTS
    REAL_TIME, CUMULATIVE = QueryType.USER_REALTIME, QueryType.USER_CUMULATIVE
    SUMS = 2

    def __init__(self, tell: Tell, now: Now, reasons: Reasons) -> None:
        super().__init__(tell, now)
        self._reasons = reasons
        self.roster = Roster()

    def find(self, row_id: str) -> admin.User | None:
        """Only one who is on the board, since the server would take an order about anybody."""
        key = int(row_id) if row_id.isdecimal() else None
        if key not in self._told or not (person := self.roster.people.get(key)):
            return None
        return admin.User(agent_key=key, agent_id=person.agent_id, user_name=person.name)

    async def _read_present(self, result: RawResult) -> AsyncIterator[tuple[int, AgentRow, bool]]:
        async for each in result.read(UserNow):
            key = each.user_key
            if key is None or not (person := self.roster.people.get(key)):
                continue
            in_hand = [contact for contact in each.contacts or () if _is_in_hand(contact)]
            state, seconds = self._state_of(each, in_hand)
            is_unsaid = each.contacts is None and state in {None, _BUSY}
            row = AgentRow(
                id=str(key),
                user=person.user,
                name=person.name,
                team=person.team,
                state=state,
                since=self._steadied(key, state, began(seconds, result.at)),
                work=None if is_unsaid else tuple(map(self._work, in_hand)),
            )
            yield key, row, state is not None and state.availability is not Availability.OFFLINE

    async def _read_sums(
        self, result: RawResult
    ) -> AsyncIterator[tuple[int, datetime | None, Sums]]:
        async for each in result.read(UserQuarter):
            if each.user_key is not None:
                sums = amount(each.handled), amount(each.handling_time)
                yield each.user_key, each.time_interval, sums

    def _completed(self, key: int, row: AgentRow, total: Sums) -> AgentRow:
        handled, seconds = total
        mean = average(known(seconds), known(handled))
        return replace(row, handled=count(handled), average_handle=mean)

    def _report(self, rows: Sequence[AgentRow], *, complete: bool) -> Report:
        return AgentsRead(rows, complete)

    def _state_of(
        self, user: UserNow, in_hand: Sequence[HandledContact]
    ) -> tuple[AgentState | None, int | None]:
        """What holds now, and for how many seconds it has."""
        presence, routing = user.presence_state, user.routing_state
        if live := [c for c in in_hand if c.handling_state is not HandlingState.POSTPROCESSING]:
            lengths = (c.user_handling_time or c.time_in_handling_state for c in live)
            return _BUSY, max((each for each in lengths if each is not None), default=None)
        if in_hand:
            return _WRAP_UP, _shortest(*(each.time_in_handling_state for each in in_hand))
        if presence is PresenceState.LOGGEDOFF or routing is RoutingState.LOGGEDOFF:
            # A server that does not time those who are logged off would say 0 for ever.
            return AgentState(Availability.OFFLINE), user.time_in_presence_state or None
        if presence is PresenceState.ACTIVE and user.contacts is None:
            return _BUSY, user.time_in_presence_state
        if routing not in AVAILABILITIES:
            return None, None
        # The routing state lasts through calls, and the presence state through a change of reason.
        seconds = _shortest(user.time_in_presence_state, user.time_in_routing_state)
        return self._reasons.state_of(routing, user.routing_state_reason_key), seconds

    def _steadied(
        self, key: int, state: AgentState | None, since: datetime | None
    ) -> datetime | None:
        before = self._present.get(key) or self._told.get(key)
        return steadied(since, before.since) if before and before.state == state else since

    def _work(self, contact: HandledContact) -> Work:
        key = contact.associated_queue_key
        queue = None if key is None else self.roster.queues.get(key)
        return Work(
            media=_MEDIA.get(contact.contact_type),
            state=_STATES.get(contact.handling_state, InteractionState.ACTIVE),
            queue=queue.name if queue else "",
        )


def _is_in_hand(contact: HandledContact) -> bool:
    """An email or a post that is on hold has been deferred, and keeps nobody busy."""
    can_be_deferred = _MEDIA.get(contact.contact_type) in {Media.EMAIL, Media.OPEN_MEDIA}
    is_deferred = can_be_deferred and contact.handling_state is HandlingState.ONHOLD
    return contact.handling_state not in NOT_HANDLED and not is_deferred


def _shortest(*lengths: int | None) -> int | None:
    return min((each for each in lengths if each is not None), default=None)
