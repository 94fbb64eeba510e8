"""The Genesys servers that stand behind Web Services."""

from agent_tui.wire.model import OpenEnum
from agent_tui_genesys.api.message import Content, Event, Listing, Located, Page, Read, Reply, route


class ServiceType(OpenEnum):
    VOICE = "Voice"
    PROVISIONING = "Provisioning"
    REPORTING = "Reporting"
    MEDIA = "Media"
    MULTIMEDIA_STATE = "MultiMediaState"
    MULTIMEDIA_CONTENT = "MultiMediaContent"
    CHAT = "Chat"
    UNKNOWN = "Unknown"


class ServiceState(OpenEnum):
    ACTIVE = "Active"
    INACTIVE = "Inactive"
    READ_ONLY = "ReadOnly"
    UNKNOWN = "Unknown"


class Service(Located):
    name: str = ""
    type: ServiceType = ServiceType.UNKNOWN
    state: ServiceState = ServiceState.UNKNOWN


class Services(Page):
    services: tuple[Service, ...] = ()


class OneService(Reply, Service):
    """The manual has no sample, and shows other resources both bare and wrapped. Read `found`."""

    service: Service | None = None

    @property
    def found(self) -> Service:
        return self.service or self


class List(Listing[Services]):
    """Gives the servers that the contact centre's features need, each with its state."""

    ROUTE = route("GET", "/services?fields=*")


class Get(Read[OneService]):
    """Gives one server with its state."""

    ROUTE = route("GET", "/services/{id}")

    id: str


class ServiceChange(Content):
    service: Service = Service()


class ServiceStateChangeMessage(Event[ServiceChange]):
    """Web Services has lost one of its servers, or has it back."""

    TOPIC = "/notifications/services"
