"""Tasks from a workload distributor (Workitem API)."""

from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui_genesys.api import interactions
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.message import (
    Action,
    Event,
    Reply,
    route,
)
from agent_tui_genesys.api.multimedia import GetItems, Item, Items, Report


class Workitem(Item):
    workitem_type: str = ""


class Workitems(Items):
    items: Annotated[tuple[Workitem, ...], spelt("workitems")] = ()


class WorkitemReport(Report):
    item: Annotated[Workitem, spelt("workitem")] = Workitem()


class WorkitemStateChangeMessage(Event[WorkitemReport]):
    """A workitem has changed, or a request about one has failed."""

    TOPIC = "/v2/me/workitems"


class GetWorkitems(GetItems[Workitems]):
    ROUTE = route("GET", "/me/workitems?fields=*")


class _OnWorkitem(OnInteraction):
    ROUTE = route("POST", "/me/workitems/{id}")


class Accept(interactions.Accept, _OnWorkitem): ...


class Reject(interactions.Reject, _OnWorkitem): ...


class SetInFocus(interactions.SetInFocus, _OnWorkitem): ...


class AttachUserData(interactions.AttachUserData, _OnWorkitem): ...


class UpdateUserData(interactions.UpdateUserData, _OnWorkitem): ...


class DeleteUserData(interactions.DeleteUserData, _OnWorkitem): ...


class Complete(interactions.CompleteByName, _OnWorkitem): ...


class Transfer(_OnWorkitem):
    """Hands it to a user or a queue."""

    target_uri: str


class Create(Action[Reply]):
    """Makes one, which the agent then has."""

    ROUTE = route("POST", "/me/workitems")

    queue_uri: str
    parent_id: str | None = None
