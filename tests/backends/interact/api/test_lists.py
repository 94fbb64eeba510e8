import asyncio

import pytest

from agent_tui_interact.api import agent
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.api.messages import ErrorType

AGENTS = agent.GetAgentsList()
NEVER_AGAIN = pytest.mark.parametrize("options", [{"list_interval": 3600}])


def queries(site):
    return [each for each in site.server.gateway.journal if each.status]


@NEVER_AGAIN
async def test_a_list_is_asked_for_once_in_the_interval(site, client):
    lists = Lists(client, interval=3600)
    first, second = await asyncio.gather(lists.get(AGENTS), lists.get(AGENTS))
    assert first.logged_out_agents == second.logged_out_agents == ("agent", "supervisor")
    assert len(queries(site)) == 1


async def test_a_list_is_read_afresh_after_the_interval(site, client):
    lists = Lists(client, interval=0)
    await lists.get(AGENTS)
    site.centre.presence.sign_out(site.centre.floor.agents["ben.okafor"])
    assert "ben.okafor" in (await lists.get(AGENTS)).logged_out_agents


@NEVER_AGAIN
async def test_the_last_copy_stands_in_for_one_that_is_refused(site, client):
    lists = Lists(client, interval=0)
    assert await lists.get(AGENTS) is await lists.get(AGENTS)
    assert len(queries(site)) == 2


@NEVER_AGAIN
async def test_a_list_that_someone_else_was_just_given_is_waited_for(site, client):
    class RefusedOnce:
        async def call_now(self, query):
            try:
                return await client.call_now(query)
            except InteractError:
                await site.server.gateway.reset()  # which forgets who asked, and when
                raise

    await client.call(AGENTS)
    listed = await Lists(RefusedOnce(), interval=0).get(AGENTS)
    assert "ben.okafor" in listed.logged_in_agents


@NEVER_AGAIN
async def test_the_waiting_has_an_end(client):
    await client.call(AGENTS)
    with pytest.raises(InteractError, match="five seconds") as refusal:
        await Lists(client, interval=0).get(AGENTS)
    assert refusal.value.type is ErrorType.UNSAFE_REQUEST


@pytest.mark.parametrize("options", [{"list_interval": 0.05}])
async def test_clients_that_ask_for_one_list_at_once_are_each_given_it(site):
    clients = [InteractClient(site.values()["url"], list_interval=0.05) for _ in range(3)]
    replies = await asyncio.gather(*(each.call(AGENTS) for each in clients))
    await asyncio.gather(*(each.close() for each in clients))
    assert [each.logged_out_agents for each in replies] == 3 * [("agent", "supervisor")]
    assert len(queries(site)) > 3
