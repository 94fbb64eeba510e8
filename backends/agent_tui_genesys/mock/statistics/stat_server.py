"""The latest values of each queue and agent, and the history of those that are saved."""

from collections import defaultdict, deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.records import Agent, Queue
from agent_tui_genesys.mock.features import CHANNEL_FEATURES, Feature
from agent_tui_genesys.mock.statistics import definitions
from agent_tui_genesys.mock.statistics.channel_times import ChannelTimes

PERIOD_SECONDS = 10
SAMPLES_KEPT = 360

_MEASURED = (Media.CHAT, Media.EMAIL)


@dataclass(frozen=True, slots=True)
class Reading:
    time: int
    """In milliseconds since 1970."""
    values: definitions.Values


@dataclass(frozen=True, slots=True)
class Sample:
    time: int
    value: float


class StatServer:
    def __init__(self, centre: Centre, features: Collection[Feature]) -> None:
        self._centre, self._floor = centre, centre.floor
        self._features = features
        self._channel_times = ChannelTimes(centre.floor)
        self._latest: dict[Agent | Queue, Reading] = {}
        self._saved: defaultdict[tuple[Agent | Queue, str], deque[Sample]] = defaultdict(
            partial(deque, maxlen=SAMPLES_KEPT)
        )
        self._floor.later(PERIOD_SECONDS, self._save)

    def reading(self, about: Agent | Queue) -> Reading:
        """Taken when it is first asked for in each period, so that nobody pays for the rest."""
        now, latest = self._floor.clock.now(), self._latest.get(about)
        time = _milliseconds(now)
        if latest is None or _period(latest.time) != _period(time):
            latest = self._latest[about] = Reading(time, self._values(about, now))
        return latest

    def history(self, about: Agent | Queue, name: str) -> Sequence[Sample]:
        """Oldest first. Only the totals of queues have `saveHistory`."""
        return self._saved.get((about, name), ())

    def reset(self, queue: Queue) -> None:
        self._centre.queue_book.reset(queue)
        self._latest.pop(queue, None)

    def _values(self, about: Agent | Queue, now: datetime) -> definitions.Values:
        if isinstance(about, Queue):
            return definitions.queue_values(self._centre, about, now)
        values = definitions.voice_values(self._centre, about, now)
        sheet = self._centre.agent_book.sheet(about)
        for media in (each for each in _MEASURED if CHANNEL_FEATURES[each] in self._features):
            time = self._channel_times.of(about, media)
            values |= definitions.eservices_values(media, sheet.today(now, media), time, now)
        return values

    def _save(self) -> None:
        """A value that has not changed is not saved again."""
        now = self._floor.clock.now()
        for queue, account in self._centre.queue_book.accounts.items():
            for name, value in definitions.queue_totals(account.today(now)).items():
                samples = self._saved[queue, name]
                if not samples or samples[-1].value != value:
                    samples.append(Sample(_milliseconds(now), value))
        self._floor.later(PERIOD_SECONDS, self._save)


def _milliseconds(moment: datetime) -> int:
    return int(moment.timestamp() * 1000)


def _period(time: int) -> int:
    return time // (1000 * PERIOD_SECONDS)
