"""The failures of "Scenarios with High Availability", each with what the manual says follows."""

from collections.abc import Collection, Mapping
from functools import partial

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.faults import Fault, Spell
from agent_tui.simulator.records import Interaction
from agent_tui_openscape.mock.contacts import Contacts
from agent_tui_openscape.mock.events.routing import RoutingEvents
from agent_tui_openscape.mock.events.telephony import TelephonyEvents
from agent_tui_openscape.mock.registry import MEDIA_REALMS, Node, Realm, Registry
from agent_tui_openscape.mock.replies import SERVER, Json
from agent_tui_openscape.mock.statistics.queries import Queries
from agent_tui_openscape.mock.users import MEDIA_TYPES

ANNOUNCED_AS_LOST = (
    Realm.TELEPHONY,
    Realm.PRESENCE,
    Realm.ROUTING,
    Realm.CALLBACK,
    Realm.WEB_INTERACTION,
    Realm.OPENMEDIA,
)
"""The list in "Redundant OSCC". The other servers only say that they are back."""


class Failovers:
    def __init__(
        self,
        centre: Centre,
        registry: Registry,
        contacts: Contacts,
        *,
        queries: Queries,
        routing: RoutingEvents,
        telephony: TelephonyEvents,
        logoff_events: bool,
    ) -> None:
        self._centre, self._registry, self._contacts = centre, registry, contacts
        self._queries, self._routing, self._telephony = queries, routing, telephony
        self._logoff_events = logoff_events
        floor = centre.floor
        self.voice_switchover = Spell(floor, self._lose_voice, self._regain_voice)
        self.centre_switchover = Spell(floor, self._lose_centre, self._regain_centre)
        self.administration_failure = self._failure_of(Realm.ADMINISTRATION)
        self.presence_failure = self._failure_of(Realm.PRESENCE)
        self.statistics_failure = Spell(
            floor, partial(queries.disconnect, announced=True), queries.connect
        )
        self.server_failure = Spell(floor, partial(registry.lose, Node.FIRST))

    @property
    def faults(self) -> Mapping[str, Fault]:
        return {
            "voice-switchover": self._fail_voice_node,
            "voice-network-failure": self.voice_switchover.last,
            "centre-switchover": self.centre_switchover.last,
            "server-failure": self.server_failure.last,
            "administration-failure": self.administration_failure.last,
            "presence-failure": self.presence_failure.last,
            "statistics-failure": self.statistics_failure.last,
        }

    def is_down(self, realm: Realm) -> bool:
        own = {
            Realm.TELEPHONY: self.voice_switchover,
            Realm.ADMINISTRATION: self.administration_failure,
            Realm.PRESENCE: self.presence_failure,
        }
        return self.centre_switchover.is_on or (realm in own and own[realm].is_on)

    def step_down(self, seconds: float) -> None:
        """A switchover that was asked for. Only then can the active node say that it goes."""
        self._announce_node("STANDBY")
        self.centre_switchover.last(seconds)

    def _fail_voice_node(self, seconds: float) -> None:
        """A node that fails takes the queued calls with it, which a broken network does not."""
        if seconds or not self.voice_switchover.is_on:
            with self._registry.muting(Realm.TELEPHONY):
                for call in self._queued_calls():
                    self._contacts.of(call).dequeue_reason = "SYSTEMERROR"
                    self._centre.work.leave(call.live_legs[0], changes.Cause.HUNG_UP)
        self.voice_switchover.last(seconds)

    def _lose_voice(self) -> None:
        self._mute_what_is_down()
        self._announce_voice("USER_MEDIA_NOTREADY")
        self._log_off([Media.VOICE])

    def _regain_voice(self) -> None:
        self._mute_what_is_down()
        self._announce_voice("USER_MEDIA_READY")

    def _lose_centre(self) -> None:
        self._queries.disconnect(announced=False)
        for realm in ANNOUNCED_AS_LOST:
            self._registry.announce(realm, "SERVER_DISCONNECTED_EVENT", SERVER)
        self._announce_monitored_media("USER_MEDIA_NOTREADY")
        self._log_off(MEDIA_REALMS)
        self._mute_what_is_down()

    def _regain_centre(self) -> None:
        self._mute_what_is_down()
        for realm in Realm:
            if realm is not Realm.REALTIME:
                self._registry.announce(realm, "SERVER_CONNECTED_EVENT", SERVER)
        self.statistics_failure.stop()
        self._queries.connect()
        self._announce_node("ACTIVE")
        self._announce_monitored_media("USER_MEDIA_READY")
        for call in self._queued_calls():
            self._contacts.forget_caller(call)
            self._telephony.recover(call)
            self._routing.recover(call)

    def _log_off(self, media: Collection[Media]) -> None:
        """The simulated colleagues stay, as if their own desktops had logged them on again."""
        unheard = () if self._logoff_events else tuple(Realm)
        with self._registry.muting(*unheard):
            for agent in self._centre.floor.agents.values():
                if not agent.simulated and not agent.channels.keys().isdisjoint(media):
                    self._centre.presence.sign_out(agent, media)
        for registration in self._registry.registrations:
            registration.logged_on -= {each for each in registration.logged_on if each[1] in media}

    def _mute_what_is_down(self) -> None:
        self._registry.muted = frozenset(filter(self.is_down, Realm))

    def _queued_calls(self) -> list[Interaction]:
        queues = self._centre.floor.queues_for(Media.VOICE)
        return [call for queue in queues for call in queue.waiting]

    def _announce_voice(self, kind: str) -> None:
        if not self.centre_switchover.is_on:
            self._registry.announce(Realm.PRESENCE, kind, {"mediaType": MEDIA_TYPES[Media.VOICE]})

    def _announce_monitored_media(self, kind: str) -> None:
        for registration in self._registry.registrations:
            for media, realm in MEDIA_REALMS.items():
                if registration.follows(realm) and not (
                    media is Media.VOICE and self.voice_switchover.is_on
                ):
                    medium: Json = {"mediaType": MEDIA_TYPES[media]}
                    self._registry.tell(registration, Realm.PRESENCE, kind, medium)

    def _failure_of(self, realm: Realm) -> Spell:
        """Of one server, which loses nothing but the events of that time."""

        def announce(kind: str) -> None:
            self._mute_what_is_down()
            self._registry.announce(realm, kind, SERVER)

        return Spell(
            self._centre.floor,
            partial(announce, "SERVER_DISCONNECTED_EVENT"),
            partial(announce, "SERVER_CONNECTED_EVENT"),
        )

    def _announce_node(self, state: str) -> None:
        node: Json = {"mediaType": MEDIA_TYPES[Media.VOICE], "state": state}
        self._registry.announce(Realm.TELEPHONY, "HOTSTANDBY_EVENT", node)
