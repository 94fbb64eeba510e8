"""Keeps a record of each stretch of a call that is recorded, and records what is in demand."""

import itertools
from collections.abc import Collection
from dataclasses import dataclass
from uuid import uuid4
from weakref import WeakKeyDictionary

from agent_tui.domain.interaction import Recording
from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.call_views import CallViews, far_party
from agent_tui_interact.mock.chats import Chats, form_of
from agent_tui_interact.mock.letters import Letter, letter_of
from agent_tui_interact.mock.recorder.record import Record, Transcript

RECORDS_KEPT = 10_000
SESSIONS_KEPT = 1000


@dataclass(frozen=True, slots=True)
class Demand:
    """A call must be in each list that is not empty. With all three empty, none is in demand."""

    agents: Collection[str] = ()
    services: Collection[str] = ()
    media: Collection[Media] = ()

    def covers(self, agent: str, service: str, media: Media) -> bool:
        pairs = ((agent, self.agents), (service, self.services), (media, self.media))
        matches = [name in wanted for name, wanted in pairs if wanted]
        return bool(matches) and all(matches)


class Recordings:
    def __init__(self, centre: Centre, book: CallBook, views: CallViews, chats: Chats) -> None:
        self.finished: dict[tuple[int, int], Record] = {}
        """By the ids of the entity and of the record."""
        self.sessions: dict[str, Record] = {}
        """By id: the latest that were recovered."""
        self._floor, self._calls = centre.floor, centre.calls
        self._book = book
        self._views = views
        self._chats = chats
        self._ids = itertools.count(1)
        self._records: WeakKeyDictionary[Leg, list[Record]] = WeakKeyDictionary()
        self._running: dict[Interaction, Leg] = {}
        self._demand = Demand()
        self._in_demand: set[Leg] = set()
        """Those that are being recorded because of it."""
        centre.floor.subscribe(self._follow)
        centre.floor.after_each_change(self._react)

    @property
    def is_recording(self) -> bool:
        return bool(self._running)

    def of(self, leg: Leg) -> list[Record]:
        """One for each time that recording was started on this agent's part in a call."""
        return self._records.get(leg, [])

    def latest(self, interaction: Interaction) -> Record | None:
        records = (record for leg in interaction.legs for record in self.of(leg))
        return max(records, key=lambda record: record.id, default=None)

    def find(self, entity_id: int, record_id: int) -> Record | None:
        running = (self.of(leg)[-1] for leg in self._running.values())
        found = (each for each in running if (each.entity_id, each.id) == (entity_id, record_id))
        return self.finished.get((entity_id, record_id)) or next(found, None)

    def keep(self, record: Record) -> None:
        self.finished[record.entity_id, record.id] = record
        if len(self.finished) > RECORDS_KEPT:
            del self.finished[next(iter(self.finished))]

    def recover(self, record: Record) -> str:
        """Gives the id of a session in which its content can be had."""
        self.sessions[session_id := str(uuid4())] = record
        if len(self.sessions) > SESSIONS_KEPT:
            del self.sessions[next(iter(self.sessions))]
        return session_id

    def demand(self, demand: Demand) -> None:
        """It applies to calls that are answered from now on, and ends those that it leaves out."""
        self._demand = demand
        for leg in [each for each in self._in_demand if not self._is_in_demand(each)]:
            self._calls.set_recording(leg, Recording.OFF)

    def _follow(self, change: changes.Change) -> None:
        match change:
            case changes.RecordingChanged(interaction):
                self._end(interaction)
                if interaction.recording is Recording.ON:
                    self._begin(interaction)
            case changes.Left(leg) if self._running.get(leg.interaction) is leg:
                self._end(leg.interaction)

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.Left(leg) if leg.others and leg.interaction not in self._running:
                if leg.interaction.recording is Recording.ON:  # for an agent who has now gone
                    self._calls.set_recording(leg.others[0], Recording.OFF)
            case changes.Answered(leg) | changes.Took(leg) | changes.Transferred(leg):
                self._meet_demand(leg.interaction)

    def _meet_demand(self, interaction: Interaction) -> None:
        talking = (leg for leg in interaction.legs if leg.state is LegState.CONNECTED)
        leg = next(filter(self._is_in_demand, talking), None)
        if leg and interaction.recording is Recording.OFF:
            self._in_demand.add(leg)
            self._calls.set_recording(leg, Recording.ON)

    def _is_in_demand(self, leg: Leg) -> bool:
        return leg.agent is not None and self._demand.covers(
            leg.agent.user, self._service_of(leg), leg.interaction.media
        )

    def _begin(self, interaction: Interaction) -> None:
        """The entity is the agent who is in demand, or else the first in the call."""
        for leg in sorted(interaction.live_legs, key=lambda leg: leg not in self._in_demand):
            if leg.agent:
                self._records.setdefault(leg, []).append(self._new_record(leg, leg.agent))
                self._running[interaction] = leg
                return

    def _new_record(self, leg: Leg, agent: Agent) -> Record:
        is_outbound, far = self._views.is_outbound(leg), far_party(leg).address
        return Record(
            id=next(self._ids),
            entity_id=agent.key,
            agent=agent.user,
            service=self._service_of(leg),
            media=leg.interaction.media,
            is_outbound=is_outbound,
            source=leg.address if is_outbound else far,
            destination=far if is_outbound else leg.address,
            call_began_at=leg.interaction.created_at,
            began_at=self._floor.clock.now(),
        )

    def _end(self, interaction: Interaction) -> None:
        if leg := self._running.pop(interaction, None):
            self._in_demand.discard(leg)
            record = self.of(leg)[-1]
            record.ended_at, record.content = self._floor.clock.now(), self._content_of(leg)
            self.keep(record)

    def _content_of(self, leg: Leg) -> Transcript | Letter | None:
        """A chat is recorded from its beginning, whenever the recording was started."""
        interaction = leg.interaction
        if interaction.media is Media.CHAT:
            return Transcript(form_of(interaction), list(self._chats.history(interaction)))
        return letter_of(interaction, self._book.line(leg).call.id)

    def _service_of(self, leg: Leg) -> str:
        service = self._book.line(leg).service
        return service.name if service else ""
