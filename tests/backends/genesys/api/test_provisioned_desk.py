"""What an administrator adds shows up at an agent's desk, and can be used there."""

import pytest

from agent_tui.domain import commands
from agent_tui.domain.disposition import Disposition
from agent_tui.domain.interaction import InteractionState
from agent_tui_contract.shift import PLUGINS, Site
from agent_tui_genesys.api import business_units, contacts, dispositions, me, settings, users
from agent_tui_genesys.api.errors import CommandError, NotFoundError


@pytest.fixture
async def shift(server, clock):
    site = Site(PLUGINS.named("genesys"), server, clock, {})
    yield await site.sign_in()
    await site.desks[0].close()


async def roots(admin):
    listing = business_units.GetBusinessUnits(type="dispositions")
    return {group.name: group for group in (await admin.call(listing)).groups}


async def default_root(admin):
    return next(group.id for group in (await roots(admin)).values() if group.default_group)


async def test_a_new_agent_state_is_a_reason_for_a_break(admin, shift, ana):
    async def reasons():
        return {each.name: each for each in await shift.desk.backend.reasons()}

    drill = {"operation_name": "FireDrill"}
    new = {"display_name": "Drill", "state": "NotReady", "reason": "FireDrill"}
    assert (await admin.call(settings.CreateAgentState(**drill, **new))).id == "FireDrill"
    assert "Drill" in await reasons()
    await admin.call(settings.UpdateAgentState(display_name="Fire drill", **drill))
    await shift.do(commands.GoNotReady((await reasons())["Fire drill"]))
    assert shift.state.agent.state.reason.name == ana.reason.name == "Fire drill"
    with pytest.raises(CommandError):
        await admin.call(settings.UpdateAgentState(operation_name="Ready", display_name="Go"))


async def test_a_new_disposition_ends_a_calls_wrap_up(admin, shift):
    async def offered():
        return await shift.desk.backend.dispositions(shift.interaction)

    call = await shift.answer()
    await admin.call(dispositions.Create(name="Upgraded", display_name="Upgrade"))
    assert Disposition("Upgraded", "Upgrade") in await offered()
    await admin.call(dispositions.Update(name="Upgraded", display_name="Plan upgraded"))
    (upgraded,) = (each for each in await offered() if each.name == "Plan upgraded")
    shift.site.hang_up(call)
    await shift.until_state(InteractionState.WRAP_UP)
    await shift.on_call(commands.FinishWrapUp, upgraded)
    assert call.legs[1].disposition.name == "Plan upgraded"

    await admin.call(dispositions.Delete(name="Upgraded"))
    assert "Upgraded" not in [e.name for e in (await admin.call(dispositions.List())).settings]


async def test_a_new_category_is_a_heading_until_it_is_removed(admin, shift):
    async def headings():
        tree = await shift.desk.backend.dispositions(shift.interaction)
        return {each.name: each.children for each in tree}

    await shift.answer()
    root = await default_root(admin)
    lost = (await admin.call(dispositions.CreateSubCategory(id=root, name="Lost"))).id
    for name in ("Price", "Moved"):
        await admin.call(dispositions.CreateDisposition(id=lost, name=name, display_name=name))
    contents = (await admin.call(dispositions.GetCategoryContents(id=root))).root
    assert [group.dispositions for group in contents.groups if group.id == lost] == [()]
    price, moved = (await admin.call(dispositions.GetDispositions(id=lost))).dispositions
    assert (price.name, moved.name) == ("Price", "Moved")

    await admin.call(dispositions.RemoveDisposition(id=lost, disposition_id=price.name))
    assert (await headings())["Lost"] == (Disposition("Moved", "Moved"),)
    await admin.call(dispositions.RemoveSubCategory(id=lost))
    assert "Lost" not in await headings()


async def test_a_second_tree_is_made_and_removed_with_its_branches(admin):
    own = users.GetUser(id=(await admin.call(me.Get())).user.id)
    centre = (await admin.call(own)).found.contact_center_id
    tree = await admin.call(dispositions.CreateTopLevelGroup(id=centre, name="Surveys"))
    surveys = (await roots(admin))["Surveys"]
    assert (surveys.id, surveys.parent_uri, surveys.default_group) == (tree.id, "", False)
    branch = await admin.call(dispositions.CreateSubCategory(id=tree.id, name="Declined"))
    await admin.call(dispositions.RemoveRootGroup(id=tree.id))
    assert "Surveys" not in await roots(admin)
    with pytest.raises(NotFoundError):
        await admin.call(dispositions.GetTree(id=branch.id))


async def test_a_custom_contact_is_in_the_directory_and_is_called(admin, shift):
    async def directory():
        return {each.name: each.address for each in await shift.desk.backend.directory()}

    made = await admin.call(contacts.CreateCustomContact(name="Depot", phone_number="+12025550180"))
    assert (await directory())["Depot"] == "+12025550180"
    moved = {"name": "New depot", "phone_number": "+12025550181"}
    await admin.call(contacts.UpdateCustomContact(id=made.id, **moved))
    await shift.do(commands.Dial(await shift.destination("New depot")))
    shift.site.let_them_answer()
    (party,) = (await shift.until_state(InteractionState.ACTIVE)).parties
    assert (party.name, party.address) == ("New depot", "+12025550181")

    await admin.call(contacts.DeleteCustomContact(id=made.contact))
    assert {"Depot", "New depot"}.isdisjoint(await directory())
