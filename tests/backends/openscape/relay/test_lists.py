from agent_tui.domain.events import ListsChanged, ServerList
from tests.administrator import Administrator
from tests.backends.openscape.relayed import open_relayed_site


async def test_every_desk_hears_that_a_list_has_changed(clock):
    async with open_relayed_site("openscape", clock) as site:
        shifts = [await site.sign_in(), await site.sign_in("supervisor")]
        await Administrator(site).put("reasons/Coaching")
        told = ListsChanged((ServerList.REASONS,))
        await shifts[0].until(lambda: all(told in each.updates for each in shifts))
