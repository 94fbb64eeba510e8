"""Groups (Business Units API). The groups of dispositions are found here too."""

from typing import Literal

from agent_tui.wire.operation import Query
from agent_tui_genesys.api.dispositions import Group
from agent_tui_genesys.api.me import Skill
from agent_tui_genesys.api.message import Command, Page, Reply, route
from agent_tui_genesys.api.queues import Queue, Queues
from agent_tui_genesys.api.users import User, Users

BUSINESS_UNIT = "BusinessUnit"
"""The `type` of a group of agents."""


class BusinessUnit(Group):
    users: tuple[User, ...] = ()
    supervisors: tuple[User, ...] = ()
    skills: tuple[Skill, ...] = ()
    queues: tuple[Queue, ...] = ()


class OneBusinessUnit(Reply, BusinessUnit):
    """The manual's sample is a bare group, while its general rule wraps one. Read `found`."""

    group: BusinessUnit | None = None

    @property
    def found(self) -> BusinessUnit:
        return self.group or self


class Groups(Reply):
    groups: tuple[Group, ...] = ()


class Supervisors(Page):
    supervisors: tuple[User, ...] = ()


class Skills(Page):
    skills: tuple[Skill, ...] = ()


class GetBusinessUnits(Command[Groups]):
    """Gives the groups. The manual's sample is lost, so this follows its rule for any list."""

    ROUTE = route("GET", "/groups?fields=*")

    type: Query[str | None] = None
    name: Query[str | None] = None


class GetContent(Command[OneBusinessUnit]):
    """Gives a business unit with its users, supervisors, skills and queues."""

    ROUTE = route("GET", "/groups/{id}?subresources=*")

    id: str


class GetUsers(Command[Users]):
    """Gives a page of a business unit's agents."""

    ROUTE = route("GET", "/groups/{id}/users?fields=*")

    id: str
    sort_by: Query[list[str] | None] = None
    order: Query[Literal["Ascending", "Descending"] | None] = None
    offset: Query[int | None] = None
    limit: Query[int | None] = None


class GetSupervisors(Command[Supervisors]):
    """Gives a business unit's supervisors."""

    ROUTE = route("GET", "/groups/{id}/supervisors?fields=*")

    id: str


class GetQueues(Command[Queues]):
    """Gives a business unit's queues."""

    ROUTE = route("GET", "/groups/{id}/queues?fields=*")

    id: str


class GetSkills(Command[Skills]):
    """Gives a business unit's skills."""

    ROUTE = route("GET", "/groups/{id}/skills?fields=*")

    id: str
