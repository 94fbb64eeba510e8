"""The contacts of a campaign, as they are sent and as they are read back."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import Field, model_validator

from agent_tui.wire.model import Model, OpenEnum, spelt
from agent_tui_interact.api.messages import Many, Maybe, Reply
from agent_tui_interact.api.pages import Page
from agent_tui_interact.api.schedules import Schedule, StoredSchedule

MOST_CONTACTS = 100
"""In one import."""
MOST_PHONES = 10
"""Of one contact."""
MOST_IMPORTED_PHONES = 5
"""The section on importing says both five and ten, so a server may refuse more than this there."""

Number = Annotated[str, Field(min_length=1)]
Numbers = Annotated[Many[Number], Field(min_length=1, max_length=MOST_PHONES)]


class PhoneType(OpenEnum):
    CELL_PHONE = "cell_phone"
    HOUSE = "house"
    OFFICE = "office"
    OTHERS = "others"
    MAIN = "main"


class Phone(Model):
    phone: Number
    type: PhoneType = PhoneType.OTHERS


class NewContact(Model):
    contact: str | None = None
    """The name."""
    complement: str | None = None
    phone_list_detailed: Annotated[
        Annotated[Many[Phone], Field(min_length=1, max_length=MOST_PHONES)] | None,
        spelt("phone_list_detailed", "phone_list_detailed "),
    ] = None
    phone_list: Numbers | None = None
    """The older form, whose numbers get the type `others`."""
    schedule: Schedule | None = None

    @model_validator(mode="after")
    def _has_one_list(self) -> Self:
        if (self.phone_list is None) == (self.phone_list_detailed is None):
            raise ValueError("give either phone_list_detailed or phone_list")
        return self


class ImportedContact(NewContact):
    item: str
    """The caller's own id for it, by which a refusal names it."""


class ImportMode(StrEnum):
    APPEND = "append"
    OVERWRITE = "overwrite"
    """Deletes all of the campaign's contacts first."""


class RefusedContact(Model):
    item: Maybe[str] = None
    contact: str | None = None


class ImportReply(Reply):
    total: Maybe[int] = None
    """How many contacts the campaign now has."""
    count: Maybe[int] = None
    """How many were added."""
    initial_id: Maybe[int] = None
    errors: Maybe[int] = None
    error_list: Many[RefusedContact] = ()


class CreatedContact(Reply):
    id: Maybe[int] = None


class StoredPhone(Model):
    id: Maybe[int] = None
    phone: str | None = None
    type: Maybe[PhoneType] = None


class Contact(Model):
    id: Maybe[int] = None
    contact: str | None = None
    """The name."""
    complement: str | None = None
    state: str | None = None
    """The manual lists no values."""
    phones: Many[StoredPhone] = ()
    update_date: str | None = None
    creation_date: str | None = None
    schedule: Maybe[StoredSchedule] = None


class ContactOrder(StrEnum):
    ID = "id"
    CONTACT = "contact"
    COMPLEMENT = "complement"
    STATE = "state"
    DEFAULT_AGENT = "default_agent"
    CREATION_DATE = "creation_date"


class ContactReply(Page, Contact):
    """One contact in the reply's own fields, or a page of them."""

    contacts: Many[Contact] = ()
