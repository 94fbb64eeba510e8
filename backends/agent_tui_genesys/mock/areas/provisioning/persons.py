"""Users, seen as the persons of Configuration Server."""

from collections.abc import Iterable
from typing import Literal

from pydantic import Field

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.areas.provisioning import users
from agent_tui_genesys.mock.areas.provisioning.mirrors import Mirror, among, dbid
from agent_tui_genesys.mock.configuration.store import DISABLED, ENABLED
from agent_tui_genesys.mock.parameters import Parameters, Text, validate
from agent_tui_genesys.mock.provisioning.skills import USUAL_LEVEL
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

NO, YES = 1, 2
_ROLES = {role.word.casefold(): role for role in Role}


class _SkillLevel(Parameters):
    skill: int = Field(alias="skillDBID")
    level: int = Field(default=USUAL_LEVEL, ge=0)


class _AgentInfo(Parameters):
    place: int = Field(default=0, alias="placeDBID")
    skill_levels: list[_SkillLevel] = Field(default_factory=list)


class _Htcc(Parameters):
    roles: Text | None = None


class _Annex(Parameters):
    htcc: _Htcc = _Htcc()


class _Person(Parameters):
    user_name: users.UserName
    first_name: str = ""
    last_name: str = ""
    email_address: str = ""
    password: str | None = None
    state: Literal[1, 2] = 1
    is_agent: Literal[1, 2] = 2
    user_properties: _Annex = _Annex()
    agent_info: _AgentInfo = _AgentInfo()

    def roles(self) -> list[Role]:
        """Those of "Working with roles". Without that option, an agent is only that."""
        if not (words := self.user_properties.htcc.roles):
            return [Role.AGENT] if self.is_agent == YES else []
        try:
            return [_ROLES[word.strip().casefold()] for word in words.split(",")]
        except KeyError as error:
            raise ApiError(Status.OUT_OF_RANGE, f"There is no role {error}.") from None


class Persons(Mirror[Agent]):
    def records(self) -> Iterable[Agent]:
        return self._site.users

    def describe(self, record: Agent) -> JsonObject:
        site, account = self._site, self._site.users.accounts[record]
        roles = ",".join(role.word for role in account.roles)
        levels = [
            {"skillDBID": dbid(each), "level": each.level_of(record)}
            for each in site.skills.of(record)
        ]
        place = next(map(dbid, site.places.assigned[record]), 0)
        return {
            "userName": record.user,
            "firstName": record.first_name,
            "lastName": record.last_name,
            "emailAddress": account.email_address,
            "state": ENABLED if account.enabled else DISABLED,
            "isAgent": YES if account.holds(Role.AGENT) else NO,
            "userProperties": {"htcc": {"roles": roles} if roles else {}},
            "agentInfo": {"placeDBID": place, "skillLevels": levels},
        }

    def save(self, record: Agent | None, attributes: JsonObject) -> Agent:
        site, asked = self._site, validate(_Person, attributes)
        roles, info = asked.roles(), asked.agent_info
        levels = {each.skill: each.level for each in info.skill_levels}
        skills = among(site.skills, levels, "skill")
        places = among(site.places, filter(None, [info.place]), "place")
        if record and asked.user_name != record.user:
            raise ApiError(Status.READ_ONLY, "'userName' can't be changed.")
        user = record or site.users.add(asked.user_name, asked.password or "", "", "")
        amendment = users.Amendment.model_construct(
            first_name=asked.first_name,
            last_name=asked.last_name,
            password=asked.password,
            roles=roles,
            email_address=asked.email_address,
            enabled=asked.state == ENABLED,
        )
        users.amend(self._exchange, user, amendment)
        for skill in site.skills.of(user):
            site.skills.unassign(skill, user)
        for skill in skills if user.user in site.floor.agents else ():
            site.skills.assign(skill, user, levels[dbid(skill)])
        others = [each for each in site.places.assigned[user][1:] if each not in places]
        site.places.assigned[user] = places + others
        return user

    def delete(self, record: Agent) -> None:
        users.delete(self._exchange, record)
