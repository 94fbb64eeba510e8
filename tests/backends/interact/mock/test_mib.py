import pytest

from tests.backends.interact.mock.application import call_in


async def read(app, *ids):
    variables = ",".join(f"4687.22.{each}" for each in ids)
    reply = (await app.send("GET", "mibs/get", variables=variables))["response"]
    if reply["status"] == "error":
        return reply["error_type"]
    return {each["key"].removeprefix("4687.22."): each["value"] for each in reply["variables"]}


async def test_wildcards_stand_for_one_character_or_for_the_rest(app):
    assert list(await read(app, "?.1.1")) == ["1.1.1", "4.1.1", "5.1.1", "6.1.1", "7.1.1"]
    assert list(await read(app, "7.*", "6.1.16", "7.1.1")) == ["7.1.1", "7.1.2", "6.1.16"]
    assert len(await read(app, "*")) == 61


@pytest.mark.parametrize(("wrong", "error"), [("*.1", "invalid_data"), ("1.1", "not_found")])
async def test_a_star_comes_last_and_a_branch_has_no_value(app, wrong, error):
    assert await read(app, wrong) == error


async def test_the_values_follow_the_centre(desk, server):
    await desk.talking()
    call_in(server, "Support")
    expected = {"1.2.1": 2, "2.2.1": 2, "2.2.4": 2, "2.2.11": 1, "6.1.6": 1, "4.2.1": 0}
    assert await read(desk, *expected) == expected
