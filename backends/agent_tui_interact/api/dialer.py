"""Campaigns, their contacts, and the monitor that follows them. Both take a licence."""

from collections.abc import AsyncIterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from agent_tui.wire.model import spelt
from agent_tui.wire.operation import Client, Notification, Query
from agent_tui_interact.api import campaigns, contacts, monitor
from agent_tui_interact.api.contacts import MOST_CONTACTS, ImportedContact, ImportMode
from agent_tui_interact.api.lease import Monitor
from agent_tui_interact.api.messages import Command, Many, Maybe, Reply, get, post
from agent_tui_interact.api.pages import PagedCommand, walk
from agent_tui_interact.api.registry import ServiceType
from agent_tui_interact.api.schedules import Schedule
from agent_tui_interact.api.subscriptions import FilteredTerms, SubscriptionReply


class Subscription(FilteredTerms):
    """It takes a licence for each campaign."""

    expires: Annotated[int, Field(ge=1, le=86_400)]
    """In seconds from now, up to a day."""


class Subscribe(Command[SubscriptionReply]):
    """Subscribes to campaigns. With an id, it renews and replaces that subscription."""

    ROUTE = post("dialer/monitor/subscribe")

    subscription: Subscription


class Unsubscribe(monitor.Unsubscribe):
    """Cancels a subscription, and frees its licences."""

    ROUTE = post("dialer/monitor/unsubscribe")


class OpenChannel(monitor.OpenChannel):
    """Opens a stream of events, under an id from 1 to 9999 or one that the server picks."""

    ROUTE = get("dialer/monitor/open_channel")
    AREA = "dialer"


class CloseChannel(monitor.CloseChannel):
    """Closes a channel."""

    ROUTE = post("dialer/monitor/close_channel")


DIALER_MONITOR = Monitor(OpenChannel, Subscribe, Unsubscribe, None)


class _CampaignEvent(Notification):
    service: str
    type: Maybe[ServiceType] = None


class OnDialerStateChange(_CampaignEvent):
    """A campaign's state changed."""

    state: Maybe[campaigns.CampaignState] = None
    cause: Maybe[campaigns.StopCause] = None
    paused: Maybe[bool] = None
    succeed: Maybe[int] = None
    """How many contacts were reached."""
    failed: Maybe[int] = None


class OnDialerContactStatus(_CampaignEvent):
    """A contact was dialled."""

    contact: campaigns.DialledContact


class SetState(Command[Reply]):
    """Starts a stopped campaign within its working hours, pauses one, or resumes one."""

    ROUTE = post("dialer/set_state")
    ASKS_FIRST = True

    service: str
    state: campaigns.StateChange


class GetState(Command[campaigns.StateReply]):
    """Says whether a campaign is running, and if not, why."""

    ROUTE = get("dialer/get_state")

    service: Query[str]


class CreateContact(Command[contacts.CreatedContact], contacts.NewContact):
    """Adds a contact to a campaign."""

    ROUTE = post("dialer/create_contact")

    service: str
    duplicate: bool | None = None
    """False refuses a number that is given twice, or is still waiting to be dialled."""


class UpdateContact(Command[Reply]):
    """Changes a contact that has not been dialled."""

    ROUTE = post("dialer/update_contact")
    ASKS_FIRST = True

    service: str
    id: int
    contact: str | None = None
    """The name."""
    complement: str | None = None
    phone_list: contacts.Numbers | None = None
    schedule: Schedule | None = None


class DeleteContact(Command[Reply]):
    """Deletes a contact of a campaign."""

    ROUTE = post("dialer/delete_contact")

    service: str
    id: int


class GetContact(PagedCommand[contacts.ContactReply]):
    """Gives the contact with an id, or a page of a campaign's contacts."""

    ROUTE = get("dialer/get_contact")

    id: Query[int | None] = None
    service: Query[str | None] = None
    detailed: Query[bool] = True
    """The manual shows only the detailed reply."""
    filter: Annotated[Query[str | None], spelt("filtro")] = None
    """Text to look for in the names."""
    order_by: Query[contacts.ContactOrder | None] = None

    @model_validator(mode="after")
    def _says_which(self) -> Self:
        if (self.id is None) == (self.service is None):
            raise ValueError("give either id or service")
        return self


class ImportContacts(Command[contacts.ImportReply]):
    """Adds up to 100 contacts to a campaign, or puts them in the place of all that it has."""

    ROUTE = post("dialer/import_contacts")
    ASKS_FIRST = True

    service: Query[str]
    mode: Query[ImportMode | None] = None
    duplicate: Query[bool | None] = None
    """False leaves out each contact with a number that is there already, and lists it."""
    contacts: Annotated[Many[ImportedContact], Field(min_length=1, max_length=MOST_CONTACTS)]

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if len({each.phone_list is None for each in self.contacts}) > 1:
            raise ValueError("give phone_list_detailed for every contact, or phone_list for all")
        return self


def each_contact(client: Client, query: GetContact) -> AsyncIterator[contacts.Contact]:
    """All of a campaign's contacts that the query finds, a page at a time."""
    return walk(client, query, lambda page: page.contacts)
