import pytest

from tests.backends.interact.mock.application import LUNCH, READY, kinds, only, pick

SAM = {"supervisor": "supervisor", "password": "demo"}


async def test_the_desk_is_told_who_changed_its_state(desk, board):
    await board.do("set_agent_state", state_id=LUNCH, **SAM)
    change = only(await desk.heard(), "on_state_change")
    assert pick(change, "pause_name", "pause_trigger") == ("Lunch", "manual")
    assert change["state_changed_by"] == "supervisor"
    await desk.do("set_state", state_id=READY)
    assert only(await desk.heard(), "on_state_change")["state_changed_by"] == "agent"


async def test_a_pause_that_is_ordered_during_a_call_waits(desk, board):
    await desk.talking()
    await board.do("set_agent_state", state_id=LUNCH, **SAM)
    change = only(await desk.heard(), "on_state_change")
    assert (change["state"], change["pre_pause"]["id"]) == ("ready_service", LUNCH)


async def test_the_desk_is_told_that_it_was_logged_out(desk, board):
    await board.do("agent_logout", **SAM)
    events = await desk.heard()
    assert kinds(events) == ["on_logout", "on_state_change"]
    assert pick(events[1][1], "state", "state_changed_by") == ("not_logged_in", "supervisor")


async def test_a_simulated_colleague_takes_orders_too(board, server):
    await board.do("set_agent_state", agent="ben.okafor", state_id=LUNCH, **SAM)
    assert server.centre.floor.agents["ben.okafor"].reason.name == "Lunch"


@pytest.mark.parametrize("command", ["set_agent_state", "agent_logout"])
async def test_an_order_that_is_refused_changes_nothing(desk, board, command):
    for wrong, error in (
        ({"password": "wrong"}, "command_failed"),
        ({"supervisor": "nobody"}, "command_failed"),
        ({"supervisor": "agent"}, "command_denied"),
        ({"agent": "nobody"}, "not_found"),
        ({"agent": "supervisor"}, "command_failed"),
    ):
        assert await board.refusal(command, state_id=LUNCH, **SAM | wrong) == error
    assert await board.refusal(command, state_id=LUNCH) == "missing_data"
    assert await desk.heard() == []


async def test_only_ready_and_the_pauses_can_be_ordered(desk, board):
    assert await board.refusal("set_agent_state", state_id=3, **SAM) == "invalid_data"


async def test_a_reset_needs_a_known_service_or_an_agent_who_is_logged_in(board):
    assert await board.refusal("reset_agent_stats") == "command_failed"
    assert await board.refusal("reset_agent_stats", agent="nobody") == "not_found"
    assert await board.refusal("reset_service_stats", service="Legal") == "not_found"


async def test_only_a_supervisor_has_the_grants_of_supervision(writer, board):
    sam = (await board.get("get_user_grants", name="supervisor"))["grants"]
    assert {"all_agents_supervision", "reset_stats"} < set(sam["supervision"])
    assert [len(sam[kind]) for kind in ("supervision", "access", "agent")] == [14, 18, 10]
    assert sam["calls"] == []
    ana = (await board.get("get_user_grants", name="agent"))["grants"]
    assert pick(ana, "supervision", "access") == ([], [])
    may_confer = {each["media_type"]: "call_conference" in each["grants"] for each in ana["calls"]}
    assert may_confer == {"voice": True, "chat": False, "email": False}
    assert (await board.get("get_user_grants", name="nobody"))["error_type"] == "not_found"
    assert (await board.get("get_user_grants"))["error_type"] == "missing_data"
