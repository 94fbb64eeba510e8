"""One Interact server, put together: the simulator, and all that Interact keeps beside it."""

import itertools
import math
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.records import Agent
from agent_tui_interact.mock.agent_events import AgentEvents
from agent_tui_interact.mock.agent_monitor import AgentMonitor
from agent_tui_interact.mock.agent_views import AgentViews
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.call_events import CallEvents
from agent_tui_interact.mock.call_views import CallViews
from agent_tui_interact.mock.callbacks import Callbacks
from agent_tui_interact.mock.channels import Channels
from agent_tui_interact.mock.chats import Chats
from agent_tui_interact.mock.config.monitor import ConfigMonitor
from agent_tui_interact.mock.config.registry import Registry
from agent_tui_interact.mock.dialer.dialer import Dialer
from agent_tui_interact.mock.dialer.monitor import DialerMonitor
from agent_tui_interact.mock.dialer.seed import add_campaigns
from agent_tui_interact.mock.errors import CommandError, ErrorType
from agent_tui_interact.mock.file_transfers import FileTransfers
from agent_tui_interact.mock.hsm.gateway import MediaGateway
from agent_tui_interact.mock.inactivity import Inactivity
from agent_tui_interact.mock.licences import Licences
from agent_tui_interact.mock.recorder.players import Players
from agent_tui_interact.mock.recorder.recordings import Recordings
from agent_tui_interact.mock.recorder.seed import earlier_records
from agent_tui_interact.mock.roster import Roster
from agent_tui_interact.mock.supervision.feed import Sources
from agent_tui_interact.mock.supervision.ledger import Ledger
from agent_tui_interact.mock.supervision.monitor import SupervisorMonitor
from agent_tui_interact.mock.videos import Videos


class Server:
    def __init__(
        self,
        centre: Centre,
        heartbeat: float,
        list_interval: float,
        inactivity: int,
        classification_time: int,
        licences: Mapping[str, int],
        spellings: Mapping[str, str],
    ) -> None:
        centre.carry(Media.CHAT, Media.EMAIL)
        self.centre = centre
        self.floor = floor = centre.floor
        channels = partial(Channels, floor, centre.courier, heartbeat, spellings)
        ids = itertools.count(1)
        self.book = CallBook(floor)
        self.roster = Roster(floor, self.book)
        self.agent_views = AgentViews(floor, self.roster, self.book)
        self.call_views = CallViews(floor, self.book, classification_time)
        self.agent_monitor = AgentMonitor(floor, channels(), ids, self.agent_views, self.call_views)
        self.ledger = Ledger(centre, self.book)
        sources = Sources(
            centre, self.book, self.ledger, self.roster, self.agent_views, self.call_views
        )
        self.supervisor_monitor = SupervisorMonitor(sources, channels(), ids)
        self.dialer_monitor = DialerMonitor(floor, channels(), ids)
        self.dialer = Dialer(centre, self.book, self.dialer_monitor)
        add_campaigns(self.dialer, floor.clock.now())
        self.licences = Licences(floor, self.dialer, licences)
        self.registry = Registry(floor, self.dialer, self.agent_views)
        self.config_monitor = ConfigMonitor(self.registry, channels(), ids)
        self.monitors = (
            self.agent_monitor,
            self.config_monitor,
            self.supervisor_monitor,
            self.dialer_monitor,
        )
        self.agent_events = AgentEvents(floor, self.roster, self.agent_views, self.agent_monitor)
        self.chats = Chats(floor, self.book, self.agent_monitor)
        self.recordings = Recordings(centre, self.book, self.call_views, self.chats)
        for record in earlier_records(floor):
            self.recordings.keep(record)
        self.players = Players(floor)
        self.call_events = CallEvents(
            centre, self.book, self.roster, self.recordings, self.call_views, self.agent_monitor
        )
        self.file_transfers = FileTransfers(centre, self.chats)
        self.videos = Videos(floor, self.chats)
        self.callbacks = Callbacks(centre, self.book)
        self.media_gateway = MediaGateway(centre)
        self._inactivity = Inactivity(centre, self.chats, inactivity)
        self._withheld: list[changes.Change] | None = None
        self._list_interval = list_interval
        self._listed_at: dict[str, float] = {}
        floor.subscribe(self._follow)

    def pace(self, listed: str) -> None:
        """Refuse a list that anyone was given a moment ago, by the clock that clients wait by."""
        now = time.monotonic()
        if now - self._listed_at.get(listed, -math.inf) < self._list_interval:
            raise CommandError(ErrorType.UNSAFE_REQUEST)
        self._listed_at[listed] = now

    @contextmanager
    def as_one_step(self) -> Iterator[None]:
        """Hold back the events of this block, so that each shows the records as it leaves them."""
        withheld = self._withheld = []
        try:
            yield
        finally:
            self._withheld = None
            for change in withheld:
                self._follow(change)

    def _follow(self, change: changes.Change) -> None:
        if self._withheld is not None:
            self._withheld.append(change)
            return
        # States are brought up to date first, since each call event carries its agent's.
        touched = _agents_touched_by(change)
        moved = self.agent_events.refresh(touched)
        self.call_events.announce(change)
        for part in (self.chats, self.file_transfers, self.videos, self._inactivity, self.ledger):
            part.follow(change)
        for agent, before in moved.items():
            chosen = isinstance(change, changes.AgentChanged)
            self.agent_events.state_changed(agent, before, chosen=chosen)
        self.agent_events.review_queues(change)
        self.config_monitor.follow(change, touched)


def _agents_touched_by(change: changes.Change) -> list[Agent]:
    """Those whose state the change may have altered."""
    match change:
        case changes.AgentChanged(agent):
            return [agent]
        case changes.Left(cause=Cause.MERGED):  # not free: about to be given another leg
            legs = []
        case changes.Dialled(leg) | changes.Rang(leg) | changes.Left(leg):
            legs = [leg]
        case changes.WrapUpEnded(leg) | changes.Took(leg):
            legs = [leg]
        case changes.Transferred(by) | changes.Conferenced(by):
            legs = [by, *by.others]
        case _:
            legs = []
    return [leg.agent for leg in legs if leg.agent]
