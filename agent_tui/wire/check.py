"""Holds a captured message against the typed models, to show where a server differs."""

from dataclasses import dataclass, replace
from functools import cache
from http import HTTPStatus
from typing import Any, Literal

from pydantic import BaseModel, JsonValue, ValidationError, create_model

from agent_tui.domain.errors import AgentTuiError, UsageError
from agent_tui.domain.secrets import MASK
from agent_tui.wire.api import Api
from agent_tui.wire.entries import VERSION
from agent_tui.wire.model import Model, describe, unknown_fields
from agent_tui.wire.operation import Notification, Operation, Place, parameters, reply_model
from agent_tui.wire.traffic import Role


class Capture(BaseModel):
    role: Role
    id: str
    body: JsonValue = None
    xml: str | None = None


class _Versioned(BaseModel):
    trace: JsonValue = None


class Traced(BaseModel):
    """A line of a trace, which says more about its message than a capture does."""

    role: Role | Literal["start"]
    api: str | None = None
    id: str | None = None
    name: str = ""
    status: int | None = None
    control: bool = False
    body: JsonValue = None
    xml: str | None = None
    text: str | None = None


class NewerTraceError(UsageError):
    """No line of it can be trusted to mean what it does here."""


@dataclass(frozen=True, slots=True)
class Verdict:
    ok: bool
    unknown: tuple[str, ...] = ()
    error: str | None = None


@dataclass(frozen=True, slots=True)
class Finding:
    """A verdict, and what a summary says with it."""

    verdict: Verdict
    subject: str = "a line"
    is_checked: bool = True
    status: int | None = None
    other_api: str | None = None


def check(api: Api, line: str) -> Verdict:
    """The verdict on one line of JSON. Whatever is wrong with the line is a verdict too."""
    return examine(api, "", line).verdict


def examine(api: Api, api_name: str, line: str) -> Finding:
    """Like `check`. The lines of a trace that are of another API than the one named pass."""
    try:
        version = _Versioned.model_validate_json(line).trace
        if type(version) is not int:
            capture = Capture.model_validate_json(line)
            return Finding(_verdict(api, capture), f"{capture.id} {capture.role}")
        if version > VERSION:
            raise NewerTraceError(
                f"The trace is of version {version}, and this agent-tui reads version {VERSION}; "
                "upgrade it."
            )
        return _examine_traced(api, api_name, Traced.model_validate_json(line))
    except ValidationError as error:
        return Finding(Verdict(ok=False, error=describe(error)))


def _examine_traced(api: Api, api_name: str, line: Traced) -> Finding:
    subject = f"{line.id or line.name or 'an unnamed'} {line.role}"
    passed = Finding(Verdict(ok=True), subject, is_checked=False)
    if line.role == "start" or line.control or line.api is None:
        return passed
    if api_name and line.api != api_name:
        return replace(passed, other_api=line.api)
    if line.status and line.status >= HTTPStatus.MULTIPLE_CHOICES:
        return replace(passed, status=line.status)
    if not line.model_fields_set & {"body", "xml", "text"}:
        return passed
    if line.id is None:
        stranger = Finding(Verdict(ok=False, error="The manual has no such event."), subject)
        return stranger if line.role is Role.EVENT else passed
    if line.role is Role.REQUEST and line.text is not None:  # a form, which has no types
        return passed
    if line.role is Role.RESPONSE and line.id in api.shapeless:
        return passed
    capture = Capture(role=line.role, id=line.id, body=line.body, xml=line.xml)
    return Finding(_verdict(api, capture, line.text, is_masked=True), subject)


def _verdict(
    api: Api, capture: Capture, text: str | None = None, *, is_masked: bool = False
) -> Verdict:
    try:
        model = _model_for(api, capture)
        body = _body_of(api, capture, model) if text is None else _read_text(api, text)
        message = model.model_validate(body)
    except ValidationError as error:
        if is_masked and all(fault["input"] == MASK for fault in error.errors()):
            return Verdict(ok=True)  # the mask has taken the place of a number or an object
        return Verdict(ok=False, error=describe(error))
    except AgentTuiError as error:
        return Verdict(ok=False, error=str(error))
    return Verdict(ok=True, unknown=tuple(unknown_fields(message)))


def _read_text(api: Api, text: str) -> JsonValue:
    if api.read_text is None:
        raise UsageError("It is neither JSON nor XML.")
    return api.read_text(text)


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
