import pytest

from agent_tui_interact.api import agent, mib

LOGGED_IN = "4687.22.1.2.1"
CONTROL_LICENCES_IN_USE = "4687.22.6.1.6"


async def values_of(caller, variables):
    reply = await caller.call(mib.Get(variables=variables))
    return {each.key: each.value for each in reply.variables}


@pytest.mark.parametrize(
    ("pattern", "keys"),
    [
        ("4687.22.5.1.*", ["5.1.1", "5.1.2", "5.1.3", "5.1.4"]),
        ("4687.22.?.1.3", ["1.1.3", "4.1.3", "5.1.3", "6.1.3"]),
        ("4687.22.4.1.1?,4687.22.7.*", ["4.1.10", "7.1.1", "7.1.2"]),
    ],
)
async def test_wildcards_stand_for_one_character_or_for_the_rest(caller, pattern, keys):
    assert list(await values_of(caller, pattern)) == [f"4687.22.{key}" for key in keys]


async def test_variables_count_what_is_in_use(caller):
    before = await values_of(caller, [LOGGED_IN, CONTROL_LICENCES_IN_USE])
    await caller.subscribe(agent_control=True)
    await caller.call(agent.Login(agent="agent", password="demo"))
    assert await values_of(caller, list(before)) == {key: n + 1 for key, n in before.items()}
