"""The contacts whom a service is to call back. These commands need the callback licence."""

from enum import StrEnum
from typing import Annotated, Generic, Self

from pydantic import Field, NonNegativeInt, model_validator

from agent_tui.wire.model import Model, OpenEnum, spelt
from agent_tui.wire.operation import Query, R
from agent_tui_interact.api.messages import Command, Maybe, Reply, get, post
from agent_tui_interact.api.schedules import Schedule


class Mode(OpenEnum):
    MANUAL = "manual"
    AUTO = "auto"
    """Collecting and calling are switched on and off together."""


class Source(OpenEnum):
    INBOUND = "inbound"
    """Internal contacts."""
    OUTBOUND = "outbound"
    """External contacts."""
    BOTH = "both"


class Activity(StrEnum):
    COLLECT = "collect"
    CALL = "call"
    BOTH = "both"


class Retry(Model):
    wait: Maybe[NonNegativeInt] = None
    """In minutes."""
    retries: Maybe[NonNegativeInt] = None


class Fails(Model):
    """What to do after each kind of failure."""

    busy: Maybe[Retry] = None
    refused: Maybe[Retry] = None
    """Nobody answered."""
    invalid_number: Maybe[Retry] = None
    refused_by_agent: Maybe[Retry] = None
    others: Annotated[Maybe[Retry], spelt("others", "other")] = None


class _Parameters(Model):
    enabled: Annotated[Maybe[bool], spelt("enabled", "enable")] = None
    mode: Maybe[Mode] = None
    source: Maybe[Source] = None
    fails: Maybe[Fails] = None


class Parameters(Reply, _Parameters):
    agents_availability: Maybe[int] = None


class _ServiceCommand(Command[R], Generic[R]):
    service: Query[str | None] = None
    entry_point: Query[str | None] = None
    """The extension that leads to the service, in place of its name."""

    @model_validator(mode="after")
    def _names_one_service(self) -> Self:
        if bool(self.service) == bool(self.entry_point):
            raise ValueError("give either service or entry_point")
        return self


class GetParameters(_ServiceCommand[Parameters]):
    """Says how a service calls back."""

    ROUTE = get("callback/get_parameters")


class SetParameters(_ServiceCommand[Reply], _Parameters):
    """Sets how a service calls back."""

    ROUTE = post("callback/set_parameters")
    ASKS_FIRST = True

    agents_availability: Annotated[int, Field(ge=10, le=100)] | None = None
    """The percentage of agents who must be free before anyone is called."""


class _Switch(_ServiceCommand[Reply]):
    action: Annotated[Query[Activity | None], spelt("acao")] = None
    """It counts only in the manual mode."""


class Activate(_Switch):
    """Has a service collect contacts, call them back, or both."""

    ROUTE = get("callback/activate")
    ASKS_FIRST = True


class Deactivate(_Switch):
    """Has a service stop collecting contacts, calling them back, or both."""

    ROUTE = get("callback/deactivate")
    ASKS_FIRST = True


class AddContact(_ServiceCommand[Reply]):
    """Adds someone for a service to call back."""

    ROUTE = post("callback/add_contact")

    name: str
    complement: str | None = None
    number: str
    schedule: Schedule | None = None


class Clear(_ServiceCommand[Reply]):
    """Deletes all the contacts whom a service has yet to call back."""

    ROUTE = get("callback/clear")
