import json
import logging

import httpx
import pytest

from agent_tui.domain.errors import ProtocolError
from agent_tui.wire.model import parse, to_json, unknown_fields
from agent_tui_contract.watch import seat
from agent_tui_interact.api import agent, config
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.events import read_event
from agent_tui_interact.api.subscriptions import SubscriptionReply
from tests.backends.interact.api.following import following

TOKEN = "4711:not-a-real-token"


@pytest.fixture
async def follower(client):
    async with following(client, config) as follower:
        yield follower


@pytest.fixture
async def administer(site):
    async with httpx.AsyncClient(base_url=f"{site.server.url}/_mock/", trust_env=False) as http:

        async def administer(method, record, **changes):
            (await http.request(method, record, json=changes)).raise_for_status()

        yield administer


def item(target, mode="complete", **filters):
    return {"target": target, "notification_mode": mode, **filters}


async def next_names(follower):
    change = await follower.event(config.OnChange)
    named = (*change.services, *change.agents, *change.classifications)
    return {each.name for each in named} | {each.pause for each in change.pauses}


@pytest.mark.parametrize(
    ("target", "kind"),
    [
        (config.Target.SERVICES, "queues"),
        (config.Target.AGENTS, "users"),
        (config.Target.CLASSIFICATIONS, "dispositions"),
        (config.Target.PAUSES, "reasons"),
    ],
)
async def test_the_whole_list_comes_at_first_and_when_something_joins_or_leaves_it(
    follower, administer, target, kind
):
    await follower.subscribe(items=item(target, "changes"))
    first = await next_names(follower)
    await administer("PUT", f"{kind}/noor")
    assert await next_names(follower) == {*first, "noor"} != {"noor"}
    await administer("DELETE", f"{kind}/noor")
    assert await next_names(follower) == first


async def test_each_list_comes_as_its_query_gives_it(follower):
    await follower.subscribe(items=[item(target) for target in config.Target])
    changes = {e.target: e for e in [await follower.event(config.OnChange) for _ in config.Target]}
    services = (await follower.call(agent.GetServicesList(complete=True))).services
    agents = (await follower.call(agent.GetAgentsList(complete=True))).agents
    classifications = (await follower.call(agent.GetClassificationList())).classification
    assert [(e.name, e.type, e.media_types) for e in changes["services_list"].services] == [
        (e.name, e.type, e.media_types) for e in services
    ]
    assert [(e.name, e.state, e.branch) for e in changes["agents_list"].agents] == [
        (e.name, e.state, e.branch) for e in agents
    ]
    assert changes["classification_list"].classifications == classifications
    pauses = (await follower.call(agent.GetPauseTypeList())).pauses
    assert changes["pause_type_list"].pauses == pauses


@pytest.mark.parametrize("mode", config.NotificationMode)
async def test_the_mode_says_whether_a_change_brings_the_whole_list(follower, administer, mode):
    await follower.subscribe(items=item("pause_type_list", mode))
    others = await next_names(follower) - {"Lunch"}
    await administer("PUT", "reasons/Lunch", name="Almoço")
    assert await next_names(follower) == {"Almoço", *(others if mode == "complete" else ())}


@pytest.mark.parametrize(
    ("wanted", "kept", "left_out"),
    [
        (item("services_list", types="inbound"), {"Sales"}, {"Renewals"}),
        (item("services_list", types="outbound"), {"Renewals"}, {"Sales"}),
        (item("services_list", states="on_operation"), {"Sales"}, set()),
        (item("services_list", states="out_of_operation"), set(), {"Sales"}),
        (item("services_list", media_types=("chat", "email")), set(), {"Sales"}),
        (item("services_list", media_types="voice", operation_date=1), {"Sales"}, set()),
        (item("agents_list", states="logged_in"), {"agent"}, {"supervisor"}),
        (item("agents_list", states="not_logged_in"), {"supervisor"}, {"agent"}),
    ],
)
async def test_each_filter_narrows_its_list(site, follower, wanted, kept, left_out):
    seat(site)
    await follower.subscribe(items=wanted)
    assert await next_names(follower) & (kept | left_out) == kept


async def test_a_service_with_dates_is_left_out_before_and_after_them(follower):
    surveys = (await follower.call(agent.GetServicesList(complete=True))).services[-1]
    begin, end = surveys.operation_begin, surveys.operation_end
    for date, dated in ((begin - 1, ()), (begin, ["Surveys"]), (end, ["Surveys"]), (end + 1, ())):
        await follower.subscribe(items=item("services_list", operation_date=date))
        assert await next_names(follower) & {"Sales", "Surveys"} == {"Sales", *dated}


async def test_classifications_of_the_other_type_are_left_out(follower, administer):
    scoped = {"inbound": "Inbound complaint", "outbound": "Outbound sale"}
    for name in scoped.values():
        await administer("PUT", f"dispositions/{name}")
    for kind, name in scoped.items():
        await follower.subscribe(items=item("classification_list", types=kind))
        listed = await next_names(follower)
        assert listed & {"Refund given", *scoped.values()} == {"Refund given", name}


async def test_a_login_changes_the_list_of_those_who_are_logged_in(site, follower):
    await follower.subscribe(items=item("agents_list", states="logged_in"))
    before = await next_names(follower)
    seat(site)
    assert await next_names(follower) - before == {"agent"}


async def test_a_list_that_was_not_asked_for_is_not_sent(follower, administer):
    await follower.subscribe(items=item("classification_list", types="inbound"))
    await administer("PUT", "reasons/Coffee")
    [only] = await follower.all_of(config.OnChange)
    assert only.target is config.Target.CLASSIFICATIONS


async def test_opening_a_subscribed_channel_brings_the_list(client, follower):
    await follower.subscribe(channel_id=77)
    async with client.channel(config.OpenChannel(channel_id=77)) as channel:
        assert "Lunch" in {each.pause for each in (await anext(channel.events)).pauses}


async def test_a_subscription_is_listed_with_its_items(follower):
    wanted = item("services_list", "changes", types="inbound", operation_date=1_800_000_000)
    [listed] = await follower.listed(id=await follower.subscribe(items=wanted))
    assert (listed.resource, listed.items) == ("config", (config.Item(**wanted),))


async def test_an_unknown_list_is_named(follower):
    with pytest.raises(InteractError, match="skills_list"):
        await follower.subscribe(items=item("skills_list"))


@pytest.mark.parametrize("spelling", ["error_itens", "error_items"])
@pytest.mark.parametrize("refused", ["skills_list", item("skills_list")])
def test_refused_items_are_read_under_both_spellings_and_in_either_shape(spelling, refused):
    assert parse(SubscriptionReply, {"response": {spelling: [refused]}}).unknown == ("skills_list",)


@pytest.mark.parametrize("key", ["agents", "services", "classification"])
@pytest.mark.parametrize("target", ["classification_list", "classiciation_list"])
def test_a_list_is_read_by_its_target_whatever_it_is_filed_under(target, key):
    change = parse(config.OnChange, {"target": target, key: {"id": "7", "name": "Sold"}})
    assert change.target is config.Target.CLASSIFICATIONS
    assert (change.classifications[0].id, change.agents, change.services) == (7, (), ())
    assert not list(unknown_fields(change))


def test_agents_that_xml_files_under_services_are_read_with_their_own_types():
    ana = "<member><name>ana</name><contingency> false </contingency></member>"
    sent = f"<data><target> agents_list </target><services>{ana}</services></data>"
    [read] = read_event("on_change", sent, "config").agents
    assert (read.name, read.contingency) == ("ana", False)


@pytest.mark.parametrize("data", [TOKEN, {"page": TOKEN}])
def test_a_bots_token_is_given_only_when_it_is_asked_for(data, caplog):
    caplog.set_level(logging.DEBUG)
    service = {"name": "Help", "bots": {"type": "telegram", "data": data, "novel": 1}}
    change = parse(config.OnChange, {"target": "services_list", "services": service})
    with pytest.raises(ProtocolError) as unreadable:
        parse(config.OnChange, {"target": "pause_type_list", "services": service})
    dumps = (json.dumps(change.model_dump(), default=str), to_json(change))
    assert TOKEN not in f"{change} {change!r} {dumps} {unreadable.value} {caplog.text}"
    assert change.services[0].bots[0].data.get_secret_value() == data
