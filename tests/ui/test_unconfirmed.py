"""What the agent sees of a command whose reply is lost."""

import pytest

from agent_tui.desk import inquiry
from tests.ui.test_chat import said


@pytest.fixture(autouse=True)
def haste(monkeypatch):
    monkeypatch.setattr(inquiry, "EVENT_SECONDS", 0.05)


@pytest.mark.parametrize(
    "backend",
    [
        "openscape",
        *(pytest.param(each, marks=pytest.mark.thorough) for each in ("genesys", "interact")),
    ],
)
async def test_a_message_that_is_not_confirmed_is_sent_again_or_taken_back(seat, site):
    arrived = await seat.accept()
    site.server.fault("error")
    await seat.type("Refunded", "enter")
    await seat.sees("? not confirmed", "Refunded", "It may have arrived")
    assert "failed" not in seat.text
    await seat.click("Take back", -1)
    await seat.sees_no("not confirmed")
    site.server.fault("error")
    await seat.type("!", "enter")
    await seat.sees("? not confirmed")
    await seat.press("ctrl+s", "ctrl+s")
    await seat.sees("✓ sent")
    assert said(arrived) == ["Refunded!"]


@pytest.mark.parametrize("backend", ["interact"])
async def test_a_number_in_doubt_stays_in_its_dialog_and_is_dialled_once(seat, site):
    site.server.fault("error")
    await seat.run("Dial")
    await seat.sees("Call Enter")
    await seat.type("+12025550177", "enter", "enter")
    await seat.sees("Not confirmed", "+12025550177")
    site.server.fault("lose-reply")
    await seat.type("", "enter", "enter")
    await seat.sees_no("Call Enter")
    assert (len(site.centre.floor.interactions), seat.toasts) == (1, "")
