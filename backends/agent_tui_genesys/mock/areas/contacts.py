"""The Contacts API: the directory, searched, sorted and paged, and its custom contacts."""

from dataclasses import replace
from typing import Annotated, TypeAlias

from pydantic import StringConstraints

from agent_tui.simulator.records import Agent, Queue, Team
from agent_tui_genesys.mock.areas.contact_search import Contact, search
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import team_id
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.resources.users import queue_contact, user_contact
from agent_tui_genesys.mock.settings.store import CustomContact
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject, not_found

CONTACTS = "/contacts"
# The reply to a creation has the path in the singular.
CONTACT = (f"{CONTACTS}/{{contact}}", "/contact/{contact}")
_SEARCHED = ("name", "phoneNumber", "channel", "type", "roles")
"""Filters that are named after a field, but have rules of their own."""

Number: TypeAlias = Annotated[str, StringConstraints(pattern=r"^\+?[ ().-]*[0-9][0-9 ().-]*$")]

area = Area("contacts")


class _New(Parameters):
    name: Text
    phone_number: Number


class _Changes(Parameters):
    name: Text | None = None
    phone_number: Number | None = None


@area.get("GetContacts", CONTACTS)
def get_contacts(exchange: Exchange) -> JsonObject:
    resources = [_resource(exchange.site, each) for each in search(exchange)]
    found = exchange.filtered(resources, besides=_SEARCHED)
    page = [exchange.narrowed(each) for each in exchange.page(found)]
    return {"totalCount": len(found), "contacts": page}


@area.post("CreateCustomContact", CONTACTS)
def create_custom_contact(exchange: Exchange) -> JsonObject:
    settings, asked = exchange.site.settings, exchange.read(_New)
    contact = CustomContact(settings.new_contact_id(), asked.name, asked.phone_number)
    settings.contacts[contact.id] = contact
    return exchange.created("/contact", contact.id) | {"contact": contact.id}


@area.put("UpdateCustomContact", *CONTACT)
def update_custom_contact(exchange: Exchange) -> None:
    old, asked = _custom(exchange), exchange.read(_Changes)
    new = replace(old, name=asked.name or old.name, number=asked.phone_number or old.number)
    exchange.site.settings.contacts[old.id] = new


@area.delete("DeleteCustomContact", *CONTACT)
def delete_custom_contact(exchange: Exchange) -> None:
    del exchange.site.settings.contacts[_custom(exchange).id]


def _custom(exchange: Exchange) -> CustomContact:
    if contact := exchange.site.settings.contacts.get(exchange.path["contact"]):
        return contact
    raise not_found("custom contact")


def _resource(site: Site, contact: Contact) -> JsonObject:
    match contact:
        case Agent():
            return user_contact(site, contact)
        case Queue():
            return queue_contact(site, contact)
        case Team():
            unit: JsonObject = {"id": team_id(contact), "name": contact.name}
            return unit | {"type": "BusinessUnit"} | site.links.to(f"/objects/{team_id(contact)}")
        case CustomContact():
            return {
                "id": contact.id,
                "name": contact.name,
                "type": "Custom",
                "phoneNumber": contact.number,
                **site.links.to(f"{CONTACTS}/{contact.id}"),
            }
