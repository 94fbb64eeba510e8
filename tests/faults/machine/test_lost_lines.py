from contextlib import closing

from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender
from tests.faults.machine.player import Player

LOSING_TWO = ("chat", "answer:chat", "pause", "lose-events", "they-write:chat", "they-write:chat")


def heard(player):
    (chat,) = (each for each in player.stage.interactions if each.media is Media.CHAT)
    return [each.text for each in chat.messages if each.sender is Sender.CUSTOMER]


def test_a_skipped_index_brings_back_the_lost_genesys_lines_at_once():
    with closing(Player("genesys")) as player:
        player.play(*LOSING_TWO)
        assert heard(player) == ["Question 1."]
        player.play("they-write:chat")
        assert heard(player) == [f"Question {serial}." for serial in range(1, 5)]


def test_other_events_do_not_put_off_finding_the_lost_genesys_lines():
    half_a_minute = ["pause"] * 12
    with closing(Player("genesys")) as player:
        player.play(*LOSING_TWO, *half_a_minute, "lunch", *half_a_minute)
        assert heard(player) == [f"Question {serial}." for serial in range(1, 4)]
