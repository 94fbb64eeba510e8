import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import RefusedError, UnreachableError
from agent_tui.domain.events import ListsChanged, ServerList
from agent_tui_openscape.api import admin
from agent_tui_openscape.api.client import OpenScapeClient
from tests.administrator import Administrator


def changed(shift):
    told = (each for each in shift.updates if isinstance(each, ListsChanged))
    return {which for each in told for which in each.lists}


async def test_each_change_names_its_own_list(site, shift):
    for path, which in [
        ("users/nia", ServerList.DIRECTORY),
        ("queues/Returns", ServerList.DIRECTORY),
        ("reasons/Coaching", ServerList.REASONS),
        ("dispositions/Upsold", ServerList.DISPOSITIONS),
        ("discard-reasons/Abuse", ServerList.CLOSING_REASONS),
    ]:
        for change in (Administrator(site).put, Administrator(site).delete):
            shift.updates.clear()
            await change(path)
            await shift.until(lambda which=which: which in changed(shift))
            assert changed(shift) <= {which, ServerList.DIRECTORY}


async def test_the_agents_own_name_and_reason_follow_a_renaming(site, shift):
    lunch = next(each for each in await shift.desk.backend.reasons() if each.name == "Lunch")
    await shift.do(commands.GoNotReady(lunch))
    await Administrator(site).put("reasons/Lunch", name="Meal")
    await Administrator(site).put("users/agent", last_name="Reis")
    await shift.until(lambda: shift.state.agent.name == "Ana Reis")
    await shift.until(lambda: shift.state.agent.state.reason.name == "Meal")


async def test_a_call_shows_a_queue_that_was_made_after_sign_in(site, shift):
    await Administrator(site).put("queues/Returns")
    await shift.answer("Returns")
    await shift.until(lambda: shift.interaction.queue == "Returns")


async def test_every_list_is_in_doubt_after_a_gap_and_is_followed_again(site, shift):
    site.server.gateway.face.expire_sessions()
    shift.desk.resync()
    await shift.until(lambda: changed(shift) == set(ServerList))
    shift.updates.clear()
    await Administrator(site).put("dispositions/Upsold")
    await shift.until(lambda: changed(shift) == {ServerList.DISPOSITIONS})


async def test_lists_are_loaded_again_when_the_admin_server_is_back(site, shift):
    await shift.do(commands.GoReady())
    site.server.fault("administration-failure", seconds=0)
    await shift.until(lambda: changed(shift) == set(ServerList))
    assert shift.state.agent.state.availability is Availability.READY


@pytest.mark.parametrize(
    "refusal", [RefusedError("Not for you."), UnreachableError("Not in service.")]
)
async def test_a_desk_works_where_listening_is_refused(site, monkeypatch, refusal):
    call = OpenScapeClient.call

    async def refusing(client, operation):
        if isinstance(operation, admin.StartListenForEvents):
            raise refusal
        return await call(client, operation)

    monkeypatch.setattr(OpenScapeClient, "call", refusing)
    shift = await site.sign_in()
    await Administrator(site).put("reasons/Coaching")
    await shift.answer()
    assert not changed(shift)
    assert "Coaching" in {each.name for each in await shift.desk.backend.reasons()}
