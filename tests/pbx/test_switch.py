"""The mock's PBX, with no baresip: the test is the phone that it rings."""

import asyncio
from contextlib import asynccontextmanager
from dataclasses import replace

import pytest

from agent_tui.domain.media import Media
from agent_tui.domain.phone import PhoneState, PhoneStatus, SipCall
from agent_tui.pbx.extension import Extension
from agent_tui.pbx.switch import Switch
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import LegState
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import CALLER
from agent_tui_contract.waiting import until


class Trunk:
    def __init__(self, caller_id):
        self.caller_id, self.call, self.uri = caller_id, None, None

    @property
    def state(self):
        return PhoneState(status=PhoneStatus.DIRECT, calls=(self.call,) if self.call else ())

    def subscribe(self, listener):
        self._listener = listener

    def hear_tones(self, listener):
        self.press = listener

    def become(self, call):
        self.call = call
        self._listener(self.state)

    def pick_up(self):
        self.become(replace(self.call, is_up=True))

    async def dial(self, uri):
        """As with baresip, there is no call to see until the other end rings."""
        self.uri = uri
        asyncio.get_running_loop().call_soon(self.become, SipCall(id="1", number="agent"))
        return "1"

    async def set_muted(self, _call_id, *, muted):
        self.become(replace(self.call, muted=muted))

    async def hang_up(self, _call_id):
        self.become(None)


class Exchange:
    def __init__(self, clock):
        self.trunks = []
        self.switch = Switch(Extension.read("127.0.0.1:5070"), self._open)
        self.centre = Centre(Plan(), clock)
        self.switch.behind(lambda _centre: None)(self.centre)
        self.agent = self.centre.floor.agents["agent"]

    @asynccontextmanager
    async def _open(self, caller_id):
        self.trunks.append(trunk := Trunk(caller_id))
        try:
            yield trunk
        finally:
            self.trunks.remove(trunk)

    async def ring(self, number=CALLER):
        self.centre.work.arrive(self.centre.floor.queues["Billing"], number, to=self.agent)
        [trunk] = await until(lambda: [each for each in self.trunks if each.call])
        return self.agent.legs[0], trunk

    async def talk(self):
        leg, trunk = await self.ring()
        trunk.pick_up()
        await until(lambda: leg.state is LegState.CONNECTED)
        return leg, trunk


@pytest.fixture
async def exchange(clock):
    yield (exchange := Exchange(clock))
    await exchange.switch.close()


async def test_picking_up_answers_and_hanging_up_leaves(exchange):
    leg, trunk = await exchange.talk()
    assert (trunk.caller_id, trunk.uri) == (CALLER, "sip:agent@127.0.0.1:5070")
    trunk.press("7")
    trunk.become(None)
    await until(lambda: not leg.interaction.live_legs)
    assert leg.interaction.tones == "7"


async def test_a_call_that_the_phone_turns_away_goes_back_to_its_queue(exchange):
    leg, trunk = await exchange.ring()
    trunk.become(None)
    await until(lambda: exchange.agent in leg.interaction.declined_by)


async def test_an_offer_that_rings_out_stops_ringing_the_phone(exchange, clock):
    _, trunk = await exchange.ring()
    clock.advance(30)
    await until(lambda: not (trunk.call or exchange.trunks))


async def test_a_held_call_is_silent_and_takes_no_digits(exchange):
    leg, trunk = await exchange.talk()
    exchange.centre.calls.hold(leg)
    await until(lambda: trunk.call.muted)
    trunk.press("7")
    exchange.centre.calls.retrieve(leg)
    await until(lambda: not trunk.call.muted)
    assert leg.interaction.tones == ""


async def test_one_who_is_consulted_keeps_their_sip_call_through_the_transfer(exchange):
    centre = exchange.centre
    colleague = centre.floor.agents["ben.okafor"]
    centre.work.arrive(centre.floor.queues["Billing"], CALLER, to=colleague)
    centre.work.answer(theirs := colleague.legs[0])
    centre.calls.consult(theirs, exchange.agent.extension)
    [trunk] = await until(lambda: [each for each in exchange.trunks if each.call])
    assert trunk.caller_id == colleague.extension

    centre.calls.complete_transfer(theirs)
    trunk.pick_up()
    await until(lambda: exchange.agent.legs[0].state is LegState.CONNECTED)
    assert exchange.agent.legs[0].interaction is theirs.interaction
    assert exchange.trunks == [trunk]


async def test_only_the_agents_calls_ring_and_an_odd_number_is_withheld(exchange):
    centre = exchange.centre
    centre.carry(Media.CHAT)
    centre.work.arrive(next(centre.floor.queues_for(Media.CHAT)), "1", to=exchange.agent)
    centre.work.arrive(centre.floor.queues["Billing"], "2", to=centre.floor.agents["supervisor"])
    _, trunk = await exchange.ring("3@elsewhere>;outbound=x")
    assert trunk.caller_id == "anonymous"


async def test_a_reset_ends_the_calls(exchange, clock):
    await exchange.talk()
    exchange.switch.behind(lambda _centre: None)(Centre(Plan(), clock))
    await until(lambda: not exchange.trunks)
