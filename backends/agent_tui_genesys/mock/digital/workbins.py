"""The workbins, which take work of any medium, and keep it apart for each owner."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from agent_tui.simulator.records import Agent, Interaction
from agent_tui_genesys.mock.digital.cases import Owner
from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.identifiers import guid, user_id
from agent_tui_genesys.mock.resources.interactions import parked_resource
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject, not_found
from agent_tui_genesys.mock.topics import Topic


class WorkbinType(StrEnum):
    AGENT = "Agent"
    PLACE = "Place"
    AGENT_GROUP = "AgentGroup"
    PLACE_GROUP = "PlaceGroup"


GROUP_KEYS = {WorkbinType.AGENT_GROUP: "agentGroup", WorkbinType.PLACE_GROUP: "placeGroup"}
"""What names the owner, in a query and in a notification."""
PLACE_GROUPS = ("Ground floor", "First floor")


@dataclass(frozen=True, slots=True)
class Workbin:
    name: str
    display_name: str
    type: WorkbinType

    @property
    def id(self) -> str:
        return str(guid("workbin", self.name))


WORKBINS = (
    Workbin("in-progress", "In progress", WorkbinType.AGENT),
    Workbin("follow-up", "Follow-up", WorkbinType.AGENT),
    Workbin("team-shared", "Shared with the team", WorkbinType.AGENT_GROUP),
    Workbin("team-review", "For review", WorkbinType.AGENT_GROUP),
    Workbin("floor-shared", "Shared with the floor", WorkbinType.PLACE_GROUP),
    Workbin("floor-next-shift", "For the next shift", WorkbinType.PLACE_GROUP),
)


def workbin_with_id(workbin_id: str) -> Workbin:
    for workbin in WORKBINS:
        if workbin.id == workbin_id:
            return workbin
    raise not_found("workbin")


def exists(site: Site, kind: WorkbinType, owner: Owner) -> bool:
    """An agent group is a business unit."""
    if kind is WorkbinType.AGENT_GROUP:
        return any(team.name == owner for team in site.floor.teams)
    if kind is WorkbinType.PLACE:
        return owner in site.places.by_name
    return kind is not WorkbinType.PLACE_GROUP or owner in PLACE_GROUPS


def contents(site: Site, workbin: Workbin) -> Iterator[tuple[Owner, Interaction]]:
    """What it holds for every owner."""
    for each in site.floor.interactions.values():
        if each.parking and each.parking.workbin == workbin.name:
            yield site.digital.case(each).workbin_owner or each.parking.by, each


def parked_in(site: Site, workbin: Workbin, owner: Owner) -> list[Interaction]:
    return [item for whose, item in contents(site, workbin) if whose == owner]


def naming(workbin: Workbin, owner: Owner) -> JsonObject:
    """How a notification says which workbin it is about, and whose."""
    if isinstance(owner, Agent):
        return {"id": workbin.id, "workbinUserId": user_id(owner)}
    return {"id": workbin.id, GROUP_KEYS[workbin.type]: owner}


def announce_item(site: Site, item: Interaction, action: str) -> None:
    """Tell those who watch the workbin that it is in."""
    parking = item.parking
    for workbin in (each for each in WORKBINS if parking and each.name == parking.workbin):
        owner = next(whose for whose, each in contents(site, workbin) if each is item)
        for watcher in site.digital.workbin_watchers.get((workbin.name, owner), ()):
            data = naming(workbin, owner) | {
                "action": action,
                f"{MEDIA[item.media].noun}StateResourceV2": parked_resource(site, item, watcher),
            }
            if isinstance(owner, Agent):
                data["workbinAgentId"] = owner.user
            site.publish(watcher, Topic.WORKBINS, "WorkbinStateChangeMessage", data)
