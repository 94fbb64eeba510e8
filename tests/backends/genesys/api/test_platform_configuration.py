"""Configuration Server's own objects."""

import pytest

from agent_tui.wire.operation import build_request
from agent_tui_genesys.api import errors, skills
from agent_tui_genesys.api import platform_configuration as platform
from tests.backends.genesys.api.staffing import names


async def test_a_skill_is_made_found_renamed_and_deleted(admin):
    async def found(**query):
        return (await admin.call(platform.ListObjects(type="skills", **query))).found

    attributes = {"name": "2024", "tenantDBID": 1}
    await admin.call(platform.CreateObject(type="skills", attributes=attributes))
    (skill,) = await found(name="2024")
    assert await found(dbid=skill.dbid) == await found(where={"name": '"2024"'}) == (skill,)

    delta = {"CfgSkill": {"DBID": int(skill.dbid), "name": "Dutch"}}
    await admin.call(platform.UpdateObject(type="skills", attributes=delta))
    read = platform.GetObject(type="skills", dbid=skill.dbid)
    assert (await admin.call(read)).object.name == "Dutch"
    assert "Dutch" in names((await admin.call(skills.List())).skills)

    await admin.call(platform.DeleteObject(type="skills", dbid=skill.dbid))
    with pytest.raises(errors.NotFoundError):
        await admin.call(read)


async def test_groups_come_with_their_path_and_folder_when_those_are_asked_for(admin):
    for wanted in (None, True):
        query = {"name": "Amber", "object_path": wanted, "read_folder_dbid": wanted}
        (amber,) = (await admin.call(platform.ListObjects(type="agent-groups", **query))).found
        assert amber.group.name == "Amber"
        assert ("Agent Groups" in amber.object_path) is amber.folder_dbid.isdigit() is bool(wanted)


@pytest.mark.parametrize(
    ("plural", "singular"),
    [("agent-groups", "agent-group"), ("switches", "switch"), ("places", "place")],
)
def test_a_body_is_named_for_its_type(plural, singular):
    given = {"type": plural, "attributes": {"DBID": 7}}
    assert build_request(platform.UpdateObject(**given)).body == {f"delta-{singular}": {"DBID": 7}}
    created = build_request(platform.CreateObject(**given, folder_dbid=9))
    assert created.body == {singular: {"DBID": 7}, "folderDbid": 9}


@pytest.mark.parametrize("body", [{"skill": {"DBID": "7"}}, {"DBID": "7", "userProperties": {}}])
def test_one_object_is_read_wrapped_or_bare(body):
    assert platform.OneObject.model_validate({"statusCode": "0"} | body).object.dbid == "7"
