"""What is in front, when things happen in an order that no mock can be made to keep."""

from dataclasses import replace

import pytest

from agent_tui.desk.desk import Desk
from agent_tui.desk.updates import CommandSent
from agent_tui.domain.commands import Answer, Dial, HangUp
from agent_tui.domain.destination import Destination
from agent_tui.domain.events import InteractionChanged, InteractionEnded
from agent_tui.domain.interaction import InteractionState
from agent_tui.ui.attention import Attention
from agent_tui_contract.shift import PLUGINS
from tests.desk.test_desk import Puppet
from tests.desk.values import CONNECTION, call

ANY = frozenset({Answer, HangUp})


@pytest.fixture
async def desk():
    desk = Desk(replace(PLUGINS.named(None), backend=Puppet), CONNECTION)
    desk.apply(InteractionChanged(call(id="ann", allows=ANY)))
    return desk


@pytest.mark.parametrize(("command", "by_itself"), [(Answer, True), (HangUp, False)])
async def test_only_closing_something_hands_the_keys_to_the_next(desk, command, by_itself):
    attention = Attention(desk)
    desk.apply(InteractionChanged(call(InteractionState.RINGING, id="bob", allows=ANY)))
    attention.bring_to_front("bob")
    attention.expect(command("bob"))
    desk.apply(CommandSent(command("bob")))
    desk.apply(InteractionEnded("bob"))
    assert (attention.front.interaction.id, attention.was_moved) == ("ann", by_itself)


async def test_work_that_takes_the_place_of_another_does_not_get_its_keys(desk):
    attention = Attention(desk)
    desk.apply(InteractionEnded("ann"))
    desk.apply(InteractionChanged(call(id="bob")))
    assert (attention.front.interaction.id, attention.was_moved) == ("bob", True)


async def test_work_that_was_not_asked_for_stays_behind(desk):
    attention = Attention(desk)
    attention.expect(Dial(Destination("5003")))
    attention.expect_nothing()
    desk.apply(InteractionChanged(call(id="bob")))
    assert attention.front.interaction.id == "ann"
