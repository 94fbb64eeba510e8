from contextlib import closing
from unittest.mock import patch

import pytest

from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from agent_tui_interact.desktop.chat_control import ChatControl
from tests.faults.machine.player import CLOSING, Player

LOSING_TWO = ("chat", "answer:chat", "pause", "lose-events", "they-write:chat", "they-write:chat")


def heard(player):
    (chat,) = (each for each in player.stage.interactions if each.media is Media.CHAT)
    return [each.text for each in chat.messages if each.sender is Sender.CUSTOMER]


@pytest.mark.parametrize("backend", ["genesys", "interact"])
def test_a_skipped_number_brings_back_the_lost_lines_at_once(backend):
    with closing(Player(backend)) as player:
        player.play(*LOSING_TWO)
        assert heard(player) == ["Question 1."]
        player.play("they-write:chat")
        assert heard(player) == [f"Question {serial}." for serial in range(1, 5)]


def test_other_events_do_not_put_off_finding_the_lost_genesys_lines():
    half_a_minute = ["pause"] * 12
    with closing(Player("genesys")) as player:
        player.play(*LOSING_TWO, *half_a_minute, "lunch", *half_a_minute)
        assert heard(player) == [f"Question {serial}." for serial in range(1, 4)]


@pytest.mark.thorough
@pytest.mark.parametrize("fault", ["lose-events", "stall"])
def test_lines_lost_just_before_an_interact_customer_leaves_are_beyond_the_api(fault):
    with closing(Player("interact")) as player:
        player.play("chat", "answer:chat", "pause", fault, *["they-write:chat"] * 2)
        player.play("pause", "pause", "they-leave:chat", *CLOSING)
    assert not player.failure, str(player.failure)
    assert player.stage.blind_spots.met == {("lost line", f"Question {each}.") for each in (2, 3)}


@pytest.mark.thorough
@pytest.mark.parametrize(
    "steps",
    [
        (*LOSING_TWO, "they-write:chat"),
        (*LOSING_TWO, *["pause"] * 6),
        (*LOSING_TWO, "lose-events"),
    ],
    ids=["a later line", "a heartbeat", "a lost end"],
)
def test_an_interact_desk_that_ignores_a_sign_of_lost_lines_is_not_excused(steps):
    with closing(Player("interact")) as player:
        player.play(*steps[:2])
        with patch.object(ChatControl, "_fetch_history"), patch.object(ChatControl, "_mark_gap"):
            player.play(*steps[2:], "they-leave:chat", *CLOSING)
    assert "not heard: 'Question 2.'" in str(player.failure)
