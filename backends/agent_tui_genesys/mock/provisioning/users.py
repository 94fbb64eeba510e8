"""The users. Each has an agent's record, but only agents and supervisors are on the floor."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from aiohttp import hdrs, web

from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent
from agent_tui.simulator.seed import PASSWORD
from agent_tui_genesys.mock.identifiers import API_ROOT, user_id
from agent_tui_genesys.mock.provisioning.shelf import Shelf
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

ADMIN = "admin"
LOCKOUT_THRESHOLD = 5
LOCKOUT_DURATION = timedelta(minutes=30)
"""A real site sets these two in Configuration Server. The manual gives no figures."""


@dataclass(slots=True, eq=False)
class Account:
    """What Genesys knows of a user, and the simulator doesn't."""

    roles: list[Role]
    email_address: str = ""
    enabled: bool = True
    must_change_password: bool = False
    failures: int = 0
    """Wrong passwords in a row."""
    locked_until: datetime | None = None

    def holds(self, *roles: Role) -> bool:
        """Whether it has the rights of any of them."""
        is_program = Role.API_USER in self.roles
        return any(role in self.roles or (role is Role.ADMIN and is_program) for role in roles)

    def unlock(self) -> None:
        self.failures, self.locked_until = 0, None


def _first_account(agent: Agent) -> Account:
    return Account([Role.AGENT, Role.SUPERVISOR] if agent.supervisor else [Role.AGENT])


class Users(Shelf[Agent]):
    def __init__(self, centre: Centre, *, passwords_expired: bool) -> None:
        super().__init__("user", user_id, centre.floor.agents)
        self._floor, self._staffing = centre.floor, centre.staffing
        self.accounts = {agent: _first_account(agent) for agent in self}
        """Those of deleted users too, whom past work still names."""
        admin = self.by_name[ADMIN] = self._staffing.recruit(ADMIN, PASSWORD, "Alex", "Moreau")
        self.accounts[admin] = Account([Role.ADMIN])
        for account in self.accounts.values():
            account.must_change_password = passwords_expired

    def add(self, name: str, password: str, first_name: str, last_name: str) -> Agent:
        """With no role yet."""
        self.require_free(name)
        user = self._put(name, self._staffing.recruit(name, password, first_name, last_name))
        self.accounts[user] = Account([])
        return user

    def adopt(self, user: Agent) -> None:
        """One who was hired by other means than this API."""
        self.accounts[self._put(user.user, user)] = _first_account(user)

    def follow(self, user: Agent, before: Agent) -> None:
        """Catch up with a change that was made by other means."""
        self._relabel(before.user, user.user)
        if user.supervisor != before.supervisor:
            self.accounts[user].roles = _first_account(user).roles

    def set_roles(self, user: Agent, roles: Iterable[Role]) -> None:
        account = self.accounts[user]
        was_on_the_floor = account.holds(Role.AGENT, Role.SUPERVISOR)
        account.roles = list(dict.fromkeys(roles))
        if user.supervisor != account.holds(Role.SUPERVISOR):
            self._staffing.set_supervisor(user, supervisor=not user.supervisor)
        if account.holds(Role.AGENT, Role.SUPERVISOR) != was_on_the_floor:
            (self._staffing.dismiss if was_on_the_floor else self._staffing.hire)(user)

    def remove(self, user: Agent) -> None:
        self._take(user.user)

    def require_role(self, user: Agent, *roles: Role) -> None:
        """Of someone to whom something is to be assigned."""
        if not self.accounts[user].holds(*roles):
            raise ApiError(Status.CANNOT_ASSIGN, f"'{user.user}' lacks {' or '.join(roles)}.")

    def admit(self, user: Agent, request: web.Request, body: JsonObject) -> None:
        """One who must change their password may do only that, by the manual's only way to it."""
        if not self.accounts[user].must_change_password:
            return
        is_own = request.path in {f"{API_ROOT}/me", f"{API_ROOT}/users/{user_id(user)}"}
        is_update = is_own and request.method == hdrs.METH_PUT
        if not is_update or body.keys() != {"password"} or body["password"] == user.password:
            raise ApiError(Status.CHANGE_PASSWORD, "The password must be changed to a new one.")

    def owner_of(self, name: str, password: str) -> Agent | None:
        """The user whom these credentials let in. A wrong password counts towards the lock."""
        user, now = self.by_name.get(name), self._floor.clock.now()
        if user is None or user.simulated:
            return None
        account = self.accounts[user]
        if not account.enabled or (account.locked_until and now < account.locked_until):
            return None
        if password == user.password:
            account.unlock()
            return user
        account.failures += 1
        if account.failures == LOCKOUT_THRESHOLD:
            account.failures, account.locked_until = 0, now + LOCKOUT_DURATION
        return None
