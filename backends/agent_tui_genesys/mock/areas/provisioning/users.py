"""Creating, changing, unlocking and deleting users."""

from functools import wraps
from http import HTTPStatus
from typing import Annotated, TypeAlias

from aiohttp import web
from pydantic import Field, StringConstraints

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.areas.provisioning.conventions import (
    for_each_link,
    require_writer,
)
from agent_tui_genesys.mock.endpoints import ME, USER, Area, Handler
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import user_id
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.provisioning import upkeep
from agent_tui_genesys.mock.resources.users import user_resource
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

UserName: TypeAlias = Annotated[str, StringConstraints(pattern=r"^[^:]+$")]
"""Basic authentication can't carry a name with a colon."""

_READ_ONLY = ("userName", "id", "contactCenterId", "uri", "path")

area = Area("users")


class Amendment(Parameters):
    first_name: Text | None = None
    last_name: Text | None = None
    password: str | None = None
    roles: list[Role] | None = Field(default=None, min_length=1)
    email_address: str | None = None
    enabled: bool | None = None
    change_password_on_first_login: bool | None = None


class _NewUser(Amendment):
    user_name: UserName
    first_name: Text
    last_name: Text
    password: str
    roles: list[Role] = Field(min_length=1)


def _errors_coded_as_text(handler: Handler) -> Handler:
    """The samples of these operations have the `statusCode` of an error in quotes."""

    @wraps(handler)
    def serve(exchange: Exchange) -> JsonObject | web.Response | None:
        try:
            return handler(exchange)
        except ApiError as error:
            body = error.body | {"statusCode": str(error.status.value)}
            return web.json_response(body, status=error.http)

    return serve


@area.post("CreateUser", "/users")
@_errors_coded_as_text
def create_user(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    asked = exchange.read(_NewUser)
    users = exchange.site.users
    user = users.add(asked.user_name, asked.password, asked.first_name, asked.last_name)
    amend(exchange, user, asked)
    return {"statusCode": "0"} | exchange.created("/users", user_id(user))


@area.put("UpdateUser", USER, ME)
@_errors_coded_as_text
def update_user(exchange: Exchange) -> None:
    """The manual has no PUT to `/me`, but one who gets status 8 can't read their own id."""
    if not exchange.site.users.accounts[exchange.agent].must_change_password:  # see `admit`
        require_writer(exchange)
    user = exchange.user() if "user" in exchange.path else exchange.agent
    asked = exchange.read(Amendment)
    present = user_resource(exchange.site, user)
    for name in _READ_ONLY:
        if exchange.body.get(name, present[name]) != present[name]:
            status = Status.FORBIDDEN if name == "userName" else Status.READ_ONLY
            raise ApiError(status, f"'{name}' can't be changed.", HTTPStatus.BAD_REQUEST)
    amend(exchange, user, asked)


@area.delete("DeleteUser", USER)
@_errors_coded_as_text
def delete_user(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    delete(exchange, exchange.user())
    return {"statusCode": "0"}


@area.delete("BulkDelete", "/users")
def bulk_delete(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    users = exchange.site.users
    return for_each_link(exchange, "/users", lambda each: delete(exchange, users.get(each)))


@area.post("BulkAssignSkills", f"{USER}/skills")
def bulk_assign_skills(exchange: Exchange) -> JsonObject:
    require_writer(exchange)
    user, skills = exchange.user(), exchange.site.skills
    exchange.site.users.require_role(user, Role.AGENT, Role.SUPERVISOR)
    return for_each_link(exchange, "/skills", lambda each: skills.assign(skills.get(each), user))


@area.operation("UnlockAccount", USER)
def unlock_account(exchange: Exchange) -> None:
    require_writer(exchange, Role.SUPERVISOR, Role.ADMIN)
    exchange.site.users.accounts[exchange.user()].unlock()


def amend(exchange: Exchange, user: Agent, asked: Amendment) -> None:
    """A new password meets the demand for one, unless the demand comes with it."""
    site, account = exchange.site, exchange.site.users.accounts[user]
    upkeep.forbid_locking_out(exchange.agent, user, asked.roles, enabled=asked.enabled)
    user.first_name = asked.first_name or user.first_name
    user.last_name = asked.last_name or user.last_name
    if asked.email_address is not None:
        account.email_address = asked.email_address
    if asked.password not in {None, user.password}:
        user.password, account.must_change_password = asked.password or "", False
    if asked.change_password_on_first_login is not None:
        account.must_change_password = asked.change_password_on_first_login
    if asked.roles is not None:
        upkeep.set_roles(site, user, asked.roles)
    if asked.enabled is not None:
        upkeep.set_enabled(site, user, enabled=asked.enabled)


def delete(exchange: Exchange, user: Agent) -> None:
    upkeep.forbid_locking_out(exchange.agent, user, None, enabled=False)
    upkeep.delete_user(exchange.site, user)
