"""What the realms of the four media have in common: logging on, listening, and their servers."""

import pytest

from agent_tui_openscape.api import admin, callback, open_media, presence, telephony
from agent_tui_openscape.api import web_collaboration as chats
from agent_tui_openscape.api.admin.definitions import HotStandbyState
from agent_tui_openscape.api.definitions import MediaState, MediaType
from agent_tui_openscape.api.events import Events


def switch_over(site):
    site.server.fault("centre-switchover", seconds=20)
    site.clock.advance(20)


async def test_a_medium_is_logged_on_to_and_off_by_itself(app):
    [connector] = (await app.call(admin.GetOpenMediaConnectors())).connectors
    ana = {"agent_key": 1}
    posts = ana | {"connector_key": connector.connector_key}
    for media_type, on, off in (
        (MediaType.CALLBACK, callback.Logon(extension="5001", **ana), callback.Logoff(**ana)),
        (MediaType.WEB_COLLABORATION, chats.Logon(**ana), chats.Logoff(**ana)),
        (MediaType.OPENMEDIA, open_media.Logon(**posts), open_media.Logoff(**posts)),
    ):
        for command, state in ((on, MediaState.LOGON), (off, MediaState.LOGOFF)):
            await app.call(command)
            change = await app.next(presence.OnUserMediaEvent)
            assert (change.media_type, change.media_state) == (media_type, state)


async def test_a_forced_switchover_tells_of_each_node(site, app):
    await app.call(admin.SetHotStandbyState(state="STANDBY"))
    assert (await app.next(telephony.HotStandbyEvent)).state is HotStandbyState.STANDBY
    site.clock.advance(60)
    assert (await app.next(telephony.HotStandbyEvent)).state is HotStandbyState.ACTIVE


@pytest.mark.parametrize(
    ("realm", "resource", "lost", "back"),
    [
        (telephony, "5001", telephony.OnServerDisconnectedEvent, telephony.OnServerConnectedEvent),
        (callback, "1", callback.OnServerDisconnected, callback.OnServerConnected),
        (chats, "1", chats.OnServerDisconnectedEvent, chats.OnServerConnectedEvent),
        (open_media, "1", open_media.OnServerDisconnected, open_media.OnServerConnected),
    ],
    ids=["voice", "callback", "chat", "open media"],
)
async def test_a_server_is_heard_to_go_and_come_from_start_to_stop(
    site, app, realm, resource, lost, back
):
    await app.call(realm.StartListenForEvents(resource=resource))
    switch_over(site)
    assert (await app.next(lost)).server_name
    assert (await app.next(back)).server_name

    await app.call(realm.StopListenForEvents(resource=resource))
    await app.pass_over_events()
    switch_over(site)
    await app.call(telephony.Logon(agent_key=1, extension="5001"))
    heard = set()
    async for event in Events(app.session):
        if isinstance(event, presence.OnUserMediaEvent) and event.content.media_state == "LOGON":
            break
        heard.add(type(event))
    assert presence.OnServerConnected in heard
    assert heard.isdisjoint({lost, back})
