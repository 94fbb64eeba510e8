"""The four ways in which a request says whose workbin it means."""

from dataclasses import dataclass

from agent_tui_genesys.mock.digital.cases import Owner
from agent_tui_genesys.mock.digital.workbins import (
    GROUP_KEYS,
    Workbin,
    WorkbinType,
    exists,
    workbin_with_id,
)
from agent_tui_genesys.mock.endpoints import USER, Asked, Condition
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import ApiError, Status, not_found

MINE, ALL, USERS = "/me/workbins", "/workbins", f"{USER}/workbins"


@dataclass(frozen=True, slots=True)
class Scope:
    type: WorkbinType
    folders: tuple[str, ...]

    def paths(self, rest: str = "") -> list[str]:
        return [folder + rest for folder in self.folders]

    def asks(self, *parameters: str, operations: tuple[str, ...] = ()) -> Condition:
        """The query has all of these and names just this kind of group, and so on."""
        group = {GROUP_KEYS[self.type]} if self.type in GROUP_KEYS else set()

        def is_meant(asked: Asked) -> bool:
            return (
                all(each in asked.query for each in parameters)
                and group == {key for key in GROUP_KEYS.values() if key in asked.query}
                and (not operations or asked.operation_name in operations)
            )

        return is_meant

    def named_owner(self, exchange: Exchange) -> Owner:
        """Anyone may use a group's workbin, but only a supervisor another agent's."""
        if self.type in GROUP_KEYS:
            return exchange.request.query[GROUP_KEYS[self.type]]
        owner = exchange.user() if "user" in exchange.path else exchange.agent
        if owner is not exchange.agent:
            exchange.require_role(Role.SUPERVISOR)
        return owner

    def owner(self, exchange: Exchange) -> Owner:
        owner = self.named_owner(exchange)
        if not exists(exchange.site, self.type, owner):
            raise not_found("group")
        return owner

    def workbin(self, workbin_id: str) -> Workbin:
        """It must be of the type that this owner has."""
        workbin = workbin_with_id(workbin_id)
        if workbin.type is self.type:
            return workbin
        if self is OWN:
            key = GROUP_KEYS[workbin.type]
            raise ApiError(Status.MISSING_PARAMETER, f"Parameter '{key}' is missing.")
        raise ApiError(Status.INVALID_PARAMETER, f"That workbin is of type {workbin.type}.")


OWN = Scope(WorkbinType.AGENT, (MINE, ALL))
BY_USER = Scope(WorkbinType.AGENT, (USERS,))
GROUPS = tuple(Scope(kind, (MINE, ALL)) for kind in GROUP_KEYS)


def chosen_ids(exchange: Exchange) -> list[str]:
    if ids := exchange.listed("workbinIds"):
        return list(dict.fromkeys(ids))
    raise ApiError(Status.MISSING_PARAMETER, "Parameter 'workbinIds' is missing.")
