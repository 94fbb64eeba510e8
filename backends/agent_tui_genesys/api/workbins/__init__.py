"""An agent's own workbins, in which interactions are put aside (Workbins API).

Those of another user are in `by_user`, and those of an agent or place group in `by_group`.
"""

from typing import Self

from pydantic import Field, field_validator, model_validator

from agent_tui.wire.operation import Query
from agent_tui_genesys.api.interactions import SaveLar
from agent_tui_genesys.api.message import Action, Event, Listing, Page, Read, Reply, route
from agent_tui_genesys.api.workbins._bases import OnSeveral, OnWorkbin
from agent_tui_genesys.api.workbins.content import (
    Figures,
    Holdings,
    Movement,
    Subscription,
    Workbin,
    WorkbinType,
)


class Workbins(Reply):
    workbins: tuple[Workbin, ...] = ()

    @field_validator("workbins", mode="before")
    @classmethod
    def _a_map_is_a_list(cls, value: object) -> object:
        return list(value.values()) if isinstance(value, dict) else value


class OneWorkbin(Reply):
    workbin: Workbin = Workbin()


class OneMedium(Reply, Holdings): ...


class GetWorkbins(Listing[Workbins]):
    """Gives the workbins of every type."""

    ROUTE = route("GET", "/workbins?fields=*")


class GetMyWorkbins(Listing[Workbins]):
    """Gives the workbins of the agent and of their place."""

    ROUTE = route("GET", "/me/workbins?fields=*")


class GetMyWorkbinsWithSubresources(Listing[Workbins]):
    """Gives the agent's workbins, each with what it holds of some media. Twitter's is `tweet`."""

    ROUTE = route("GET", "/me/workbins")

    subresources: Query[list[str]] = Field(min_length=1)


class GetWorkbinUris(Listing[Page]):
    """Gives the addresses of the workbins of every type."""

    ROUTE = route("GET", "/workbins")


class GetMyWorkbinUris(Listing[Page]):
    """Gives the addresses of the agent's workbins."""

    ROUTE = route("GET", "/me/workbins")


class GetWorkbinContent(Read[OneWorkbin]):
    """Gives a workbin."""

    ROUTE = route("GET", "/me/workbins/{workbinId}")

    workbin_id: str


class GetWorkbinContentWithSubresources(GetWorkbinContent):
    """Gives a workbin with all that it holds."""

    ROUTE = route("GET", "/me/workbins/{workbinId}?subresources=*")


class GetWorkbinContentByMediaType(Listing[OneMedium]):
    """Gives what a workbin holds of one medium."""

    ROUTE = route("GET", "/me/workbins/{workbinId}/{mediaType}?fields=*")

    workbin_id: str
    media_type: str


class GetMultipleWorkbinsContent(Listing[Workbins]):
    """Gives some workbins."""

    ROUTE = route("GET", "/me/workbins")

    workbin_ids: Query[list[str]] = Field(min_length=1)


class GetMultipleWorkbinsContentWithSubresources(GetMultipleWorkbinsContent):
    """Gives some workbins with all that they hold."""

    ROUTE = route("GET", "/me/workbins?subresources=*")


class AddInteraction(OnWorkbin):
    """Puts a Facebook post or a tweet into a workbin."""

    uri: str
    save_lar: SaveLar = None


class AddEmail(AddInteraction):
    """Puts an email into a workbin."""


class AddChat(AddInteraction):
    """Puts a chat into a workbin."""


class AddWorkitem(AddInteraction):
    """Puts a workitem into a workbin."""


class PullInteraction(OnWorkbin):
    """Takes a Facebook post or a tweet out of a workbin."""

    id: str


class PullEmail(PullInteraction):
    """Takes an email out of a workbin."""


class PullChat(PullInteraction):
    """Takes a chat out of a workbin, where the site has switched that on."""


class PullWorkitem(PullInteraction):
    """Takes a workitem out of a workbin."""


class Subscribe(OnWorkbin):
    """Asks for an event whenever something enters or leaves a workbin."""

    ROUTE = route("POST", "/me/workbins/{workbinId}")


class Unsubscribe(OnWorkbin):
    """Stops the events of a workbin."""

    ROUTE = route("POST", "/me/workbins/{workbinId}")


class SubscribeMultiple(OnSeveral):
    """Asks for the events of several workbins."""

    NAME = "Subscribe"


class UnsubscribeMultiple(OnSeveral):
    """Stops the events of several workbins."""

    NAME = "Unsubscribe"


class RequestStats(OnWorkbin):
    """Asks how much a workbin holds. The answer is an event."""


class RequestAgentStats(Action[Reply]):
    """Asks how much each workbin of one owner holds, by default the agent's."""

    ROUTE = route("POST", "/workbins")

    workbin_type: WorkbinType | None = None
    workbin_owner: str | None = None
    """The name of the place or the group."""

    @model_validator(mode="after")
    def _names_its_owner(self) -> Self:
        if self.workbin_type not in {None, WorkbinType.AGENT} and not self.workbin_owner:
            raise ValueError(f"give workbinOwner with the workbinType {self.workbin_type}")
        return self


class WorkbinSubscriptionStateChangeMessage(Event[Subscription]):
    """What came of subscribing or unsubscribing."""

    TOPIC = "/v2/me/workbins"


class WorkbinStateChangeMessage(Event[Movement]):
    """Something has entered or left a workbin."""

    TOPIC = "/v2/me/workbins"


class WorkbinStatsMessage(Event[Figures]):
    """The answer to `RequestStats` or `RequestAgentStats`."""
