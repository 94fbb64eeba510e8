import pytest

from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui.simulator.records import Stage
from tests.backends.interact.mock.application import CUSTOMER, call_in, kinds, only, pick

OUTSIDE = "+12025550177"


async def test_an_offer_describes_its_call(desk, server, ana):
    call_in(server, to=ana)
    offer = only(await desk.heard(), "on_call_receive")
    expected = {
        "agent": "agent",
        "state": "ready_service",
        "media_type": "voice",
        "interlocutor": CUSTOMER,
        "service": "Billing",
        "entry_point": "1001",
        "call_state": "ringing",
        "call_type": "inbound",
        "call_source": "external",
        "associated_data": "CustomerName=Maria Lima;Account=7",
        "must_accept": True,
        "after_call_work_time": 60,
        "permissions": ["consult", "transfer", "conference"],
    }
    assert expected.items() <= offer.items()
    assert {" ", "/"} <= set(offer["call_id"])


async def test_a_call_keeps_its_id_through_accept_hold_and_retrieve(desk, ana):
    call = await desk.offered()
    for step, state, stage in [
        ("accept", "busy", Stage.ACTIVE),
        ("hold", "held", Stage.HELD),
        ("retrieve", "busy", Stage.ACTIVE),
    ]:
        await desk.do(f"call_{step}", call_id=call)
        event = only(await desk.heard(), f"on_call_{step}")
        assert pick(event, "call_id", "call_state") == (call, state)
        assert ana.legs[0].interaction.stage is stage


@pytest.mark.parametrize("command", ["call_accept", "call_retrieve", "after_call_terminate"])
async def test_a_command_must_suit_the_state_of_a_known_call(desk, command):
    call = await desk.talking()
    assert await desk.refusal(command, call_id=call) == "command_failed"
    assert await desk.refusal(command, call_id="1") == "not_found"
    assert await desk.heard() == []


async def test_the_agent_must_be_named_only_when_a_call_has_several(desk, other_desk):
    call = await desk.talking()
    assert await other_desk.refusal("call_hold", call_id=call) == "not_found"
    assert (await desk.post("call_hold", {"call_id": call}))["status"] == "ok"
    await desk.do("call_private", to="supervisor", media_type="voice")
    inside = only(await other_desk.heard(), "on_call_receive")
    assert pick(inside, "interlocutor", "call_source", "service") == ("5001", "internal", None)
    reply = await desk.post("call_accept", {"call_id": inside["call_id"]})
    assert reply["error_type"] == "missing_data"


async def test_a_private_call_is_placed_answered_and_ended(desk, clock):
    await desk.do("call_private", to=OUTSIDE, media_type="voice")
    placed = only(await desk.heard(), "on_call_generate")
    assert pick(placed, "state", "call_type") == ("ready_private", "outbound")
    assert pick(placed, "interlocutor", "call_state") == (OUTSIDE, "dialing")
    assert await desk.call_states() == {placed["call_id"]: "calling"}
    clock.advance(ANSWER_SECONDS)
    assert kinds(await desk.heard()) == ["on_call_accept"]
    assert await desk.refusal("classify", call_id=placed["call_id"], classify_id=1) == (
        "command_failed"
    )
    await desk.do("call_terminate", call_id=placed["call_id"])
    assert kinds(await desk.heard()) == ["on_call_release", "on_call_end", "on_state_change"]


async def test_a_service_call_carries_its_service(desk):
    dial = {"to": OUTSIDE, "media_type": "voice"}
    assert await desk.refusal("call_service", service="Legal", **dial) == "not_found"
    await desk.do("call_service", service="Sales", **dial)
    placed = only(await desk.heard(), "on_call_generate")
    assert pick(placed, "state", "service") == ("ready_service", "Sales")


@pytest.mark.parametrize(
    ("to", "media", "error"),
    [
        ("77", "voice", "not_found"),
        ("+12025550198", "voice", "command_failed"),
        ("supervisor", "voice", "command_failed"),
        ("ben.okafor", "chat", "command_failed"),
    ],
    ids=["unknown", "engaged", "logged out", "not voice"],
)
async def test_a_call_that_cannot_be_placed_is_refused_at_once(desk, to, media, error):
    assert await desk.refusal("call_private", to=to, media_type=media) == error
    assert await desk.heard() == []


async def test_release_is_not_the_end_while_after_call_work_runs(desk, server, ana, clock):
    call = await desk.talking()
    clock.advance(9)
    server.centre.work.leave(ana.legs[0].interaction.customer)
    ((kind, release),) = await desk.heard()
    assert (kind, release["duration"]) == ("on_call_release", 9)
    assert pick(release, "call_state", "must_classify") == ("after_call", False)
    clock.advance(release["after_call_work_time"])
    assert pick(only(await desk.heard(), "on_call_end"), "call_id", "duration") == (call, 9)


@pytest.mark.parametrize("command", ["classify", "call_classify"])
async def test_a_required_classification_comes_before_the_end(desk, ana, command):
    call = await desk.talking("Sales")
    leg = ana.legs[0]
    await desk.do("call_terminate", call_id=call)
    release = only(await desk.heard(), "on_call_release")
    assert pick(release, "call_state", "must_classify") == ("classifying", True)
    assert await desk.refusal("after_call_terminate", call_id=call) == "command_failed"
    assert await desk.refusal(command, call_id=call, classify_id=99) == "not_found"
    await desk.do(command, call_id=call, classify_id=3)
    assert leg.disposition.name == "Sale made"
    assert await desk.call_states() == {call: "after_call"}
    await desk.do("after_call_terminate", call_id=call)
    assert only(await desk.heard(), "on_call_end")["state"] == "ready_free"


async def test_after_call_terminate_reads_the_key_as_the_manual_prints_it(desk):
    call = await desk.talking()
    await desk.do("call_terminate", call_id=call)
    for name, status in (("nobody", "error"), ("agent", "ok")):
        reply = await desk.post("after_call_terminate", {"call_id": call, "agent ": name})
        assert reply["status"] == status


async def associate(desk, call, data):
    return await desk.post("call_associate_data", {"call_id": call, "from": "agent", "data": data})


@pytest.mark.parametrize(
    ("data", "items"),
    [
        ("Case=a=b;Who=Zoë", {"Case": "a=b", "Who": "Zoë"}),
        ("two\nlines", {"AssociatedData": "two\nlines"}),
        ("é" * 50, {"AssociatedData": "é" * 50}),
        ("", {}),
    ],
    ids=["items", "free text", "100 bytes", "nothing"],
)
async def test_associated_data_replaces_what_was_there(desk, ana, data, items):
    await associate(desk, await desk.talking(), data)
    assert only(await desk.heard(), "on_call_associated_data")["associated_data"] == data
    assert ana.legs[0].interaction.data == items


async def test_associated_data_needs_its_sender_and_at_most_100_bytes(desk):
    call = await desk.talking()
    assert (await associate(desk, call, "é" * 50 + "x"))["error_type"] == "invalid_data"
    assert await desk.refusal("call_associate_data", call_id=call, data="x") == "missing_data"
    assert await desk.heard() == []


async def test_items_that_the_string_cannot_hold_are_left_out(desk, server, ana):
    call_in(server, to=ana, data={"Long": "x" * 90, "Split": "a;b", "Tier": "Gold"})
    offer = only(await desk.heard(), "on_call_receive")
    assert offer["associated_data"] == "CustomerName=Maria Lima;Tier=Gold"


async def test_a_call_made_for_a_service_has_its_wrap_up(desk, server):
    await desk.do("call_service", service="Sales", to="5003", media_type="voice")
    call = only(await desk.heard(), "on_call_generate")["call_id"]
    server.centre.work.answer(server.centre.floor.agents["ben.okafor"].legs[0])
    await desk.do("call_terminate", call_id=call)
    assert await desk.call_states() == {call: "classifying"}


@pytest.mark.parametrize("options", [{"classification_time": 30}])
async def test_a_call_that_is_not_classified_in_time_ends(desk, server, clock):
    server.centre.floor.queues["Billing"].disposition_required = True
    call = await desk.talking()
    await desk.do("call_terminate", call_id=call)
    assert only(await desk.heard(), "on_call_release")["classification_time"] == 30
    clock.advance(29)
    assert await desk.call_states() == {call: "classifying"}
    clock.advance(1)
    assert kinds(await desk.heard("on_call")) == ["on_call_end"]


async def test_a_consult_about_a_call_can_be_by_email(writer, other_desk):
    await other_desk.do("config", devices=[{"media_type": "email", "quantity": 1}])
    call = await writer.talking()
    await writer.do("call_consult", call_id=call, to="supervisor", media_type="email")
    offer = only(await other_desk.heard(), "on_call_receive")
    assert (offer["media_type"], offer["call_type"]) == ("email", "inbound")
    assert offer["call_source"] == "internal consultation"

    await other_desk.do("call_accept", call_id=offer["call_id"])
    letter = {
        "header": {"subject": "Refund?", "to": [{"name": "Sam", "address": "sam@example.com"}]},
        "body": {
            "content_type": "text/plain",
            "charset": "utf-8",
            "transfer_encoding": "base64",
            "data": "SGk=",
        },
    }
    await writer.post("post_email", letter, call_id=offer["call_id"], agent="agent")
    reply = await other_desk.get("get_email", call_id=offer["call_id"], agent="supervisor")
    assert reply["email"]["header"]["subject"] == "Refund?", reply
