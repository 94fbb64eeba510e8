"""One OpenScape installation: the simulated centre, and what the vendor keeps beside it."""

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui_openscape.mock.callbacks import Callbacks
from agent_tui_openscape.mock.contacts import Contacts
from agent_tui_openscape.mock.events.callbacks import CallbackEvents
from agent_tui_openscape.mock.events.chats import ChatEvents
from agent_tui_openscape.mock.events.open_media import OpenMediaEvents
from agent_tui_openscape.mock.events.presence import PresenceEvents
from agent_tui_openscape.mock.events.recipients import Recipients
from agent_tui_openscape.mock.events.routing import RoutingEvents
from agent_tui_openscape.mock.events.telephony import TelephonyEvents
from agent_tui_openscape.mock.lines import Lines
from agent_tui_openscape.mock.registry import MEDIA_REALMS, Realm, Registry
from agent_tui_openscape.mock.replies import SERVER, Json
from agent_tui_openscape.mock.statistics.ledger import Ledger
from agent_tui_openscape.mock.statistics.queries import Queries
from agent_tui_openscape.mock.statistics.reports import reporters
from agent_tui_openscape.mock.users import MEDIA_TYPES
from agent_tui_openscape.mock.web.sessions import Sessions


class Site:
    def __init__(
        self, centre: Centre, registry: Registry, *, real_time: bool, empty_events: bool
    ) -> None:
        self.centre = centre
        self.registry = registry
        self.real_time = real_time
        self.is_switching_over = False
        self.contacts = Contacts(centre)
        self.lines = Lines(centre.floor)
        self.presence_events = PresenceEvents(centre.floor, registry, self.contacts)
        routing_events = RoutingEvents(registry, self.contacts)
        self.callbacks = Callbacks(centre, self.contacts, routing_events)
        self.recipients = Recipients(registry, self.contacts)
        self.chat_events = ChatEvents(self.recipients, self.contacts)
        self.web_sessions = Sessions(centre.floor)
        self.ledger = Ledger(centre)
        reports = reporters(centre, self.contacts, self.callbacks, self.ledger)
        self.queries = Queries(centre.floor, registry, reports, empty_events=empty_events)
        self._reporters = {
            Media.VOICE: TelephonyEvents(centre.floor, registry, self.contacts).report,
            Media.CHAT: self.chat_events.report,
            Media.OPEN_MEDIA: OpenMediaEvents(
                centre.floor, self.recipients, self.contacts, real_time=real_time
            ).report,
            Media.CALLBACK: CallbackEvents(self.recipients, self.callbacks).report,
        }
        # Routing goes first, because it counts the requeues that a medium's event reports.
        centre.floor.subscribe(routing_events.report)
        centre.floor.subscribe(self._report_in_its_medium)
        centre.floor.subscribe(self.presence_events.report)

    def begin_switchover(self) -> None:
        """The manual's list of the servers whose loss is announced lacks the Real-Time Server."""
        self.is_switching_over = True
        self.queries.disconnect(announced=False)
        self._announce("SERVER_DISCONNECTED_EVENT", "USER_MEDIA_NOTREADY")
        for agent in self.centre.floor.agents.values():
            if agent.channels and not agent.simulated:
                self.centre.presence.sign_out(agent)
        for registration in self.registry.registrations:
            registration.logged_on.clear()

    def end_switchover(self) -> None:
        self.is_switching_over = False
        self._announce("SERVER_CONNECTED_EVENT", "USER_MEDIA_READY")
        self.queries.connect()

    def _announce(self, of_servers: str, of_media: str) -> None:
        for realm in Realm:
            if realm is not Realm.REALTIME:
                self.registry.announce(realm, of_servers, SERVER)
        for registration in self.registry.registrations:
            for media, realm in MEDIA_REALMS.items():
                if registration.follows(realm):
                    medium: Json = {"mediaType": MEDIA_TYPES[media]}
                    self.registry.tell(registration, Realm.PRESENCE, of_media, medium)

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
