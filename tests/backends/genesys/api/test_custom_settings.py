"""Groups of free-form settings, the contact centre's and a user's own."""

from functools import partial

import pytest
from pydantic import ValidationError

from agent_tui.domain.errors import UsageError
from agent_tui.wire.operation import build_request
from agent_tui_genesys.api import API, dispositions, me, settings, user_settings
from agent_tui_genesys.api.errors import CommandError, NoPermissionError, NotFoundError

NOTHING = (None, "", " ")
TEAMS = [{"name": "north", "teams": [{"name": "Amber", "lead": None}]}]


async def live_a_groups_life(client, named):
    """`named` gives the operation of a name, for whoever owns the group."""

    async def send(name, /, **parameters):
        return await client.call(named(name)(**parameters))

    async def groups():
        return {each.name: each.display_name for each in (await send("GetSettingsGroups")).settings}

    async def inside():
        return list((await send("GetSettings", **group)).settings)

    group = {"group_name": "layout"}
    await send("CreateSettingsGroup", name="layout", display_name="Layout")
    assert (await groups())["layout"] == "Layout"
    await send("CreateSetting", name="Zone", value="North", **group)
    await send("CreateSetting", name="Sites", choices=TEAMS, **group)
    await send("UpdateSetting", name="Zone", value=0, **group)
    assert await inside() == [{"name": "Zone", "value": 0}, {"name": "Sites", "choices": TEAMS}]
    await send("DeleteSetting", name="Sites", **group)
    assert await inside() == [{"name": "Zone", "value": 0}]
    await send("DeleteSettingsGroup", **group)
    assert "layout" not in await groups()
    with pytest.raises(NotFoundError):
        await inside()


async def test_a_group_of_the_contact_centres_is_made_filled_and_removed(admin):
    await live_a_groups_life(admin, lambda name: API.find(f"settings.{name}"))


async def test_a_group_of_ones_own_is_made_filled_and_removed(client):
    await live_a_groups_life(client, lambda name: API.find(f"user_settings.{name}"))


async def test_a_group_of_another_users_is_made_filled_and_removed(admin, client):
    ana = (await client.call(me.Get())).user.id
    await live_a_groups_life(
        admin, lambda name: partial(API.find(f"user_settings.{name}OfUser"), user_id=ana)
    )


async def test_a_users_group_is_theirs_alone(admin, client):
    ana, other = [(await each.call(me.Get())).user.id for each in (client, admin)]
    await admin.call(user_settings.CreateSettingsGroupOfUser(user_id=ana, name="layout"))
    assert (await client.call(user_settings.GetSettings(group_name="layout"))).settings == ()
    with pytest.raises(NotFoundError):
        await admin.call(user_settings.GetSettings(group_name="layout"))
    with pytest.raises(NoPermissionError):
        await client.call(user_settings.GetSettingsGroupsOfUser(user_id=other))


async def test_an_attribute_may_be_the_key_be_null_or_have_a_parameters_name(admin):
    made = await admin.call(settings.CreateSettingsGroup(name="teams", key="groupName"))
    listed = (await admin.call(settings.GetSettingsGroupsWithSubresources())).settings
    assert (made.path, "groupName") in [(each.path, each.key) for each in listed]
    amber, jade = ({"groupName": name, "lead": None} for name in ("Amber", "Jade"))
    for team in (amber, jade):
        await admin.call(settings.CreateSetting(group_name="teams", attributes=team))
    await admin.call(settings.DeleteSetting(group_name="teams", key={"groupName": "Amber"}))
    left = await admin.call(settings.GetSettings(group_name="teams"))
    assert (left.key, left.settings) == ("groupName", (jade,))


def test_an_attribute_that_is_given_twice_is_refused():
    twice = settings.CreateSetting(group_name="layout", name="Zone", attributes={"name": "Area"})
    with pytest.raises(UsageError, match="name is given twice"):
        build_request(twice)


def test_only_the_removal_of_a_group_is_a_delete_without_a_body():
    group = {"group_name": "layout"}
    deletions = [
        (settings.DeleteSetting, group, "name"),
        (user_settings.DeleteSetting, group, "name"),
        (user_settings.DeleteSettingOfUser, group | {"user_id": "7"}, "name"),
        (settings.DeleteVoiceSetting, {}, "name"),
        (settings.DeleteVoiceOperationsSetting, {}, "operation_name"),
        (dispositions.Delete, {}, "name"),
    ]
    for deletion, where, key in deletions:
        for lacking in ({}, {"nmae": "Zone"}, *({key: nothing} for nothing in NOTHING)):
            with pytest.raises(ValidationError):
                deletion(**where | lacking)
        sound = deletion(**where | {key: "Zone"})
        assert list(build_request(sound).body.values()) == ["Zone"]
        with pytest.raises(UsageError, match="does not say what to delete"):
            build_request(sound.model_copy(update={key: None}))
    for key in (None, {}, {"": "Zone"}, *({"id": nothing} for nothing in NOTHING)):
        with pytest.raises(ValidationError):
            settings.DeleteSetting(key=key, **group)
    assert build_request(settings.DeleteSettingsGroup(**group)).body is None


async def test_a_group_outlives_a_deletion_that_is_muddled_or_misses(admin):
    group = {"group_name": "layout"}
    await admin.call(settings.CreateSettingsGroup(name="layout"))
    await admin.call(settings.CreateSetting(name="Zone", value="North", **group))
    with pytest.raises(UsageError, match="no parameter name"):
        await admin.call(settings.DeleteSettingsGroup(name="Zone", **group))
    for miss in ({"name": "Area"}, {"key": {"id": "Zone"}}):
        with pytest.raises(CommandError):
            await admin.call(settings.DeleteSetting(**miss, **group))
    assert len((await admin.call(settings.GetSettings(**group))).settings) == 1
