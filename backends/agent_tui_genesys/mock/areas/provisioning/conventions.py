"""What provisioning operations share: who may do them, and the replies of "Return Values"."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from pydantic import Field

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.identifiers import id_in
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

T = TypeVar("T")


class _Links(Parameters):
    uri: Text | None = None
    path: Text | None = None
    uris: Text | list[Text] = Field(default_factory=list)
    paths: Text | list[Text] = Field(default_factory=list)


def require_reader(exchange: Exchange, of: Agent | None = None) -> None:
    """Anyone may read what is their own."""
    if of is not exchange.agent:
        exchange.require_role(Role.SUPERVISOR, Role.ADMIN)
    exchange.require_feature(Feature.PROVISIONING_READ)


def require_writer(exchange: Exchange, *roles: Role) -> None:
    exchange.require_role(*roles or [Role.ADMIN])
    exchange.require_feature(Feature.PROVISIONING_WRITE)


def assigned(record: T, among: Iterable[T], what: str) -> T:
    """One that is to be unassigned."""
    if record not in among:
        raise not_found(f"{what} assigned here")
    return record


def for_each_link(exchange: Exchange, folder: str, act: Callable[[str], object]) -> JsonObject:
    """Act on each id that the body links to, and answer as "Partial Success" has it."""
    asked, links = exchange.read(_Links), exchange.site.links
    uris, paths = _given(asked.uri, asked.uris), _given(asked.path, asked.paths)
    if not uris and not paths:
        raise ApiError(Status.MISSING_PARAMETER, "Parameter 'uris' or 'paths' is missing.")

    succeeded, failed, errors = [], [], []
    for key, link in [*(("uri", each) for each in uris), *(("path", each) for each in paths)]:
        try:
            act(id_in(link))
        except ApiError as error:
            errors.append(error)
            failed.append(error.body | links.to(f"{folder}/{id_in(link)}") | {key: link})
        else:
            succeeded.append(exchange.created(folder, id_in(link)))
    if not failed:
        return {}
    if not succeeded:
        raise errors[0]
    return {"statusCode": Status.PARTIAL_SUCCESS, "succeeded": succeeded, "failed": failed}


def _given(one: str | None, several: str | list[str]) -> list[str]:
    return [*([one] if one else []), *([several] if isinstance(several, str) else several)]
