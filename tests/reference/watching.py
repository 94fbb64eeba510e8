"""Notes which operations and events a test takes through a real client, to a mock and back."""

from contextlib import asynccontextmanager
from dataclasses import replace
from functools import cache, wraps
from pkgutil import resolve_name

from agent_tui.wire.operation import Notification
from agent_tui_contract.shift import PLUGINS

CALLS = (
    "agent_tui_genesys.api.client:GenesysClient.call",
    "agent_tui_genesys.api.client:GenesysClient.upload",
    "agent_tui_genesys.api.customer_client:CustomerClient.call",
    "agent_tui_genesys.api.ors.client:OrsClient.call",
    "agent_tui_openscape.api.client:OpenScapeClient.call",
    "agent_tui_openscape.api.web.client:WebClient.call",
    "agent_tui_interact.api.client:InteractClient.call",
)
"""Each is a coroutine method that takes an operation first, and raises unless it succeeds."""
EVENTS = (
    "agent_tui_genesys.api.events:Events.__anext__",
    "agent_tui_genesys.api.ors.results:StartResults.receive",
    "agent_tui_openscape.api.events:Events.__anext__",
)
"""Each is a coroutine method that gives the next event from a socket."""
CHANNELS = ("agent_tui_interact.api.client:InteractClient.channel",)
"""Each is a context manager that gives a value whose `events` come from a socket."""
STAGED = (
    "agent_tui_genesys.mock.face:GenesysFace.emit",
    "agent_tui_openscape.mock.face:OpenScapeFace.emit",
    "agent_tui_interact.mock.face:InteractFace.emit",
)
"""In a test that calls one of these, the events are not the mock's own, and do not count."""

WHOLE_APIS = ("genesys", "genesys-ors", "openscape", "openscape-web", "interact")
"""Those that have a reference page, and so need a test for every row."""


def api_named(name):
    return next(plugin.apis[name]() for plugin in PLUGINS if name in plugin.apis)


@cache
def _rows():
    return {declared: f"{api} {row}" for api in WHOLE_APIS for row, declared in api_named(api)}


class Watcher:
    def __init__(self, monkeypatch):
        self._operations, self._events, self._is_staged = set(), set(), False
        wrappers = {
            CALLS: self._call,
            EVENTS: self._event,
            CHANNELS: self._channel,
            STAGED: self._emit,
        }
        for names, wrap in wrappers.items():
            for name in names:
                owner, _, method = name.rpartition(".")
                monkeypatch.setattr(resolve_name(owner), method, wrap(resolve_name(name)))

    @property
    def rows(self):
        """Each is the name of an API and an id, with a space between."""
        seen = self._operations | (set() if self._is_staged else self._events)
        return sorted(_rows()[each] for each in seen if each in _rows())

    def forget(self):
        self._operations.clear()
        self._events.clear()

    def _call(self, call):
        @wraps(call)
        async def watched(client, operation, *more, **options):
            reply = await call(client, operation, *more, **options)
            self._operations.add(type(operation))
            if isinstance(reply, Notification):  # opening a channel gives its first event
                self._events.add(type(reply))
            return reply

        return watched

    def _event(self, receive):
        @wraps(receive)
        async def watched(*arguments):
            event = await receive(*arguments)
            self._events.add(type(event))
            return event

        return watched

    def _channel(self, open_channel):
        async def noting(events):
            async for event in events:
                self._events.add(type(event))
                yield event

        @wraps(open_channel)
        @asynccontextmanager
        async def watched(*arguments, **options):
            async with open_channel(*arguments, **options) as channel:
                yield replace(channel, events=noting(channel.events))

        return watched

    def _emit(self, emit):
        @wraps(emit)
        def watched(*arguments):
            self._is_staged = True
            return emit(*arguments)

        return watched
