"""What Universal Contact Server (UCS) knows of customers, and of the use of standard responses."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.identifiers import contact_id

CREATED_KEPT = 1000
PROFILES_KEPT = 1000


@dataclass(frozen=True, slots=True)
class Contact:
    address: str
    name: str = ""

    @property
    def id(self) -> str:
        return contact_id(self.address)

    def has_last_name(self, last_name: str) -> bool:
        return f" {self.name}".casefold().endswith(f" {last_name}".casefold())


class ContactServer:
    def __init__(self, floor: Floor) -> None:
        self.started_at = floor.clock.now()
        self.favourites: defaultdict[Agent, set[str]] = defaultdict(set)
        """The ids of standard responses."""
        self.usage: Counter[tuple[str, str]] = Counter()
        """By the id of a standard response, and how it was used."""
        self._floor = floor
        self._created: dict[str, Contact] = {}
        self._profiles: dict[str, dict[str, str]] = {}

    def contacts(self) -> dict[str, Contact]:
        """By id: those that were created, and every customer whom the simulator remembers."""
        known = dict(self._created)
        for interaction in self._floor.interactions.values():
            if (customer := interaction.customer) and customer.address:
                contact = Contact(customer.address, customer.name)
                if contact.name or contact.id not in known:
                    known[contact.id] = contact
        return known

    def profile(self, address: str) -> dict[str, str]:
        """The attributes that requests have set for this contact."""
        return dict(self._profiles.get(contact_id(address), {}))

    def update_profile(self, address: str, attributes: dict[str, str]) -> None:
        key = contact_id(address)
        self._profiles[key] = self._profiles.pop(key, {}) | attributes
        if len(self._profiles) > PROFILES_KEPT:
            del self._profiles[next(iter(self._profiles))]

    def create(self, contact: Contact) -> None:
        self._created.setdefault(contact.id, contact)
        if len(self._created) > CREATED_KEPT:
            del self._created[next(iter(self._created))]
