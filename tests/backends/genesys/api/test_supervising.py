"""Users, groups, statistics, and a supervisor's control of an agent's state."""

from datetime import timedelta

import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui_genesys.api import business_units, queues, statistics, supervisor, users
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.errors import CommandError
from agent_tui_genesys.api.me import Role
from agent_tui_genesys.api.message import Status
from agent_tui_genesys.api.presence import State


@pytest.fixture
async def boss(server):
    async with GenesysClient(server.url, "supervisor", "demo") as client:
        yield client


async def id_of(boss, name):
    (user,) = (await boss.call(users.GetUsers(fields=["id"], user_name=name))).users
    return user.id


async def test_users_are_paged_filtered_and_sorted(boss):
    async def names(**query):
        page = await boss.call(users.GetUsers(fields=["userName"], limit=2, **query))
        return page.total_count, [each.user_name for each in page.users]

    assert await names(sort_by=["lastName"], order="Descending") == (3, ["agent", "ben.okafor"])
    assert await names(sort_by=["lastName"], offset=2) == (3, ["agent"])
    assert await names(roles=[Role.SUPERVISOR], enabled=True) == (1, ["supervisor"])
    assert await names(phone_number="5003", skill_name="Sales") == (1, ["ben.okafor"])
    assert await names(voice_state=["Ready"], voice_activity=["Idle"]) == (1, ["ben.okafor"])
    assert f"/users/{await id_of(boss, 'agent')}" in (await boss.call(users.GetUsers())).paths


async def test_a_user_is_read_with_or_without_subresources(boss):
    ben = await id_of(boss, "ben.okafor")
    bare = (await boss.call(users.GetUser(id=ben))).found
    assert (bare.last_name, bare.devices) == ("Okafor", ())
    whole = (await boss.call(users.GetUserSubresources(id=ben))).found
    assert (whole.devices[0].phone_number, whole.groups[0].name) == ("5003", "Amber")
    counted = (await boss.call(users.GetUser(id=ben, subresources=["statistics"]))).found.statistics
    assert (counted.channels["voice"].state, counted.number("InboundCalls")) == (State.READY, 0)


async def test_a_business_unit_is_read_whole_and_in_parts(boss):
    listing = business_units.GetBusinessUnits(type=business_units.BUSINESS_UNIT, name="Amber")
    (amber,) = (await boss.call(listing)).groups
    whole = (await boss.call(business_units.GetContent(id=amber.id))).found
    assert [each.user_name for each in whole.users] == ["agent", "ben.okafor"]
    assert [each.user_name for each in whole.supervisors] == ["supervisor"]
    assert "Sales" in {each.name for each in whole.skills} & {each.name for each in whole.queues}
    assert (await boss.call(business_units.GetUsers(id=amber.id, offset=1))).users == whole.users[
        1:
    ]
    supervisors = await boss.call(business_units.GetSupervisors(id=amber.id))
    assert supervisors.supervisors == whole.supervisors
    assert (await boss.call(business_units.GetSkills(id=amber.id))).skills == whole.skills
    assert (await boss.call(business_units.GetQueues(id=amber.id))).queues == whole.queues


async def test_a_queue_has_recent_values_and_a_history(boss, server, clock):
    (support,) = (await boss.call(queues.List(name="Support"))).queues
    work, moments = server.centre.work, []
    for _ in range(3):
        call = work.arrive(server.centre.floor.queues["Support"], "+12025550142")
        work.leave(call.live_legs[0])
        clock.advance(10)
        recent = await boss.call(statistics.GetRecentValues(object_id=support.id))
        (abandoned,) = (each for each in recent.statistics if each.statistic == "Total_Abandoned")
        moments.append(abandoned.time)
    assert abandoned.value == 3
    assert timedelta() <= clock.now() - abandoned.taken_at < timedelta(seconds=10)

    async def history(**query):
        named = {"object_id": support.id, "statistic_name": "Total_Abandoned"}
        reply = await boss.call(statistics.GetValueRange(**named, **query))
        return [each.value for each in reply.statistics]

    assert await history(num_values=2) == [3, 2]
    assert await history(start=moments[0] - 9999, end=moments[1]) == [2, 1]


async def test_a_supervisor_sets_the_state_of_a_channel(boss, server, ana):
    server.centre.presence.sign_in(ana, [Media.VOICE, Media.CHAT])
    user_id = await id_of(boss, "agent")

    async def order(action, channel):
        await boss.call(action(user_id=user_id, channel_id=channel))

    await order(supervisor.Ready, "voice")
    assert ana.presence is Availability.READY
    await order(supervisor.NotReady, "voice")
    assert ana.presence is Availability.NOT_READY
    await order(supervisor.DoNotDisturbOn, "chat")
    assert Media.CHAT in ana.barred
    await order(supervisor.DoNotDisturbOff, "chat")
    assert Media.CHAT not in ana.barred
    await order(supervisor.Offline, "chat")
    assert list(ana.channels) == [Media.VOICE]
    with pytest.raises(CommandError) as refusal:
        await order(supervisor.Ready, "chat")
    assert refusal.value.code == Status.INVALID_FOR_STATE


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"InboundCalls": {"value": "7"}}, 7),
        ({"InboundCalls": 7}, 7),
        ([{"statistic": "InboundCalls", "value": 7}], 7),
        *(({"InboundCalls": {"value": odd}}, None) for odd in (-1, "NaN", True, {}, 10**400)),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_users_statistic_is_a_number_or_unknown(given, expected):
    assert users.User(statistics=given).statistics.number("InboundCalls") == expected
