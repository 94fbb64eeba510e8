import asyncio
import functools
from collections import defaultdict

import pytest

from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from agent_tui_contract.waiting import until
from agent_tui_contract.watch import MORNING
from agent_tui_openscape.api.message import topic_of
from agent_tui_openscape.api.session import session_for
from agent_tui_openscape.api.statistics import StartQuery
from agent_tui_openscape.mock.face import OpenScapeFace
from agent_tui_openscape.mock.replies import SdkError
from agent_tui_openscape.mock.statistics.queries import Queries
from agent_tui_openscape.relay.server import serve


class Reader:
    """A session, and the results that it has had for each of its query ids."""

    def __init__(self, session):
        self.session, self.call = session, session.client.call
        self.results, self.topics = defaultdict(list), []

    async def read(self):
        while True:
            message = await self.session.receive()
            self.topics.append(topic_of(message))
            if "queryId" in (content := message["data"]["data"]):
                self.results[content["queryId"]].append(content["elements"])

    async def start(self, kind, *keys, since=None):
        return (
            await self.call(StartQuery(query_type=kind, key_list=keys, from_time=since))
        ).query_id

    async def next(self, query_id):
        await until(lambda: self.results[query_id])
        return self.results[query_id].pop(0)

    async def first(self, kind, *keys, since=None):
        return await self.next(await self.start(kind, *keys, since=since))


class Server:
    """Watches the mock's queries."""

    def __init__(self, monkeypatch):
        self.asked, self.refusals, self.running = [], [], set()
        self.stops_to_lose = 0
        start, stop = Queries.start, Queries.stop

        def started(queries, owner, kind, keys, since):
            try:
                query_id = start(queries, owner, kind, keys, since)
            except SdkError as error:
                self.refusals.append(error)
                raise
            self.asked.append((keys, since))
            self.running.add(query_id)
            return query_id

        def stopped(queries, owner, query_id):
            if self.stops_to_lose:
                self.stops_to_lose -= 1
                return False
            self.running.discard(query_id)
            return stop(queries, owner, query_id)

        monkeypatch.setattr(Queries, "start", started)
        monkeypatch.setattr(Queries, "stop", stopped)


@pytest.fixture
def clock():
    return ManualClock(MORNING)


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr("agent_tui_openscape.mock.registry.SILENCE_SECONDS", 24 * 3600)
    return Server(monkeypatch)


@pytest.fixture
async def site(clock, options, server):
    face = functools.partial(OpenScapeFace, **options)
    async with open_site("openscape", clock, face=face, plan=Plan(colleagues=0)) as site:
        yield site


@pytest.fixture
async def relayed(site, tokens):
    """Gives the settings that take a user through the relay, with a token of their own."""
    values = site.values("supervisor", extension="", keep_alive="0.1")
    connection = site.plugin.connection(values, has_phone=False)
    relay = await site.held.enter_async_context(serve(connection, tokens))

    def settings(user="supervisor"):
        token = tokens.issue(user, extension="", supervisor=user == "supervisor")
        return {"url": relay.url, "relay_token": token, "extension": ""}

    return settings


@pytest.fixture
def new_reader(site, relayed):
    async def make(user="supervisor", *, direct=False):
        values = site.values(user, **{} if direct else relayed(user))
        reader = Reader(session_for(site.plugin.connection(values, has_phone=False)))
        site.held.push_async_callback(reader.session.close)
        await reader.session.log_on()
        site.held.callback(asyncio.create_task(reader.read()).cancel)
        return reader

    return make
