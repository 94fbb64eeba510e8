"""Asking to be called back (Web Callback Commands)."""

from datetime import UTC, datetime
from typing import Annotated, TypeAlias

from pydantic import (
    AfterValidator,
    PlainSerializer,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from agent_tui.wire.model import spelt
from agent_tui_openscape.api.message import ContactData, Resource
from agent_tui_openscape.api.web.message import Command, Done, Priority, route


def _in_utc(time: datetime) -> datetime:
    try:
        return time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC)
    except OverflowError:
        raise ValueError("it is outside the calendar") from None


def _without_offset(time: datetime) -> str:
    return time.replace(tzinfo=None).isoformat(timespec="seconds" if time.second else "minutes")


Time: TypeAlias = Annotated[datetime, AfterValidator(_in_utc), PlainSerializer(_without_offset)]


class CreateWebCallback(Command[Done]):
    """Books a callback. A time with an offset is turned into UTC, and one without is UTC."""

    ROUTE = route("POST", "/v1/callbacks")

    callback_queue_key: int
    comment: str | None = None
    contact_data: tuple[ContactData, ...] | None = None
    contact_name: str
    phone_number: str
    priority: Priority
    # The example's two start times have a space at the end of their names.
    first_attempt_start_time: Annotated[
        Time, spelt("firstAttemptStartTime", "firstAttemptStartTime ")
    ]
    first_attempt_end_time: Time
    second_attempt_start_time: Annotated[
        Time | None, spelt("secondAttemptStartTime", "secondAttemptStartTime ")
    ] = None
    second_attempt_end_time: Time | None = None


class Queue(Resource):
    key: int = 0
    name: str = ""
    description: str = ""


class Queues(Resource):
    """On the wire, this is the bare list."""

    queues: tuple[Queue, ...]

    @model_validator(mode="before")
    @classmethod
    def _from_list(cls, data: object) -> object:
        return {"queues": data or []} if isinstance(data, list | None) else data

    @model_serializer(mode="wrap")
    def _to_list(self, as_object: SerializerFunctionWrapHandler) -> object:
        return as_object(self)["queues"]


class CheckWebCallback(Command[Queues]):
    """Gives the queues that take callbacks, as a bare list."""

    ROUTE = route("GET", "/v1/callbacks/availability/{businessUnitName}")

    business_unit_name: str
