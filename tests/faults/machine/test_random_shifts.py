from contextlib import closing

import pytest

from tests.faults.machine.player import BACKENDS, CLOSING, Player, shrink
from tests.faults.machine.shifts import play_shifts

SEED = 1
SHIFTS = 3
HARD_SHIFTS = (
    "genesys colleague-consults answer:voice they-transfer:voice meeting",
    "genesys colleague-consults answer:voice they-transfer:voice transfer-colleague:voice",
    "genesys email answer:email long-stall reply:email",
    "openscape chat long-stall",
    "openscape sales-call answer:voice hang-up:voice long-stall wrap-up:voice",
    "openscape colleague-consults long-stall answer:voice they-confer:voice",
    "interact chat answer:chat long-stall they-write:chat hang-up:chat",
    "interact chat answer:chat lose-events they-write:chat",
    "genesys chat answer:chat lose-reply say:chat dial",
    "openscape chat answer:chat lose-reply say:chat dial",
    "interact chat answer:chat lose-reply say:chat dial",
)


@pytest.mark.parametrize("backend", BACKENDS)
def test_the_desk_ends_each_random_shift_as_the_simulator_does(backend):
    tally = play_shifts(backend, shifts=SHIFTS, seeded=SEED)
    assert not tally.failures, str(shrink(tally.failures[0]))
    assert tally.messages
    assert tally.faults


@pytest.mark.parametrize("shift", HARD_SHIFTS)
def test_the_desk_comes_through_a_shift_that_chance_seldom_gives(shift):
    backend, *steps = shift.split()
    with closing(Player(backend)) as player:
        player.play(*steps, *CLOSING)
    assert not player.failure, str(player.failure)
    assert player.steps == [*steps, *CLOSING]
