"""Making business units, and the work that reaches an agent through one."""

from agent_tui.domain import commands
from agent_tui.domain.interaction import InteractionState
from agent_tui_contract.shift import CALLER, PLUGINS, Site
from agent_tui_genesys.api import business_units as units
from agent_tui_genesys.api import devices, queues, skills
from tests.backends.genesys.api.staffing import PASSWORD, by_name, hire, names, user_named


async def test_a_business_unit_is_made_staffed_emptied_and_removed(admin):
    unit = await admin.call(units.Create(name="Nights"))
    noor, omar, pia = [await hire(admin, name) for name in ("noor", "omar", "pia")]

    async def members():
        content = (await admin.call(units.GetContent(id=unit.id))).found
        return [{each.user_name for each in some} for some in (content.supervisors, content.users)]

    supervisor = await user_named(admin, "supervisor")
    await admin.call(units.AssignSupervisor(id=unit.id, uri=supervisor.uri))
    await admin.call(units.AssignAgent(id=unit.id, uri=noor.uri))
    nobody = admin.uri("/users/nobody")
    reply = await admin.call(units.BulkAssignAgents(id=unit.id, uris=[nobody, omar.uri]))
    assert [each.uri for each in (*reply.failed, *reply.succeeded)] == [nobody, omar.uri]
    await admin.call(units.AssignToAgent(id=pia.id, uris=[unit.uri]))
    assert await members() == [{"supervisor"}, {"noor", "omar", "pia"}]

    await admin.call(units.RemoveAgent(id=unit.id, user_id=pia.id))
    await admin.call(units.RemoveFromAgent(id=noor.id, group_id=unit.id))
    assert await members() == [{"supervisor"}, {"omar"}]
    assert "Nights" in names((await admin.call(units.GetBusinessUnits())).groups)
    await admin.call(units.Remove(id=unit.id))
    assert "Nights" not in names((await admin.call(units.GetBusinessUnits())).groups)


async def test_queues_and_skills_are_assigned_singly_and_in_bulk_and_removed(admin):
    unit = await admin.call(units.Create(name="Nights"))
    queue = by_name((await admin.call(queues.List(channel="voice"))).queues)
    skill = by_name((await admin.call(skills.List())).skills)
    for known, assign, in_bulk in (
        (queue, units.AssignQueue, units.BulkAssignQueues),
        (skill, units.AssignSkill, units.BulkAssignSkills),
    ):
        await admin.call(assign(id=unit.id, uri=known["Sales"].uri))
        uris = [known["Billing"].uri, known["Support"].uri, known["Sales"].uri + "0"]
        reply = await admin.call(in_bulk(id=unit.id, uris=uris))
        assert reply.is_partial
        assert [each.uri for each in (*reply.succeeded, *reply.failed)] == uris
    await admin.call(units.RemoveQueue(id=unit.id, queue_id=queue["Billing"].id))
    await admin.call(units.RemoveSkill(id=unit.id, skill_id=skill["Support"].id))
    content = (await admin.call(units.GetContent(id=unit.id))).found
    assert names(content.queues) == {"Sales", "Support"}
    assert names(content.skills) == {"Sales", "Billing"}


async def test_a_new_user_signs_in_and_is_offered_a_call_once_its_queue_is_theirs(
    admin, server, clock
):
    noor, unit = await hire(admin), await admin.call(units.Create(name="Nights"))
    await admin.call(
        devices.CreateAndAssignDevice(
            user_id=noor.id, phone_number="7101", telephony_network="Private"
        )
    )
    (support,) = (await admin.call(queues.List(name="Support"))).queues
    await admin.call(units.AssignQueue(id=unit.id, uri=support.uri))

    site = Site(PLUGINS.named("genesys"), server, clock, {"user": "noor", "password": PASSWORD})
    shift = await site.sign_in(extension="7101")
    try:
        assert (shift.state.agent.name, shift.state.agent.extension) == ("Noor Haddad", "7101")
        await shift.do(commands.GoReady())
        call = site.call("Support", to=None)
        assert call in server.centre.floor.queues["Support"].waiting
        await admin.call(units.AssignAgent(id=unit.id, uri=noor.uri))
        await shift.on_call(commands.Answer)
        answered = await shift.until_state(InteractionState.ACTIVE)
        assert (answered.queue, answered.customer.address) == ("Support", CALLER)
    finally:
        await shift.desk.close()
