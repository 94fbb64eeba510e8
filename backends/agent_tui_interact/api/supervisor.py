"""Subscriptions to statistics and alarms, their events, and a supervisor's commands."""

from agent_tui.wire.operation import Notification, Query
from agent_tui_interact.api import agent, monitor
from agent_tui_interact.api.alarms import AlarmGroup, AlarmLimit
from agent_tui_interact.api.grants import GrantsReply
from agent_tui_interact.api.lease import Monitor
from agent_tui_interact.api.messages import Command, Many, Maybe, Password, Reply, get, post
from agent_tui_interact.api.statistics import AgentStats, ServiceStats
from agent_tui_interact.api.subscriptions import MediaTerms, SubscriptionReply


class _StatisticsTerms(MediaTerms):
    agent_stats: Many[str] | None = None
    """Fields of `AgentVariables`, `calls_details` and `states_details`."""
    service_stats: Many[str] | None = None
    """Fields of `ServiceVariables`, and `calls_details`."""
    alarms: Many[AlarmLimit] | None = None


class Subscription(_StatisticsTerms):
    """General variables take one licence. Any other takes one for each service, or each agent."""

    update_interval: int
    """In seconds, from 5 to 60."""


class Subscribe(Command[SubscriptionReply]):
    """Subscribes to statistics and alarms. With an id, it renews and replaces that subscription."""

    ROUTE = post("supervisor/monitor/subscribe")

    subscription: Subscription


class Unsubscribe(monitor.Unsubscribe):
    """Cancels a subscription, and frees its licences."""

    ROUTE = post("supervisor/monitor/unsubscribe")


class ListedSubscription(_StatisticsTerms):
    update_interval: Maybe[int] = None


class SubscriptionList(Reply):
    subscriptions: Many[ListedSubscription] = ()


class GetSubscriptions(Command[SubscriptionList]):
    """Lists the subscriptions to statistics: all, one, or those of one channel."""

    ROUTE = get("supervisor/monitor/get_subscriptions")

    id: Query[int | None] = None
    channel_id: Query[int | None] = None


class OpenChannel(monitor.OpenChannel):
    """Opens a stream of events, under an id from 1 to 9999 or one that the server picks."""

    ROUTE = post("supervisor/monitor/open_channel")
    AREA = "supervisor"


class CloseChannel(monitor.CloseChannel):
    """Closes a channel."""

    ROUTE = post("supervisor/monitor/close_channel")


SUPERVISOR_MONITOR = Monitor(OpenChannel, Subscribe, Unsubscribe, GetSubscriptions)


class OnServiceStats(Notification):
    """The statistics of services: at first all that were asked for, and then those that changed."""

    services: Many[ServiceStats]


class OnAgentStats(Notification):
    """The statistics of agents: at first all that were asked for, and then those that changed."""

    agents: Many[AgentStats]


class OnAlarm(Notification):
    """All the alarms that are raised."""

    alarms: Many[AlarmGroup]


class GetAgentsList(agent.GetAgentsList):
    """Lists the agents: their names, or with `complete` their states and times too."""

    ROUTE = get("supervisor/get_agents_list")


class GetServicesList(agent.GetServicesList):
    """Lists the services: their names, or with `complete` their types and media too."""

    ROUTE = get("supervisor/get_services_list")


class GetPauseTypeList(agent.GetPauseTypeList):
    """Lists the manual pauses, or the scheduled ones."""

    ROUTE = get("supervisor/get_pause_type_list")


class GetClassificationList(agent.GetClassificationList):
    """Lists the classifications of all services."""

    ROUTE = get("supervisor/get_classification_list")


class _Order(Command[Reply]):
    supervisor: str
    password: Password[str]
    agent: str


class SetAgentState(_Order):
    """Makes an agent who is logged in ready (2), or pauses them (the id of a pause type)."""

    ROUTE = post("supervisor/set_agent_state")

    state_id: int


class AgentLogout(_Order):
    """Logs an agent out."""

    ROUTE = post("supervisor/agent_logout")


class ResetAgentStats(Command[Reply]):
    """Sets the statistics of an agent who is logged in to zero."""

    ROUTE = post("supervisor/reset_agent_stats")

    agent: str


class ResetServiceStats(Command[Reply]):
    """Sets the statistics of a service to zero."""

    ROUTE = post("supervisor/reset_service_stats")

    service: str


class ClearAgentStats(Command[Reply]):
    """Makes a subscription's next `on_agent_stats` hold every variable, changed or not."""

    ROUTE = post("supervisor/clear_agent_stats")

    subscription_id: int


class ClearServiceStats(Command[Reply]):
    """Makes a subscription's next `on_service_stats` hold every variable, changed or not."""

    ROUTE = post("supervisor/clear_service_stats")

    subscription_id: int


class GetUserGrants(Command[GrantsReply]):
    """Gives what an agent or a supervisor is permitted to do."""

    ROUTE = get("supervisor/get_user_grants")

    name: Query[str]
