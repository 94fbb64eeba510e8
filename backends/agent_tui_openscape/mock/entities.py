"""The administrator's records on the wire, alike in a list and in an event."""

from agent_tui.simulator.records import Disposition, Queue, Reason, Team
from agent_tui_openscape.mock.groupings import Aggregate
from agent_tui_openscape.mock.provisions import ListedReason
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.users import MEDIA_TYPES


def pool(record: Queue | Aggregate) -> Json:
    return _entity(record.key, record.name) | {"mediaType": MEDIA_TYPES[record.media]}


def group(queue: Queue) -> Json:
    return _entity(queue.key, f"{queue.name} agents")


def department(team: Team) -> Json:
    """A team, since a department is the only grouping that a user's record names."""
    return _entity(team.key, team.name)


def reason(record: Reason | Disposition | ListedReason) -> Json:
    match record:
        case Reason():
            description = ""
        case Disposition():
            description = record.category
        case ListedReason():
            description = record.description
    return {"reasonKey": record.key, "name": record.name, "description": description}


def _entity(key: int, name: str) -> Json:
    return {"key": key, "name": name, "description": ""}
