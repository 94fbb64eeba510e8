from tests.backends.interact.mock.application import call_in, only


def active(events):
    return {
        alarm["name"]: [tuple(each.items()) for each in alarm["active"]]
        for alarm in only(events, "on_alarm")["alarms"]
    }


async def test_an_alarm_is_repeated_while_its_limit_is_passed_and_then_cleared(board, server):
    first = call_in(server, "Support")
    assert await board.watch(alarms=[{"name": "max_queue_length", "value": 1}]) == []
    call_in(server, "Support")
    entry = {"service": "Support", "value": 2, "reference": 1}
    raised = [("on_alarm", {"alarms": [{"name": "max_queue_length", "active": [entry]}]})]
    assert await board.next_round() == raised
    assert await board.next_round() == raised
    server.centre.work.leave(first.customer)
    assert await board.next_round() == [("on_alarm", {"alarms": []})]
    assert await board.next_round() == []


async def test_each_alarm_gives_its_subject_and_present_value(desk, board, server, clock, ana):
    work = server.centre.work
    await desk.do("call_terminate", call_id=await desk.offered("Support"))
    work.leave(server.centre.floor.queues["Support"].waiting[0].customer)
    for _ in range(2):
        work.leave(call_in(server, "Support", to=ana).customer)
    call_in(server, "Support", to=ana)
    clock.advance(4)
    work.answer(ana.legs[0])
    clock.advance(6)
    call_in(server, "Support")
    clock.advance(7)
    expected = {
        "max_queue_abandomn_rate": ("service", 20),
        "max_queue_abandonn_rate": ("service", 20),
        "max_branch_abandomn_rate": ("service", 40),
        "max_queue_time": ("service", 7),
        "max_queue_length": ("service", 1),
        "max_call_time": ("service", 17),
        "min_profile": ("service", 1),
        "max_handle_time": ("agent", 13),
        "max_fail_pause_quantity": ("agent", 1),
    }
    limits = dict.fromkeys(expected, 0) | {"min_profile": 1}
    subjects = {"service": "Support", "agent": "agent"}
    events = await board.watch(alarms=[{"name": name, "value": limits[name]} for name in limits])
    assert active(events) == {
        name: [((kind, subjects[kind]), ("value", value), ("reference", limits[name]))]
        for name, (kind, value) in expected.items()
    }


async def test_an_alarm_keeps_to_its_medium_and_to_the_subscription(board, server):
    call_in(server, "Support")
    alarm = {"name": "max_queue_length", "value": 0}
    assert await board.watch(alarms=[alarm | {"media_type": "chat"}]) == []
    assert await board.watch(alarms=[alarm], services=["Sales"]) == []
    assert active(await board.watch(alarms=[alarm | {"media_type": "voice"}]))
