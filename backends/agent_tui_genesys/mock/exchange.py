"""One authenticated request, as a handler reads it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar
from urllib.parse import quote

from aiohttp import web
from pydantic import Field

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent, Leg
from agent_tui.simulator.refusal import require
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.identifiers import id_in, ids_of
from agent_tui_genesys.mock.parameters import Parameters, validate
from agent_tui_genesys.mock.provisioning.devices import Device
from agent_tui_genesys.mock.resources.capabilities import Capability, capabilities
from agent_tui_genesys.mock.resources.linked import linked
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.sessions import Session
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

P = TypeVar("P", bound=Parameters)
T = TypeVar("T")


class _Paging(Parameters):
    offset: int = Field(default=0, ge=0)
    limit: int = Field(default=10, ge=1, le=100)
    order: Literal["Ascending", "Descending"] = "Ascending"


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
        """A list as "Request Parameters" has it: filtered, and only links without `fields`."""
        resources = self.filtered(resources)
        if self.listed("fields"):
            return {name: [self.narrowed(resource) for resource in resources]}
        paths = [f"{folder}/{resource['id']}" for resource in resources]
        return {"uris": [self.site.links.uri(path) for path in paths], "paths": paths}

    def narrowed(self, resource: JsonObject) -> JsonObject:
        """Only the `fields` that are asked for, if any are, and what `resolveUris` adds."""
        fields, resolved = self.listed("fields"), self._resolved(resource)
        if fields and "*" not in fields:
            resource = {name: value for name, value in resource.items() if name in fields}
        return resource | resolved

    def filtered(
        self, resources: Sequence[JsonObject], besides: Collection[str] = ()
    ) -> Sequence[JsonObject]:
        """As "Filtering" has it: a query parameter that is named after a field must equal it."""
        names = {name for resource in resources for name in resource}
        for name, wanted in self.request.query.items():
            if name in names and name not in besides:
                resources = [each for each in resources if _matches(each.get(name), wanted)]
        return resources

    @property
    def is_descending(self) -> bool:
        return self.read_query(_Paging).order == "Descending"

    def page(self, found: Sequence[T]) -> Sequence[T]:
        """The part that `offset` and `limit` ask for. Only users, contacts and recordings page."""
        paging = self.read_query(_Paging)
        return found[paging.offset : paging.offset + paging.limit]

    def created(self, folder: str, new_id: str) -> JsonObject:
        """The reply to a POST that makes a resource."""
        return {"id": new_id} | self.site.links.to(f"{folder}/{quote(new_id, safe='')}")

    def require_feature(self, *features: Feature) -> None:
        """Any one of them will do. Without it, "Features" has the operation not exist."""
        if not any(feature in self.site.features for feature in features):
            status = Status.INVALID_PARAMETER if "operationName" in self.body else Status.NOT_FOUND
            raise ApiError(status, f"The contact center lacks the feature {' or '.join(features)}.")

    def require_role(self, *roles: Role) -> None:
        """Any one of them will do."""
        if not self.site.users.accounts[self.agent].holds(*roles):
            raise ApiError(Status.NO_PERMISSION, f"This operation takes {' or '.join(roles)}.")

    def user(self) -> Agent:
        """The one in the path."""
        user = self.site.register.find(self.path["user"])
        if not isinstance(user, Agent):
            raise not_found("user")
        return user

    def device(self, link: str | None = None) -> Device:
        """The one that is linked to, or else the one in the path. It must be the agent's own."""
        self.site.require_voice()
        wanted = id_in(link) if link else self.path["device"]
        for device in self.site.devices.of(self.agent):
            if device.id == wanted:
                return device
        raise not_found("device")

    def require_device(self, link: str | None = None) -> None:
        """It must also be the one that they are at: the simulator gives an agent one phone."""
        device = self.device(link)
        if device.number != self.agent.extension:
            raise ApiError(Status.INVALID_PARAMETER, f"Log in on device {device.number} first.")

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

    def _resolved(self, resource: JsonObject) -> JsonObject:
        wanted = self.listed("resolveUris")
        return {
            name.removesuffix("Uri"): target
            for name, uri in resource.items()
            if name.endswith("Uri") and (name in wanted or "*" in wanted)
            if (target := linked(self.site, str(uri)))
        }


def _matches(field: object, wanted: str) -> bool:
    """A list matches if one of its items does."""
    values = field if isinstance(field, list) else [field]
    texts = {str(each).lower() if isinstance(each, bool) else str(each) for each in values}
    return field is not None and not texts.isdisjoint([wanted, *wanted.split(",")])
