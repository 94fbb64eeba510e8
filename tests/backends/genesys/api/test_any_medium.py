"""What the digital media share, and what open media, workitems and instant messages add."""

import pytest
from pydantic import ValidationError

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from agent_tui_genesys.api import (
    chat,
    email,
    facebook,
    facebook_session,
    im,
    me,
    openmedia,
    queues,
    sms,
    twitter,
    workbins,
    workitem,
)
from agent_tui_genesys.api.multimedia import ItemState
from tests.backends.genesys.api.inbox import AREAS, of_type
from tests.backends.genesys.api.phone import to

LISTINGS = {
    chat: chat.GetChats,
    sms: sms.GetSessions,
    facebook_session: facebook_session.GetSessions,
    email: email.GetEmails,
    facebook: facebook.GetInteractions,
    twitter: twitter.GetTweets,
    openmedia: openmedia.GetInteractions,
    workitem: workitem.GetWorkitems,
}


def target(area, queue):
    if area in {chat, sms, email}:
        return {"queue_name": queue.name}
    return (
        {"target_uri": queue.uri} if area in {openmedia, workitem} else {"target_path": queue.path}
    )


async def test_work_is_listed_annotated_and_completed(inbox, face):
    for area in AREAS:
        record, it = await inbox.accepted(area)
        await inbox.send(area.SetInFocus(**it, in_focus=True))
        assert record.legs[1] in face.site.digital.in_focus
        await inbox.send(area.AttachUserData(**it, user_data={"Order": "1", "Tier": "Gold"}))
        await inbox.send(area.UpdateUserData(**it, user_data={"Order": "2"}))
        await inbox.send(area.DeleteUserData(**it, keys=["Tier"]))
        is_task = area in {openmedia, workitem}
        if not is_task:
            await inbox.send(area.SetDisposition(**it, disposition="Sold", disposition_key="How"))
            await inbox.send(area.AddComment(**it, comment="Paid by card"))
        [item] = (await inbox.send(LISTINGS[area](**of_type(area)))).items
        assert (item.id, item.user_data["Order"], item.user_data.get("Tier")) == (
            it["id"],
            "2",
            None,
        )
        assert is_task or (item.user_data["How"], item.comment) == ("Sold", "Paid by card")
        await inbox.item_after(area.Complete(**it), ItemState.COMPLETED)
        assert record.stage is Stage.DONE


async def test_work_is_rejected_or_handed_to_a_queue(inbox, ana):
    for area in AREAS:
        record, it = await inbox.offered(area)
        await inbox.item_after(area.Reject(**it), ItemState.COMPLETED)
        assert ana in record.declined_by
        record, it = await inbox.accepted(area)
        queue = (await inbox.send(queues.Get(id=(await inbox.queue(area)).id))).found
        await inbox.item_after(area.Transfer(**it, **target(area, queue)), ItemState.COMPLETED)
        assert record.queue.name == queue.name


async def test_tasks_are_created_and_open_media_is_given_content(inbox):
    create = workitem.Create(queue_uri=(await inbox.queue(workitem)).uri, parent_id="7")
    assert (await inbox.item_after(create, ItemState.PROCESSING)).parent_id == "7"
    create = openmedia.Create(media_type="fax", queue_uri=(await inbox.queue(openmedia)).uri)
    it = {"media_type": "fax", "id": (await inbox.item_after(create)).id}
    await inbox.send(openmedia.GetContent(**it))
    assert await inbox.hear(openmedia.OpenItemReport, lambda report: report.error_message)
    assert (await inbox.item_after(openmedia.AddContent(**it))).ucs_content == "Available"
    assert (await inbox.item_after(openmedia.GetContent(**it))).media_type == "fax"


async def test_content_joins_a_thread_and_needs_that_of_its_parent(inbox):
    fax = {"media_type": "fax", "queue_uri": (await inbox.queue(openmedia)).uri}
    parent = await inbox.item_after(openmedia.Create(**fax))
    child = await inbox.item_after(openmedia.Create(**fax, parent_id=parent.id))

    def add_content(item, thread):
        return inbox.item_after(
            openmedia.AddContent(media_type="fax", id=item.id, thread_id=thread)
        )

    assert (await add_content(child, "first")).ucs_content == "NotAvailable"
    await add_content(parent, "first")
    assert (await add_content(child, "second")).thread_id == "second"
    assert (await add_content(child, "third")).thread_id == "second"


def test_a_missing_target_queue_or_owner_is_named_before_it_is_sent():
    for operation, given, complaint in (
        (email.Transfer, {"id": "1"}, "give userUri or queueName"),
        (facebook.Transfer, {"id": "1"}, "give targetPath or targetUri"),
        (twitter.Transfer, {"id": "1"}, "give targetPath or targetUri"),
        (openmedia.Transfer, {"id": "1", "media_type": "fax"}, "targetUri"),
        (workitem.Transfer, {"id": "1"}, "targetUri"),
        (email.Reply, {"id": "1"}, "give queueUri or queueName"),
        (email.ReplyAll, {"id": "1"}, "give queueUri or queueName"),
        (workbins.RequestAgentStats, {"workbin_type": "Place"}, "give workbinOwner"),
    ):
        with pytest.raises(ValidationError, match=complaint):
            operation(**given)


async def test_an_instant_message_session_from_start_to_end(inbox, ana):
    [device] = (await inbox.send(me.GetDevices())).devices
    start = im.InitiateIMSession(destination=to("5003"))
    it = {"id": (await inbox.item_after(start, ItemState.INITIATING)).id}
    inbox.site.let_them_answer()
    await inbox.send(
        im.SendMessage(**it, text="Hi", destination=to("5003"), device_path=f"/devices/{device.id}")
    )
    assert (await inbox.hear(im.IMLogUpdate)).message == "Hi"
    await inbox.send(im.AttachUserData(**it, user_data={"Order": "1", "Tier": "Gold"}))
    await inbox.send(im.UpdateUserData(**it, user_data={"Order": "2"}))
    await inbox.send(im.DeleteUserData(**it, key="Tier"))
    [session] = (await inbox.send(im.GetSessions())).items
    assert (session.state, session.user_data) == (ItemState.TALKING, {"Order": "2"})
    await inbox.item_after(im.Complete(**it), ItemState.COMPLETED)
    assert not ana.legs_in(Media.IM)
