import pytest

from tests.backends.openscape.mock.application import ANA, CUSTOMER, call_in, kinds, on_line, only

ANA_PARTY = {"agentKey": 1, "device": "5001", "type": "AGENT"}
BEN_PARTY = {"agentKey": 3, "device": "5003", "type": "AGENT"}
CUSTOMER_PARTY = {"agentKey": 0, "device": CUSTOMER, "type": "EXTERNAL"}


async def story(desk):
    events = await desk.heard("TELEPHONY")
    return [f"{data['resource']} {kind} {data['lcsType']}" for kind, data in events]


async def consulting(desk, clock):
    """The ids of a customer's call and of a consult that Ben has answered."""
    call = await desk.talking()
    await desk.phone("consult", call, to="5003")
    clock.advance(2)
    return call, only(await desk.heard(), "ESTABLISHED")["uniqueCallId"]


async def test_a_routed_call_from_queue_to_hang_up(desk, server):
    await desk.do("telephony/startlistenforevents", {"resource": "1001"})
    await desk.do("presence/setroutingstate", ANA | {"state": "AVAILABLE"})
    call = call_in(server)
    await desk.phone("answer")
    server.centre.work.leave(call.customer)
    assert await story(desk) == [
        "1001 QUEUED QUEUED",
        "1001 DIVERTED NULL",
        "5001 DELIVERED ALERTING",
        "5001 ESTABLISHED CONNECTED",
        "5001 DISCONNECTED CONNECTED",
        "5001 DISCONNECTED NULL",
    ]


async def test_an_offer_names_the_caller_in_its_data(desk):
    call = await desk.offered()
    assert only(await desk.heard(), "DELIVERED") == {
        "mediaType": "VOICE",
        "resource": "5001",
        "uniqueCallId": call,
        "requeueCount": 0,
        "lcsType": "ALERTING",
        "contactType": "ROUTED_VOICE",
        "normalCause": "DISTRIBUTED",
        "originalFrom": CUSTOMER,
        "originalTo": "1001",
        "deliveredToParty": ANA_PARTY,
        "fromParty": CUSTOMER_PARTY,
        "toParty": {"agentKey": 0, "device": "1001", "type": "QUEUE"},
        "heldParty": {"agentKey": 0, "device": "", "type": "UNKNOWN"},
        "redirectParty": {"agentKey": -1, "device": "", "type": "INTERNAL"},
        "contactData": [
            {"key": "CustomerName", "value": "Maria Lima"},
            {"key": "Account", "value": "7"},
        ],
        "sipCallId": "",
    }


@pytest.mark.parametrize(
    ("number", "ending"),
    [("5550100", ["ESTABLISHED"]), ("5550199", ["FAILED", "DISCONNECTED", "DISCONNECTED"])],
)
async def test_an_outside_call_is_answered_or_fails(desk, clock, number, ending):
    await desk.phone("dial", to=number)
    clock.advance(45)
    beginning = ["SERVICE_INITIATED", "ORIGINATED", "NETWORKREACHED", "DELIVERED"]
    assert kinds(await desk.heard("TELEPHONY")) == beginning + ending


@pytest.mark.parametrize(
    ("command", "body", "code"),
    [
        ("dial", on_line(to="5550198"), "TELEPHONY_LINEBUSY"),
        ("dial", on_line(to="12"), "TELEPHONY_INVALID_EXTENSION"),
        ("dial", on_line(), "EMPTY_PARAMETER"),
        ("answer", {"from": "9"}, "TELEPHONY_INVALID_EXTENSION"),
        ("answer", on_line(), "TELEPHONY_STATEERROR"),
        ("disconnect", on_line(), "TELEPHONY_STATEERROR"),
        ("hold", on_line("1"), "TELEPHONY_INCOMPATIBLE_OBJECT"),
    ],
)
async def test_a_refused_command_sends_no_event(desk, command, body, code):
    assert await desk.code(f"telephony/{command}", body) == code
    assert await desk.heard() == []


async def test_a_field_of_the_wrong_type_is_named_and_leaves_the_call_alone(desk):
    call = await desk.talking()
    for command, field, value in (
        ("dial", "numberToDisplay", True),
        ("dial", "nameToDisplay", ["Ana"]),
        ("disconnect", "workflowDisconnected", "yes"),
        ("singlesteptransfer", "workflowTransfer", 1),
        ("singlesteptransfer", "networkTransfer", "true"),
    ):
        reply = await desk.send(f"telephony/{command}", on_line(call, to="5003") | {field: value})
        assert reply["errorCode"] == "WRONG_API_REQUEST", field
        assert field in reply["errorDetails"]
    assert await desk.heard() == []


async def test_both_ends_of_an_inside_call_hear_of_a_hold(desk):
    await desk.do("telephony/startlistenforevents", {"resource": "5002"})
    await desk.phone("dial", to="5002")
    await desk.do("telephony/answer", {"from": "5002"})
    call = only(await desk.heard(), "ORIGINATED")["uniqueCallId"]
    await desk.phone("hold", call)
    await desk.phone("retrieve", call)
    assert await story(desk) == [
        "5001 HELD HOLD",
        "5002 HELD CONNECTED",
        "5001 RETRIEVED CONNECTED",
        "5002 RETRIEVED CONNECTED",
    ]


async def test_a_consult_holds_the_call_and_places_another(desk):
    call = await desk.talking()
    await desk.phone("consult", call, to="5003")
    events = await desk.heard()
    assert only(events, "HELD")["heldParty"] == CUSTOMER_PARTY
    assert only(events, "SERVICE_INITIATED")["consult"] is True
    delivered = only(events, "DELIVERED")
    assert (delivered["heldParty"], delivered["deliveredToParty"]) == (CUSTOMER_PARTY, BEN_PARTY)
    states = [data for kind, data in events if kind == "USER_HANDLING_STATE"][-1]["handlingStates"]
    assert [(each["uniqueCallId"], each["handlingState"]) for each in states] == [
        (call, "CONSULTING"),
        (delivered["uniqueCallId"], "DIALING"),
    ]


async def test_reconnecting_drops_the_consult(desk, clock):
    call, consult = await consulting(desk, clock)
    assert await desk.code("telephony/reconnect", on_line(consult)) == "TELEPHONY_STATEERROR"
    await desk.phone("reconnect", call)
    events = [(kind, data["uniqueCallId"]) for kind, data in await desk.heard("TELEPHONY")]
    assert events == [("DISCONNECTED", consult), ("RETRIEVED", call)]


async def test_reconnecting_to_a_held_consult_drops_the_customer(desk, clock):
    call, consult = await consulting(desk, clock)
    await desk.phone("retrieve", call)
    await desk.phone("reconnect", consult)
    assert (await desk.phone("querycall", call))["state"] == "FINISHED"
    assert (await desk.phone("querycall", consult))["state"] == "CONNECTED"


async def test_a_conference_goes_on_under_the_first_id(desk, clock):
    call, _ = await consulting(desk, clock)
    await desk.phone("conference", call)
    ((kind, data),) = await desk.heard("TELEPHONY")
    assert (kind, data["uniqueCallId"]) == ("CONFERENCED", call)
    assert data["conferenceParties"] == [CUSTOMER_PARTY, ANA_PARTY, BEN_PARTY]
    assert (await desk.phone("querycall", call))["state"] == "CONFERENCING"
    await desk.do("telephony/disconnect", {"from": "5003"})
    assert only(await desk.heard(), "DISCONNECTED")["disconnectedParty"] == BEN_PARTY


async def test_a_transfer_tells_both_agents(desk, clock):
    call, _ = await consulting(desk, clock)
    await desk.do("telephony/startlistenforevents", {"resource": "5003"})
    await desk.phone("transfer", call)
    assert await story(desk) == ["5003 TRANSFERRED CONNECTED", "5001 TRANSFERRED NULL"]


async def test_a_single_step_transfer_to_a_queue_is_a_requeue(desk):
    call = await desk.talking()
    await desk.do("telephony/startlistenforevents", {"resource": "5003"})
    await desk.phone("singlesteptransfer", call, to="1002")
    events = await desk.heard()
    assert only(events, "TRANSFERRED")["transferredParty"] == CUSTOMER_PARTY
    delivered = only(events, "DELIVERED")
    assert (delivered["requeueCount"], delivered["redirectParty"]) == (1, ANA_PARTY)
    details = await desk.phone("querycall", call)
    assert (details["queueKey"], details["origACDQ"], details["type"]) == (2, "1001", "EXT2ACD")


async def test_a_ringing_call_can_be_diverted(desk):
    call = await desk.offered()
    await desk.heard()
    await desk.phone("divert", call, to="5003")
    diverted = only(await desk.heard(), "DIVERTED")
    assert (diverted["lcsType"], diverted["destinationParty"]) == ("NULL", BEN_PARTY)


async def test_a_waiting_call_can_be_diverted_to_an_extension(desk, server):
    call_in(server, "Support")
    call = only(await desk.heard(), "ENQUEUE_CALL")["uniqueCallId"]
    await desk.do("telephony/divert", {"from": "1003", "to": "5001", "uniqueCallId": call})
    assert kinds(await desk.heard())[:2] == ["DEQUEUE_CALL", "DELIVERED"]


async def test_contact_data_can_be_added_until_post_processing_ends(desk, server, clock):
    call = await desk.talking()
    await desk.phone("disconnect")
    body = {"uniqueCallId": call, "contactData": [{"key": "Notes", "value": "Refunded"}]}
    await desk.do("telephony/updatecontactdata", body)
    assert server.centre.floor.interactions["1"].data == {
        "CustomerName": "Maria Lima",
        "Account": "7",
        "Notes": "Refunded",
    }
    clock.advance(60)
    assert await desk.code("telephony/updatecontactdata", body) == "TELEPHONY_STATEERROR"


async def test_a_call_that_still_rings_cannot_be_transferred_but_can_be_diverted(desk):
    await desk.phone("dial", to="5002")
    await desk.do("telephony/answer", {"from": "5002"})
    call = only(await desk.heard(), "ORIGINATED")["uniqueCallId"]
    await desk.phone("singlesteptransfer", call, to="5003")
    onward = {"from": "5002", "to": "5550100", "uniqueCallId": call}
    assert await desk.code("telephony/singlesteptransfer", onward) == "TELEPHONY_STATEERROR"
    await desk.do("telephony/divert", {"from": "5003", "to": "5001", "uniqueCallId": call})
    assert only(await desk.heard(), "DELIVERED")["deliveredToParty"] == ANA_PARTY
