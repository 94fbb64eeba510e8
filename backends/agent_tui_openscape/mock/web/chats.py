"""Session management and web chat messaging."""

import re
from http import HTTPStatus

from aiohttp import web

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Queue
from agent_tui_openscape.mock.events.chats import GREETING
from agent_tui_openscape.mock.web import contents
from agent_tui_openscape.mock.web.exchange import ROOT, Exchange, Routes, check
from agent_tui_openscape.mock.web.options import LANGUAGES
from agent_tui_openscape.mock.web.sessions import Session

SESSIONS = f"{ROOT}/v1/sessions"
SESSION = f"{SESSIONS}/{{sessionId}}"
LANGUAGE_KEY = "__HPPC_UserLanguage"
"""The server adds it to the contact data, as in the example of OnDeliveredWebChatEvent."""

_FORBIDDEN = frozenset('!"%*,_`|')
_INDEX = re.compile(r"[0-9]{1,10}")

routes = Routes()


@routes.route("session.InitiateSession", "POST", SESSIONS)
def initiate_session(exchange: Exchange) -> web.Response:
    site, body = exchange.site, exchange.body
    exchange.check_business_unit()
    language = body.text("language")
    check(language in LANGUAGES)
    source, destination = body.text("source"), body.text("destination", "")
    check(_is_routable(source) and _is_routable(destination))
    name, caption, priority = body.text("customerName"), body.text("caption"), exchange.priority()
    data = body.contact_data(required=False) | {LANGUAGE_KEY: str(LANGUAGES.index(language) + 1)}
    if (
        site.web_overload.is_on
        or len(site.web_sessions.connected) >= exchange.options.most_sessions
    ):
        raise web.HTTPServiceUnavailable

    queue = _queue_for(exchange, destination)
    chat = site.centre.work.begin(queue, source, name=name, data=data)
    contact, session = site.contacts.of(chat), site.web_sessions.open(chat)
    contact.priority, contact.destination = priority, destination
    site.centre.messaging.say(session.customer, caption)
    _run_workflow(exchange, session, queue)
    return web.json_response({"sessionId": session.id}, status=HTTPStatus.CREATED)


@routes.route("session.DisconnectSession", "DELETE", SESSIONS)
def disconnect_session(exchange: Exchange) -> web.Response:
    """The manual has an application send it even after the agent has disconnected."""
    if (customer := exchange.session().customer).is_live:
        exchange.site.centre.work.leave(customer)
    return web.Response()


@routes.route("chat.QueryContents", "GET", f"{SESSION}/contents")
@routes.route("chat.QueryContentsFromIndex", "GET", f"{SESSION}/contents/{{indexKey}}")
def query_contents(exchange: Exchange) -> web.Response:
    index = exchange.path.get("indexKey", "0")
    check(_INDEX.fullmatch(index))
    if exchange.site.web_overload.is_on:
        raise web.HTTPServiceUnavailable
    return web.json_response(exchange.session().query(int(index)))


@routes.route("chat.AddContent", "POST", f"{SESSION}/contents")
def add_content(exchange: Exchange) -> web.Response:
    """A customer's content is text, and never markup."""
    customer, text = exchange.session().customer, exchange.body.text("content")
    if not customer.is_live:
        raise web.HTTPServiceUnavailable
    exchange.site.centre.messaging.say(customer, text)
    return web.Response(status=HTTPStatus.CREATED)


@routes.route("chat.Typing", "POST", f"{SESSION}/typing")
def typing(exchange: Exchange) -> web.Response:
    """No status is listed for a session that is disconnected, so that is no failure."""
    customer, is_typing = exchange.session().customer, exchange.body.spelt_flag("isTyping")
    if customer.is_live:
        exchange.site.centre.messaging.set_typing(customer, typing=is_typing)
    return web.Response()


@routes.route("chat.CallMe", "POST", f"{SESSION}/call-me")
def call_me(exchange: Exchange) -> web.Response:
    """The number goes only to an agent who asked for it, and is still in the chat."""
    asker = exchange.session().askers.get(exchange.body.integer("agentKey"))
    if asker is None or not asker.is_live:
        raise web.HTTPBadRequest
    exchange.site.chat_events.give_number(asker, exchange.phone_number())
    return web.Response()


def _is_routable(text: str) -> bool:
    return text.isascii() and text.isprintable() and _FORBIDDEN.isdisjoint(text)


def _queue_for(exchange: Exchange, destination: str) -> Queue:
    """A destination is free text. One that names no chat queue gets the first."""
    queues = list(exchange.site.centre.floor.queues_for(Media.CHAT))
    if not queues:
        raise web.HTTPInternalServerError
    named = (each for each in queues if each.name.casefold() == destination.casefold())
    return next(named, queues[0])


def _run_workflow(exchange: Exchange, session: Session, queue: Queue) -> None:
    options, work, chat = exchange.options, exchange.site.centre.work, session.customer.interaction
    if options.redirect_url:
        session.redirect_url = options.redirect_url
        work.leave(session.customer)
        return
    session.add(contents.announced(GREETING, chat.created_at))
    if options.welcome_url:
        session.add(contents.pushed(None, options.welcome_url, chat.created_at))
    work.enqueue(chat, queue)
