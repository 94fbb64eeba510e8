"""Subscriptions to what goes into a workbin and out of it."""

from collections.abc import Sequence
from functools import partial

from agent_tui_genesys.mock.areas.workbins.owners import BY_USER, GROUPS, OWN, Scope, chosen_ids
from agent_tui_genesys.mock.digital.workbins import exists, naming
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.status import JsonObject
from agent_tui_genesys.mock.topics import Topic

area = Area("workbins")

_SUBSCRIBE = "Subscribe"


def _watch_one(scope: Scope, exchange: Exchange) -> JsonObject:
    (reference,) = _watch(scope, exchange, [exchange.path["workbin"]]).values()
    return {"referenceId": reference}


def _watch_several(scope: Scope, exchange: Exchange) -> JsonObject:
    return {"referenceIds": _watch(scope, exchange, chosen_ids(exchange))}


def _watch(scope: Scope, exchange: Exchange, ids: Sequence[str]) -> dict[str, int]:
    """It is Interaction Server that finds a group unknown, so that refusal is an event."""
    site, agent, owner = exchange.site, exchange.agent, scope.named_owner(exchange)
    references = {scope.workbin(each): next(site.reference_ids) for each in ids}
    for workbin, reference in references.items():
        if not exists(site, scope.type, owner):
            state = "RequestFailed"
        elif exchange.body["operationName"] == _SUBSCRIBE:
            site.digital.workbin_watchers[workbin.name, owner].add(agent)
            state = "Subscribed"
        else:
            site.digital.workbin_watchers[workbin.name, owner].discard(agent)
            state = "Unsubscribed"
        data = naming(workbin, owner) | {"stateResource": state, "referenceId": reference}
        if scope is OWN:  # only the samples by user name one
            del data["workbinUserId"]
        site.publish(agent, Topic.WORKBINS, "WorkbinSubscriptionStateChangeMessage", data)
    return {workbin.id: reference for workbin, reference in references.items()}


# The catalogue's name around the verb, whose it is, what follows the folder, and the handler.
_WAYS = (
    ("{}", OWN, "/{workbin}", _watch_one),
    ("{}Multiple", OWN, "", _watch_several),
    ("{}ByUser", BY_USER, "/{workbin}", _watch_one),
    ("{}MultipleByUser", BY_USER, "", _watch_several),
    *((each.type + "{}", each, "/{workbin}", _watch_one) for each in GROUPS),
)

for _verb in (_SUBSCRIBE, "Unsubscribe"):
    for _name, _scope, _rest, _handler in _WAYS:
        _when = _scope.asks(operations=(_verb,))
        area.operation(_name.format(_verb), *_scope.paths(_rest), when=_when)(
            partial(_handler, _scope)
        )
