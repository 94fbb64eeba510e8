from contextlib import closing
from unittest.mock import patch

import pytest

from tests.faults.machine.player import BACKENDS, CLOSING, Player, shrink
from tests.faults.machine.shifts import play_shifts

SEEDS = (1, *(pytest.param(each, marks=pytest.mark.thorough) for each in range(2, 6)))
SHIFTS = 3
CONSULTING = "answer:voice consult:voice pause"
CONFERRING = f"{CONSULTING} complete-conference:voice"
HARD_SHIFTS = (
    "genesys colleague-consults answer:voice they-transfer:voice meeting",
    "genesys colleague-consults answer:voice they-transfer:voice transfer-colleague:voice",
    "genesys colleague-consults answer:voice they-transfer:voice transfer-queue:voice "
    "wrap-up:voice",
    "genesys lose-events sales-call dial pause expire-session answer:voice consult-queue:voice2 "
    "they-leave:voice they-leave:voice",
    "genesys sales-call answer:voice consult-colleague:voice long-stall complete-transfer:voice "
    "lunch error-once-done judge wrap-up:voice",
    "genesys sales-call answer:voice reorder lunch meeting hang-up:voice judge wrap-up:voice",
    "genesys sales-call answer:voice lose-events hang-up:voice ready colleague-consults "
    "they-transfer:voice judge long-stall answer:voice they-leave:voice judge wrap-up:voice",
    "genesys email answer:email long-stall reply:email",
    "genesys chat email answer:email long-stall reply:email error hang-up:email",
    "genesys email answer:email long-delay reply:email long-outage judge reply:email",
    "genesys email answer:email long-delay reply:email long-outage judge hang-up:email "
    "wrap-up:email",
    "openscape chat long-stall",
    f"openscape billing-call {CONFERRING} pause pause ready ready ready reorder first-leaves:voice",
    f"openscape colleague-consults {CONSULTING} swap:voice long-stall they-confer:voice",
    "openscape colleague-consults answer:voice consult-queue:voice long-stall they-confer:voice",
    "openscape colleague-consults they-transfer:voice answer:voice stall consult:voice "
    "they-leave:voice",
    "openscape chat answer:chat long-stall they-write:chat",
    "openscape sales-call answer:voice hang-up:voice long-stall wrap-up:voice",
    "openscape colleague-consults long-stall answer:voice they-confer:voice judge they-leave:voice",
    "interact chat answer:chat long-stall they-write:chat hang-up:chat",
    "interact chat answer:chat lose-events they-write:chat",
    "interact chat long-stall answer:chat they-leave:chat",
    "interact colleague-consults answer:voice consult:voice outage they-transfer:voice",
    "interact colleague-consults answer:voice consult:voice outage they-transfer:voice "
    "they-leave:voice2",
    "interact colleague-consults answer:voice hang-up:voice dial stall pause "
    "consult-colleague:voice consult:voice",
    "interact colleague-consults answer:voice they-confer:voice hold:voice judge stall "
    "they-leave:voice",
    "interact chat answer:chat lose-events they-write:chat they-write:chat they-write:chat "
    "they-leave:chat",
    "interact reorder meeting lunch",
    "interact email answer:email reply:email outage email judge delay answer:email outage "
    "sales-call judge error answer:voice answer:voice reply:email wrap-up:email reorder "
    "they-leave:voice billing-call",
    "interact sales-call answer:voice ready pause reorder meeting ready",
    "interact chat lose-events answer:chat they-leave:chat",
    "interact chat answer:chat lose-events they-write:chat chat they-leave:chat",
    "interact email answer:email stall hang-up:email lose-reply reply:email",
    "interact sales-call answer:voice consult:voice lose-events pause complete-transfer:voice",
    "genesys chat answer:chat lose-reply say:chat dial",
    "openscape chat answer:chat lose-reply say:chat dial",
    "interact chat answer:chat lose-reply say:chat dial",
    "genesys sales-call stall answer:voice they-leave:voice judge wrap-up:voice",
    "genesys sales-call lose-events answer:voice they-leave:voice judge wrap-up:voice",
    "genesys stall sales-call dial judge answer:voice hang-up:voice hang-up:voice",
    "genesys sales-call answer:voice stall consult:voice hang-up:voice",
    "genesys stall dial dial",
    "genesys sales-call answer:voice pause stall they-leave:voice ready judge sales-call "
    "answer:voice pause stall wrap-up:voice they-leave:voice",
    "genesys sales-call answer:voice pause stall they-leave:voice ready lose-events judge "
    "wrap-up:voice",
    "genesys sales-call answer:voice pause stall ready they-leave:voice judge wrap-up:voice",
    "genesys sales-call answer:voice pause stall they-leave:voice ready judge wrap-up:voice",
    "interact email answer:email error billing-call error-once-done answer:voice hang-up:voice "
    "delay reply:email error",
    "openscape chat answer:chat expire-session they-write:chat say:chat",
    "openscape chat answer:chat outage they-write:chat",
    "openscape chat answer:chat stall they-write:chat",
    "openscape chat answer:chat stall they-write:chat hang-up:chat",
    "openscape outage dial dial billing-call judge stall try-again answer:voice",
    "openscape billing-call answer:voice lose-events hold:voice chat consult-queue:voice",
    "openscape sales-call answer:voice hold:voice stall consult:voice transfer:voice",
    f"openscape billing-call {CONFERRING} hold:voice long-stall first-leaves:voice",
    f"openscape billing-call {CONFERRING} long-stall first-leaves:voice consult:voice",
    f"openscape colleague-consults {CONFERRING} they-transfer:voice",
    "interact chat answer:chat lose-events dial they-write:chat hang-up:chat",
    *(f"{each} colleague-consults {CONSULTING} they-transfer:voice" for each in BACKENDS),
    f"genesys colleague-consults {CONSULTING} they-confer:voice judge complete-conference:voice",
)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("backend", BACKENDS)
def test_the_desk_ends_each_random_shift_as_the_simulator_does(backend, seed):
    tally = play_shifts(backend, shifts=SHIFTS, seeded=seed)
    assert not tally.failures, str(shrink(tally.failures[0]))
    assert tally.messages
    assert tally.faults


@pytest.mark.parametrize(
    "shift",
    [
        each if "lose-reply" in each else pytest.param(each, marks=pytest.mark.thorough)
        for each in HARD_SHIFTS
    ],
)
def test_the_desk_comes_through_a_shift_that_chance_seldom_gives(shift):
    backend, *steps = shift.split()
    with closing(Player(backend)) as player:
        player.play(*steps, *CLOSING)
    assert not player.failure, str(player.failure)
    assert player.steps == [*steps, *CLOSING]
    assert not player.stage.blind_spots.met


@pytest.mark.parametrize(
    ("fault", "excused"),
    [
        ("lose-events", {("lost line", "Question 2."), ("lost line", "Question 3.")}),
        ("reorder", {("swapped line", "Question 2.")}),
    ],
)
@pytest.mark.parametrize("backend", BACKENDS)
def test_a_lost_or_swapped_line_is_beyond_the_api_only_on_openscape(backend, fault, excused):
    with closing(Player(backend)) as player:
        player.play("chat", "answer:chat", fault, *["they-write:chat"] * 3, *CLOSING)
    assert not player.failure, str(player.failure)
    assert player.stage.blind_spots.met == (excused if backend == "openscape" else set())


def test_a_line_that_no_fault_hit_is_not_excused():
    with closing(Player("openscape")) as player:
        player.play("chat", "answer:chat", "lose-events", *["they-write:chat"] * 2)
        with patch.object(player.stage.centre.courier, "carry"):
            player.play("they-write:chat")
        player.play(*CLOSING)
    assert "not heard: 'Question 4.'" in str(player.failure)
