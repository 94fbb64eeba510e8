from datetime import datetime

import pytest

from agent_tui.simulator.clock import ManualClock
from tests.backends.interact.mock.application import CUSTOMER, call_in, only, pick

CONTACT = {"name": "Maria Lima", "number": CUSTOMER}
SCHEDULE = {"day": 5, "month": 3, "start": {"hour": 9, "min": 10}, "end": {"hour": 9, "min": 20}}


@pytest.fixture
def clock():
    return ManualClock(datetime(2030, 3, 5, 9).astimezone())


async def add_contact(app, changed, **query):
    reply = (await app.send("POST", "callback/add_contact", CONTACT | changed, **query))["response"]
    return reply.get("error_type", reply["status"])


async def test_a_contact_is_called_back_when_their_time_comes(desk, clock):
    wanted = {"schedule": SCHEDULE, "complement": "Order 7"}
    assert await add_contact(desk, wanted, entry_point="1003") == "ok"
    clock.advance(599)
    assert not await desk.heard("on_call")
    clock.advance(1)
    offer = only(await desk.heard(), "on_call_receive")
    assert pick(offer, "media_type", "interlocutor", "service") == ("voice", CUSTOMER, "Support")
    assert pick(offer, "call_type", "call_source") == ("outbound", "external callback")
    assert offer["associated_data"] == "CustomerName=Maria Lima;Complement=Order 7"


async def test_a_callback_waits_for_an_agent_only_until_its_end(app, server, clock):
    waiting = server.centre.floor.queues["Support"].waiting
    await add_contact(app, {"schedule": SCHEDULE}, service="Support")
    await add_contact(app, {"name": "Tom Reed", "number": "+12025550143"}, service="Support")
    clock.advance(20 * 60)
    assert [each.customer.name for each in waiting] == ["Tom Reed", "Maria Lima"]
    clock.advance(60)
    assert [each.customer.name for each in waiting] == ["Tom Reed"]


async def test_a_contact_needs_a_voice_service_a_number_and_a_time_to_come(app):
    assert await add_contact(app, {}) == "missing_data"
    assert await add_contact(app, {}, entry_point="7") == "not_found"
    assert await add_contact(app, {}, service="Chat sales") == "command_failed"
    assert await add_contact(app, {"number": "soon"}, service="Sales") == "invalid_data"
    for wrong in ({"day": 32}, {"year": 2029}, {"end": {"hour": 9, "min": 9}}):
        schedule = {"schedule": SCHEDULE | wrong}
        assert await add_contact(app, schedule, service="Sales") == "invalid_data"


async def tell(app, command, body=None, **query):
    method = "POST" if body else "GET"
    reply = await app.send(method, f"callback/{command}", body, service="Support", **query)
    return reply["response"].get("error_type")


async def offers_within(desk, clock, seconds):
    clock.advance(seconds)
    return [data["interlocutor"] for _, data in await desk.heard("on_call_receive")]


async def test_a_pending_number_is_not_taken_twice_until_it_is_cleared(app, server, clock):
    assert await add_contact(app, {}, service="Support") == "ok"
    clock.advance(0)
    assert await add_contact(app, {}, service="Support") == "duplicated_number"
    await tell(app, "clear")
    assert not server.centre.floor.queues["Support"].waiting
    assert await add_contact(app, {}, service="Support") == "ok"


async def test_those_who_give_up_are_collected_and_called_once_calling_is_on(desk, server, clock):
    await tell(desk, "deactivate")
    await tell(desk, "activate", acao="collect")
    server.centre.work.leave(call_in(server, "Support").customer)
    await desk.heard()
    assert await offers_within(desk, clock, 60) == []
    await tell(desk, "activate", acao="call")
    assert await offers_within(desk, clock, 0) == [CUSTOMER]


async def test_in_automatic_mode_the_action_is_ignored(desk, clock):
    await tell(desk, "set_parameters", {"mode": "auto"})
    await tell(desk, "deactivate", acao="collect")
    await add_contact(desk, {}, service="Support")
    assert await offers_within(desk, clock, 60) == []


async def test_a_callback_waits_until_enough_agents_are_free(desk, other_desk, clock):
    await tell(desk, "set_parameters", {"agents_availability": 60})
    call = await other_desk.talking()
    await add_contact(desk, {}, service="Support")
    assert await offers_within(desk, clock, 5) == []
    await other_desk.do("call_terminate", call_id=call)
    await other_desk.do("after_call_terminate", call_id=call)
    assert await offers_within(desk, clock, 1) == [CUSTOMER]


async def test_a_failed_call_is_made_again_as_the_parameters_say(app, clock):
    await tell(app, "set_parameters", {"fails": {"busy": {"wait": 3, "retries": 1}}})
    engaged = {"number": "+12025550198"}
    await add_contact(app, engaged, service="Support")
    clock.advance(179)
    assert await add_contact(app, engaged, service="Support") == "duplicated_number"
    clock.advance(1)
    assert await add_contact(app, engaged, service="Support") == "ok"


async def test_wrong_parameters_are_refused_and_a_disabled_callback_takes_nobody(app):
    assert await tell(app, "set_parameters", {"agents_availability": 9}) == "invalid_data"
    assert await tell(app, "activate", acao="all") == "invalid_data"
    await tell(app, "set_parameters", {"enabled": False})
    assert await tell(app, "activate") == "command_failed"
    assert await add_contact(app, {}, service="Support") == "command_failed"
