"""A channel of any one monitor, whose module is given as `area`."""

import asyncio
from contextlib import asynccontextmanager

from agent_tui_interact.api import config, dialer, monitor, supervisor
from tests.backends.interact.api.conftest import Caller

LEAST_TERMS = {
    monitor: {},
    dialer: {},
    supervisor: {"update_interval": 5},
    config: {"items": {"target": "pause_type_list", "notification_mode": "complete"}},
}


class Follower(Caller):
    def __init__(self, client, channel, area, usual):
        super().__init__(client, channel)
        self.area = area
        self._usual = {"expires": 600, "channel_id": channel.id} | LEAST_TERMS[area] | usual

    async def subscribe(self, **terms):
        return (await self.call(self.area.Subscribe(subscription=self._usual | terms))).id

    async def listed(self, **which):
        return (await self.call(self.area.GetSubscriptions(**which))).subscriptions

    async def all_of(self, model):
        """Close the channel, so that nothing more can come, and give the rest of this kind."""
        await self.call(self.area.CloseChannel(channel_id=self.channel.id))
        await self.event(monitor.OnCloseChannel)
        return [each for each in self._unread if type(each) is model]


@asynccontextmanager
async def following(client, area, **usual):
    async with client.channel(area.OpenChannel()) as channel:
        follower = Follower(client, channel, area, usual)
        reading = asyncio.create_task(follower.read())
        try:
            yield follower
        finally:
            reading.cancel()
            await asyncio.wait([reading])
