"""Groups (Business Units API). The groups of dispositions are found here too."""

from typing import Annotated

from pydantic import Field

from agent_tui.wire.model import spelt
from agent_tui.wire.operation import Query
from agent_tui_genesys.api.dispositions import Group
from agent_tui_genesys.api.me import Skill, Skills
from agent_tui_genesys.api.message import Bulk, Command, Listing, Page, Paged, Read, Reply, route
from agent_tui_genesys.api.places import Place
from agent_tui_genesys.api.provisioning import Created
from agent_tui_genesys.api.queues import Queue, Queues
from agent_tui_genesys.api.users import User, Users

BUSINESS_UNIT = "BusinessUnit"
"""The `type` of a group of agents."""


class BusinessUnit(Group):
    users: tuple[User, ...] = ()
    supervisors: tuple[User, ...] = ()
    skills: tuple[Skill, ...] = ()
    queues: tuple[Queue, ...] = ()
    places: tuple[Place, ...] = ()


class OneBusinessUnit(Reply, BusinessUnit):
    """The manual's sample is a bare group, while its general rule wraps one. Read `found`."""

    group: BusinessUnit | None = None

    @property
    def found(self) -> BusinessUnit:
        return self.group or self


class Groups(Page):
    groups: tuple[Group, ...] = ()


class Supervisors(Page):
    supervisors: tuple[User, ...] = ()


class GetBusinessUnits(Listing[Groups]):
    """Gives the groups. The manual's sample is lost, so this follows its rule for any list."""

    ROUTE = route("GET", "/groups?fields=*")

    type: Query[str | None] = None
    name: Query[str | None] = None


class GetContent(Read[OneBusinessUnit]):
    """Gives a business unit with its users, supervisors, skills and queues."""

    ROUTE = route("GET", "/groups/{id}?subresources=*")

    id: str


class GetUsers(Paged[Users]):
    """Gives a page of a business unit's agents."""

    ROUTE = route("GET", "/groups/{id}/users?fields=*")

    id: str


class GetSupervisors(Listing[Supervisors]):
    """Gives a business unit's supervisors."""

    ROUTE = route("GET", "/groups/{id}/supervisors?fields=*")

    id: str


class GetQueues(Listing[Queues]):
    """Gives a business unit's queues."""

    ROUTE = route("GET", "/groups/{id}/queues?fields=*")

    id: str


class GetSkills(Listing[Skills]):
    """Gives a business unit's skills."""

    ROUTE = route("GET", "/groups/{id}/skills?fields=*")

    id: str


class Create(Command[Created]):
    """Makes a business unit."""

    ROUTE = route("POST", "/groups")

    name: str
    type: str = BUSINESS_UNIT


class Remove(Command[Reply]):
    """Deletes a business unit."""

    ROUTE = route("DELETE", "/groups/{id}")

    id: str


class _AssignOne(Command[Reply]):
    id: str
    uri: Annotated[str, spelt("uris")]


class _AssignSeveral(Command[Bulk]):
    id: str
    uris: list[str] = Field(min_length=1)


class AssignSupervisor(_AssignOne):
    """Makes a user a supervisor of a business unit."""

    ROUTE = route("POST", "/groups/{id}/supervisors")


class AssignQueue(_AssignOne):
    """Adds a queue to a business unit."""

    ROUTE = route("POST", "/groups/{id}/queues")


class BulkAssignQueues(_AssignSeveral):
    """Adds several queues to a business unit, each of which can fail alone."""

    ROUTE = AssignQueue.ROUTE


class RemoveQueue(Command[Reply]):
    """Takes a queue out of a business unit."""

    ROUTE = route("DELETE", "/groups/{id}/queues/{queueId}")

    id: str
    queue_id: str


class AssignSkill(_AssignOne):
    """Adds a skill to a business unit."""

    ROUTE = route("POST", "/groups/{id}/skills")


class BulkAssignSkills(_AssignSeveral):
    """Adds several skills to a business unit, each of which can fail alone."""

    ROUTE = AssignSkill.ROUTE


class RemoveSkill(Command[Reply]):
    """Takes a skill out of a business unit."""

    ROUTE = route("DELETE", "/groups/{id}/skills/{skillId}")

    id: str
    skill_id: str


class AssignAgent(_AssignOne):
    """Adds an agent to a business unit."""

    ROUTE = route("POST", "/groups/{id}/users")


class BulkAssignAgents(_AssignSeveral):
    """Adds several agents to a business unit, each of whom can fail alone."""

    ROUTE = AssignAgent.ROUTE


class RemoveAgent(Command[Reply]):
    """Takes an agent out of a business unit."""

    ROUTE = route("DELETE", "/groups/{id}/users/{userId}")

    id: str
    user_id: str


class AssignToAgent(_AssignSeveral):
    """Adds the agent with that `id` to several business units, each of which can fail alone."""

    ROUTE = route("POST", "/users/{id}/groups")


class RemoveFromAgent(Command[Reply]):
    """Takes the agent with that `id` out of a business unit."""

    ROUTE = route("DELETE", "/users/{id}/groups/{groupId}")

    id: str
    group_id: str
