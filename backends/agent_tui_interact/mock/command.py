"""A request as its handler sees it, and what the handler may give back."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, TypeAlias, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ValidationError,
    ValidatorFunctionWrapHandler,
    field_validator,
)

from agent_tui.domain.media import Media
from agent_tui_interact.mock.channels import Channel
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.formats import Document, Format
from agent_tui_interact.mock.markup import Blank
from agent_tui_interact.mock.roster import MEDIA
from agent_tui_interact.mock.server import Server

ROOT = "/interact_cti/v1.0"


class Parameters(BaseModel):
    """What a command takes. The manual quotes numbers at will, so either form is read."""

    model_config = ConfigDict(coerce_numbers_to_str=True, defer_build=True, frozen=True)

    @field_validator("*", mode="wrap")
    @classmethod
    def _fit_blank(cls, given: object, check: ValidatorFunctionWrapHandler) -> object:
        """An empty XML element is whichever empty thing its field takes."""
        if not isinstance(given, Blank):
            return check(given)
        for empty in (list[object](), "", None):
            with suppress(ValidationError):
                return check(empty)
        return check({})


def _carried(given: object) -> object:
    if given not in MEDIA:
        raise ValueError(f"the media are {', '.join(MEDIA)}")
    return given


MediaType: TypeAlias = Annotated[Media, BeforeValidator(_carried)]

P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True, slots=True)
class Command:
    resource: str
    """The first part of the path after the version, such as `agent`."""
    url_parameters: Mapping[str, str]
    """Without `format` and `client_data`, which every command takes."""
    data: object
    origin: str
    """The scheme, host and port by which the client reached the mock."""
    format: Format
    """That of the reply, and of the events of a channel or a webhook that this sets up."""

    def query(self, model: type[P]) -> P:
        return _read(model, self.url_parameters, self.format)

    def body(self, model: type[P]) -> P:
        if self.data is None:
            raise CommandError(ErrorType.EMPTY_DATA, "The command needs a body.")
        return _read(model, self.data, self.format)

    def body_or_query(self, model: type[P]) -> P:
        """For the commands whose parameters the manual puts now in one, now in the other."""
        if self.data is None or isinstance(self.data, dict):
            return _read(model, {**self.url_parameters, **(self.data or {})}, self.format)
        return self.body(model)

    @property
    def is_empty(self) -> bool:
        return self.data is None and not self.url_parameters


@dataclass(frozen=True, slots=True)
class Bare:
    """A reply that the manual shows without the `response` envelope."""

    document: Document


Handler: TypeAlias = Callable[[Server, Command], Document | Bare | Channel | None]
"""Gives the fields to add to the standard reply, a reply of its own, or a channel to stream."""


def _read(model: type[P], given: object, form: Format) -> P:
    try:
        return model.model_validate(given, context=form)
    except ValidationError as error:
        fault = error.errors()[0]
        kind = ErrorType.MISSING_DATA if fault["type"] == "missing" else ErrorType.INVALID_DATA
        field = ".".join(map(str, fault["loc"]))
        message = f"{field}: {fault['msg']}" if field else "The body must be an object."
        raise CommandError(kind, message) from None
