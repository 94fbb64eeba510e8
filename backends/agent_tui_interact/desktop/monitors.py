"""What a desk follows beside its agent: the server's lists, and its campaigns' contacts."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING

from agent_tui.backend.protocol import Publish
from agent_tui.backend.settings import NAME_KEY, names
from agent_tui.backend.supervision import Now
from agent_tui.domain.connection import Connection
from agent_tui.domain.events import ListsChanged
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.config import CONFIG_MONITOR
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.desktop import live_lists
from agent_tui_interact.desktop.choice import lifetime
from agent_tui_interact.desktop.directory import Roster
from agent_tui_interact.desktop.optional_feed import OptionalFeed
from agent_tui_interact.settings import CAMPAIGNS, LISTS

if TYPE_CHECKING:
    from agent_tui_interact.desktop.campaign_contacts import CampaignContacts


class Monitors:
    """They run while the agent's own stream does, so each gap in that begins them afresh."""

    def __init__(
        self,
        client: InteractClient,
        lists: Lists,
        roster: Roster,
        connection: Connection,
        publish: Publish,
        show: Callable[[], None],
        now: Now,
    ) -> None:
        def tell(change: ListsChanged) -> None:
            show()  # a party may have turned out to be a colleague
            publish(change)

        settings = connection.settings
        self.lists = live_lists.LiveLists(lists, roster, tell)
        self.contacts: CampaignContacts | None = None
        self._feeds: list[OptionalFeed] = []
        self._tasks: list[asyncio.Task[None]] = []
        self._has_run = False
        if settings[LISTS.key] == "follow":
            changes = live_lists.subscription(lifetime(settings))
            hear, lose = self.lists.take_in, self.lists.note_loss
            self._feeds.append(OptionalFeed(client, CONFIG_MONITOR, changes, now, hear, lose))
        if campaigns := names(settings[CAMPAIGNS.key]):
            from agent_tui_interact.api.dialer import DIALER_MONITOR
            from agent_tui_interact.desktop import campaign_contacts

            self.contacts = campaign_contacts.CampaignContacts(settings[NAME_KEY.key], show)
            results = campaign_contacts.subscription(campaigns, lifetime(settings))
            hear = self.contacts.take_in
            self._feeds.append(OptionalFeed(client, DIALER_MONITOR, results, now, hear))

    def start(self) -> None:
        self.stop()
        if self._has_run:
            self.lists.note_gap()
        self._has_run = True
        self._tasks = [each for each in self._tasks if not each.done()]
        self._tasks += [asyncio.create_task(feed.follow()) for feed in self._feeds]

    def stop(self) -> None:
        self.lists.close()
        for task in self._tasks:
            task.cancel()

    async def close(self) -> None:
        self.stop()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        await asyncio.gather(*(feed.release() for feed in self._feeds))
