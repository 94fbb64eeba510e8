"""The workbins of another user, and those of a group."""

import pytest

from agent_tui_genesys.api import (
    API,
    chat,
    email,
    facebook,
    facebook_session,
    me,
    openmedia,
    twitter,
    voice,
    workbins,
    workitem,
)
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.multimedia import ItemState, SubscriptionState
from agent_tui_genesys.api.workbins import by_user
from agent_tui_genesys.api.workbins.content import Direction, Movement, Subscription
from tests.backends.genesys.api.inbox import AREAS, Inbox

KINDS = {
    "Interaction": (twitter, "tweet"),
    "Email": (email, "email"),
    "Chat": (chat, "chat"),
    "Workitem": (workitem, "workitem"),
    "Tweet": (twitter, "tweet"),
    "Facebook": (facebook, "facebook"),
    "Facebooksession": (facebook_session, "facebooksession"),
    "Openmedia": (openmedia, "openmedia"),
}
"""The area and the medium that go with the end of an operation's name."""


def named(name):
    return API.find(f"workbins.{name}")


def ids_in(holder, medium):
    return [each.id for each in getattr(holder, f"{medium}s")]


async def ids_of_type(inbox, kind):
    listed = (await inbox.send(workbins.GetWorkbins())).workbins
    return [each.id for each in listed if each.type == kind]


@pytest.fixture
async def supervisor(server, clock):
    async with GenesysClient(server.url, "supervisor", "demo") as client:
        await client.call(voice.StartContactCenterSession(channels=[c for _, c in AREAS.values()]))
        async with client.events() as events:
            yield Inbox(client, events, server, clock)


@pytest.fixture
async def of_ana(inbox):
    return {"user_id": (await inbox.send(me.Get())).user.id}


async def test_a_supervisor_gives_work_to_an_agents_workbin_and_takes_it_back(
    inbox, supervisor, of_ana
):
    ids = await ids_of_type(inbox, "Agent")
    it = {"workbin_id": ids[0], **of_ana}
    await supervisor.send(by_user.SubscribeByUser(**it))
    news = await supervisor.hear(Subscription)
    assert (news.state_resource, news.workbin_user_id) == ("Subscribed", it["user_id"])

    for kind in ("Interaction", "Email", "Chat", "Workitem"):
        area, medium = KINDS[kind]
        _, item = await supervisor.accepted(area, to="supervisor")
        await supervisor.send(named(f"SupervisorAdd{kind}")(**it, uri=f"/x/{item['id']}"))
        moved = await supervisor.hear(Movement)
        assert (moved.action, moved.workbin_user_id) == (Direction.ADDED, it["user_id"])

        own = workbins.GetWorkbinContentWithSubresources(workbin_id=ids[0])
        several = by_user.GetUserMultipleWorkbinsContent(workbin_ids=ids, **of_ana)
        for holder in (
            (await inbox.send(own)).workbin,
            (await supervisor.send(by_user.GetUserWorkbinContentWithSubresources(**it))).workbin,
            await supervisor.send(
                by_user.GetUserWorkbinContentByMediaType(**it, media_type=medium)
            ),
            (await supervisor.send(several)).workbins[0],
        ):
            assert ids_in(holder, medium) == [item["id"]]
        assert not ids_in((await supervisor.send(own)).workbin, medium)
        figures = await supervisor.events.ask(by_user.RequestAgentStatsByUser(**of_ana))
        assert figures.data.workbin_stats[ids[0]].count == 1

        pulled = await supervisor.events.ask(named(f"SupervisorPull{kind}")(**it, **item))
        assert pulled.data.item.id == item["id"]
        assert pulled.data.item.state is not ItemState.IN_WORKBIN
        assert (await supervisor.hear(Movement)).action is Direction.REMOVED
        assert not ids_in((await inbox.send(own)).workbin, medium)

    await supervisor.send(by_user.UnsubscribeByUser(**it))
    assert (await supervisor.hear(Subscription)).state_resource is SubscriptionState.UNSUBSCRIBED


async def test_a_supervisor_follows_several_of_an_agents_workbins(inbox, supervisor, of_ana):
    ids = await ids_of_type(inbox, "Agent")
    for operation, state, moves in (
        (by_user.SubscribeMultipleByUser, SubscriptionState.SUBSCRIBED, [ids[1]]),
        (by_user.UnsubscribeMultipleByUser, SubscriptionState.UNSUBSCRIBED, []),
    ):
        receipts = await supervisor.send(operation(workbin_ids=ids, **of_ana))
        assert list(receipts.reference_ids) == ids
        news = [await supervisor.hear(Subscription) for _ in ids]
        assert [(each.id, each.state_resource) for each in news] == [(each, state) for each in ids]
        _, item = await inbox.accepted(email)
        await inbox.send(workbins.AddEmail(workbin_id=ids[1], uri=f"/emails/{item['id']}"))
        assert [each.id for each in await movements_so_far(supervisor)] == moves


async def movements_so_far(inbox):
    """An answer that is asked for now comes after them all."""
    last, heard = await inbox.events.ask(workbins.RequestAgentStats()), []
    while (event := await anext(inbox.events)) is not last:
        heard.append(event.data)
    return [each for each in heard if isinstance(each, Movement)]


@pytest.mark.parametrize("owner", ["AgentGroup", "PlaceGroup"])
async def test_every_medium_goes_through_a_groups_workbin(inbox, ana, owner):
    group = (
        {"agent_group": ana.team.name} if owner == "AgentGroup" else {"place_group": "Ground floor"}
    )
    ids = await ids_of_type(inbox, owner)
    it = {"workbin_id": ids[0], **group}
    subscribed = (await inbox.events.ask(named(f"{owner}Subscribe")(**it))).data
    assert subscribed.state_resource is SubscriptionState.SUBSCRIBED
    assert group.items() <= dict(subscribed).items()

    content = named(f"Get{owner}WorkbinContent")(**it)
    for kind, (area, medium) in KINDS.items():
        record, item = await inbox.accepted(area)
        await inbox.send(named(f"{owner}Add{kind}")(**it, id=item["id"]))
        moved = await inbox.hear(Movement)
        assert (moved.action, getattr(moved, medium).id) == (Direction.ADDED, item["id"])
        assert group.items() <= dict(moved).items()

        one = named(f"Get{owner}WorkbinContentByMediaType")(**it, media_type=medium)
        several = named(f"GetMultiple{owner}WorkbinsContent")(
            workbin_ids=ids, subresources=[medium], **group
        )
        for holder in (
            (await inbox.send(content)).workbin,
            await inbox.send(one),
            (await inbox.send(several)).workbins[0],
        ):
            assert ids_in(holder, medium) == [item["id"]]

        await inbox.send(named(f"{owner}Pull{kind}")(**it, id=item["id"]))
        assert (await inbox.hear(Movement)).action is Direction.REMOVED
        assert not ids_in((await inbox.send(content)).workbin, medium)
        assert not record.parking

    unsubscribed = (await inbox.events.ask(named(f"{owner}Unsubscribe")(**it))).data
    assert unsubscribed.state_resource is SubscriptionState.UNSUBSCRIBED
    await inbox.send(named(f"{owner}AddOpenmedia")(**it, id=item["id"]))
    assert not await movements_so_far(inbox)
