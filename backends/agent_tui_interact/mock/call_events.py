"""The events about calls, from the simulator's changes."""

from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.records import Interaction, Leg, LegState
from agent_tui_interact.mock.agent_monitor import AgentMonitor
from agent_tui_interact.mock.call_book import Call, CallBook
from agent_tui_interact.mock.call_views import CallViews
from agent_tui_interact.mock.event_names import Event
from agent_tui_interact.mock.formats import Document, present, write_date
from agent_tui_interact.mock.recorder.recordings import Recordings
from agent_tui_interact.mock.roster import HandleMode, Roster


class CallEvents:
    def __init__(
        self,
        centre: Centre,
        book: CallBook,
        roster: Roster,
        recordings: Recordings,
        views: CallViews,
        monitor: AgentMonitor,
    ) -> None:
        self._floor, self._work = centre.floor, centre.work
        self._book = book
        self._roster = roster
        self._recordings = recordings
        self._views = views
        self._monitor = monitor
        self._merged: list[Leg] = []
        """The legs of a consult that is turning into a transfer or a conference."""

    def announce(self, change: changes.Change) -> None:
        match change:
            case changes.Dialled(leg) | changes.Took(leg, None):
                self._dialled(leg)
            case changes.Rang(leg):
                self._receive(leg)
            case changes.Answered(leg):
                self._answered(leg.interaction)
            case changes.Held(leg):
                self._describe(Event.CALL_HOLD, leg)
            case changes.Retrieved(leg):
                self._describe(Event.CALL_RETRIEVE, leg)
            case changes.Left(leg, Cause.MERGED):
                self._merged.append(leg)
            case changes.Left(leg, Cause.PARKED):
                self._parked(leg)
            case changes.Took(leg):
                self._receive(leg)
                self._describe(Event.CALL_RETRIEVE, leg)
            case changes.Left(leg):
                self._left(leg)
            case changes.WrapUpEnded(leg):
                self._end(leg)
            case changes.Transferred():
                self._transferred(change)
            case changes.Conferenced(by):
                self._conferenced(by)
            case changes.DataChanged(interaction):
                self._book.follow_data(interaction)
                self.data_changed(self._book.call(interaction), interaction)

    def data_changed(self, call: Call, interaction: Interaction) -> None:
        for leg in interaction.legs:
            if leg.agent and leg.state is not LegState.GONE and self._book.line(leg).call is call:
                self._describe(Event.CALL_ASSOCIATED_DATA, leg)

    def _dialled(self, leg: Leg) -> None:
        self._describe(Event.CALL_GENERATE, leg, self._views.terms(leg))
        if origin := leg.consulting_from:
            self._describe(Event.CALL_CONSULTATION, origin)

    def _receive(self, leg: Leg) -> None:
        if leg.agent is None:
            return
        ringing = leg.state is LegState.RINGING
        devices = self._roster[leg.agent].devices[leg.interaction.media]
        automatic = devices.handle_mode is HandleMode.AUTO
        fields = self._views.terms(leg) | {"must_accept": ringing and not automatic}
        self._describe(Event.CALL_RECEIVE, leg, fields)
        if ringing and automatic:
            self._floor.while_unchanged(leg, 0, lambda: self._work.answer(leg))

    def _answered(self, interaction: Interaction) -> None:
        """No other event could tell a caller that the far end has answered."""
        for leg in interaction.legs:
            if leg.state is LegState.CONNECTED:
                self._describe(Event.CALL_ACCEPT, leg)

    def _left(self, leg: Leg) -> None:
        self._release(leg)
        if len(leg.others) > 1:
            self._conference_changed(leg.interaction)

    def _parked(self, leg: Leg) -> None:
        """The email leaves the agent. Its new id is told only by get_held_emails_list."""
        self._describe(Event.CALL_HOLD, leg, {"call_state": "held"})
        self._release(leg)
        self._book.renumber(leg.interaction)

    def _release(self, leg: Leg) -> None:
        self._book.line(leg).released_at = self._floor.clock.now()
        fields = self._views.time_limits(leg) | {"must_classify": self._views.must_classify(leg)}
        self._describe(Event.CALL_RELEASE, leg, fields)
        if leg.state is LegState.GONE:
            self._end(leg)
        elif (seconds := self._views.classification_time) and self._views.must_classify(leg):
            self._floor.while_unchanged(leg, seconds, lambda: self._give_up_classifying(leg))

    def _give_up_classifying(self, leg: Leg) -> None:
        if self._views.must_classify(leg):
            self._work.finish(leg, force=True)

    def _end(self, leg: Leg) -> None:
        self._describe(Event.CALL_END, leg)
        for record in self._recordings.of(leg):
            fields: Document = {
                "call_id": self._book.line(leg).call.id,
                "record_id": record.id,
                "entity_id": record.entity_id,
                "mode": "on_demand",
            }
            self._publish(Event.CALL_RECORD, leg, fields)

    def _transferred(self, transfer: changes.Transferred) -> None:
        by, joined = transfer.by, transfer.joined
        while self._merged:
            self._release(self._merged.pop())
        line = self._book.line(by)
        fields = {
            "transfer_from": self._views.name_at(by.address),
            "transfer_to": self._views.name_at(joined.address if joined else transfer.address),
            "transfer_datetime": write_date(self._floor.clock.now()),
            "service": line.service.name if line.service else None,
            "previous_call_id": line.call.id,
            "call_id": self._book.renumber(by.interaction).id,
        }
        for leg in [by, *by.others]:
            self._publish(Event.CALL_TRANSFER, leg, present(fields))
        for leg in filter(None, (joined, *transfer.brought)):
            self._receive(leg)

    def _conferenced(self, by: Leg) -> None:
        # The section on call_include_conference says that the old ids "are eliminated", and names
        # no event for it: the new id simply arrives in on_call_receive.
        self._merged.clear()
        self._book.renumber(by.interaction).owner = self._views.name_at(by.address)
        for leg in by.interaction.live_legs:
            self._receive(leg)
        self._conference_changed(by.interaction)

    def _conference_changed(self, interaction: Interaction) -> None:
        owner = present({"owner": self._book.call(interaction).owner})
        for leg in interaction.live_legs:
            self._describe(Event.CALL_CONFERENCE, leg, owner)

    def _describe(self, event: Event, leg: Leg, fields: Document | None = None) -> None:
        if leg.agent and self._monitor.is_wanted(event, leg.agent):
            self._publish(event, leg, self._views.common(leg) | (fields or {}))

    def _publish(self, event: Event, leg: Leg, fields: Document) -> None:
        if leg.agent:
            service, media = self._book.line(leg).service, leg.interaction.media
            self._monitor.publish(event, leg.agent, fields, service=service, media=media)
