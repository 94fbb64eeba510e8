"""Admin: the users, the queues, their groupings, the connectors and the lists of reasons."""

from collections.abc import Iterable

from agent_tui.domain.agent import Availability
from agent_tui.simulator.records import Disposition, Reason
from agent_tui_openscape.mock import entities
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.groupings import served_queues
from agent_tui_openscape.mock.provisions import CONNECTOR, ListedReason
from agent_tui_openscape.mock.registry import Realm
from agent_tui_openscape.mock.replies import SUCCESS, Json
from agent_tui_openscape.mock.users import user

routes = Routes()


@routes.route("admin.GetUsers", "GET", f"{ROOT}/admin/users")
def get_users(exchange: Exchange) -> Json:
    agents = exchange.site.centre.floor.agents.values()
    return SUCCESS | {"users": [user(agent) for agent in agents]}


@routes.route("admin.GetQueues", "GET", f"{ROOT}/v2/admin/queues")
def get_queues(exchange: Exchange) -> Json:
    """A queue has one step: the group of the agents who have its skill."""
    queues = [
        entities.pool(queue) | {"queueSteps": [{"stepNumber": 1, "groupKey": queue.key}]}
        for queue in served_queues(exchange.site.centre.floor)
    ]
    return SUCCESS | {"queues": queues}


@routes.route("admin.GetQueuesV1", "GET", f"{ROOT}/admin/queues")
def get_queues_v1(exchange: Exchange) -> Json:
    queues = served_queues(exchange.site.centre.floor)
    return SUCCESS | {"queues": [entities.pool(queue) for queue in queues]}


@routes.route("admin.GetGroups", "GET", f"{ROOT}/admin/groups")
def get_groups(exchange: Exchange) -> Json:
    queues = served_queues(exchange.site.centre.floor)
    return SUCCESS | {"groups": [entities.group(queue) for queue in queues]}


@routes.route("admin.GetDepartments", "GET", f"{ROOT}/admin/departments")
def get_departments(exchange: Exchange) -> Json:
    teams = exchange.site.centre.floor.teams
    return SUCCESS | {"departments": [entities.department(team) for team in teams]}


@routes.route("admin.GetAggregates", "GET", f"{ROOT}/admin/aggregates")
def get_aggregates(exchange: Exchange) -> Json:
    aggregates = exchange.site.provisions.aggregates.listed
    return SUCCESS | {"aggregates": [entities.pool(each) for each in aggregates]}


@routes.route("admin.GetUnavailableReasons", "GET", f"{ROOT}/admin/unavailablereasons")
def get_unavailable_reasons(exchange: Exchange) -> Json:
    return _reasons_for(exchange, Availability.NOT_READY)


@routes.route("admin.GetWorkReasons", "GET", f"{ROOT}/admin/workreasons")
def get_work_reasons(exchange: Exchange) -> Json:
    return _reasons_for(exchange, Availability.WRAP_UP)


@routes.route("admin.GetWrapUpReasons", "GET", f"{ROOT}/admin/wrapupreasons")
def get_wrap_up_reasons(exchange: Exchange) -> Json:
    return _listed(exchange.site.centre.floor.dispositions)


@routes.route("admin.GetPostProcessingReasons", "GET", f"{ROOT}/admin/postprocessingreasons")
def get_post_processing_reasons(exchange: Exchange) -> Json:
    return _listed(exchange.site.provisions.post_processing_reasons.by_key.values())


@routes.route("admin.GetCallbackRetryReasons", "GET", f"{ROOT}/admin/callbackretryreasons")
def get_callback_retry_reasons(exchange: Exchange) -> Json:
    return _listed(exchange.site.provisions.retry_reasons.by_key.values())


@routes.route("admin.GetCallbackDeleteReasons", "GET", f"{ROOT}/admin/callbackdeletereasons")
def get_callback_delete_reasons(exchange: Exchange) -> Json:
    return _listed(exchange.site.provisions.delete_reasons.by_key.values())


@routes.route("admin.GetOpenMediaDiscardReasons", "GET", f"{ROOT}/admin/openmediadiscardreasons")
def get_open_media_discard_reasons(exchange: Exchange) -> Json:
    return _listed(exchange.site.provisions.discard_reasons.by_key.values())


@routes.route("admin.GetOpenMediaConnectors", "GET", f"{ROOT}/admin/openmediaconnectors")
def get_open_media_connectors(_: Exchange) -> Json:
    return SUCCESS | {"connectors": [CONNECTOR]}


@routes.route("admin.StartListenForEvents", "POST", f"{ROOT}/admin/startlistenforevents")
def start_listening(exchange: Exchange) -> Json:
    exchange.registration.listen(Realm.ADMINISTRATION)
    return SUCCESS


@routes.route("admin.StopListenForEvents", "POST", f"{ROOT}/admin/stoplistenforevents")
def stop_listening(exchange: Exchange) -> Json:
    exchange.registration.stop_listening(Realm.ADMINISTRATION)
    return SUCCESS


def _reasons_for(exchange: Exchange, availability: Availability) -> Json:
    return _listed(r for r in exchange.site.centre.floor.reasons if r.availability is availability)


def _listed(reasons: Iterable[Reason | Disposition | ListedReason]) -> Json:
    return SUCCESS | {"reasons": [entities.reason(reason) for reason in reasons]}
