import pytest

from agent_tui.domain.agent import Availability
from agent_tui_contract.shift import CALLER
from agent_tui_contract.watch import seat
from agent_tui_interact.api import monitor, supervisor
from agent_tui_interact.api.alarms import AlarmName
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.events import read_event
from agent_tui_interact.api.grants import AccessGrant, AgentGrant, GrantsReply, SupervisionGrant
from agent_tui_interact.api.resources import State
from agent_tui_interact.api.statistics import AgentVariables, ServiceVariables
from tests.backends.interact.api.following import following

ORDER = {"supervisor": "supervisor", "password": "demo", "agent": "agent"}
OF_SERVICES = sorted(ServiceVariables.model_fields.keys() - {"media_type"})
OF_AGENTS = sorted(AgentVariables.model_fields.keys() - {"media_type"})


@pytest.fixture
async def boss(client):
    async with following(client, supervisor, agents="agent", services="Sales") as boss:
        yield boss


def take_a_call(site):
    seat(site)
    site.call("Sales")
    site.centre.work.answer(site.agent.legs[0])


async def test_every_variable_of_a_service_comes_and_then_only_those_that_change(site, boss):
    take_a_call(site)
    await boss.subscribe(service_stats=[*OF_SERVICES, "calls_details"])
    [sales] = (await boss.event(supervisor.OnServiceStats)).services
    assert None not in dict(sales.stats[0]).values()
    [call] = sales.calls_details
    assert (call.agent, call.interlocutor, call.queued) == ("agent", CALLER, False)

    site.centre.calls.hold(site.agent.legs[0])
    site.clock.advance(5)
    [sales] = (await boss.event(supervisor.OnServiceStats)).services
    assert (sales.stats[0].hold, sales.stats[0].handled) == (1, None)


async def test_every_variable_of_an_agent_comes(site, boss):
    take_a_call(site)
    await boss.subscribe(agent_stats=[*OF_AGENTS, "calls_details", "states_details"])
    [ana] = (await boss.event(supervisor.OnAgentStats)).agents
    [voice] = ana.services[0].stats
    assert None not in dict(voice).values()
    assert (voice.total, ana.calls_details[0].service) == (1, "Sales")
    assert State.READY_SERVICE in {each.name for each in ana.states_details}


async def test_every_alarm_can_be_asked_for_and_one_is_raised(site, boss):
    await boss.subscribe(alarms=[{"name": name, "value": 2} for name in AlarmName])
    for _ in range(12):
        site.call("Sales", to=None)
    site.clock.advance(5)
    raised = {each.name: each.active for each in (await boss.event(supervisor.OnAlarm)).alarms}
    [alarm] = raised[AlarmName.MAX_QUEUE_LENGTH]
    assert (alarm.service, alarm.reference) == ("Sales", 2)
    assert alarm.value == len(site.centre.floor.queues["Sales"].waiting)


async def test_statistics_come_only_for_the_chosen_names_media_and_variables(boss):
    await boss.subscribe(
        agents=("agent", "ben.okafor"),
        services="all",
        media_types="chat",
        agent_stats="total",
        service_stats="handled",
    )
    agents = (await boss.event(supervisor.OnAgentStats)).agents
    assert {each.name for each in agents} == {"agent", "ben.okafor"}
    services = (await boss.event(supervisor.OnServiceStats)).services
    sent = [each.model_dump(exclude_unset=True) for one in services for each in one.stats]
    assert sent
    assert all(each == {"media_type": "chat", "handled": 0} for each in sent)


async def test_only_the_chosen_events_come(boss, clock):
    await boss.subscribe(events="on_service_stats", agent_stats="total", service_stats="handled")
    assert [each.name for each in (await boss.event(supervisor.OnServiceStats)).services] == [
        "Sales"
    ]
    clock.advance(5)
    assert not await boss.all_of(supervisor.OnAgentStats)


async def test_a_subscription_is_listed_until_it_is_cancelled(boss):
    made = await boss.subscribe(agent_stats="total", alarms={"name": "min_profile", "value": 3})
    [listed] = (await boss.call(supervisor.GetSubscriptions(id=made))).subscriptions
    assert (listed.agent_stats, listed.alarms[0].value) == (("total",), 3)
    await boss.call(supervisor.Unsubscribe(id=made))
    assert not (await boss.call(supervisor.GetSubscriptions())).subscriptions


async def test_an_unknown_variable_is_named(boss):
    with pytest.raises(InteractError, match="'mood', 'luck'"):
        await boss.subscribe(agent_stats="mood", service_stats="luck")


@pytest.mark.parametrize(
    ("clear", "event"),
    [
        (supervisor.ClearAgentStats, supervisor.OnAgentStats),
        (supervisor.ClearServiceStats, supervisor.OnServiceStats),
    ],
)
async def test_clearing_the_cache_brings_everything_again(boss, clear, event):
    made = await boss.subscribe(agent_stats="total", service_stats="handled")
    first = await boss.event(event)
    await boss.call(clear(subscription_id=made))
    assert await boss.event(event) == first


async def test_statistics_are_reset(site, boss):
    take_a_call(site)
    await boss.call(supervisor.ResetAgentStats(agent="agent"))
    await boss.call(supervisor.ResetServiceStats(service="Sales"))
    await boss.subscribe(agent_stats="total", service_stats="handled")
    assert (await boss.event(supervisor.OnServiceStats)).services[0].stats[0].handled == 0
    assert (await boss.event(supervisor.OnAgentStats)).agents[0].services[0].stats[0].total == 0


async def test_a_reset_is_refused_for_one_who_is_logged_out_but_not_for_a_campaign(caller):
    assert (await caller.call(supervisor.ResetServiceStats(service="Surveys"))).status == "ok"
    with pytest.raises(InteractError, match="logged"):
        await caller.call(supervisor.ResetAgentStats(agent="agent"))


async def test_an_agent_is_made_ready_and_logged_out(site, ana):
    await ana.call(supervisor.SetAgentState(**ORDER, state_id=2))
    assert site.agent.presence is Availability.READY
    await ana.call(supervisor.AgentLogout(**ORDER))
    assert (await ana.event(monitor.OnLogout)).agent == "agent"


async def test_the_lists_are_the_supervisors_too(caller):
    assert "agent" in (await caller.call(supervisor.GetAgentsList())).logged_out_agents
    assert "Sales" in (await caller.call(supervisor.GetServicesList())).inbound_services
    assert "Lunch" in {e.pause for e in (await caller.call(supervisor.GetPauseTypeList())).pauses}
    assert (await caller.call(supervisor.GetClassificationList())).classification[0].name


async def test_grants_tell_a_supervisor_from_an_agent(ana):
    boss = (await ana.call(supervisor.GetUserGrants(name="supervisor"))).grants
    assert SupervisionGrant.RESET_STATS in boss.supervision
    assert set(boss.access) <= set(AccessGrant)
    own = (await ana.call(supervisor.GetUserGrants(name="agent"))).grants
    assert (own.supervision, AgentGrant.LOGIN in own.agent, bool(own.calls)) == ((), True, True)


@pytest.mark.parametrize(
    "calls",
    [["call_transfer"], {"voice": ["call_transfer"]}, [{"voice": "call_transfer", "devices": 1}]],
)
def test_the_grants_of_calls_are_read_in_any_likely_shape(calls):
    assert "call_transfer" in str(GrantsReply(grants={"calls": calls}).grants.calls)


def test_an_agents_calls_are_read_under_the_other_name_too():
    data = '{"agents": {"name": "ana", "call_details": {"call_id": "7"}}}'
    assert (
        read_event("on_agent_stats", data, "supervisor").agents[0].calls_details[0].call_id == "7"
    )
