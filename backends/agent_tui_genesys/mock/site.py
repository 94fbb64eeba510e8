"""One Genesys installation: the simulator, and all that Genesys keeps beside it."""

import itertools
from collections import defaultdict
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary, WeakSet

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.clock import Timer
from agent_tui.simulator.records import Agent, Interaction
from agent_tui_genesys.mock.bayeux.broker import BayeuxOptions, Broker
from agent_tui_genesys.mock.campaign import Campaign
from agent_tui_genesys.mock.configuration.store import Store
from agent_tui_genesys.mock.contact_server import ContactServer
from agent_tui_genesys.mock.digital.cases import InteractionServer
from agent_tui_genesys.mock.digital.media import CHANNELS
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.identifiers import Links, ids_of
from agent_tui_genesys.mock.provisioning.devices import Devices
from agent_tui_genesys.mock.provisioning.places import Places
from agent_tui_genesys.mock.provisioning.skills import Skills
from agent_tui_genesys.mock.provisioning.units import Units
from agent_tui_genesys.mock.provisioning.users import Users
from agent_tui_genesys.mock.quirks import Quirks
from agent_tui_genesys.mock.recordings import Recorder
from agent_tui_genesys.mock.register import Register
from agent_tui_genesys.mock.sessions import Sessions
from agent_tui_genesys.mock.settings.store import Settings
from agent_tui_genesys.mock.statistics.stat_server import StatServer
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found
from agent_tui_genesys.mock.topics import Topic


@dataclass(slots=True)
class Seat:
    """What the switch knows of an agent, and the simulator doesn't."""

    dynamic_number: str | None = None
    login_code: str | None = None
    ready_mode: str | None = None
    just_logged_in: bool = False
    wrap_up_timer: Timer | None = None


@dataclass(slots=True, kw_only=True)
class CallRecord:
    """A call in the contact history, which Universal Contact Server (UCS) keeps."""

    call_id: str
    phone_number: str
    contact_id: str
    status: str
    type: str
    parent_id: str | None = None
    thread_id: str | None = None
    subject: str = ""
    note: str = ""
    duration: int | None = None
    data: dict[str, str] = field(default_factory=dict)


class Site:
    def __init__(self, centre: Centre, quirks: Quirks, bayeux: BayeuxOptions) -> None:
        self.centre = centre
        self.floor = centre.floor
        self.quirks = quirks
        self.features = [each for each in Feature if each not in quirks.missing_features]
        self.users = Users(centre, passwords_expired=quirks.passwords_expired)
        self.devices = Devices(centre)
        self.places = Places(self.devices)
        self.skills = Skills(centre)
        self.units = Units(centre, self.skills)
        self.configuration = Store()
        self.register = Register(self.floor, self.users, self.units)
        self.stat_server = StatServer(centre, self.features)
        self.settings = Settings(centre, self.stat_server, self.features)
        self.recorder = Recorder(self.floor)
        self.links = Links(quirks.inner_address)
        self.broker = Broker(bayeux, centre.courier)
        self.sessions = Sessions(self.users, on_end=self.broker.forget_session)
        self.seats = defaultdict[Agent, Seat](Seat)
        self.voice_active = True
        self.conference_owners: WeakKeyDictionary[Interaction, Agent] = WeakKeyDictionary()
        self.cleared_calls: WeakSet[Interaction] = WeakSet()
        """Conferences that were ended for everyone, and so don't shrink party by party."""
        self.nameless_calls: WeakSet[Interaction] = WeakSet()
        """Those from whose data an agent has deleted the customer's name."""
        self.call_records: dict[str, CallRecord] = {}
        """By UCS interaction id, the oldest first."""
        self.ucs = ContactServer(self.floor)
        self.campaign = Campaign(self.floor, "Renewals", application_id=1)
        self.digital = InteractionServer()
        self.reference_ids = itertools.count(1)

    def call_known_as(self, call_id: str) -> Interaction | None:
        """A call that is going on or has lately ended, by either of its ids."""
        calls = reversed(self.floor.interactions.values())
        return next((call for call in calls if call_id in ids_of(call)), None)

    def channels_of(self, agent: Agent) -> dict[str, Media]:
        """By name, with the types of open media that this agent logged in to."""
        own_types = self.digital.open_media_types.get(agent, [])
        return CHANNELS | dict.fromkeys(own_types, Media.OPEN_MEDIA)

    def channel_of(self, agent: Agent, name: str) -> Media:
        if media := self.channels_of(agent).get(name):
            return media
        raise not_found("channel")

    def publish(self, agent: Agent, topic: Topic, message_type: str, data: JsonObject) -> None:
        message: JsonObject = {"channel": topic, "data": {"messageType": message_type} | data}
        self.broker.deliver(agent, topic, message)

    def require_voice(self) -> None:
        if not self.voice_active:
            raise ApiError(Status.INTERNAL_ERROR, "The voice service is not available.")
