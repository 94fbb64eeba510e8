"""One authenticated request, as a handler reads it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, TypeAlias, TypeVar

from aiohttp import web
from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError
from pydantic.alias_generators import to_camel

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent, Leg
from agent_tui.simulator.refusal import require
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.identifiers import device_id, ids_of
from agent_tui_genesys.mock.resources.capabilities import Capability, capabilities
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.sessions import Session
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

Text: TypeAlias = Annotated[str, StringConstraints(min_length=1)]
UserData: TypeAlias = dict[Text, Annotated[str, Field(coerce_numbers_to_str=True)]]

_STATUS_OF_FAULT = {"missing": Status.MISSING_PARAMETER, "literal_error": Status.INVALID_PARAMETER}


class Parameters(BaseModel):
    """The parameters of one operation. Like the server, it passes over those it doesn't know."""

    model_config = ConfigDict(alias_generator=to_camel, frozen=True, defer_build=True)


P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True, slots=True)
class Exchange:
    site: Site
    session: Session
    request: web.Request
    path: Mapping[str, str]
    body: JsonObject
    payload: bytes

    @property
    def agent(self) -> Agent:
        return self.session.agent

    @property
    def centre(self) -> Centre:
        return self.site.centre

    def read(self, parameters: type[P]) -> P:
        return validate(parameters, self.body)

    def read_query(self, parameters: type[P]) -> P:
        return validate(parameters, dict(self.request.query))

    def listed(self, parameter: str) -> list[str]:
        """The items of a comma-separated query parameter."""
        items = self.request.query.get(parameter, "").split(",")
        return [item.strip() for item in items if item.strip()]

    def collection(self, name: str, resources: Sequence[JsonObject], folder: str) -> JsonObject:
        """A list as "Request Parameters" has it: only links, unless `fields` asks for more."""
        if self.listed("fields"):
            return {name: [self.narrowed(resource) for resource in resources]}
        paths = [f"{folder}/{resource['id']}" for resource in resources]
        return {"uris": [self.site.links.uri(path) for path in paths], "paths": paths}

    def narrowed(self, resource: JsonObject) -> JsonObject:
        """Only the `fields` that are asked for, if any are."""
        fields = self.listed("fields")
        if not fields or "*" in fields:
            return resource
        return {name: value for name, value in resource.items() if name in fields}

    def filtered(self, resources: Sequence[JsonObject]) -> Sequence[JsonObject]:
        """As "Filtering" has it: a query parameter that is named after a field must equal it."""
        for name, value in self.request.query.items():
            if any(name in resource for resource in resources):
                resources = [resource for resource in resources if resource.get(name) == value]
        return resources

    def require_feature(self, feature: Feature) -> None:
        if feature not in self.site.features:
            raise ApiError(Status.FORBIDDEN, f"The contact center lacks the feature {feature}.")

    def require_role(self, *roles: Role) -> None:
        """Any one of them will do."""
        if not self.site.users.accounts[self.agent].holds(*roles):
            raise ApiError(Status.NO_PERMISSION, f"This operation takes {' or '.join(roles)}.")

    def require_supervisor(self, feature: Feature | None = None) -> None:
        if not self.agent.supervisor:
            raise ApiError(Status.NO_PERMISSION, "This operation takes the supervisor role.")
        if feature:
            self.require_feature(feature)

    def user(self) -> Agent:
        """The one in the path."""
        user = self.site.register.find(self.path["user"])
        if not isinstance(user, Agent):
            raise not_found("user")
        return user

    def require_device(self) -> None:
        """The device in the path must be the agent's own."""
        self.site.require_voice()
        if self.path["device"] != device_id(self.agent):
            raise not_found("device")

    def find_call(self, call_id: str) -> Leg | None:
        """The agent's part in a call that is going on, by either of its ids."""
        for leg in self.agent.legs_in(Media.VOICE):
            if leg.is_live and call_id in ids_of(leg.interaction):
                return leg
        return None

    def call(self, capability: Capability) -> Leg:
        """The call in the path, which must be in a state for that operation."""
        self.site.require_voice()
        leg = self.find_call(self.path["call"])
        if leg is None:
            raise not_found("call")
        require(capability in capabilities(self.site, leg), f"{capability} is not possible now.")
        return leg


def validate(parameters: type[P], given: Mapping[str, object]) -> P:
    try:
        return parameters.model_validate(given)
    except ValidationError as error:
        fault = error.errors()[0]
        name = ".".join(map(str, fault["loc"]))
        status = _STATUS_OF_FAULT.get(fault["type"], Status.OUT_OF_RANGE)
        raise ApiError(status, f"Parameter '{name}' is invalid: {fault['msg']}.") from None
