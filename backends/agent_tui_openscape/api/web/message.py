"""What the requests and replies of the Web Interaction API have in common."""

from typing import Annotated, Generic, TypeAlias

from pydantic import Field, model_validator

from agent_tui.wire.operation import Method, Operation, R, Route
from agent_tui_openscape.api.message import Message, Resource

ROOT = "/restinteractionsdk"

Priority: TypeAlias = Annotated[int, Field(ge=1, le=100)]
"""The higher, the sooner."""


def route(method: Method, path: str) -> Route:
    return Route(method, ROOT + path)


class Done(Resource):
    """A reply without a body, whose HTTP status has said it all."""

    @model_validator(mode="before")
    @classmethod
    def _no_body(cls, data: object) -> object:
        return {} if data is None else data


class Command(Message, Operation[R], Generic[R]):
    """Its failures are bare HTTP statuses, which `errors` reads."""


class OnSession(Command[R], Generic[R]):
    session_id: str
