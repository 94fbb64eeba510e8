"""The directory of users, queues and stored numbers (Contacts API)."""

from typing import Annotated, TypeAlias

from pydantic import PlainSerializer

from agent_tui.wire.model import OpenEnum
from agent_tui.wire.operation import Query
from agent_tui_genesys.api.message import Command, Located, Page, Paged, Reply, Resource, route
from agent_tui_genesys.api.presence import Channel
from agent_tui_genesys.api.provisioning import Created

_AnyOf: TypeAlias = Query[list[str] | None]


class ContactType(OpenEnum):
    USER = "User"
    QUEUE = "Queue"
    CUSTOM = "Custom"
    BUSINESS_UNIT = "BusinessUnit"


class ContactNumber(Resource):
    phone_number: str = ""
    description: str = ""
    switch_name: str = ""


class ContactAvailability(Resource):
    channels: tuple[Channel, ...] = ()


class BusinessUnit(Located):
    name: str = ""


class Contact(Located):
    name: str = ""
    type: ContactType = ContactType.CUSTOM
    phone_number: str = ""
    """The field of the manual's table. Its samples have `phone_numbers`: read `numbers`."""
    phone_numbers: tuple[ContactNumber, ...] = ()
    switch_name: str = ""
    user_name: str = ""
    first_name: str = ""
    last_name: str = ""
    employee_id: str = ""
    email_address: str = ""
    availability: ContactAvailability | None = None
    """Only for a user who is logged in, and only where the site has set it up."""
    business_units: tuple[BusinessUnit, ...] = ()
    roles: tuple[str, ...] = ()

    @property
    def numbers(self) -> tuple[str, ...]:
        listed = (each.phone_number for each in self.phone_numbers)
        return tuple(dict.fromkeys(filter(None, (self.phone_number, *listed))))


class Contacts(Page):
    contacts: tuple[Contact, ...] = ()


def _as_filters(by_channel: dict[str, bool]) -> dict[str, bool]:
    return {f"availability.channels.{name}": wanted for name, wanted in by_channel.items()}


class GetContacts(Paged[Contacts]):
    """Gives a page of the contacts that pass every filter. A number is matched by its digits."""

    ROUTE = route("GET", "/contacts")

    name: _AnyOf = None
    phone_number: _AnyOf = None
    channel: _AnyOf = None
    type: Query[ContactType | None] = None
    roles: _AnyOf = None
    filter_name: Query[str | None] = None
    filter_parameters: _AnyOf = None
    include_business_units: _AnyOf = None
    exclude_business_units: _AnyOf = None
    include_users_in_business_units: _AnyOf = None
    exclude_users_in_business_units: _AnyOf = None
    include_business_units_exact_match: _AnyOf = None
    exclude_business_units_exact_match: _AnyOf = None
    include_virtual_agent_groups_exact_match: _AnyOf = None
    exclude_virtual_agent_groups_exact_match: _AnyOf = None
    availability: Query[Annotated[dict[str, bool], PlainSerializer(_as_filters)] | None] = None
    """Whether a user must be available, or must not be, by the name of any channel."""


class CreatedContact(Created):
    contact: str = ""
    """The id, once more."""


class CreateCustomContact(Command[CreatedContact]):
    """Adds a name and a number to the directory."""

    ROUTE = route("POST", "/contacts")

    name: str
    phone_number: str


class UpdateCustomContact(Command[Reply]):
    """Changes the name or the number of a custom contact."""

    ROUTE = route("PUT", "/contacts/{id}")

    id: str
    name: str | None = None
    phone_number: str | None = None


class DeleteCustomContact(Command[Reply]):
    """Removes a custom contact from the directory."""

    ROUTE = route("DELETE", "/contacts/{id}")

    id: str
