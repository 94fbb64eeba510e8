"""The contacts in a campaign's mailing: adding, changing, reading and importing them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Literal, TypeAlias

from pydantic import BeforeValidator, Field

from agent_tui.simulator.refusal import require
from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock import lookup
from agent_tui_interact.mock.command import ROOT, Bare, Command, Handler, Parameters
from agent_tui_interact.mock.dialer.campaign import (
    Campaign,
    Contact,
    ContactState,
    Phone,
    PhoneType,
)
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document, present, write_date
from agent_tui_interact.mock.monitor_commands import as_list
from agent_tui_interact.mock.paging import Paged
from agent_tui_interact.mock.schedule import Schedule, write_schedule
from agent_tui_interact.mock.server import Server
from agent_tui_interact.mock.window import Window

MOST_IMPORTED = 100
MOST_PHONES = 10
MOST_IMPORTED_PHONES = 5
"""The section on importing says both five and ten."""

routes = RouteTable[Handler]()

Number: TypeAlias = Annotated[str, Field(pattern=r"^\+?[0-9]+$")]
Order: TypeAlias = Literal["id", "contact", "complement", "state", "default_agent", "creation_date"]

_ORDERS: Mapping[Order, Callable[[Contact], str]] = {
    "contact": lambda contact: contact.name.casefold(),
    "complement": lambda contact: contact.complement.casefold(),
    "state": lambda contact: contact.state,
}
"""A mailing is already in the order of its ids and creation dates, and has no default agents."""


class _Phone(Parameters):
    phone: Number
    type: PhoneType


class _Details(Parameters):
    contact: str | None = None
    complement: str | None = None
    phone_list: Annotated[list[Number] | None, BeforeValidator(as_list)] = None
    schedule: Schedule | None = None

    def window(self, server: Server) -> Window | None:
        return self.schedule.window(server.floor.clock.now()) if self.schedule else None


class _New(_Details):
    phone_list_detailed: Annotated[list[_Phone] | None, BeforeValidator(as_list)] = None

    def phones(self, most: int) -> list[Phone]:
        if self.phone_list is None and self.phone_list_detailed is None:
            raise CommandError(ErrorType.MISSING_DATA, "A contact needs phone_list_detailed.")
        detailed = [Phone(each.phone, each.type) for each in self.phone_list_detailed or []]
        return _counted([*map(Phone, self.phone_list or []), *detailed], most)

    def add_to(self, server: Server, campaign: Campaign, phones: Sequence[Phone]) -> Contact:
        name, complement, window = self.contact or "", self.complement or "", self.window(server)
        return server.dialer.add(campaign, phones, name=name, complement=complement, window=window)


class _Creation(_New):
    service: str
    duplicate: bool = True


class _Which(Parameters):
    service: str
    id: int


class _Update(_Which, _Details):
    """What is left out stays as it is."""


class _Search(Paged):
    id: int | None = None
    service: str | None = None
    detailed: bool = False
    filtro: str = ""
    order_by: Order = "id"


class _Item(_New):
    item: str


class _Batch(Parameters):
    contacts: Annotated[
        list[_Item], Field(min_length=1, max_length=MOST_IMPORTED), BeforeValidator(as_list)
    ]


class _Import(Parameters):
    service: str
    mode: Literal["append", "overwrite"] = "append"
    duplicate: bool = True


@routes.route("dialer.create_contact", "POST", f"{ROOT}/dialer/create_contact")
def create_contact(server: Server, command: Command) -> Bare:
    given = command.body(_Creation)
    campaign = lookup.campaign_named(server, given.service)
    _require_one_form([given])
    phones = given.phones(MOST_PHONES)
    if not given.duplicate and _repeats(phones, campaign.waiting_numbers()):
        raise CommandError(ErrorType.DUPLICATED_NUMBER)
    return _bare("create_contact", {"id": given.add_to(server, campaign, phones).id})


@routes.route("dialer.update_contact", "POST", f"{ROOT}/dialer/update_contact")
def update_contact(server: Server, command: Command) -> None:
    given = command.body(_Update)
    contact = _contact_in([lookup.campaign_named(server, given.service)], given.id)
    require(contact.state is ContactState.NOT_DIALED, f"Contact {contact.id} has been dialed.")
    window = given.window(server)
    if given.phone_list is not None:
        contact.phones = _counted(list(map(Phone, given.phone_list)), MOST_PHONES)
    if given.contact is not None:
        contact.name = given.contact
    if given.complement is not None:
        contact.complement = given.complement
    contact.window, contact.updated_at = window or contact.window, server.floor.clock.now()


@routes.route("dialer.delete_contact", "POST", f"{ROOT}/dialer/delete_contact")
def delete_contact(server: Server, command: Command) -> None:
    given = command.body(_Which)
    campaign = lookup.campaign_named(server, given.service)
    del campaign.contacts[_contact_in([campaign], given.id).id]


@routes.route("dialer.get_contact", "GET", f"{ROOT}/dialer/get_contact")
def get_contact(server: Server, command: Command) -> Document | Bare:
    search = command.query(_Search)
    if search.id is not None:
        contact = _contact_in(list(server.dialer.campaigns.values()), search.id)
        return _bare("get_contact", _write(contact, search) | {"id": str(contact.id)})
    if search.service is None:
        raise CommandError(ErrorType.MISSING_DATA, "Search by id or by service.")
    mailing = lookup.campaign_named(server, search.service).contacts.values()
    found = [each for each in mailing if search.filtro.casefold() in each.name.casefold()]
    if order := _ORDERS.get(search.order_by):
        found.sort(key=order)
    page = search.page_of(found)
    return {
        "resource": "dialer",
        "total": len(mailing),
        "start": search.start,
        "count": len(page),
        "contacts": [_write(each, search) for each in page],
    }


@routes.route("dialer.import_contacts", "POST", f"{ROOT}/dialer/import_contacts")
def import_contacts(server: Server, command: Command) -> Document | Bare:
    """A malformed contact refuses the whole batch, and a duplicate only itself."""
    given = command.query(_Import)
    campaign = lookup.campaign_named(server, given.service)
    items = command.body(_Batch).contacts
    _require_one_form(items)
    checked = [(each, each.phones(MOST_IMPORTED_PHONES), each.window(server)) for each in items]
    if given.mode == "overwrite":
        campaign.contacts.clear()
    taken = set() if given.duplicate else campaign.waiting_numbers()
    added, refused = [], []
    for item, phones, _ in checked:
        if not given.duplicate and _repeats(phones, taken):
            refused.append({"item": item.item, "contact": item.contact or ""})
        else:
            added.append(item.add_to(server, campaign, phones).id)
            taken.update(phone.number for phone in phones)
    first = next(iter(added), None)
    counts = present({"total": len(campaign.contacts), "count": len(added), "initial_id": first})
    if given.duplicate:
        return {"resource": "dialer", **counts}
    return _bare("import_contacts", counts | {"errors": len(refused), "error_list": refused})


def _bare(name: str, fields: Document) -> Bare:
    return Bare({"resource": "dialer", "command": name, "status": "ok", **fields})


def _contact_in(campaigns: Sequence[Campaign], contact_id: int) -> Contact:
    for campaign in campaigns:
        if contact := campaign.contacts.get(contact_id):
            return contact
    raise CommandError(ErrorType.NOT_FOUND, f"There is no contact {contact_id}.")


def _require_one_form(contacts: Sequence[_New]) -> None:
    is_plain = any(each.phone_list is not None for each in contacts)
    if is_plain and any(each.phone_list_detailed is not None for each in contacts):
        message = "A command takes phone_list or phone_list_detailed, not both."
        raise CommandError(ErrorType.INVALID_DATA, message)


def _counted(phones: list[Phone], most: int) -> list[Phone]:
    if not 1 <= len(phones) <= most:
        raise CommandError(ErrorType.INVALID_DATA, f"A contact has from 1 to {most} phones.")
    return phones


def _repeats(phones: Sequence[Phone], taken: set[str]) -> bool:
    """Whether a number is taken, or comes twice."""
    return len({phone.number for phone in phones} - taken) < len(phones)


def _write(contact: Contact, search: _Search) -> Document:
    phones = [
        present({"id": place, "phone": each.number, "type": each.type if search.detailed else None})
        for place, each in enumerate(contact.phones, start=1)
    ]
    return present(
        {
            "id": contact.id,
            "contact": contact.name,
            "complement": contact.complement,
            "state": contact.state,
            "phones": phones,
            "update_date": write_date(contact.updated_at),
            "creation_date": write_date(contact.created_at),
            "schedule": contact.window and write_schedule(contact.window),
        }
    )
