"""Admin: the users, the queues, their groupings, the connectors and the lists of reasons."""

from agent_tui.domain.agent import Availability
from agent_tui.simulator.records import Queue
from agent_tui_openscape.mock import provisions
from agent_tui_openscape.mock.contacts import PostProcessingReason
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.groupings import aggregates, served_queues
from agent_tui_openscape.mock.replies import SUCCESS, Json
from agent_tui_openscape.mock.users import MEDIA_TYPES, user

routes = Routes()


@routes.route("admin.GetUsers", "GET", f"{ROOT}/admin/users")
def get_users(exchange: Exchange) -> Json:
    agents = exchange.site.centre.floor.agents.values()
    return SUCCESS | {"users": [user(agent) for agent in agents]}


@routes.route("admin.GetQueues", "GET", f"{ROOT}/v2/admin/queues")
def get_queues(exchange: Exchange) -> Json:
    """A queue has one step: the group of the agents who have its skill."""
    queues = [
        _queue(queue) | {"queueSteps": [{"stepNumber": 1, "groupKey": queue.key}]}
        for queue in served_queues(exchange.site.centre.floor)
    ]
    return SUCCESS | {"queues": queues}


@routes.route("admin.GetQueuesV1", "GET", f"{ROOT}/admin/queues")
def get_queues_v1(exchange: Exchange) -> Json:
    queues = served_queues(exchange.site.centre.floor)
    return SUCCESS | {"queues": [_queue(queue) for queue in queues]}


@routes.route("admin.GetGroups", "GET", f"{ROOT}/admin/groups")
def get_groups(exchange: Exchange) -> Json:
    queues = served_queues(exchange.site.centre.floor)
    return SUCCESS | {"groups": [_entity(queue.key, f"{queue.skill} agents") for queue in queues]}


@routes.route("admin.GetDepartments", "GET", f"{ROOT}/admin/departments")
def get_departments(exchange: Exchange) -> Json:
    """The teams, since a department is the only grouping that a user's record names."""
    teams = exchange.site.centre.floor.teams
    return SUCCESS | {"departments": [_entity(team.key, team.name) for team in teams]}


@routes.route("admin.GetAggregates", "GET", f"{ROOT}/admin/aggregates")
def get_aggregates(exchange: Exchange) -> Json:
    listed = [
        _entity(each.key, each.name) | {"mediaType": MEDIA_TYPES[each.media]}
        for each in aggregates(exchange.site.centre.floor)
    ]
    return SUCCESS | {"aggregates": listed}


@routes.route("admin.GetUnavailableReasons", "GET", f"{ROOT}/admin/unavailablereasons")
def get_unavailable_reasons(exchange: Exchange) -> Json:
    return _reasons_for(exchange, Availability.NOT_READY)


@routes.route("admin.GetWorkReasons", "GET", f"{ROOT}/admin/workreasons")
def get_work_reasons(exchange: Exchange) -> Json:
    return _reasons_for(exchange, Availability.WRAP_UP)


@routes.route("admin.GetWrapUpReasons", "GET", f"{ROOT}/admin/wrapupreasons")
def get_wrap_up_reasons(exchange: Exchange) -> Json:
    dispositions = exchange.site.centre.floor.dispositions
    reasons = [_reason(each.key, each.name, each.category) for each in dispositions]
    return SUCCESS | {"reasons": reasons}


@routes.route("admin.GetPostProcessingReasons", "GET", f"{ROOT}/admin/postprocessingreasons")
def get_post_processing_reasons(_: Exchange) -> Json:
    reasons = [_reason(each.value, each.name.capitalize()) for each in PostProcessingReason]
    return SUCCESS | {"reasons": reasons}


@routes.route("admin.GetCallbackRetryReasons", "GET", f"{ROOT}/admin/callbackretryreasons")
def get_callback_retry_reasons(_: Exchange) -> Json:
    return _listed(provisions.RETRY_REASONS)


@routes.route("admin.GetCallbackDeleteReasons", "GET", f"{ROOT}/admin/callbackdeletereasons")
def get_callback_delete_reasons(_: Exchange) -> Json:
    return _listed(provisions.DELETE_REASONS)


@routes.route("admin.GetOpenMediaDiscardReasons", "GET", f"{ROOT}/admin/openmediadiscardreasons")
def get_open_media_discard_reasons(_: Exchange) -> Json:
    return _listed(provisions.DISCARD_REASONS)


@routes.route("admin.GetOpenMediaConnectors", "GET", f"{ROOT}/admin/openmediaconnectors")
def get_open_media_connectors(_: Exchange) -> Json:
    return SUCCESS | {"connectors": [provisions.CONNECTOR]}


def _entity(key: int, name: str) -> Json:
    return {"key": key, "name": name, "description": ""}


def _queue(queue: Queue) -> Json:
    return _entity(queue.key, queue.name) | {"mediaType": MEDIA_TYPES[queue.media]}


def _reasons_for(exchange: Exchange, availability: Availability) -> Json:
    fitting = (r for r in exchange.site.centre.floor.reasons if r.availability is availability)
    return SUCCESS | {"reasons": [_reason(reason.key, reason.name) for reason in fitting]}


def _listed(reasons: provisions.Reasons) -> Json:
    return SUCCESS | {"reasons": [_reason(key, name) for key, name in reasons.items()]}


def _reason(key: int, name: str, description: str = "") -> Json:
    return {"reasonKey": key, "name": name, "description": description}
