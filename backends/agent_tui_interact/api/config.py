"""Subscriptions to the lists of services, agents, classifications and pauses, and their event."""

from pydantic import model_validator

from agent_tui.wire.model import Model, OpenEnum
from agent_tui.wire.operation import Notification, Query
from agent_tui_interact.api import monitor
from agent_tui_interact.api.lease import Monitor
from agent_tui_interact.api.messages import Command, Many, Maybe, Reply, get, post
from agent_tui_interact.api.registry import Classification, PauseType, Service
from agent_tui_interact.api.resources import AgentSummary, MediaType
from agent_tui_interact.api.shapes import fitted
from agent_tui_interact.api.subscriptions import SubscriptionReply, Terms


class Target(OpenEnum):
    SERVICES = "services_list"
    AGENTS = "agents_list"
    CLASSIFICATIONS = "classification_list"
    PAUSES = "pause_type_list"


class NotificationMode(OpenEnum):
    """Either way, the whole list comes at first, and when something joins or leaves it."""

    COMPLETE = "complete"
    CHANGES = "changes"


class TypeFilter(OpenEnum):
    INBOUND = "inbound"
    OUTBOUND = "outbound"


class StateFilter(OpenEnum):
    """The first two are for services, and the others for agents."""

    ON_OPERATION = "on_operation"
    OUT_OF_OPERATION = "out_of_operation"
    LOGGED_IN = "logged_in"
    NOT_LOGGED_IN = "not_logged_in"


class Item(Model):
    """One list to follow. A filter that is left out lets everything through."""

    target: Target
    notification_mode: NotificationMode
    types: Many[TypeFilter] | None = None
    """For services and classifications."""
    states: Many[StateFilter] | None = None
    """For services and agents."""
    media_types: Many[MediaType] | None = None
    """For services."""
    operation_date: Maybe[int] = None
    """For services: a Unix time that must be within their period of operation."""


class Subscription(Terms):
    items: Many[Item]


class Subscribe(Command[SubscriptionReply]):
    """Subscribes to changes in lists. With an id, it renews and replaces that subscription."""

    ROUTE = post("config/monitor/subscribe")

    subscription: Subscription


class Unsubscribe(monitor.Unsubscribe):
    """Cancels a subscription to lists."""

    ROUTE = post("config/monitor/unsubscribe")


class ListedSubscription(Subscription):
    resource: str | None = None


class SubscriptionList(Reply):
    subscriptions: Many[ListedSubscription] = ()


class GetSubscriptions(Command[SubscriptionList]):
    """Lists the subscriptions to lists: all, one, or those of one channel."""

    ROUTE = get("config/monitor/get_subscriptions")

    id: Query[int | None] = None
    channel_id: Query[int | None] = None


class OpenChannel(monitor.OpenChannel):
    """Opens a stream of events, under an id from 1 to 9999 or one that the server picks."""

    ROUTE = post("config/monitor/open_channel")
    AREA = "config"


class CloseChannel(monitor.CloseChannel):
    """Closes a channel."""

    ROUTE = post("config/monitor/close_channel")


CONFIG_MONITOR = Monitor(OpenChannel, Subscribe, Unsubscribe, GetSubscriptions)

_FIELDS = {
    Target.SERVICES: "services",
    Target.AGENTS: "agents",
    Target.CLASSIFICATIONS: "classifications",
    Target.PAUSES: "pauses",
}
_LIST_NAMES = ("services", "agents", "classification", "classifications", "pauses")


class OnChange(Notification):
    """A list changed. Only the field that `target` names is filled: with all, or what changed."""

    target: Target
    notification_mode: Maybe[NotificationMode] = None
    services: Many[Service] = ()
    agents: Many[AgentSummary] = ()
    classifications: Many[Classification] = ()
    pauses: Many[PauseType] = ()

    @model_validator(mode="before")
    @classmethod
    def _file_under_target(cls, data: object) -> object:
        """The manual puts any list under `agents` in JSON, and under `services` in XML."""
        if not isinstance(data, dict) or not isinstance(name := data.get("target"), str):
            return data
        target = Target(name.replace("classiciation", "classification"))  # as its XML has it
        if target not in _FIELDS:
            return data
        listed = next((data[key] for key in _LIST_NAMES if data.get(key)), None)
        others = {key: value for key, value in data.items() if key not in _LIST_NAMES}
        # Only now is it known which types the text of an XML list has.
        return fitted(others | {"target": target, _FIELDS[target]: listed}, cls)
