"""Making, changing and deleting users, and their skills and passwords."""

import logging

import pytest

from agent_tui.domain.errors import CredentialsError, NewPasswordNeededError
from agent_tui_genesys.api import errors, me, skills, users
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.me import Role
from tests.backends.genesys.api.staffing import PASSWORD, by_name, hire, names, signs_in, user_named


async def test_a_user_is_made_changed_and_deleted(admin, server):
    made = await hire(admin, email_address="noor@example.com")
    noor = await signs_in(server, "noor", PASSWORD)
    assert (noor.id, noor.path, noor.email_address) == (made.id, made.path, "noor@example.com")
    with pytest.raises(errors.AlreadyExistsError):
        await hire(admin)

    roles = [Role.AGENT, Role.SUPERVISOR]
    await admin.call(users.UpdateUser(user_id=made.id, last_name="Said", roles=roles, password="2"))
    noor = await signs_in(server, "noor", "2")
    assert (noor.first_name, noor.last_name, set(noor.roles)) == ("Noor", "Said", set(roles))
    await admin.call(users.UpdateUser(user_id=made.id, enabled=False))
    assert not (await admin.call(users.GetUser(id=made.id))).found.enabled
    with pytest.raises(CredentialsError):
        await signs_in(server, "noor", "2")

    await admin.call(users.DeleteUser(user_id=made.id))
    for operation in (users.GetUser(id=made.id), users.DeleteUser(user_id=made.id)):
        with pytest.raises(errors.NotFoundError):
            await admin.call(operation)


async def test_an_admin_keeps_their_name_and_their_role(admin):
    before = await admin.authenticate()
    with pytest.raises(errors.ForbiddenError):
        await admin.call(users.UpdateUser(user_id=before.id, user_name="root"))
    with pytest.raises(errors.InvalidForStateError):
        await admin.call(users.UpdateUser(user_id=before.id, roles=[Role.AGENT]))
    assert await admin.authenticate() == before


async def test_a_bulk_delete_tells_who_is_gone_and_who_was_not_found(admin):
    first, second, stays = [await hire(admin, name) for name in ("noor", "omar", "pia")]
    nobody = "/users/nobody"
    reply = await admin.call(users.BulkDelete(uris=[first.uri], paths=[nobody, second.path]))
    assert reply.is_partial
    assert [each.id for each in reply.succeeded] == [first.id, second.id]
    (failure,) = reply.failed
    assert (failure.path, type(errors.refusal(failure))) == (nobody, errors.NotFoundError)
    left = (await admin.call(users.GetUsers(limit=100))).paths
    assert {first.path, second.path, stays.path} & set(left) == {stays.path}


async def test_the_skills_that_exist_are_assigned_and_the_others_are_named(admin, server):
    noor, known = await hire(admin), by_name((await admin.call(skills.List())).skills)
    unknown = admin.uri("/skills/juggling")
    uris, paths = [known["Sales"].uri, unknown], [known["Support"].path]
    reply = await admin.call(users.BulkAssignSkills(id=noor.id, uris=uris, paths=paths))
    assert (reply.is_partial, [each.uri for each in reply.failed]) == (True, [unknown])
    assert {each.id for each in reply.succeeded} == {known["Sales"].id, known["Support"].id}
    async with GenesysClient(server.url, "noor", PASSWORD) as client:
        assert names((await client.call(me.GetSkills())).skills) == {"Sales", "Support"}


async def test_a_supervisor_unlocks_an_account_that_wrong_passwords_have_locked(admin, server):
    for password in [*["guess"] * 10, "demo"]:
        with pytest.raises(CredentialsError):
            await signs_in(server, "agent", password)
    async with GenesysClient(server.url, "supervisor", "demo") as supervisor:
        await supervisor.call(users.UnlockAccount(id=(await user_named(admin, "agent")).id))
    assert (await signs_in(server, "agent", "demo")).first_name == "Ana"


async def test_a_demanded_password_is_changed_and_the_client_goes_on(admin, server, caplog):
    caplog.set_level(logging.DEBUG)
    await hire(admin, change_password_on_first_login=True)
    async with GenesysClient(server.url, "noor", PASSWORD) as client:
        with pytest.raises(NewPasswordNeededError):
            await client.call(me.GetSkills())
        await client.call(me.ChangePassword(password="second-Pa55"))
        assert not (await client.call(me.Get())).user.change_password_on_first_login
    assert (await signs_in(server, "noor", "second-Pa55")).user_name == "noor"
    with pytest.raises(CredentialsError, match="password is wrong"):
        await signs_in(server, "noor", PASSWORD)
    assert "/api/v2/me" in caplog.text
    assert "Pa55" not in caplog.text


async def test_changing_a_wrong_password_costs_one_try_and_changes_nothing(server):
    async with GenesysClient(server.url, "agent", "guess") as client:
        with pytest.raises(CredentialsError, match="password is wrong"):
            await client.call(me.ChangePassword(password="mine"))
    assert len(server.gateway.journal) == 1
    assert (await signs_in(server, "agent", "demo")).user_name == "agent"
