import functools

import pytest

from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from agent_tui_contract.waiting import until
from agent_tui_openscape.api import presence, routing, telephony
from agent_tui_openscape.api.direct_session import DirectSession
from agent_tui_openscape.api.events import Events
from agent_tui_openscape.mock.face import OpenScapeFace

mark = OpenScapeFace.emit
"""Taken before tests/reference watches it, because a mark stages no event."""


class Application:
    """A session that is logged on as the account `agent`, whose extension is 5001."""

    def __init__(self, site, session):
        self.site, self.session, self.call = site, session, session.client.call

    async def next(self, kind):
        """What the next event of this kind says. Those before it are passed over."""
        return (await self.next_event(kind)).content

    async def next_event(self, kind):
        while True:
            await until(lambda: self.session.webhook.pending, showing=lambda: kind)
            event = await anext(Events(self.session))
            if isinstance(event, kind):
                return event

    async def pass_over_events(self):
        """Events come in order, so one that is sent now marks the end of the earlier ones."""
        mark(self.site.server.gateway.face, self.site.agent, "the end")
        while await self.session.webhook.receive() != "the end":
            pass

    async def offer(self, queue="Billing"):
        """A call rings. Returns the simulator's interaction, and its id."""
        call = self.site.call(queue)
        return call, (await self.next(telephony.OnDeliveredEvent)).unique_call_id

    async def answer(self, queue="Billing"):
        offer = await self.offer(queue)
        await self.call(telephony.Answer(from_="5001"))
        await self.pass_over_events()
        return offer


@pytest.fixture
def options():
    return {}


@pytest.fixture
async def site(clock, options):
    """Its one colleague, Ben at 5003, knows Billing and Sales. Calls to Support wait."""
    face = functools.partial(OpenScapeFace, **options)
    async with open_site("openscape", clock, face=face, plan=Plan(colleagues=1)) as site:
        yield site


@pytest.fixture
async def new_session(site):
    sessions = []

    def make(**changed):
        values = site.values() | changed
        sessions.append(DirectSession(site.plugin.connection(values)))
        return sessions[-1]

    yield make
    for session in sessions:
        await session.close()


@pytest.fixture
async def app(site, new_session):
    app = Application(site, new_session())
    await app.session.log_on()
    await app.call(telephony.StartListenForEvents(resource="5001"))
    await app.call(presence.StartListenForEvents(resource=1))
    await app.call(routing.StartListenForEvents())
    await app.call(telephony.Logon(agent_key=1, extension="5001"))
    await app.pass_over_events()
    return app
