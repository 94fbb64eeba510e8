"""Web callbacks: which queues take one, and booking it."""

import re
from datetime import UTC, datetime
from http import HTTPStatus

from aiohttp import web

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Queue
from agent_tui_openscape.mock.body import Body
from agent_tui_openscape.mock.callbacks import WEB_ORIGIN, Schedule
from agent_tui_openscape.mock.routes.channels import NUMBER
from agent_tui_openscape.mock.web.exchange import ROOT, Exchange, Routes, check

CALLBACKS = f"{ROOT}/v1/callbacks"

_TIME_WITHOUT_OFFSET = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9:.]+")
_PUNCTUATION = re.compile(r"[(). -]")

routes = Routes()


@routes.route("callback.CheckWebCallback", "GET", f"{CALLBACKS}/availability/{{businessUnitName}}")
def check_web_callback(exchange: Exchange) -> web.Response:
    exchange.check_business_unit()
    return web.json_response(
        [
            {"key": queue.key, "name": queue.name, "description": f"The {queue.name} queue"}
            for queue in _eligible(exchange)
        ]
    )


@routes.route("callback.CreateWebCallback", "POST", CALLBACKS)
def create_web_callback(exchange: Exchange) -> web.Response:
    site, body = exchange.site, exchange.body
    queue = {each.key: each for each in _eligible(exchange)}.get(body.integer("callbackQueueKey"))
    if queue is None:
        raise web.HTTPBadRequest
    name, comment, priority = (
        body.text("contactName"),
        body.text("comment", ""),
        exchange.priority(),
    )
    schedules, data = _schedules(exchange), body.contact_data(required=False)

    call = site.callbacks.create(queue, name, schedules, WEB_ORIGIN)
    contact = site.contacts.of(call)
    contact.description, contact.priority = comment, priority
    site.contacts.replace_data(call, data)
    site.callbacks.plan_for_customer(call)
    return web.Response(status=HTTPStatus.CREATED)


def _eligible(exchange: Exchange) -> list[Queue]:
    if not exchange.options.callbacks:
        raise web.HTTPServiceUnavailable
    return list(exchange.site.centre.floor.queues_for(Media.CALLBACK))


def _schedules(exchange: Exchange) -> list[Schedule]:
    """The switch takes only digits. The second attempt has both of its times, or neither."""
    number, schedules = _PUNCTUATION.sub("", exchange.phone_number()), []
    check(NUMBER.fullmatch(number))
    for attempt in ("first", "second"):
        start, end = (
            _text(exchange.body, f"{attempt}Attempt{edge}Time") for edge in ("Start", "End")
        )
        if attempt == "first" or start or end:
            schedules.append(Schedule(_time(start), _time(end), number))
    check(all(each.start < each.end for each in schedules))
    check(any(each.end > exchange.site.centre.floor.clock.now() for each in schedules))
    return sorted(schedules)


def _text(body: Body, name: str) -> str:
    """In the example, two of the names end in a space."""
    return body.text(name, "") or body.text(f"{name} ", "")


def _time(text: str) -> datetime:
    check(_TIME_WITHOUT_OFFSET.fullmatch(text))
    try:
        return datetime.fromisoformat(text).replace(microsecond=0, tzinfo=UTC)
    except ValueError:
        raise web.HTTPBadRequest from None
