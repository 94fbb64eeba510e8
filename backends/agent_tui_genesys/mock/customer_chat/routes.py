"""A customer's requests. The header ContactCenterId stands in for credentials and a CSRF token."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias
from uuid import uuid4

from aiohttp import hdrs, web
from pydantic import Field

from agent_tui.domain.media import Media
from agent_tui.simulator.face import recognise
from agent_tui.simulator.records import Leg
from agent_tui.simulator.refusal import RefusalError
from agent_tui.simulator.routes import Route, RouteTable
from agent_tui_genesys.mock.areas.digital.serving import wrong_state
from agent_tui_genesys.mock.customer_chat import view
from agent_tui_genesys.mock.digital.targets import queue_named
from agent_tui_genesys.mock.identifiers import API_ROOT, CONTACT_CENTRE_ID
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData, validate
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

HEADER = "ContactCenterId"
CHATS = f"{API_ROOT}/chats"
CHAT = f"{CHATS}/{{id}}"


@dataclass(frozen=True, slots=True)
class Visit:
    """One request of a customer's, as a handler reads it."""

    site: Site
    path: Mapping[str, str]
    query: Mapping[str, str]
    body: JsonObject

    @property
    def customer(self) -> Leg:
        if chat := self.site.digital.customer_chats.get(self.path["id"]):
            return chat.legs[0]
        raise not_found("chat")


class _Request(Parameters):
    nickname: Text
    subject: Text
    endpoint: Text | None = None
    user_data: UserData = Field(default_factory=dict)


class _Line(Parameters):
    text: Text


class _From(Parameters):
    index: int | None = Field(default=None, ge=0)


Handler: TypeAlias = Callable[[Visit], JsonObject | None]

ROUTES = RouteTable[Handler]()


def find(request: web.Request, body: JsonObject) -> tuple[Route[Handler], Mapping[str, str]] | None:
    named = f"customer_chat.{body.get('operationName')}"
    for route, path in ROUTES.matching(request):
        if route.method == hdrs.METH_GET or route.operation == named:
            recognise(request, route.operation)
            return route, path
    return None


def serve(
    site: Site,
    request: web.Request,
    body: JsonObject,
    route: Route[Handler],
    path: Mapping[str, str],
) -> JsonObject | None:
    if hdrs.AUTHORIZATION in request.headers:
        raise ApiError(Status.FORBIDDEN, "A customer's request takes no Authorization header.")
    if HEADER not in request.headers:
        raise ApiError(Status.MISSING_PARAMETER, f"The header {HEADER} is missing.")
    if request.headers[HEADER] != CONTACT_CENTRE_ID:
        raise not_found("contact center")
    if route.operation in site.quirks.switched_off:
        raise not_found("feature at this site")
    try:
        return route.handler(Visit(site, path, dict(request.query), body))
    except RefusalError:
        raise wrong_state(f"That is not possible now, in state {view.State.IDLE}.") from None


@ROUTES.route("customer_chat.RequestChat", hdrs.METH_POST, CHATS)
def request_chat(visit: Visit) -> JsonObject:
    """The id is not the one that agents know, and is all that guards the chat."""
    site, asked = visit.site, validate(_Request, visit.body)
    if site.quirks.multimedia_down:
        raise ApiError(Status.INTERNAL_ERROR, "The chat service is not available.")
    first = next(iter(site.floor.queues_for(Media.CHAT)))
    chat_id = str(uuid4())
    site.digital.customer_chats[chat_id] = site.centre.messaging.arrive(
        queue_named(site, Media.CHAT, asked.endpoint or first.name),
        asked.user_data.get("EmailAddress", ""),
        name=asked.nickname,
        subject=asked.subject,
        data=asked.user_data,
    )
    return {"id": chat_id, "path": f"{CHATS}/{chat_id}"}


@ROUTES.route("customer_chat.SendMessage", hdrs.METH_POST, CHAT)
def send_message(visit: Visit) -> None:
    visit.site.centre.messaging.say(visit.customer, validate(_Line, visit.body).text)


@ROUTES.route("customer_chat.SendStartTypingNotification", hdrs.METH_POST, CHAT)
def start_typing(visit: Visit) -> None:
    visit.site.centre.messaging.set_typing(visit.customer, typing=True)


@ROUTES.route("customer_chat.SendStopTypingNotification", hdrs.METH_POST, CHAT)
def stop_typing(visit: Visit) -> None:
    visit.site.centre.messaging.set_typing(visit.customer, typing=False)


@ROUTES.route("customer_chat.Complete", hdrs.METH_POST, CHAT)
def complete(visit: Visit) -> None:
    """The manual forbids any further request, so the id is forgotten."""
    if (customer := visit.customer).is_live:
        visit.site.centre.work.leave(customer)
    del visit.site.digital.customer_chats[visit.path["id"]]


# The tables of these two say POST, with no operationName to tell them apart. The samples say GET.
@ROUTES.route("customer_chat.GetChat", hdrs.METH_GET, CHAT)
def get_chat(visit: Visit) -> JsonObject:
    return {"chat": view.chat_resource(visit.site, visit.customer, visit.path["id"])}


@ROUTES.route("customer_chat.GetMessages", hdrs.METH_GET, f"{CHAT}/messages")
def get_messages(visit: Visit) -> JsonObject:
    """Without an index, those that follow the last one that was given out."""
    customer, index = visit.customer, validate(_From, visit.query).index
    case, messages = (
        visit.site.digital.case(customer.interaction),
        view.messages(visit.site, customer),
    )
    wanted = messages[case.read_by_customer if index is None else max(index - 1, 0) :]
    if wanted:
        case.read_by_customer = len(messages)
    return {"messages": wanted}
