"""An agent's own workbins, which take work of any medium. Nobody here is in a group."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Interaction, LegState
from agent_tui_genesys.mock.areas.digital.serving import referenced, require_login, wrong_state
from agent_tui_genesys.mock.digital.cases import State
from agent_tui_genesys.mock.digital.media import MEDIA, Medium
from agent_tui_genesys.mock.endpoints import Area, Asked, Condition, named
from agent_tui_genesys.mock.exchange import Exchange, Parameters, Text
from agent_tui_genesys.mock.identifiers import guid, id_in, interaction_id, user_id
from agent_tui_genesys.mock.resources.interactions import parked_resource
from agent_tui_genesys.mock.status import JsonObject, not_found
from agent_tui_genesys.mock.topics import Topic

MINE, ALL = "/me/workbins", "/workbins"
WORKBIN = (f"{MINE}/{{workbin}}", f"{ALL}/{{workbin}}")

DISPLAY_NAMES = {"in-progress": "In progress", "follow-up": "Follow-up"}
"""By name."""

# What follows `Add` and `Pull` in an operation's name. The first three have catalogue ids of their
# own; the manual gives the last four only for group workbins.
_OWN_NAMES = {"Email": Media.EMAIL, "Chat": Media.CHAT, "Workitem": Media.WORKITEM}
_KINDS = _OWN_NAMES | {
    "Tweet": Media.TWITTER,
    "Facebook": Media.FACEBOOK,
    "Facebooksession": Media.MESSENGER,
    "Openmedia": Media.OPEN_MEDIA,
}
_OTHER_NAMES = ("Interaction", *(kind for kind in _KINDS if kind not in _OWN_NAMES))
_GROUPS = {"agentGroup", "placeGroup"}

area = Area("workbins")


class _Added(Parameters):
    uri: Text


class _Pulled(Parameters):
    id: Text


def _asks(*parameters: str, operations: tuple[str, ...] = ()) -> Condition:
    """The query has all of these and names no group, and any operation is one of those."""

    def is_meant(asked: Asked) -> bool:
        fits = set(parameters) <= set(asked.query) and _GROUPS.isdisjoint(asked.query)
        return fits and (not operations or named(*operations)(asked))

    return is_meant


@area.get("GetMultipleWorkbinsContent", MINE, ALL, when=_asks("workbinIds"))
@area.get(
    "GetMultipleWorkbinsContentWithSubresources",
    MINE,
    ALL,
    when=_asks("workbinIds", "subresources"),
)
def get_several(exchange: Exchange) -> JsonObject:
    return {"workbins": {id_of(name): _workbin(exchange, name) for name in _chosen(exchange)}}


@area.get("GetMyWorkbinsWithSubresources", MINE, when=_asks("subresources"))
def get_with_subresources(exchange: Exchange) -> JsonObject:
    return {"workbins": [_workbin(exchange, name) for name in DISPLAY_NAMES]}


@area.get("GetWorkbinUris", ALL, when=_asks())
@area.get("GetMyWorkbinUris", MINE, when=_asks())
@area.get("GetWorkbins", ALL, when=_asks("fields"))
@area.get("GetMyWorkbins", MINE, when=_asks("fields"))
def get_workbins(exchange: Exchange) -> JsonObject:
    workbins = [_workbin(exchange, name) for name in DISPLAY_NAMES]
    return exchange.collection("workbins", workbins, ALL)


@area.get("GetWorkbinContent", *WORKBIN, when=_asks())
@area.get("GetWorkbinContentWithSubresources", *WORKBIN, when=_asks("subresources"))
def get_workbin(exchange: Exchange) -> JsonObject:
    return {"workbin": _workbin(exchange, name_of(exchange.path["workbin"]))}


@area.get("GetWorkbinContentByMediaType", *(f"{each}/{{media}}" for each in WORKBIN), when=_asks())
def get_by_media_type(exchange: Exchange) -> JsonObject:
    name = name_of(exchange.path["workbin"])
    for medium in MEDIA.values():
        if medium.noun == exchange.path["media"]:
            items = _items(exchange, name, medium)
            return exchange.collection(medium.noun, items, f"/{medium.folder}")
    raise not_found("media type")


def add(exchange: Exchange) -> JsonObject:
    name, wanted = name_of(exchange.path["workbin"]), id_in(exchange.read(_Added).uri)
    legs = (leg for leg in exchange.agent.legs if _is_meant(exchange, leg.interaction, wanted))
    leg = next(legs, None)
    if leg is None:
        raise not_found("interaction")
    if leg.state is not LegState.CONNECTED or len(leg.others) > 1 or leg.monitoring:
        raise wrong_state("Only work that the agent has in hand, and alone, can be put aside.")
    with referenced(exchange) as reference:
        exchange.site.digital.endings[leg] = State.IN_WORKBIN
        exchange.centre.messaging.park(leg, name)
    _announce(exchange, name, "ItemAdded", leg.interaction)
    return reference


def pull(exchange: Exchange) -> JsonObject:
    name, wanted = name_of(exchange.path["workbin"]), exchange.read(_Pulled).id
    item = next(
        (each for each in parked_in(exchange, name) if _is_meant(exchange, each, wanted)), None
    )
    if item is None:
        raise not_found("interaction in this workbin")
    require_login(exchange, item.media)
    _announce(exchange, name, "ItemRemoved", item)
    with referenced(exchange) as reference:
        exchange.centre.messaging.take(exchange.agent, item)
    return reference


for _verb, _handler in (("Add", add), ("Pull", pull)):
    for _kinds in (*((kind,) for kind in _OWN_NAMES), _OTHER_NAMES):
        _names = tuple(_verb + kind for kind in _kinds)
        area.operation(_names[0], *WORKBIN, when=_asks(operations=_names))(_handler)
area.operation("AddInteraction", *WORKBIN, when=_asks(operations=("AddInteractionToWorkbin",)))(add)


@area.operation("Subscribe", *WORKBIN, when=_asks(operations=("Subscribe",)))
@area.operation("Unsubscribe", *WORKBIN, when=_asks(operations=("Unsubscribe",)))
def watch_one(exchange: Exchange) -> JsonObject:
    return {"referenceId": _watch(exchange, name_of(exchange.path["workbin"]))}


@area.operation("SubscribeMultiple", MINE, ALL, when=_asks("workbinIds", operations=("Subscribe",)))
@area.operation(
    "UnsubscribeMultiple", MINE, ALL, when=_asks("workbinIds", operations=("Unsubscribe",))
)
def watch_several(exchange: Exchange) -> JsonObject:
    return {"referenceIds": {id_of(name): _watch(exchange, name) for name in _chosen(exchange)}}


def _watch(exchange: Exchange, name: str) -> int:
    site, agent = exchange.site, exchange.agent
    if exchange.body["operationName"] == "Subscribe":
        site.digital.watched_workbins.add((agent, name))
        state = "Subscribed"
    else:
        site.digital.watched_workbins.discard((agent, name))
        state = "Unsubscribed"
    reference = next(site.reference_ids)
    data: JsonObject = {"id": id_of(name), "stateResource": state, "referenceId": reference}
    site.publish(agent, Topic.WORKBINS, "WorkbinSubscriptionStateChangeMessage", data)
    return reference


def _announce(exchange: Exchange, name: str, action: str, item: Interaction) -> None:
    site, agent = exchange.site, exchange.agent
    if (agent, name) in site.digital.watched_workbins:
        data: JsonObject = {
            "id": id_of(name),
            "action": action,
            "workbinAgentId": agent.user,
            "workbinUserId": user_id(agent),
            f"{MEDIA[item.media].noun}StateResourceV2": parked_resource(site, item, agent),
        }
        site.publish(agent, Topic.WORKBINS, "WorkbinStateChangeMessage", data)


def _is_meant(exchange: Exchange, interaction: Interaction, wanted: str) -> bool:
    """Whether it has that id, and is of a medium that the operation is for."""
    kind = str(exchange.body["operationName"]).removeprefix("Add").removeprefix("Pull")
    media = {_KINDS[kind]} if kind in _KINDS else MEDIA.keys() - _OWN_NAMES.values()
    return interaction.media in media and interaction_id(interaction) == wanted


def id_of(name: str) -> str:
    return str(guid("workbin", name))


def name_of(workbin_id: str) -> str:
    for name in DISPLAY_NAMES:
        if id_of(name) == workbin_id:
            return name
    raise not_found("workbin")


def _chosen(exchange: Exchange) -> list[str]:
    return [name_of(each) for each in exchange.listed("workbinIds")]


def _workbin(exchange: Exchange, name: str) -> JsonObject:
    workbin: JsonObject = {
        "id": id_of(name),
        "workbinName": name,
        "displayName": DISPLAY_NAMES[name],
        "type": "Agent",
        "uri": exchange.site.links.uri(f"{ALL}/{id_of(name)}"),
    }
    wanted = exchange.listed("subresources")
    for medium in MEDIA.values():
        if ("*" in wanted or medium.noun in wanted) and (items := _items(exchange, name, medium)):
            workbin[medium.folder] = items
    return workbin


def _items(exchange: Exchange, name: str, medium: Medium) -> list[JsonObject]:
    parked = (each for each in parked_in(exchange, name) if each.media is medium.media)
    return [parked_resource(exchange.site, each, exchange.agent) for each in parked]


def parked_in(exchange: Exchange, name: str) -> list[Interaction]:
    return [
        each
        for each in exchange.site.floor.interactions.values()
        if each.parking and (each.parking.by, each.parking.workbin) == (exchange.agent, name)
    ]
