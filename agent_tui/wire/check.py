"""Holds a captured message against the typed models, to show where a server differs."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any

from pydantic import BaseModel, JsonValue, ValidationError, create_model

from agent_tui.domain.errors import AgentTuiError, UsageError
from agent_tui.wire.api import Api
from agent_tui.wire.model import Model, describe, unknown_fields
from agent_tui.wire.operation import Notification, Operation, Place, parameters, reply_model


class Role(StrEnum):
    REQUEST = "request"
    RESPONSE = "response"
    EVENT = "event"


class Capture(BaseModel):
    role: Role
    id: str
    body: JsonValue = None
    xml: str | None = None


@dataclass(frozen=True, slots=True)
class Verdict:
    ok: bool
    unknown: tuple[str, ...] = ()
    error: str | None = None


def check(api: Api, line: str) -> Verdict:
    """The verdict on one line of JSON. Whatever is wrong with the line is a verdict too."""
    try:
        capture = Capture.model_validate_json(line)
        model = _model_for(api, capture)
        message = model.model_validate(_body_of(api, capture, model))
    except ValidationError as error:
        return Verdict(ok=False, error=describe(error))
    except AgentTuiError as error:
        return Verdict(ok=False, error=str(error))
    return Verdict(ok=True, unknown=tuple(unknown_fields(message)))


def _model_for(api: Api, capture: Capture) -> type[Model]:
    declared = api.find(capture.id)
    if declared is None:
        raise UsageError(f"There is no operation or event {capture.id}.")
    if issubclass(declared, Notification):
        if capture.role is Role.EVENT:
            return declared
    elif capture.role is not Role.EVENT:
        return _body_model(declared) if capture.role is Role.REQUEST else reply_model(declared)
    raise UsageError(f"{capture.id} has no {capture.role}.")


def _body_of(api: Api, capture: Capture, model: type[Model]) -> JsonValue:
    if capture.xml is not None:
        if api.read_xml is None:
            raise UsageError("This API is not read as XML.")
        return api.read_xml(capture.xml, model)
    return {} if capture.body is None and capture.role is Role.REQUEST else capture.body


@cache
def _body_model(operation: type[Operation[Any]]) -> type[Model]:
    """The operation, without demanding the parameters that travel in the URL."""
    in_url: dict[str, Any] = {
        parameter.name: (Any, None)
        for parameter in parameters(operation)
        if parameter.place is not Place.BODY
    }
    return create_model(operation.__name__, __base__=operation, **in_url)
