"""The rules alone, on a clock that the test moves."""

from dataclasses import dataclass, replace
from itertools import product
from random import Random

import pytest

from agent_tui.domain import commands as c
from agent_tui.domain import events
from agent_tui.domain.agent import Agent, AgentState, Availability
from agent_tui.domain.destination import Destination
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
)
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring, Watch
from agent_tui.domain.supervisor_commands import StartMonitoring
from agent_tui.domain.task_commands import CallCustomer
from agent_tui.phone.pairing.numbers import is_among
from agent_tui.phone.pairing.rules import RING_SECONDS, Pairing
from agent_tui.phone.pairing.showing import Showing
from agent_tui.phone.pairing.silences import NO_SOUND
from agent_tui.phone.pairing.steps import Drop, OpenMicrophone, PickUp
from tests.phone.fake_phone import FakePhone

RINGING, DIALING, ACTIVE, HELD, _ = InteractionState
MARIA, TOM, BEN, OWN = "+12025550142", "+12025550199", "5002", "5001"
AGENT = Agent(user="ana", name="Ana", extension=OWN, state=AgentState(Availability.READY))


class Scene:
    def __init__(self):
        self.pairing, self.phone, self.now, self.steps = Pairing(), FakePhone(), 0.0, []
        self.phone.subscribe(lambda state: self.hear(events.PhoneChanged(state)))
        self.phone.become()
        self.resync()

    def hear(self, event):
        self.pairing.hear(event, self.now)
        self.wait(0)

    def resync(self):
        self.hear(events.Snapshot(AGENT, tuple(self.pairing.lines.interactions.values())))

    def wait(self, seconds):
        self.now += seconds
        self.steps += self.pairing.steps(self.now)

    def ask(self, command):
        if wish := self.pairing.ask(command, self.now):
            wish.not_before = 0
        self.wait(0)

    def show(self, number, state, /, *others, **more):
        """A call of the vendor's, whose id is its number."""
        party = Party(id="c", role=PartyRole.CUSTOMER, state=PartyState.TALKING, address=number)
        call = Interaction(
            id=number,
            media=Media.VOICE,
            direction=Direction.OUTBOUND if state is DIALING else Direction.INBOUND,
            state=state,
            parties=(party, *others),
            allows=frozenset({c.HangUp}),
        )
        self.hear(events.InteractionChanged(replace(call, **more)))

    def connect(self, **more):
        self.phone.become(
            calls=tuple(replace(e, is_up=True, **more) for e in self.phone.state.calls)
        )

    def talk(self, **more):
        self.show(MARIA, RINGING)
        leg = self.phone.ring(MARIA)
        self.ask(c.Answer(MARIA))
        self.connect(**more)
        self.show(MARIA, ACTIVE)
        self.steps.clear()
        return leg


@pytest.fixture
def scene():
    return Scene()


def consulted(state):
    return Party(id="b", role=PartyRole.CONSULT, state=state, address=BEN)


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ("02025550142", "+1 (202) 555-0142", True),
        ("5002", "sip:5002@pbx", True),
        ("anonymous", "", True),
        ("5002", "+12025555002", False),
        ("anonymous", "0", False),
    ],
)
def test_numbers_are_compared_however_they_are_written(one, other, is_same):
    assert is_among(one, [other]) is is_same


def test_an_answer_does_not_outlive_its_offer(scene):
    scene.show(MARIA, RINGING)
    scene.ask(c.Answer(MARIA))
    scene.hear(events.InteractionEnded(MARIA))
    scene.show(MARIA, RINGING)
    scene.phone.ring(MARIA)
    assert scene.steps == []


def test_a_ring_that_never_comes_is_told_of_and_no_longer_awaited(scene):
    scene.show(MARIA, RINGING)
    scene.ask(c.Answer(MARIA))
    scene.show(MARIA, ACTIVE)
    scene.wait(RING_SECONDS)
    scene.wait(2)
    scene.phone.ring(MARIA)
    assert scene.steps == [events.CommandFailed(NO_SOUND, MARIA)]
    shown = Showing(scene.pairing.lines).calls(frozenset(), scene.now)
    assert (shown[MARIA].state, c.Answer in shown[MARIA].allows) == (RINGING, True)


@pytest.mark.parametrize(
    ("numbers", "apart", "picked"),
    [(["900"], 1, ["leg1"]), (["900"], 3, []), (["900", BEN], 0, []), ([BEN, MARIA], 0, ["leg2"])],
)
def test_another_number_is_answered_only_if_it_alone_came_with_the_offer(
    scene, numbers, apart, picked
):
    for number in numbers:
        scene.phone.ring(number)
    scene.wait(apart)
    scene.show(MARIA, RINGING)
    scene.ask(c.Answer(MARIA))
    assert scene.steps == [PickUp(each) for each in picked]


def test_a_dial_leaves_an_offer_from_the_same_number_ringing(scene):
    scene.ask(c.Dial(Destination(MARIA)))
    scene.show(MARIA, RINGING)
    scene.phone.ring(MARIA)
    own = scene.phone.ring(OWN)
    assert scene.steps == [PickUp(own)]


@pytest.mark.parametrize(("dialled", "is_taken"), [("ben.okafor", True), (MARIA, False)])
def test_only_a_name_that_is_dialled_may_ring_as_another_number(scene, dialled, is_taken):
    scene.ask(c.Dial(Destination(dialled)))
    scene.show(BEN, DIALING)
    leg = scene.phone.ring(BEN)
    assert scene.steps == [PickUp(leg)] * is_taken


def test_a_dial_that_fails_later_lets_its_leg_go(scene):
    scene.ask(c.Dial(Destination(MARIA)))
    leg = scene.phone.ring(MARIA)
    scene.hear(events.CommandFailed("Busy."))
    scene.phone.ring(MARIA)
    assert scene.steps == [PickUp(leg), Drop(leg)]


@pytest.mark.parametrize(
    ("media", "command"), [(Media.OUTBOUND, CallCustomer), (Media.CALLBACK, c.Answer)]
)
def test_a_call_for_a_record_connects_by_itself(scene, media, command):
    scene.show("record", ACTIVE, media=media, number=MARIA)
    scene.ask(command("record"))
    leg = scene.phone.ring(MARIA)
    assert scene.steps == [PickUp(leg)]


@pytest.mark.parametrize("was_asked", [True, False])
def test_a_monitored_call_connects_if_this_desk_asked_for_it(scene, was_asked):
    if was_asked:
        scene.ask(StartMonitoring(Watch("ben", Media.VOICE, Monitoring.LISTEN)))
    leg = scene.phone.ring(MARIA)
    scene.show(MARIA, RINGING, monitoring=Monitoring.LISTEN)
    assert scene.steps == [PickUp(leg)] * was_asked


def test_a_consults_own_leg_comes_and_goes_without_ending_the_call(scene):
    scene.talk()
    scene.ask(c.Consult(MARIA, Destination(BEN)))
    second = scene.phone.ring(BEN)
    scene.connect()
    scene.wait(60)
    scene.phone.lose(second)
    scene.wait(60)
    assert scene.steps == [PickUp(second)]


def test_a_colleague_who_rings_back_after_a_consult_is_not_picked_up(scene):
    scene.talk()
    scene.ask(c.Consult(MARIA, Destination(BEN)))
    scene.show(MARIA, ACTIVE, consulted(PartyState.RINGING))
    scene.show(MARIA, ACTIVE)
    scene.phone.ring(BEN)
    assert scene.steps == []


@pytest.mark.parametrize(
    ("before", "is_told"),
    [
        (lambda scene: scene.ask(c.Transfer(MARIA, Destination(BEN))), True),
        (lambda scene: scene.show(MARIA, ACTIVE, consulted(PartyState.TALKING)), True),
        (lambda scene: scene.hear(events.SilenceChanged(is_silent=True)), True),
        (lambda scene: setattr(scene.pairing, "is_live", False), True),
        (lambda scene: scene.show(MARIA, HELD), False),
    ],
    ids=["transfer", "consult", "silence", "outage", "hold"],
)
def test_a_leg_that_may_have_gone_for_another_reason_hangs_nobody_up(scene, before, is_told):
    leg = scene.talk()
    before(scene)
    scene.phone.lose(leg)
    scene.wait(60)
    scene.hear(events.SilenceChanged(is_silent=False))
    scene.resync()
    assert scene.steps == [events.CommandFailed(NO_SOUND, MARIA)] * is_told


def test_a_second_call_on_the_same_leg_keeps_it_but_not_its_mute(scene):
    leg = scene.talk(muted=True)
    scene.ask(c.Dial(Destination(TOM)))
    scene.show(TOM, DIALING)
    scene.show(TOM, ACTIVE)
    scene.hear(events.InteractionEnded(MARIA))
    scene.hear(events.InteractionEnded(TOM))
    assert scene.steps == [OpenMicrophone(leg), Drop(leg)]


@dataclass
class Request:
    turn: int
    at: float
    command: c.Command
    number: str
    ringing: set[str]

    def fits(self, leg, now):
        if now >= self.at + RING_SECONDS:
            return False
        if isinstance(self.command, c.Answer):
            return leg.number == self.number or leg.id in self.ringing
        return leg.number == self.number and leg.id not in self.ringing


def play(random):
    """For each leg that is picked up, the recent requests that could have been for it."""
    scene, asked, picked = Scene(), [], {}
    for turn in range(40):
        number, legs = random.choice([MARIA, TOM, BEN]), scene.phone.state.calls
        match random.randrange(10):
            case 0 | 1:
                scene.phone.ring(number)
            case 2:
                scene.show(number, random.choice([RINGING, RINGING, DIALING, ACTIVE, HELD]))
            case 3:
                asked = [each for each in asked if each.command != c.Answer(number)]
                scene.hear(events.InteractionEnded(number))
            case 4 | 5:
                command = random.choice([c.Answer(number), c.Dial(Destination(number))])
                asked.append(Request(turn, scene.now, command, number, {leg.id for leg in legs}))
                scene.ask(command)
            case 6 if legs:
                scene.phone.lose(random.choice(legs).id)
            case 7:
                scene.resync()
            case _:
                scene.wait(random.choice([0.1, 3, RING_SECONDS]))
        for leg in scene.phone.state.calls:
            for _ in range(scene.steps.count(PickUp(leg.id))):
                assert leg.id not in picked
                picked[leg.id] = [each.turn for each in asked if each.fits(leg, scene.now)]
        scene.steps.clear()
    return list(picked.values())


def test_nothing_is_picked_up_unasked_or_twice():
    plays = [play(Random(seed)) for seed in range(60)]
    for requests in plays:
        assert any(len(set(one_each)) == len(requests) for one_each in product(*requests))
    assert sum(map(len, plays)) > 20
