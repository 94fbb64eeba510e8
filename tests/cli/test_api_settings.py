"""Genesys settings from a shell, where a DELETE that names nothing would remove a whole group."""

import asyncio
from functools import partial

import pytest

from agent_tui.backend.settings import environment_name
from agent_tui_contract.shift import open_site

GROUP = "groupName=layout"
UNNAMED = (
    (),
    ("name=",),
    ("name= ",),
    ("key={}",),
    ("key.id=",),
    ("--data", '{"name": null}'),
    ("--data", '{"key": {"id": null}}'),
    ("--data", '{"nmae": "Zone"}'),
)


@pytest.fixture
async def site(clock):
    async with open_site("genesys", clock) as site:
        yield site


@pytest.fixture
def call(site, agent_tui, monkeypatch):
    for key, value in site.values().items():
        monkeypatch.setenv(environment_name(key), value)
    return partial(asyncio.to_thread, agent_tui, "api", "call", "genesys")


async def test_a_setting_takes_any_attributes_and_its_group_goes_only_when_told_to(site, call):
    async def done(name, *words):
        return (await call(f"user_settings.{name}", *words)).json

    await done("CreateSettingsGroup", "name=layout")
    await done("CreateSetting", GROUP, "name=Zone", "attributes.tint=red", "--data", '{"at": [1]}')
    sent = len(site.server.gateway.journal)
    for words in UNNAMED:
        assert (
            "wrong or missing"
            in (await call("user_settings.DeleteSetting", GROUP, *words)).complaint()
        )
    assert "wrong or missing" in (await call("settings.DeleteSetting", GROUP)).complaint()
    muddled = await call("user_settings.DeleteSettingsGroup", GROUP, "name=Zone")
    assert "no parameter 'name'" in muddled.complaint()
    assert len(site.server.gateway.journal) == sent

    zone = {"name": "Zone", "tint": "red", "at": [1]}
    assert (await done("GetSettings", GROUP))["settings"] == [zone]
    await done("DeleteSetting", GROUP, "name=Zone")
    assert (await done("GetSettings", GROUP))["settings"] == []
    await done("DeleteSettingsGroup", GROUP)
    assert "refused" in (await call("user_settings.GetSettings", GROUP)).complaint(1)
