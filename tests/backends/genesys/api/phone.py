"""The typed client with its stream of events, and short ways to wait for what a test expects."""

import asyncio

from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui_contract.waiting import PATIENCE
from agent_tui_genesys.api import voice
from agent_tui_genesys.api.telephony import CallState
from tests.backends.genesys.mock.application import call_in


async def next_event(events):
    return await asyncio.wait_for(anext(events), PATIENCE)


def to(number):
    return voice.Destination(phone_number=number)


def numbers(call):
    return [party.phone_number for party in call.parties]


class Phone:
    def __init__(self, client, events, server, device_id):
        self.send, self.events, self.server, self.id = client.call, events, server, device_id

    async def hear(self, kind):
        """The data of the next event of that kind."""
        while not isinstance(event := await next_event(self.events), kind):
            pass
        return event.data

    async def call(self, state=None):
        """The next news of a call, or of one in that state."""
        while True:
            call = (await self.hear(voice.CallStateChangeMessage)).call
            if state in {None, call.state}:
                return call

    async def call_after(self, operation, state=None):
        await self.send(operation)
        return await self.call(state)

    async def device_after(self, operation):
        await self.send(operation)
        return (await self.hear(voice.DeviceStateChangeMessage)).devices[0]

    async def offered(self):
        call_in(self.server)
        return await self.call(CallState.RINGING)

    async def talking(self):
        return await self.call_after(voice.Answer(id=(await self.offered()).id))

    async def answered(self, operation):
        """Call someone, who picks up."""
        await self.call_after(operation, CallState.DIALING)
        self.server.centre.floor.clock.advance(ANSWER_SECONDS)
        return await self.call(CallState.ESTABLISHED)
