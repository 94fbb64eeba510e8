from agent_tui_genesys.api import chat, email, twitter, workbins, workitem
from agent_tui_genesys.api.multimedia import ItemState, SubscriptionState
from agent_tui_genesys.api.workbins.content import Direction, Figures, Movement, Subscription


async def test_work_is_parked_and_pulled_in_sight_of_a_subscriber(inbox):
    it = {"workbin_id": (await inbox.send(workbins.GetMyWorkbins())).workbins[0].id}
    await inbox.send(workbins.Subscribe(**it))
    assert (await inbox.hear(Subscription)).state_resource is SubscriptionState.SUBSCRIBED
    for area, add, pull in (
        (email, workbins.AddEmail, workbins.PullEmail),
        (chat, workbins.AddChat, workbins.PullChat),
        (workitem, workbins.AddWorkitem, workbins.PullWorkitem),
        (twitter, workbins.AddInteraction, workbins.PullInteraction),
    ):
        record, item = await inbox.accepted(area)
        await inbox.send(add(**it, uri=f"/interactions/{item['id']}"))
        assert (await inbox.hear(Movement)).action is Direction.ADDED
        assert record.parking
        await inbox.send(pull(**it, **item))
        assert (await inbox.hear(Movement)).action is Direction.REMOVED
        assert not record.parking
    await inbox.send(workbins.Unsubscribe(**it))
    assert (await inbox.hear(Subscription)).state_resource is SubscriptionState.UNSUBSCRIBED


async def test_workbins_are_read_in_every_form(inbox, face):
    every = (await inbox.send(workbins.GetWorkbins())).workbins
    listed = (await inbox.send(workbins.GetMyWorkbins())).workbins
    assert listed == tuple(each for each in every if each.type in {"Agent", "Place"})
    ids = [each.id for each in listed]
    it, both = {"workbin_id": ids[0]}, {"workbin_ids": ids}
    _, item = await inbox.accepted(email)
    await inbox.item_after(
        workbins.AddEmail(**it, uri=f"/emails/{item['id']}"), ItemState.IN_WORKBIN
    )

    for query, named in ((workbins.GetWorkbinUris(), every), (workbins.GetMyWorkbinUris(), listed)):
        assert list((await inbox.send(query)).uris) == [each.uri for each in named]
    assert (await inbox.send(workbins.GetWorkbinContent(**it))).workbin == listed[0]
    assert (await inbox.send(workbins.GetMultipleWorkbinsContent(**both))).workbins == listed
    for holder in (
        (await inbox.send(workbins.GetWorkbinContentWithSubresources(**it))).workbin,
        await inbox.send(workbins.GetWorkbinContentByMediaType(**it, media_type="email")),
        (await inbox.send(workbins.GetMyWorkbinsWithSubresources(subresources=["email"]))).workbins[
            0
        ],
        (await inbox.send(workbins.GetMultipleWorkbinsContentWithSubresources(**both))).workbins[0],
    ):
        assert [each.id for each in holder.emails] == [item["id"]]

    await inbox.send(workbins.RequestStats(**it))
    assert [each.count for each in (await inbox.hear(Figures)).workbin_stats.values()] == [1]
    await inbox.send(workbins.RequestAgentStats())
    figures = (await inbox.hear(Figures)).workbin_stats
    assert [figures[each].count for each in ids] == [1, 0]

    assert list((await inbox.send(workbins.SubscribeMultiple(**both))).reference_ids) == ids
    assert sum(map(len, face.site.digital.workbin_watchers.values())) == 2
    await inbox.send(workbins.UnsubscribeMultiple(**both))
    assert not any(face.site.digital.workbin_watchers.values())
