"""The parts of the API that a contact centre has switched on (Features)."""

from agent_tui_genesys.api.me import Feature
from agent_tui_genesys.api.message import Command, Listing, Page, Read, Reply, route


class Features(Page):
    features: tuple[Feature, ...] = ()


class OneFeature(Reply, Feature):
    """The manual has no sample, and shows other resources both bare and wrapped. Read `found`."""

    feature: Feature | None = None

    @property
    def found(self) -> Feature:
        return self.feature or self


class List(Listing[Features]):
    """Gives the features that this contact centre has."""

    ROUTE = route("GET", "/features?fields=*")


class ListSystem(Listing[Features]):
    """Gives every feature that a contact centre could have."""

    ROUTE = route("GET", "/system/features?fields=*")


class Get(Read[OneFeature]):
    """Gives one of this contact centre's features."""

    ROUTE = route("GET", "/features/{id}")

    id: str


class Delete(Command[Reply]):
    """Takes a feature from the contact centre, unless it is a default. No operation restores it."""

    ROUTE = route("DELETE", "/features/{id}")

    id: str
