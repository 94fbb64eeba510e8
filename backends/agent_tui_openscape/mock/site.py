"""One OpenScape installation: the simulated centre, and what the vendor keeps beside it."""

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.faults import Spell
from agent_tui_openscape.mock.callbacks import Callbacks
from agent_tui_openscape.mock.contacts import Contacts
from agent_tui_openscape.mock.events.admin import AdminEvents
from agent_tui_openscape.mock.events.callbacks import CallbackEvents
from agent_tui_openscape.mock.events.chats import ChatEvents
from agent_tui_openscape.mock.events.open_media import OpenMediaEvents
from agent_tui_openscape.mock.events.presence import PresenceEvents
from agent_tui_openscape.mock.events.recipients import Recipients
from agent_tui_openscape.mock.events.routing import RoutingEvents
from agent_tui_openscape.mock.events.services import ServiceEvents
from agent_tui_openscape.mock.events.telephony import TelephonyEvents
from agent_tui_openscape.mock.failovers import Failovers
from agent_tui_openscape.mock.lines import Lines
from agent_tui_openscape.mock.provisions import Provisions
from agent_tui_openscape.mock.registry import Registry
from agent_tui_openscape.mock.statistics.ledger import Ledger
from agent_tui_openscape.mock.statistics.queries import Queries
from agent_tui_openscape.mock.statistics.reports import reporters
from agent_tui_openscape.mock.timeouts import Timeouts
from agent_tui_openscape.mock.web.sessions import Sessions


class Site:
    def __init__(
        self,
        centre: Centre,
        registry: Registry,
        *,
        real_time: bool,
        empty_events: bool,
        logoff_events: bool,
        restates: bool,
    ) -> None:
        self.centre = centre
        self.registry = registry
        self.real_time = real_time
        self.provisions = Provisions(centre)
        self.contacts = Contacts(centre)
        self.timeouts = Timeouts(centre, self.contacts)
        self.lines = Lines(centre.floor)
        self.presence_events = PresenceEvents(
            centre.floor, registry, self.contacts, restates=restates
        )
        routing_events = RoutingEvents(registry, self.contacts)
        self.callbacks = Callbacks(centre, self.contacts, routing_events)
        self.recipients = Recipients(registry, self.contacts)
        self.chat_events = ChatEvents(self.recipients, self.contacts)
        self.web_sessions = Sessions(centre.floor)
        self.web_overload = Spell(centre.floor)
        self.ledger = Ledger(centre)
        pools = self.provisions.aggregates.listed
        reports = reporters(centre, self.contacts, self.callbacks, self.ledger, pools)
        self.queries = Queries(centre.floor, registry, reports, empty_events=empty_events)
        telephony_events = TelephonyEvents(centre.floor, registry, self.contacts)
        self.failovers = Failovers(
            centre,
            registry,
            self.contacts,
            queries=self.queries,
            routing=routing_events,
            telephony=telephony_events,
            logoff_events=logoff_events,
        )
        self._reporters = {
            Media.VOICE: telephony_events.report,
            Media.CHAT: self.chat_events.report,
            Media.OPEN_MEDIA: OpenMediaEvents(
                centre.floor, self.recipients, self.contacts, real_time=real_time
            ).report,
            Media.CALLBACK: CallbackEvents(self.recipients, self.callbacks).report,
        }
        # Routing goes first, because it counts the requeues that a medium's event reports.
        centre.floor.subscribe(routing_events.report)
        centre.floor.subscribe(self._report_in_its_medium)
        centre.floor.subscribe(ServiceEvents(registry, self.contacts).report)
        centre.floor.subscribe(self.presence_events.report)
        centre.floor.subscribe(AdminEvents(registry).report)

    def _report_in_its_medium(self, change: changes.Change) -> None:
        match change:
            case changes.Queued(contact) | changes.Said(contact):
                self._reporters[contact.media](change)
            case (
                changes.Dialled(leg)
                | changes.Rang(leg)
                | changes.Answered(leg)
                | changes.Held(leg)
                | changes.Retrieved(leg)
                | changes.Left(leg)
                | changes.Transferred(leg)
                | changes.Conferenced(leg)
                | changes.Took(leg)
            ):
                self._reporters[leg.interaction.media](change)
