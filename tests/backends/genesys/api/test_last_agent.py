"""`saveLAR`, whose effect shows in the user data of the customer's next interaction."""

import pytest

from agent_tui_genesys.api import email, facebook, openmedia, twitter, workbins
from agent_tui_genesys.api.multimedia import ItemState, PostDraft
from tests.backends.genesys.api.inbox import AREAS, of_type


async def is_saved(inbox, area):
    """Whether the next offer in that medium names the agent, for it and for all media."""
    media, channel = AREAS[area]
    inbox.site.write_in(media)
    offer = await inbox.item(lambda item: item.state is ItemState.INVITED)
    await inbox.item_after(area.Reject(id=offer.id, **of_type(area)), ItemState.COMPLETED)
    keys = ("LastCalledAgent_EmployeeID", f"LCA_EmplID_{channel}")
    return all(offer.user_data.get(key) == "agent" for key in keys)


@pytest.mark.parametrize("area", [email, openmedia])
@pytest.mark.parametrize("step", ["Accept", "Complete"])
async def test_the_agent_is_saved_only_if_asked(inbox, area, step):
    for asked in (False, True):
        _, it = await inbox.offered(area)
        await inbox.send(area.Accept(**it, save_lar=asked and step == "Accept"))
        complete = area.Complete(**it, save_lar=asked and step == "Complete")
        await inbox.item_after(complete, ItemState.COMPLETED)
        assert await is_saved(inbox, area) is asked


async def test_sending_and_putting_aside_save_the_agent(inbox):
    _, first = await inbox.accepted(facebook)
    queue = {"queue_path": (await inbox.queue(facebook)).path}
    reply = await inbox.item_after(facebook.Reply(**first, **queue), ItemState.COMPOSING)
    words = PostDraft(message="Sorry")
    await inbox.send(facebook.Send(id=reply.id, facebook=words, save_lar=True, **queue))
    assert await is_saved(inbox, facebook)
    await inbox.accepted(twitter)
    [tweet] = (await inbox.send(twitter.GetTweets())).items
    workbin, _ = (await inbox.send(workbins.GetMyWorkbins())).workbins
    await inbox.send(workbins.AddInteraction(workbin_id=workbin.id, uri=tweet.uri, save_lar=True))
    assert await is_saved(inbox, twitter)
