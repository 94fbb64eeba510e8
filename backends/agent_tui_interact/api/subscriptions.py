"""What the subscriptions of all of Interact's monitors have in common."""

from typing import Annotated

from pydantic import JsonValue

from agent_tui.wire.model import Model, spelt
from agent_tui_interact.api.messages import Many, Maybe, Reply, Selection


class Terms(Model):
    """Where to send events, and for how long."""

    id: Maybe[int] = None
    expires: int
    """In seconds from now, up to a day."""
    channel_id: Maybe[int] = None
    webhook: str | None = None


class FilteredTerms(Terms):
    """A filter that is left out lets everything through."""

    agents: Selection | None = None
    events: Selection | None = None
    services: Selection | None = None


class MediaTerms(FilteredTerms):
    media_types: Selection | None = None


class ErrorItems(Model):
    """The names in a subscription that the server does not know."""

    agents: Many[str] = ()
    services: Many[str] = ()
    events: Many[str] = ()
    media_types: Many[str] = ()
    agent_stats: Many[str] = ()
    service_stats: Many[str] = ()
    alarms: Many[str] = ()


class SubscriptionReply(Reply):
    id: Maybe[int] = None
    error_items: Annotated[
        Maybe[ErrorItems | tuple[JsonValue, ...]], spelt("error_items", "error_itens")
    ] = None
    """The monitor of lists gives a list, in no stated shape."""

    @property
    def unknown(self) -> tuple[str, ...]:
        if isinstance(self.error_items, tuple):
            return tuple(
                str(each.get("target", each) if isinstance(each, dict) else each)
                for each in self.error_items
            )
        items = self.error_items or ErrorItems()
        filters = (*items.agents, *items.services, *items.events, *items.media_types)
        return (*filters, *items.agent_stats, *items.service_stats, *items.alarms)

    @property
    def detail(self) -> str:
        return ", ".join(map(repr, self.unknown)) or super().detail
