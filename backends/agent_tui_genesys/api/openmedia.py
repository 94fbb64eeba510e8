"""Work of a type that the site has defined (Open Media API)."""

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


class OpenItem(Item):
    media_type: str = ""
    openmedia_type: str = ""
    ucs_content: str = ""
    """`Available` once the contact server has a record of it."""


class OpenItems(Items):
    items: Annotated[tuple[OpenItem, ...], spelt("openmedia", "openmedias")] = ()


class OpenItemReport(Report):
    item: Annotated[OpenItem, spelt("openmedia")] = OpenItem()


class OpenmediaStateChangeMessage(Event[OpenItemReport]):
    """An item has changed, or a request about one has failed."""

    TOPIC = "/v2/me/openmedia"


class GetInteractions(GetItems[OpenItems]):
    ROUTE = route("GET", "/me/openmedia/{mediaType}?fields=*")

    media_type: str


class _OnOpenItem(OnInteraction):
    ROUTE = route("POST", "/me/openmedia/{mediaType}/{id}")

    media_type: str


class Accept(interactions.Accept, interactions.WithLar, _OnOpenItem): ...


class Reject(interactions.Reject, _OnOpenItem): ...


class SetInFocus(interactions.SetInFocus, _OnOpenItem): ...


class AttachUserData(interactions.AttachUserData, _OnOpenItem): ...


class UpdateUserData(interactions.UpdateUserData, _OnOpenItem): ...


class DeleteUserData(interactions.DeleteUserData, _OnOpenItem): ...


class Complete(interactions.CompleteByName, interactions.WithLar, _OnOpenItem): ...


class Transfer(_OnOpenItem):
    """Hands it to a user or a queue."""

    target_uri: str


class Create(Action[Reply]):
    """Makes one, which the agent then has."""

    ROUTE = route("POST", "/me/openmedia/{mediaType}")

    media_type: str
    queue_uri: str
    parent_id: str | None = None


class AddContent(_OnOpenItem):
    """Gives it a record in the contact server, if it has none."""

    thread_id: str | None = None


class GetContent(_OnOpenItem):
    """Reads its record in the contact server again. The answer is an event."""
