"""When an OpenScape desk sets its own state again, to have its contacts listed."""

from contextlib import closing

import pytest

from tests.faults.machine.player import BACKENDS, CLOSING, Player

OVER_A_MINUTE = ["pause"] * 26


def states_set(player):
    journal = player.stage.site.server.gateway.journal
    return sum(entry.operation == "presence.SetRoutingState" for entry in journal)


@pytest.mark.parametrize(
    ("settings", "steps", "times"),
    [
        ({"channels": "voice"}, "sales-call answer:voice", 0),
        ({}, "chat answer:chat", 1),
        ({"restate": "never"}, "chat answer:chat outage", 0),
    ],
)
def test_the_state_is_set_again_only_if_needed_and_allowed(monkeypatch, settings, steps, times):
    monkeypatch.setitem(BACKENDS, "openscape", BACKENDS["openscape"] | settings)
    with closing(Player("openscape")) as player:
        before = states_set(player)
        player.play(*steps.split(), *OVER_A_MINUTE, *CLOSING)
        assert states_set(player) - before == times
        assert len(player.stage.interactions) == 1
    assert not player.failure, str(player.failure)
