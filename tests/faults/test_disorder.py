"""Events that come twice, or in the wrong order, leave the desk equal to the simulator."""

from datetime import timedelta

import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import Direction, InteractionState, PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui.simulator import records
from agent_tui.simulator.records import LegState
from agent_tui.wire import disorder
from agent_tui_contract.shift import OPENING
from agent_tui_contract.waiting import until
from agent_tui_genesys.desktop import wrap_up
from tests.faults import stories

CALLS = [
    stories.withdrawn_offer,
    stories.change_of_mind,
    stories.offer_that_comes_again,
    stories.held_call,
    stories.cancelled_consult,
    stories.handed_over_call,
]
WRITTEN = {Media.CHAT: stories.chat, Media.EMAIL: stories.email}


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr(disorder, "LULL_SECONDS", 0.02)
    monkeypatch.setattr(wrap_up, "PROMISED_GRACE_SECONDS", 0.2)


class Play:
    """Plays stories, and holds the desk against the simulator after each step."""

    def __init__(self, site, shift, *, keeps_order=True):
        self.site, self.shift = site, shift
        self.arrange = list if keeps_order else sorted
        self.open, self.openings = set(), 0
        self.sent, self.late = 0, None
        shift.desk.subscribe(self._count_openings)
        self._carry, site.centre.courier.carry = site.centre.courier.carry, self._count_event

    async def through(self, story, *, late=None):
        """The event numbered `late` comes after the next. Returns how many there were."""
        self.sent, self.late, self.openings = 0, late, 0
        visits = set()
        for _ in story(self.site):
            visits.update(self._legs())
            if self.sent != late:
                await self._until_equal()
        self.site.server.fault("reorder", count=0)
        told, self.late = self.sent, None
        await self._until_equal()
        for presence in (Availability.NOT_READY, Availability.READY):  # behind all that was sent
            self.site.centre.presence.choose(self.site.agent, presence)
            await self._until_equal()
        assert self.openings <= len(visits), f"Something came back when event {late} was late"
        return told

    async def through_every_swap(self, story):
        events = await self.through(story)
        assert events > 1
        for late in range(1, events):
            await self.through(story, late=late)

    async def _until_equal(self):
        await until(
            lambda: self._shown() == self._real(),
            showing=lambda: f"Event {self.late} of {self.sent}: {self._shown()} {self._real()}",
        )

    def _shown(self):
        work = []
        for each in self.shift.interactions:
            if each.state in {InteractionState.RINGING, InteractionState.WRAP_UP}:
                work.append(each.state.value)
            else:
                parties = sorted(p.state for p in each.parties if p.state is not PartyState.LEFT)
                said = self.arrange(m.text for m in each.messages if m.sender is Sender.CUSTOMER)
                work.append((parties, said))
        return work or self.shift.state.current.availability

    def _real(self):
        work = []
        for leg in self._legs():
            if leg.state in {LegState.RINGING, LegState.WRAP_UP}:
                work.append(leg.state.value)
            else:
                parties = sorted(map(far_end_of, filter(None, (leg, leg.consult))))
                messages = leg.interaction.messages if leg.interaction.media is Media.CHAT else ()
                said = self.arrange(m.text for m in messages if m.sender is records.Sender.CUSTOMER)
                work.append((parties, said))
        return work or self.site.agent.availability

    def _legs(self):
        return [leg for leg in self.site.agent.legs if not leg.consulting_from]

    def _count_event(self, client, deliver):
        self.sent += 1
        if self.sent == self.late:
            self.site.server.fault("reorder", seconds=3600)
        self._carry(client, deliver)

    def _count_openings(self, _update):
        inbound = (each for each in self.shift.interactions if each.direction is Direction.INBOUND)
        before, self.open = self.open, {each.id for each in inbound}
        self.openings += len(self.open - before)


def far_end_of(leg):
    states = {LegState.HOLDING: PartyState.HELD, LegState.DIALING: PartyState.RINGING}
    return states.get(leg.state, PartyState.TALKING)


@pytest.fixture
async def play(vendor, site, shift):
    await shift.do(commands.GoReady())
    return Play(site, shift, keeps_order=vendor.backend != "openscape")


async def test_calls_with_every_event_doubled(site, play):
    site.server.fault("duplicate", count=1000)
    for story in CALLS:
        await play.through(story)


@pytest.mark.media(*WRITTEN)
async def test_written_work_with_every_event_doubled(site, play, medium):
    site.server.fault("duplicate", count=1000)
    await play.through(WRITTEN[medium])


@pytest.mark.parametrize(
    "story", [*CALLS[:2], *(pytest.param(each, marks=pytest.mark.thorough) for each in CALLS[2:])]
)
async def test_calls_with_each_pair_of_events_swapped(play, story):
    await play.through_every_swap(story)


@pytest.mark.thorough
@pytest.mark.media(*WRITTEN)
async def test_written_work_with_each_pair_of_events_swapped(play, medium):
    await play.through_every_swap(WRITTEN[medium])


async def test_a_call_whose_end_overtakes_its_answer_is_still_wrapped_up(site, shift):
    await shift.do(commands.GoReady())
    call = site.call()
    await shift.until_state(InteractionState.RINGING)
    site.server.fault("reorder")
    site.centre.work.answer(site.agent.legs[0])
    site.hang_up(call)
    await shift.until_state(InteractionState.WRAP_UP)


@pytest.mark.media(Media.CHAT)
async def test_the_same_words_said_twice_stay_two(vendor, site, shift, medium, monkeypatch):
    if vendor.backend == "openscape":  # where only the time between them tells
        monkeypatch.setattr(disorder, "REPEAT_WITHIN", timedelta())
    customer = (await shift.accept(medium)).legs[0]
    for text in ("yes", "yes"):
        site.centre.messaging.say(customer, text)
    await shift.until(lambda: [text for _, text in shift.transcript] == [OPENING, "yes", "yes"])
