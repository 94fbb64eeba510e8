import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import (
    CredentialsError,
    NotYetError,
    SessionExpiredError,
    UnreachableError,
)
from agent_tui_openscape.api import admin, main, presence, telephony
from agent_tui_openscape.api.definitions import MediaType, Realm, ServerState, UserType
from agent_tui_openscape.api.session import connect
from agent_tui_openscape.mock.registry import SILENCE_SECONDS


@pytest.mark.parametrize("typed", ["supervisor", "Supervisor", "100002", "2"])
async def test_a_user_is_found_by_name_id_or_key_before_logon(new_session, typed):
    user = await new_session(user=typed).log_on()
    assert (user.first_name, user.agent_key, user.type) == ("Sam", 2, UserType.SUPERVISOR)


@pytest.mark.parametrize(
    ("wrong", "named"),
    [
        ({"app_name": "other"}, "application's name or token"),
        ({"app_token": "other"}, "application's name or token"),
        ({"business_unit": "Other"}, "business unit"),
        ({"password": "other"}, "user or the password"),
    ],
)
async def test_each_wrong_credential_is_named(new_session, wrong, named):
    with pytest.raises(CredentialsError, match=named):
        await new_session(**wrong).log_on()


async def test_a_registered_application_reads_the_users_and_after_logon_the_rest(site, new_session):
    session, values = new_session(), site.values()
    await session.webhook.open()
    call = session.client.call
    application = main.Application(name=values["app_name"], token=values["app_token"])
    await call(main.RegisterApplication(webhook_url=session.webhook.url, application=application))
    assert (await call(admin.GetUsers())).users[0].user_name == "agent"
    await call(main.Logon(agent_key=1, password=values["password"]))
    assert (await call(admin.GetQueues())).queues


async def test_keeping_alive_outlasts_the_silence_that_ends_a_session(site, app):
    for _ in range(2):
        site.clock.advance(SILENCE_SECONDS - 1)
        assert (await app.call(main.KeepAlive())).type == "keepAlive"
    site.clock.advance(SILENCE_SECONDS)
    with pytest.raises(SessionExpiredError):
        await app.call(main.KeepAlive())
    assert not app.session.client.is_registered


async def test_unregistering_logs_the_agent_off(site, app):
    await app.call(main.UnregisterApplication())
    assert site.agent.presence is Availability.OFFLINE


@pytest.mark.parametrize("options", [{"exclusive": True}])
async def test_an_application_holds_its_licence_until_it_leaves(site, new_session):
    async with connect(site.plugin.connection(site.values())):
        with pytest.raises(NotYetError, match="three minutes") as refusal:
            await new_session().log_on()
    assert refusal.value.seconds == pytest.approx(180)
    assert (await new_session().log_on()).user_name == "agent"


async def test_one_registration_commands_another_agent_without_their_password(site, app):
    await app.call(telephony.Logon(agent_key=2, extension="5002"))
    assert site.centre.floor.agents["supervisor"].presence is Availability.NOT_READY


async def test_a_switchover_is_announced_and_the_session_outlives_it(site, app):
    ask = main.GetServerState(realm=Realm.TELEPHONY)
    site.server.fault("centre-switchover", seconds=3600)
    assert (await app.next(telephony.OnServerDisconnectedEvent)).server_name
    assert (await app.next(presence.OnServerDisconnected)).server_name
    assert (await app.next(presence.OnUserMediaNotReadyEvent)).media_type is MediaType.VOICE
    assert (await app.call(ask)).server_state is ServerState.UNAVAILABLE
    with pytest.raises(UnreachableError, match="not in service"):
        await app.call(telephony.Logon(agent_key=1, extension="5001"))

    site.server.fault("centre-switchover", seconds=0)
    assert (await app.next(telephony.OnServerConnectedEvent)).server_name
    assert (await app.next(presence.OnServerConnected)).server_name
    assert (await app.next(presence.OnUserMediaReadyEvent)).media_type is MediaType.VOICE
    assert (await app.call(ask)).server_state is ServerState.AVAILABLE
    assert site.agent.presence is Availability.OFFLINE
