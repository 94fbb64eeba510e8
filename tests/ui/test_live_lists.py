import pytest

from agent_tui.domain.media import Media
from tests.administrator import Administrator


@pytest.fixture
def backend():
    return "openscape"


@pytest.fixture
def administrator(site):
    return Administrator(site)


async def test_the_open_reason_dialog_follows_the_server(seat, site, administrator):
    await seat.press("f3")
    await seat.sees("Lunch", "Meeting")
    await administrator.delete("reasons/Meeting")
    await administrator.put("reasons/Coaching")
    await seat.sees("Coaching")
    await seat.sees_no("Meeting")
    await seat.type("coach", "enter")
    await seat.sees("○ Not ready: Coaching")
    assert site.agent.reason.name == "Coaching"


async def test_a_chosen_disposition_follows_its_name_and_goes_when_deleted(seat, administrator):
    call = await seat.wrap_up("Sales")
    leg = call.legs[1]
    await seat.type("refund", "enter", *"Agreed")
    await administrator.put("dispositions/Refund given", name="Money back")
    await seat.sees("Disposition Money back")
    await administrator.delete("dispositions/Money back")
    await seat.sees("Money back is no longer", "Disposition required", "Agreed")
    await seat.click("Sale made")
    await seat.press("f9")
    await seat.sees("Waiting for work")
    assert leg.disposition.name == "Sale made"


async def test_the_open_discard_dialog_gains_a_reason(seat, administrator):
    await seat.accept(Media.OPEN_MEDIA)
    await seat.run("Discard")
    await seat.sees("Discard it for good?")
    await seat.sees_no("Loading")
    await administrator.put("discard-reasons/Abuse")
    await seat.sees("Abuse")


async def test_the_open_directory_follows_a_new_name(seat, administrator, monkeypatch):
    monkeypatch.setattr("agent_tui.ui.dialogs.destinations.REFRESH_SECONDS", 3600)
    await seat.press("f8")
    await seat.sees("Ben Okafor")
    await administrator.put("users/ben.okafor", first_name="Benedict")
    await seat.sees("Benedict Okafor")


async def test_a_callbacks_queue_stays_chosen_and_is_not_swapped_for_another(seat, administrator):
    await seat.run("Callback")
    await seat.sees("Queue Callback support")
    await administrator.put("queues/Callback support", name="Call us back")
    await seat.sees("Queue Call us back")
    await administrator.delete("queues/Call us back")
    await seat.sees("Queue None")
