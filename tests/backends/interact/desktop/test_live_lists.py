import pytest
from aiohttp import web

from agent_tui.desk.updates import LinkChanged
from agent_tui.domain.events import ListsChanged, ServerList
from agent_tui_interact.api import config
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.desktop import live_lists, optional_feed
from agent_tui_interact.desktop.directory import Roster
from tests.administrator import Administrator
from tests.backends.interact.desktop.test_backend import send
from tests.backends.interact.desktop.test_new_ids import outage
from tests.ui.seat import sit_down

ONE_QUERY_EACH = pytest.mark.parametrize("options", [{"list_interval": 3600}])


@pytest.fixture
def administrator(site):
    return Administrator(site)


def refuse_the_monitor(site, monkeypatch, how):
    """Returns the list of the refused requests."""
    face, refused = site.server.gateway.face, []
    handle = face.handle

    async def refusing(request):
        if not request.path.endswith("config/monitor/subscribe"):
            return await handle(request)
        refused.append(request)
        if how == "broken":
            raise web.HTTPBadGateway
        return web.json_response({"response": {"status": "error", "error_type": "no_license"}})

    monkeypatch.setattr(face, "handle", refusing)
    return refused


async def reason_names(shift):
    return {each.name for each in await shift.desk.backend.reasons()}


@ONE_QUERY_EACH
async def test_open_lists_follow_the_server_without_being_asked_for(seat, site, administrator):
    await seat.press("f8")
    await seat.sees("ben.okafor")
    await administrator.put("users/ada.reis")
    await administrator.delete("users/ben.okafor")
    await seat.sees("ada.reis")
    await seat.sees_no("ben.okafor")
    await seat.press("escape")
    await seat.wrap_up("Sales")
    await administrator.put("dispositions/Refund given", name="Money back")
    await seat.sees("Money back")
    await seat.press("f3")
    await seat.sees("Meeting")
    await administrator.put("reasons/Coaching")
    await seat.sees("Coaching")
    await seat.type("coach", "enter")
    await seat.sees("next: ○ Not ready: Coaching")


@ONE_QUERY_EACH
async def test_a_reason_added_during_an_outage_shows_after_it(seat, administrator):
    async with outage(seat):
        await administrator.put("reasons/Coaching")
    await seat.press("f3")
    await seat.sees("Coaching")


@pytest.mark.parametrize("how", ["unlicensed", "broken"])
async def test_without_the_monitor_lists_are_asked_for_after_a_gap(
    site, administrator, monkeypatch, how
):
    refused = refuse_the_monitor(site, monkeypatch, how)
    monkeypatch.setattr(live_lists, "AGEING_SECONDS", 0.05)
    monkeypatch.setattr(Lists.__init__, "__defaults__", (0,))
    async with sit_down(site) as seat:
        await seat.press("f3")
        await seat.sees("Meeting")
        await seat.until(lambda: refused)
        site.server.gateway.start_outage(3600)
        await administrator.put("reasons/Coaching")
        site.server.gateway.end_outage()
        await seat.sees("Coaching")


async def test_a_monitor_that_fails_leaves_the_link_alone_and_is_taken_up_again(
    site, administrator, monkeypatch
):
    monkeypatch.setattr(optional_feed, "RETRY_SECONDS", 0.01)
    shift = await site.sign_in()
    await shift.until(lambda: ListsChanged((ServerList.REASONS,)) in shift.updates)
    with monkeypatch.context() as patch:
        refused = refuse_the_monitor(site, patch, "broken")
        (held,) = (await send(site, config.GetSubscriptions())).subscriptions
        await send(site, config.CloseChannel(channel_id=held.channel_id))
        await shift.until(lambda: len(refused) > 1)
        await shift.answer()
        await administrator.put("reasons/Coaching")
        seen = len(shift.updates)
    await shift.until(lambda: ListsChanged((ServerList.REASONS,)) in shift.updates[seen:])
    assert "Coaching" in await reason_names(shift)
    assert not any(isinstance(each, LinkChanged) for each in shift.updates)
    await shift.desk.close()
    assert not (await send(site, config.GetSubscriptions())).subscriptions


async def test_a_whole_list_of_agents_is_told_from_a_change_by_those_who_are_as_they_were():
    lists = live_lists.LiveLists(None, Roster("ana"), lambda _: None)

    async def tell(**states):
        agents = [{"name": name, "state": state} for name, state in states.items()]
        lists.take_in(
            config.OnChange(target="agents_list", notification_mode="changes", agents=agents)
        )
        return [each.name for each in await lists.agents()]

    await tell(ana="ready", rui="ready", eva="ready")
    assert await tell(ana="pause", rui="pause") == ["ana", "rui", "eva"]
    assert await tell(ana="pause", eva="ready") == ["ana", "eva"]


async def test_a_desk_that_is_told_to_ask_takes_no_licence_for_lists(site):
    shift = await site.sign_in(lists="ask")
    await shift.answer()
    assert "Lunch" in await reason_names(shift)
    assert not (await send(site, config.GetSubscriptions())).subscriptions


async def test_lists_are_followed_by_webhook_too_and_the_licence_is_given_back(site, administrator):
    shift = await site.sign_in(events="webhook", format="xml")
    told = ListsChanged((ServerList.REASONS,))
    await shift.until(lambda: told in shift.updates)
    await administrator.put("reasons/Coaching")
    await shift.until(lambda: shift.updates.count(told) > 1)
    assert "Coaching" in await reason_names(shift)
    await shift.desk.close()
    assert not (await send(site, config.GetSubscriptions())).subscriptions
