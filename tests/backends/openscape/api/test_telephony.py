import pytest

from agent_tui.simulator.records import Stage
from agent_tui.simulator.work import DIRECT_RING_SECONDS
from agent_tui_contract.shift import CALLER
from agent_tui_openscape.api import calls, telephony
from agent_tui_openscape.api.codes import ErrorCode
from agent_tui_openscape.api.definitions import (
    CallState,
    ConnectionState,
    DisconnectReason,
    LineState,
    LineType,
    PartyType,
)
from agent_tui_openscape.api.errors import CommandError
from agent_tui_openscape.api.events import read_event
from agent_tui_openscape.api.message import ContactData
from agent_tui_openscape.api.telephony import older

ANA, BEN, OUTSIDE = "5001", "5003", "+12025550177"


def addresses(call):
    return {leg.address for leg in call.live_legs}


@pytest.fixture
async def talking(app):
    """The simulator's interaction for an answered call, and the parameters that name it."""
    call, call_id = await app.answer()
    return call, {"from_": ANA, "unique_call_id": call_id}


@pytest.fixture
async def consulting(site, app, talking):
    await app.call(telephony.Consult(to=BEN, **talking[1]))
    assert (await app.next(telephony.OnServiceInitiatedEvent)).consult
    site.let_them_answer()
    return talking


async def test_a_call_is_delivered_answered_and_disconnected(site, app):
    call = site.call()
    offer = await app.next(telephony.OnDeliveredEvent)
    assert (offer.from_party.device, offer.lcs_type) == (CALLER, ConnectionState.ALERTING)
    assert ContactData(key="Account", value="88213") in offer.contact_data
    await app.call(telephony.Answer(from_=ANA))
    assert (await app.next(telephony.OnEstablishedEvent)).to_party.agent_key == 1
    await app.call(telephony.Disconnect(from_=ANA))
    assert (await app.next(telephony.OnDisconnectedEvent)).disconnected_party.device == ANA
    assert not call.live_legs


@pytest.mark.parametrize(
    ("by_workflow", "reason"),
    [(True, DisconnectReason.WORKFLOW_DISCONNECT), (False, DisconnectReason.NORMAL)],
)
async def test_a_disconnect_says_whether_a_workflow_hung_up(app, talking, by_workflow, reason):
    await app.call(telephony.Disconnect(from_=ANA, workflow_disconnected=by_workflow))
    assert (await app.next(telephony.OnDisconnectedEvent)).reason is reason


async def test_an_extension_is_told_what_it_can_do_as_a_call_goes_on(site, app):
    async def until_it_can(service):
        while not getattr(services := await app.next(telephony.OnServicesEnabled), service):
            pass
        return services

    _, call_id = await app.offer()
    ringing = await until_it_can("answer")
    assert (ringing.resource, ringing.unique_call_id, ringing.hold) == (ANA, call_id, False)
    await app.call(telephony.Answer(from_=ANA))
    talking = await until_it_can("hold")
    assert (talking.consult, talking.disconnect, talking.answer) == (True, True, False)
    await app.call(telephony.Hold(from_=ANA, unique_call_id=call_id))
    assert not (await until_it_can("retrieve")).hold


async def test_a_call_goes_out_to_the_network(app):
    await app.call(telephony.Dial(from_=ANA, to=OUTSIDE))
    assert (await app.next(telephony.OnOriginatedEvent)).sequence_number == -1
    assert (await app.next(telephony.OnNetworkReachedEvent)).to_party.type is PartyType.EXTERNAL


async def test_a_call_that_nobody_answers_fails(site, app):
    await app.call(telephony.Dial(from_=ANA, to="5002"))
    site.clock.advance(DIRECT_RING_SECONDS)
    assert (await app.next(telephony.OnFailedEvent)).failed_party.device == "5002"


async def test_a_call_to_a_queue_waits_there(app):
    await app.call(telephony.Dial(from_=ANA, to="1003"))
    assert (await app.next(telephony.OnQueuedEvent)).queued_party.type is PartyType.QUEUE


async def test_a_refusal_carries_the_servers_code(app):
    with pytest.raises(CommandError, match="no such extension") as refusal:
        await app.call(telephony.Dial(from_=ANA, to="77"))
    assert refusal.value.code is ErrorCode.TELEPHONY_INVALID_EXTENSION


async def test_hold_and_retrieve(app, talking):
    call, named = talking
    await app.call(telephony.Hold(**named))
    assert (await app.next(telephony.OnHeldEvent)).held_party.device == CALLER
    assert call.stage is Stage.HELD
    await app.call(telephony.Retrieve(**named))
    assert (await app.next(telephony.OnRetrievedEvent)).retrieving_party.device == ANA
    assert call.stage is Stage.ACTIVE


@pytest.mark.parametrize("query", [telephony.QueryLine, older.QueryLineV1])
async def test_a_line_names_its_call_and_the_call_its_origin(app, talking, query):
    line = await app.call(query(extension=ANA))
    assert (line.status, line.prev_status) == (LineState.CONNECTED, LineState.RINGING)
    detail = await app.call(telephony.QueryCall(unique_call_id=line.unique_call_id))
    assert (detail.state, detail.orig_ani, detail.queue_key) == (CallState.CONNECTED, CALLER, 1)


async def test_the_older_query_also_says_what_an_extension_is_to_the_administration(app):
    line = await app.call(older.QueryLineV1(extension=ANA))
    assert line.admin_resource_type is older.AdminResourceType.AGENTEXTENSION
    assert (line.status, line.agent_id) == (LineState.IDLE, "100001")


@pytest.mark.parametrize("name", ["SERVICE_ENABLED_EVENT", "SERVICES_ENABLED_EVENT"])
def test_each_name_of_the_services_event_is_read(name):
    event = read_event({"data": {"realm": "TELEPHONY", "type": name, "data": {"dial": True}}})
    assert (type(event), event.content.dial) == (telephony.OnServicesEnabled, True)


@pytest.mark.parametrize("spelling", ["UNKNOWNTYPE", "UNKNOWN_TYPE", "UNKNOWN TYPE"])
def test_each_spelling_of_an_unknown_phone_is_read(spelling):
    assert calls.LineReply(type=spelling).type is LineType.UNKNOWNTYPE


async def test_a_consult_holds_the_call_until_reconnecting(site, app, talking):
    call, named = talking
    await app.call(telephony.Consult(to=BEN, **named))
    assert (await app.next(telephony.OnOriginatedEvent)).to_party.device == BEN
    assert (call.stage, len(site.agent.legs)) == (Stage.HELD, 2)
    site.let_them_answer()
    await app.call(telephony.Reconnect(**named))
    assert call.stage is Stage.ACTIVE
    assert len(site.agent.legs) == 1


async def test_a_consult_becomes_a_conference(app, consulting):
    await app.call(telephony.Conference(**consulting[1]))
    members = (await app.next(telephony.OnConferencedEvent)).conference_parties
    assert {party.device for party in members} == {CALLER, ANA, BEN}


async def test_a_consult_becomes_a_transfer(app, consulting):
    call, named = consulting
    await app.call(telephony.Transfer(**named))
    assert (await app.next(telephony.OnTransferredEvent)).transferred_party.device == CALLER
    assert addresses(call) == {CALLER, BEN}


async def test_a_transfer_in_one_step(app, talking):
    call, named = talking
    await app.call(telephony.SingleStepTransfer(to=OUTSIDE, **named))
    assert addresses(call) == {CALLER, OUTSIDE}


@pytest.mark.parametrize("options", [{}, {"misprinted_paths": False}], ids=str)
async def test_a_transfer_to_voice_mail_rings_nobody(app, talking):
    call, named = talking
    await app.call(telephony.TransferToVoiceMail(to=BEN, **named))
    assert (await app.next(telephony.OnTransferredEvent)).to_party.device == BEN
    assert (call.stage, call.live_legs) == (Stage.WRAP_UP, [])


async def test_a_ringing_call_is_diverted(app):
    call, call_id = await app.offer()
    await app.call(telephony.Divert(from_=ANA, to=BEN, unique_call_id=call_id))
    assert (await app.next(telephony.OnDivertedEvent)).destination_party.device == BEN
    assert addresses(call) == {CALLER, BEN}


async def test_contact_data_is_updated(app, talking):
    call, named = talking
    items = [ContactData(key="Case", value="Zoë & co")]
    await app.call(
        telephony.UpdateContactData(unique_call_id=named["unique_call_id"], contact_data=items)
    )
    assert call.data["Case"] == "Zoë & co"


async def test_a_preferred_device_is_set_and_removed(site, app):
    device = {"agent_key": 1, "device_id": ANA}
    await app.call(telephony.SetUserPreferredDevice(forward_destination=OUTSIDE, **device))
    assert site.agent.forward_to == OUTSIDE
    await app.call(telephony.RemoveUserPreferredDevice(**device))
    assert site.agent.forward_to is None
