from datetime import datetime

import pytest

from agent_tui.domain.agent import Availability
from agent_tui_interact.api.resources import State

WAY_OUT = "Press F2 to go Ready, or F3 to choose a break."


async def reads(seat, sentence):
    """However the lines are broken."""
    await seat.until(lambda: sentence in " ".join(seat.text.split()))


def impose(site, **state):
    site.server.gateway.face.emit(site.agent, {"event": "on_state_change", "data": state})


@pytest.mark.parametrize("keys", [["f2"], ["f3", *"lunch", "enter"]], ids=["ready", "break"])
async def test_a_missed_call_says_why_and_both_ways_out_work(seat, site, keys):
    await seat.press("f2")
    await seat.sees("● Ready")
    call = site.call()
    site.clock.advance(call.queue.ring_seconds)
    await reads(seat, f"not accepted in time. It went back to its queue. {WAY_OUT}")
    site.hang_up(call)
    await seat.press(*keys)
    await seat.sees_no("Interact paused you")
    assert site.agent.presence is Availability.READY or site.agent.reason.name == "Lunch"


async def test_each_pause_that_the_server_imposes_is_explained_on_a_small_screen(seat, site):
    causes = {
        State.FAIL_PAUSE: "for one stay or for the shift.",
        State.NO_HANDLING_FAIL_PAUSE: "back to its queue.",
        State.INVALID_STATE_FAIL_PAUSE: "after your login.",
        State.INACTIVITY_FAIL_PAUSE: "a chat left unanswered.",
        State.CALL_REJECTED_FAIL_PAUSE: "was rejected.",
        State.TIMEOUT_SCHEDULED_FAIL_PAUSE: "scheduled break in time.",
        State.FOLLOW_ME_FAIL_PAUSE: "Cancel follow-me on the phone first.",
    }
    for state, cause in causes.items():
        impose(site, state=state)
        await reads(seat, f"{cause} {WAY_OUT}")
    ends_at = int(datetime(2030, 1, 1, 15, 40).astimezone().timestamp())
    scheduled = {"pause_name": "Rest", "pause_trigger": "scheduled", "pause_timeout": ends_at}
    impose(site, state="custom_pause", **scheduled)
    await reads(seat, "Interact scheduled this break, until 15:40.")
