"""The interactions that UCS has on record, each under its id there."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Interaction, LegState
from agent_tui_genesys.mock.contact_server import Contact
from agent_tui_genesys.mock.earlier_contacts import earlier_contacts
from agent_tui_genesys.mock.identifiers import (
    call_record_id,
    call_uuid,
    contact_id,
    ids_of,
    interaction_id,
    ucs_id,
)
from agent_tui_genesys.mock.site import CallRecord, Site

MEDIA_TYPES = {
    Media.VOICE: "call",
    Media.CHAT: "chat",
    Media.SMS: "smssession",
    Media.MESSENGER: "facebooksession",
    Media.EMAIL: "email",
    Media.FACEBOOK: "facebook",
    Media.TWITTER: "twitter",
    Media.OPEN_MEDIA: "openmedia",
    Media.WORKITEM: "workitem",
}


@dataclass(frozen=True, slots=True)
class Entry:
    id: str
    contact_id: str | None
    interaction: Interaction
    call_record: CallRecord | None = None

    @property
    def is_finished(self) -> bool:
        return all(leg.state is LegState.GONE for leg in self.interaction.legs)

    @property
    def state(self) -> str:
        """A call's record stays as the desktop made it, until the desktop completes it."""
        if self.call_record:
            return self.call_record.status
        if self.is_finished:
            return "Stopped"
        return "InProcess" if self.agents else "New"

    @property
    def is_listed(self) -> bool:
        """UCS hears of a call that is going on only from a desktop."""
        is_call = self.interaction.media is Media.VOICE
        return not is_call or self.is_finished or self.call_record is not None

    @property
    def agents(self) -> list[Agent]:
        """Those who handled it, in order."""
        return [leg.agent for leg in self.interaction.legs if leg.agent and leg.answered_at]


def entries(site: Site, contacts: Iterable[Contact]) -> Iterator[Entry]:
    """All that the simulator remembers, and then the made-up past of those contacts."""
    for interaction in site.floor.interactions.values():
        if interaction.media in MEDIA_TYPES:
            yield _entry(site, interaction)
    for contact in contacts:
        for earlier in earlier_contacts(site.floor, contact, before=site.ucs.started_at):
            yield Entry(ucs_id(f"earlier {contact.id}", earlier.key), contact.id, earlier)


def entry_known_as(site: Site, entry_id: str) -> Entry | None:
    known = entries(site, site.ucs.contacts().values())
    return next((entry for entry in known if entry.id == entry_id), None)


def _entry(site: Site, interaction: Interaction) -> Entry:
    address = interaction.customer.address if interaction.customer else ""
    contact = contact_id(address) if address else None
    if interaction.media is not Media.VOICE:
        return Entry(interaction_id(interaction), contact, interaction)
    for record_id in map(call_record_id, sorted(ids_of(interaction))):
        if record := site.call_records.get(record_id):
            return Entry(record_id, record.contact_id, interaction, record)
    return Entry(call_record_id(call_uuid(interaction)), contact, interaction)
