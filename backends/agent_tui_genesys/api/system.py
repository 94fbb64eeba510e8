"""The routing templates, which the manual shows only to illustrate filters (Filtering)."""

from typing import Annotated

from pydantic import JsonValue

from agent_tui.wire.model import spelt
from agent_tui.wire.operation import Query
from agent_tui_genesys.api.message import Listing, Located, Page, route


class RoutingTemplate(Located):
    name: str = ""
    description: str = ""
    version: str = ""
    channel: str = ""
    dependencies: tuple[str, ...] = ()
    enabled: bool = True
    schema_: Annotated[tuple[JsonValue, ...], spelt("schema")] = ()
    """The manual elides its entries."""


class RoutingTemplates(Page):
    routing_templates: tuple[RoutingTemplate, ...] = ()


class GetRoutingTemplates(Listing[RoutingTemplates]):
    """Gives the ways of routing that a queue can be based on."""

    ROUTE = route("GET", "/system/routing-templates?fields=*")

    channel: Query[str | None] = None
    version: Query[str | None] = None
