"""A desk signed in to a mock, with short ways to play both the agent and everyone else."""

from contextlib import AsyncExitStack, asynccontextmanager

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.listening import PULSE
from agent_tui.desk.desk import Desk
from agent_tui.domain import commands
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui.simulator.lines import address_in
from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_contract.waiting import until

CALLER = "+12025550142"
CALLER_NAME = "Maria Lima"
SUBJECT = "Double charge"
OPENING = "I was charged twice"
PLUGINS = Plugins()
NEVER = 3600
"""As a desk's time for confirming: a resync must not cover up for a missing event."""


class Site:
    """A running mock, and the world outside the desk."""

    def __init__(self, plugin, server, clock, settings):
        self.plugin, self.server, self.clock, self.settings = plugin, server, clock, settings
        self.watch_settings = {}
        """Further settings, for a wallboard."""
        self.desks = []
        self.held = AsyncExitStack()
        """What is closed before the desks are."""

    @property
    def centre(self):
        return self.server.centre

    @property
    def agent(self):
        """The simulator's record of the account `agent`."""
        return self.centre.floor.agents["agent"]

    def values(self, user="agent", **changed):
        """With no standby, and no pulse among the requests, unless the test names one."""
        given = self.server.values_for(user).items()
        usual = {key: value for key, value in given if not key.startswith("standby_")}
        if PULSE in self.plugin.settings:
            usual[PULSE.key] = str(NEVER)
        return usual | self.settings | changed

    def desk(self, user="agent", *, confirm_seconds=NEVER, **changed):
        connection = self.plugin.connection(self.values(user, **changed))
        self.desks.append(Desk(self.plugin, connection, confirm_seconds=confirm_seconds))
        return self.desks[-1]

    async def sign_in(self, user="agent", **changed):
        desk = self.desk(user, **changed)
        await desk.open()
        return Shift(self, desk)

    def call(self, queue="Billing", *, to="agent", name=CALLER_NAME, data=None):
        """A customer calls. Returns the simulator's interaction."""
        floor = self.centre.floor
        data = {"Account": "88213"} if data is None else data
        return self.centre.work.arrive(
            floor.queues[queue], CALLER, name=name, data=data, to=floor.agents.get(to)
        )

    def write_in(self, media, *, topic="support", to="agent", name=CALLER_NAME, **more):
        """A customer gets in touch in a medium other than voice."""
        floor = self.centre.floor
        queue = next(each for each in floor.queues_for(media) if each.name.endswith(topic))
        usual = {"subject": SUBJECT, "text": OPENING, "data": {"Account": "88213"}}
        address = address_in(media, name, CALLER)
        return self.centre.messaging.arrive(
            queue, address, name=name, to=floor.agents.get(to), **usual | more
        )

    def hang_up(self, call, address=CALLER):
        self.centre.work.leave(next(leg for leg in call.live_legs if leg.address == address))

    def let_them_answer(self):
        self.clock.advance(ANSWER_SECONDS)

    async def close(self):
        await self.held.aclose()
        for desk in self.desks:
            await desk.close()


@asynccontextmanager
async def open_site(backend, clock, *, settings=None, face=None, plan=None, tls=None):
    """Run the mock of the installed backend with this name, on a free port."""
    plugin = PLUGINS.named(backend)
    async with serve(face or plugin.need_mock()(), plan or Plan(), clock, tls=tls) as server:
        site = Site(plugin, server, clock, settings or {})
        try:
            yield site
        finally:
            await site.close()


class Shift:
    """A desk that is signed in, and every update that it has had since."""

    def __init__(self, site, desk):
        self.site, self.desk = site, desk
        self.updates = []
        desk.subscribe(self.updates.append)

    @property
    def state(self):
        return self.desk.state

    @property
    def interactions(self):
        return [each.interaction for each in self.state.interactions.values()]

    @property
    def interaction(self):
        """The only open interaction, or None if there is not exactly one."""
        return self.interactions[0] if len(self.interactions) == 1 else None

    @property
    def parties(self):
        """The role and state of each party of the only open interaction."""
        parties = self.interaction.parties if self.interaction else ()
        return {(party.role, party.state) for party in parties}

    async def until(self, condition):
        return await until(condition, showing=lambda: f"{self.state.agent}\n{self.interactions}")

    async def until_state(self, state):
        await self.until(lambda: self.interaction and self.interaction.state is state)
        return self.interaction

    async def until_idle(self):
        await self.until(lambda: not self.interactions)

    async def do(self, command):
        """Perform a command, and wait until the desk has seen its effect."""
        await self.desk.perform(command)
        await self.until(lambda: not self.state.pending)

    async def on_call(self, command_type, *arguments):
        """Wait until the only open interaction allows a command, and do it."""
        await self.until(lambda: self.interaction and command_type in self.interaction.allows)
        await self.do(command_type(self.interaction.id, *arguments))

    async def answer(self, queue="Billing"):
        """Go Ready and take a call. Returns the simulator's interaction."""
        await self.do(commands.GoReady())
        call = self.site.call(queue)
        await self.on_call(commands.Answer)
        await self.until_state(InteractionState.ACTIVE)
        return call

    async def accept(self, media, **more):
        """Go Ready and take work in another medium. Returns the simulator's interaction."""
        await self.do(commands.GoReady())
        arrived = self.site.write_in(media, **more)
        await self.on_call(commands.Answer)
        await self.until_state(InteractionState.ACTIVE)
        return arrived

    async def close_it(self):
        """Finish the wrap-up, if the vendor gives one, of work that the agent has let go of."""
        await self.until(lambda: not self.interactions or self.interactions[0].wrap_up)
        if self.interactions:
            await self.on_call(commands.FinishWrapUp)
        await self.until_idle()
        await self.until(lambda: not self.site.agent.legs)

    @property
    def transcript(self):
        """Who said what in the only open interaction, without the server's own notices."""
        messages = self.interaction.messages if self.interaction else ()
        return [(each.sender, each.text) for each in messages if each.sender is not Sender.SYSTEM]

    async def destination(self, address_or_name, media=Media.VOICE):
        for entry in await self.desk.backend.directory(media):
            if address_or_name in {entry.address, entry.name}:
                return entry
        raise AssertionError(f"{address_or_name} is not in the directory")

    async def colleague(self, user="ben.okafor", media=Media.VOICE):
        """The directory's entry for a user, whom a vendor may list by name or by login."""
        record = self.site.centre.floor.agents[user]
        directory = await self.desk.backend.directory(media)
        return next(entry for entry in directory if entry.name in {record.name, record.user})

    async def consult(self, user="ben.okafor"):
        """Consult a colleague, who answers."""
        await self.on_call(commands.Consult, await self.colleague(user))
        await self.until(lambda: (PartyRole.CONSULT, PartyState.RINGING) in self.parties)
        self.site.let_them_answer()
        await self.until(lambda: (PartyRole.CONSULT, PartyState.TALKING) in self.parties)

    async def confer(self, user="ben.okafor"):
        await self.consult(user)
        await self.on_call(commands.CompleteConference)
        await self.until(lambda: self.parties == CONFERENCE)


TALKING = {(PartyRole.CUSTOMER, PartyState.TALKING)}
ON_HOLD = {(PartyRole.CUSTOMER, PartyState.HELD)}
CONSULTING = {*ON_HOLD, (PartyRole.CONSULT, PartyState.TALKING)}
CONFERENCE = {*TALKING, (PartyRole.GUEST, PartyState.TALKING)}
