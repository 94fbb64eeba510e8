import pytest

from agent_tui.domain.agent import Availability
from agent_tui.simulator.records import Stage
from agent_tui_contract.shift import CALLER
from agent_tui_interact.api import agent, monitor
from agent_tui_interact.api.errors import InteractError

NUMBER = "+12025550177"


async def consult_ben(site, ana, call_id):
    await ana.call(agent.CallConsult(call_id=call_id, to="ben.okafor", media_type="voice"))
    consult_id = (await ana.event(monitor.OnCallConsultation)).consultation_call_id
    site.let_them_answer()
    assert (await ana.event(monitor.OnCallAccept)).call_id == consult_id
    return consult_id


async def test_an_agent_logs_in_and_out(site, caller):
    await caller.subscribe(agent_control=True)
    login = agent.Login(agent="agent", password="demo", branch="5900", chat_devices=2)
    reply = await caller.call(login)
    assert (reply.branch, reply.chat_devices, reply.email_devices) == ("5900", 2, 0)
    assert (await caller.event(monitor.OnLogin)).branch == site.agent.extension == "5900"
    await caller.call(agent.Logout(agent="agent", password="demo"))
    assert (await caller.event(monitor.OnLogout)).state == "not_logged_in"
    assert site.agent.presence is Availability.OFFLINE


async def test_configured_devices_are_announced_and_read_back(ana):
    chat = {"media_type": "chat", "quantity": 3, "handle_mode": "auto"}
    await ana.call(agent.Config(agent="agent", devices=chat))
    announced = (await ana.event(monitor.OnConfigChange)).devices
    (status,) = (await ana.call(agent.GetStatus(agent="agent"))).agents
    assert announced == status.devices
    assert announced[-1].model_dump(exclude_unset=True) == chat


async def test_a_listed_pause_can_be_chosen(site, ana):
    await ana.event(monitor.OnStateChange)
    lunch = (await ana.call(agent.GetPauseTypeList(trigger="manual"))).pauses[1]
    await ana.call(agent.SetState(agent="agent", state_id=lunch.id))
    changed = await ana.event(monitor.OnStateChange)
    assert (changed.pause_name, changed.state_changed_by) == ("Lunch", "agent")
    assert site.agent.reason.name == lunch.pause == "Lunch"


async def test_agents_are_listed_by_name_or_in_full(ana):
    names = await ana.call(agent.GetAgentsList(client_data="a&b"))
    assert (names.logged_in_agents[0], names.logged_out_agents) == ("agent", ("supervisor",))
    assert names.client_data == "a&b"
    first = (await ana.call(agent.GetAgentsList(complete=True))).agents[0]
    assert (first.name, first.branch, first.state) == ("agent", "5001", "pause")


async def test_services_are_listed_by_name_or_in_full(caller):
    names = await caller.call(agent.GetServicesList())
    services = (await caller.call(agent.GetServicesList(complete=True))).services
    inbound = [each for each in services if each.type == "inbound"]
    assert names.inbound_services == tuple(each.name for each in inbound)
    outbound = tuple(each.name for each in services if each not in inbound)
    assert names.outbound_services == outbound == ("Renewals", "Surveys")
    by_voice = [each.name for each in inbound if each.media_types == ("voice",)]
    assert by_voice == ["Billing", "Sales", "Support"]


async def test_a_call_is_held_and_retrieved_under_an_id_with_spaces_and_slashes(site, ana, call_id):
    assert {" ", "/"} <= set(call_id)
    await ana.call(agent.CallHold(call_id=call_id))
    assert (await ana.event(monitor.OnCallHold)).call_state == "held"
    await ana.call(agent.CallRetrieve(call_id=call_id))
    assert (await ana.event(monitor.OnCallRetrieve)).call_id == call_id
    assert site.agent.legs[0].interaction.stage is Stage.ACTIVE


@pytest.mark.parametrize(
    ("dial", "service"),
    [
        (agent.CallPrivate(agent="agent", to=NUMBER, media_type="voice"), None),
        (agent.CallService(agent="agent", to=NUMBER, media_type="voice", service="Sales"), "Sales"),
        (
            agent.CallService(agent="agent", to=NUMBER, media_type="voice", service="Surveys"),
            "Surveys",
        ),
    ],
    ids=["private", "service", "campaign"],
)
async def test_a_call_is_placed(site, ana, dial, service):
    await ana.call(dial)
    placed = await ana.event(monitor.OnCallGenerate)
    assert (placed.interlocutor, placed.service, placed.call_type) == (NUMBER, service, "outbound")
    assert site.agent.legs[0].others[0].address == NUMBER
    await ana.call(agent.CallTerminate(call_id=placed.call_id))
    assert (await ana.event(monitor.OnCallRelease)).service == service


async def test_a_released_call_is_classified_and_then_ends(site, ana, call_id):
    leg = site.agent.legs[0]
    await ana.call(agent.CallTerminate(call_id=call_id))
    assert (await ana.event(monitor.OnCallRelease)).must_classify
    chosen = (await ana.call(agent.GetClassificationList())).classification[2]
    await ana.call(agent.Classify(call_id=call_id, classify_id=chosen.id))
    await ana.call(agent.AfterCallTerminate(call_id=call_id))
    assert (await ana.event(monitor.OnCallEnd)).call_id == call_id
    assert (leg.disposition.name, leg.interaction.stage) == (chosen.name, Stage.DONE)


async def test_a_transfer_gives_the_call_a_new_id(site, ana, call_id):
    call = site.agent.legs[0].interaction
    await ana.call(agent.CallTransfer(call_id=call_id, to="ben.okafor"))
    transfer = await ana.event(monitor.OnCallTransfer)
    assert transfer.previous_call_id == call_id != transfer.call_id
    assert transfer.transfer_to == call.live_legs[-1].agent.user == "ben.okafor"


async def test_a_conference_has_a_new_id_and_its_owner_drops_a_party(site, ana, call_id):
    consult_id = await consult_ben(site, ana, call_id)
    await ana.call(agent.CallIncludeConference(call_id=consult_id, agent="agent"))
    joined = await ana.event(monitor.OnCallConference)
    assert joined.call_id not in {call_id, consult_id}
    assert (joined.owner, joined.interlocutor) == ("agent", f"{CALLER},ben.okafor")
    drop = agent.CallExcludeConference(call_id=joined.call_id, agent="agent", contact="ben.okafor")
    await ana.call(drop)
    assert (await ana.event(monitor.OnCallConference)).interlocutor == CALLER


async def test_associated_data_takes_up_to_100_bytes(ana, call_id):
    data = "é" * (agent.DATA_LIMIT // 2)
    await ana.call(agent.CallAssociateData(call_id=call_id, agent="agent", data=data))
    assert (await ana.event(monitor.OnCallAssociatedData)).associated_data == data
    with pytest.raises(InteractError, match="100 bytes"):
        await ana.call(agent.CallAssociateData(call_id=call_id, agent="agent", data=f"{data}!"))
