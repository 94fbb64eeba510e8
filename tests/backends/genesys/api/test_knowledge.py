"""The parts of history and of the response library that the desk itself does not use."""

import pytest

from agent_tui.wire.model import parse
from agent_tui_genesys.api import chat, voice
from agent_tui_genesys.api import interaction_history as history
from agent_tui_genesys.api import standard_responses as library


async def test_history_is_searched_for_one_agent_and_for_all(phone):
    call = await phone.talking()
    await phone.call_after(voice.Hangup(id=call.id))
    await phone.device_after(voice.Ready())

    async def found(search):
        receipt = await phone.send(search)
        listing = await phone.hear(history.GetInteractionsHistoryMessage)
        assert listing.reference_id == receipt.reference_id
        return listing.found

    (own,) = await found(history.RetrieveAgentHistory())
    assert (own.media_type, own.owner_information.user_name) == ("call", "agent")
    everyones = await found(history.RetrieveInteractionHistory(sort="asc"))
    assert everyones[-1] == own != everyones[0]


async def test_drafts_documents_and_favourites_can_be_reached(client):
    care, drafts = (await client.call(library.GetRootCategories())).data.items
    assert drafts.status is library.Approval.NOT_APPROVED
    whole = library.GetCategory(
        category_id=care.category_id,
        return_children_categories=True,
        return_children_responses=True,
    )
    deliveries = (await client.call(whole)).data.category.children_categories[-1]
    this = {"standard_response_id": deliveries.children_std_responses[-1].standard_response_id}
    reply = await client.call(library.GetStandardResponse(attachments=True, **this))
    (form,) = reply.data.standard_response.attachments
    document = await client.call(library.GetDocument(document_id=form.document_id))
    assert (len(document.content), document.content[:6]) == (form.the_size, b"Order:")

    await client.call(library.AddStandardResponseFavorite(**this))
    assert len((await client.call(library.GetStandardResponseFavorites())).data.items) == 1
    await client.call(library.DeleteAllStandardResponseFavorites())
    assert not (await client.call(library.GetStandardResponseFavorites())).data.items


async def approved_responses(client):
    """The id of each, by name."""
    (root,) = (await client.call(library.GetApprovedRootCategories())).data.items
    assert root.status is library.Approval.APPROVED
    whole = library.GetApprovedCategory(
        category_id=root.category_id,
        return_children_categories=True,
        return_children_responses=True,
    )
    top = (await client.call(whole)).data.category
    return {
        response.the_name: response.standard_response_id
        for category in (top, *top.children_categories)
        for response in category.children_std_responses
    }


async def test_an_approved_response_is_filled_in_and_its_use_is_counted(client, inbox, face):
    ids = await approved_responses(client)
    assert "Instant refund" not in ids
    _, it = await inbox.accepted(chat)
    this = {"standard_response_id": ids["Greeting"], "chat_id": it["id"]}
    rendered = await client.call(library.RenderStandardResponse(**this))
    assert rendered.body == "Hello Maria, this is Ana. How can I help?"
    chosen = library.Usage.CHOSEN
    await client.call(library.ReportStandardResponseUsage(response_type=chosen, **this))
    assert face.site.ucs.usage == {(ids["Greeting"], chosen): 1}


async def test_one_favourite_is_removed_and_the_other_stays(client):
    ids = await approved_responses(client)
    for name in ("Greeting", "Goodbye"):
        await client.call(library.AddStandardResponseFavorite(standard_response_id=ids[name]))
    await client.call(library.DeleteStandardResponseFavorite(standard_response_id=ids["Greeting"]))
    (left,) = (await client.call(library.GetStandardResponseFavorites())).data.items
    assert left.the_name == "Goodbye"


@pytest.mark.parametrize("data", [{"referenceId": 1, "anyName": ["A1"]}, ["A1"]])
def test_a_list_whose_name_the_manual_has_lost_is_read_under_any(data):
    assert parse(library.Listed[str], data).items == ("A1",)
