"""How the parameters of a request are declared, and what a wrong one is answered with."""

from collections.abc import Mapping
from typing import Annotated, TypeAlias, TypeVar

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError
from pydantic.alias_generators import to_camel

from agent_tui_genesys.mock.status import ApiError, Status

Text: TypeAlias = Annotated[str, StringConstraints(min_length=1)]
UserData: TypeAlias = dict[Text, Annotated[str, Field(coerce_numbers_to_str=True)]]

_STATUS_OF_FAULT = {"missing": Status.MISSING_PARAMETER, "literal_error": Status.INVALID_PARAMETER}


class Parameters(BaseModel):
    """The parameters of one operation. Like the server, it passes over those it doesn't know."""

    model_config = ConfigDict(alias_generator=to_camel, frozen=True, defer_build=True)


P = TypeVar("P", bound=Parameters)


def validate(parameters: type[P], given: Mapping[str, object]) -> P:
    try:
        return parameters.model_validate(given)
    except ValidationError as error:
        fault = error.errors()[0]
        name = ".".join(map(str, fault["loc"]))
        status = _STATUS_OF_FAULT.get(fault["type"], Status.OUT_OF_RANGE)
        raise ApiError(status, f"Parameter '{name}' is invalid: {fault['msg']}.") from None
