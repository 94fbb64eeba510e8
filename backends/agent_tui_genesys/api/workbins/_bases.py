"""What the actions on a workbin share, whoever owns it."""

from pydantic import Field

from agent_tui.wire.operation import Query
from agent_tui_genesys.api.message import Action, Reply, route


class OnWorkbin(Action[Reply]):
    ROUTE = route("POST", "/workbins/{workbinId}")

    workbin_id: str


class Receipts(Reply):
    reference_ids: dict[str, int] = Field(default_factory=dict)
    """By the id of the workbin. Each has an event of its own."""


class OnSeveral(Action[Receipts]):
    ROUTE = route("POST", "/me/workbins")

    workbin_ids: Query[list[str]] = Field(min_length=1)
