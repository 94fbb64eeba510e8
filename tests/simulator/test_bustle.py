"""The steady changes of state that put a wallboard under load."""

from agent_tui.domain.agent import Availability
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.seed import Plan


def test_colleagues_change_state_at_the_rate_until_it_is_zero(clock):
    centre = Centre(Plan(colleagues=80), clock)
    centre.cast.bustle.set_rate(100)
    clock.advance(10)
    changes = centre.floor.changes
    assert 900 < changes < 1100
    ready = [each for each in centre.floor.agents.values() if each.presence is Availability.READY]
    assert len(ready) in {62, 63}  # ten are at lunch, and a tenth have stepped away

    centre.cast.bustle.set_rate(0)
    clock.advance(10)
    assert centre.floor.changes == changes
