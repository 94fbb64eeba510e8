"""No reader of a server's messages raises anything but its own error."""

import asyncio
import json
from contextlib import suppress
from functools import cache
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent_tui.domain import commands
from agent_tui.domain.errors import ProtocolError, UnreachableError
from agent_tui.domain.media import Media
from agent_tui.simulator.clock import ManualClock
from agent_tui.wire.check import check
from agent_tui.wire.limits import LimitError
from agent_tui.wire.model import Model, parse
from agent_tui.wire.operation import Notification
from agent_tui.wire.sse import open_events
from agent_tui_contract.shift import open_site
from agent_tui_genesys.api import events as genesys_events
from agent_tui_interact.api import events as interact_events
from agent_tui_interact.api import xml
from agent_tui_interact.api.documents import load_xml
from agent_tui_openscape.api import events as openscape_events
from tests.parsers.damage import bytes_like, documents_like, sparingly, texts_like
from tests.reference.watching import api_named
from tests.wire.test_http import PING, answering, served_by

on_each_vendor = pytest.mark.parametrize("backend", ["genesys", "openscape", "interact"])


@cache
def overheard(backend, format_="json"):
    """Each kind of message that a mock sends in a short shift, with its model."""
    heard, validate, read_xml, documents = {}, Model.model_validate.__func__, xml.read, []

    def hear(model, message, **options):
        if format_ == "json" or documents:
            heard.setdefault(model, documents.pop() if documents else message)
        return validate(model, message, **options)

    def hear_xml(text):
        documents.append(text)
        return read_xml(text)

    with (
        patch.object(Model, "model_validate", classmethod(hear)),
        patch.object(xml, "read", hear_xml),
    ):
        asyncio.run(work(backend, {} if format_ == "json" else {"format": format_}))
    return sorted(heard.items(), key=lambda each: (each[0].__module__, each[0].__name__))


async def work(backend, settings):
    async with open_site(backend, ManualClock(), settings=settings) as site:
        shift = await site.sign_in()
        await shift.answer()
        await shift.on_call(commands.HangUp)
        await shift.close_it()
        await shift.accept(Media.CHAT)


@cache
def ids_of(backend):
    return {declared: name for name, declared in api_named(backend)}


def events_in(messages):
    return [each for each in messages if issubclass(each[0], Notification)]


def read_event(backend, model, message):
    match backend:
        case "genesys":
            return genesys_events.read_event(message)
        case "openscape":
            return openscape_events.read_event(message)
    area, _, name = ids_of(backend)[model].partition(".")
    interact_events.read_posted(json.dumps({"event": name, "data": message}), area)
    return interact_events.read_event(name, json.dumps(message), area)


@on_each_vendor
@sparingly
@given(st.data())
def test_a_damaged_event_is_read_or_skipped(backend, data):
    model, message = data.draw(st.sampled_from(events_in(overheard(backend))))
    assert isinstance(read_event(backend, model, message), model)
    damaged = read_event(backend, model, data.draw(documents_like(message)))
    assert isinstance(damaged, Notification | None)


@on_each_vendor
@sparingly
@given(st.data())
def test_a_damaged_reply_is_read_or_refused(backend, data):
    model, message = data.draw(st.sampled_from(overheard(backend)))
    with suppress(ProtocolError):
        assert isinstance(parse(model, data.draw(documents_like(message))), model)


@sparingly
@given(st.data())
def test_damaged_xml_is_read_or_refused(data):
    model, text = data.draw(st.sampled_from(overheard("interact", "xml")))
    damaged = data.draw(texts_like(text))
    with suppress(LimitError):
        assert isinstance(interact_events.read_posted(damaged, "monitor"), Notification | None)
    with suppress(ProtocolError):
        assert isinstance(parse(model, load_xml(damaged, model)), model)


@on_each_vendor
@sparingly
@given(st.data())
def test_any_capture_gets_a_verdict(backend, data):
    model, message = data.draw(st.sampled_from(events_in(overheard(backend))))
    capture = {"role": "event", "id": ids_of(backend)[model], "body": message}
    lines = documents_like(capture).map(json.dumps) | texts_like(json.dumps(capture))
    verdict = check(api_named(backend), data.draw(lines))
    assert verdict.ok or verdict.error


@sparingly
@given(bytes_like("id: 7\r\nretry: 10\r\nevent: ring\r\ndata: a\r\ndata: b\r\n\r\n: idle\n\n"))
async def test_a_damaged_event_stream_is_read_to_its_end(body):
    stream = answering(body=body, content_type="text/event-stream")
    async with served_by(stream) as http, open_events(http, PING, silence=15) as events:
        with pytest.raises(UnreachableError, match="ended the event stream"):
            _ = [each async for each in events]
