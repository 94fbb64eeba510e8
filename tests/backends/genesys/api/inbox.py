"""The typed client on every digital channel, and short ways to wait for what a test expects."""

from agent_tui.domain.media import Media
from agent_tui_contract.shift import Site
from agent_tui_genesys.api import (
    chat,
    email,
    facebook,
    facebook_session,
    openmedia,
    queues,
    sms,
    twitter,
    workitem,
)
from agent_tui_genesys.api.multimedia import ItemState, Report
from agent_tui_genesys.api.sessions import LogUpdate
from tests.backends.genesys.api.phone import next_event

AREAS = {
    chat: (Media.CHAT, "chat"),
    sms: (Media.SMS, "smssession"),
    facebook_session: (Media.MESSENGER, "facebooksession"),
    email: (Media.EMAIL, "email"),
    facebook: (Media.FACEBOOK, "facebook"),
    twitter: (Media.TWITTER, "twitter"),
    openmedia: (Media.OPEN_MEDIA, "fax"),
    workitem: (Media.WORKITEM, "workitem"),
}
"""The medium and the channel of each."""


def of_type(area):
    return {"media_type": "fax"} if area is openmedia else {}


class Inbox:
    def __init__(self, client, events, server, clock):
        self.send, self.events = client.call, events
        self.site = Site(None, server, clock, {})

    async def hear(self, kind, fits=bool):
        """The data of the next event that is of that kind, and fits."""
        while not (isinstance(data := (await next_event(self.events)).data, kind) and fits(data)):
            pass
        return data

    async def item(self, fits=bool):
        return (await self.hear(Report, lambda report: fits(report.item))).item

    async def item_after(self, operation, state=None):
        await self.send(operation)
        return await self.item(lambda item: state in {None, item.state})

    async def entry_after(self, operation, kind):
        await self.send(operation)
        update = await self.hear(LogUpdate, lambda update: update.messages[-1].type is kind)
        return update.messages[-1]

    async def offered(self, area, **more):
        """The simulator's record, and the parameters that name it."""
        record = self.site.write_in(AREAS[area][0], **more)
        offer = await self.item(lambda item: item.state is ItemState.INVITED)
        return record, {"id": offer.id, **of_type(area)}

    async def accepted(self, area, **more):
        record, it = await self.offered(area, **more)
        await self.send(area.Accept(**it))
        await self.item(lambda item: item.state is not ItemState.INVITED)
        return record, it

    async def queue(self, area):
        """The second of that medium."""
        channel = "openmedia" if area is openmedia else AREAS[area][1]
        return (await self.send(queues.List(channel=channel))).queues[1]
