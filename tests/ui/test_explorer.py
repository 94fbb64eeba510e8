import pytest

from agent_tui.domain.agent import Availability
from agent_tui.explorer.catalogue import entries_of
from agent_tui.wire.operation import Request
from agent_tui_contract.shift import PLUGINS
from tests.ui.seat import FULL, SMALL, sit_down


async def explore(seat, words, operation):
    await seat.type(words, "enter")
    await seat.sees(operation, "(more)")


def sent(site, operation):
    return [each for each in site.server.gateway.journal if each.operation == operation]


@pytest.mark.parametrize("backend", ["genesys"])
async def test_a_form_is_checked_sent_and_answered_with_the_events_that_follow(site):
    async with sit_down(site, size=FULL) as seat:
        await seat.press("f2")
        await seat.until(lambda: site.agent.channels["chat"])
        await seat.run("API explorer")
        await explore(seat, "channels.NotReady", "POST /api/v2/me/channels/{")
        await seat.type("", "enter")
        await seat.sees("A parameter is wrong or missing", "Field required")

        await seat.type("[b]a/b?c#d", "enter")
        await seat.sees(
            "Sent POST /api/v2/me/channels/%5Bb%5Da%2Fb%3Fc%23d", "Failed channels.NotReady"
        )
        await seat.type("", "ctrl+u", *"chat", "enter")
        await seat.sees("Reply channels.NotReady")
        assert not site.agent.channels["chat"]
        await seat.click("Copy reply")
        assert '"statusCode": 0' in seat.app.clipboard

        site.call()
        await seat.sees("Call from")
        await seat.type("", "f4")
        await seat.sees("talking", "Notes")
        await seat.run("API explorer")
        await seat.sees("Reply channels.NotReady", "* chat")

        await seat.type("", "escape")
        await explore(seat, "channels.AllDoNotDisturbOn", "channels.AllDoNotDisturbOn POST")
        await seat.type("", "enter")
        await seat.sees("Event DeviceStateChangeMessage")


@pytest.mark.parametrize("backend", ["openscape"])
async def test_what_deletes_waits_for_a_yes_and_a_second_api_has_its_own_sign_in(site):
    async with sit_down(site, size=SMALL) as seat:
        await seat.run("API explorer")
        await explore(seat, "session.Disconnect", "DELETE /restinteractionsdk")
        await seat.type("W1", "enter")
        await seat.sees("This may delete, change or end something")
        await seat.type("", "enter")
        await seat.sees_no("This may delete")
        assert not sent(site, "session.DisconnectSession")
        await seat.click("Send  Enter")
        await seat.click("Send  Enter")
        assert not sent(site, "session.DisconnectSession")
        await seat.type("y")
        await seat.sees("Failed session.DisconnectSession")
        assert [each.status for each in sent(site, "session.DisconnectSession")] == [404], str(seat)

        await seat.type("", "escape", "ctrl+u")
        await explore(seat, "admin get queues", "admin.GetQueues")
        await seat.type("", "enter")
        await seat.sees("Reply admin.GetQueues")
        assert len(sent(site, "main.RegisterApplication")) == 1


@pytest.mark.parametrize("backend", ["genesys"])
async def test_a_whole_id_opens_that_operation_and_a_long_form_leaves_room_for_the_reply(site):
    async with sit_down(site, size=SMALL) as seat:
        await seat.run("API explorer")
        await explore(seat, "user_settings.DeleteSetting", "user_settings.DeleteSetting DELETE")
        await seat.type("", "escape", "ctrl+u", *"users.GetUsers", "enter", "enter")
        await seat.sees("Failed users.GetUsers")


@pytest.mark.parametrize("backend", ["genesys"])
async def test_a_file_that_cannot_be_opened_is_named_and_nothing_is_logged_as_sent(site):
    async with sit_down(site, size=FULL) as seat:
        await seat.run("API explorer")
        await explore(seat, "chat.AddNewAttachment", "chat.AddNewAttachment POST")
        await seat.type("7", "tab", *"lost.pdf", "enter")
        await seat.sees("The file lost.pdf can't be read")
        assert "Sent POST" not in seat.text


@pytest.mark.parametrize("backend", ["interact"])
async def test_a_command_needs_no_second_licence_and_a_password_is_never_shown(site):
    async with sit_down(site, size=FULL) as seat:
        await seat.press("f2")
        await seat.until(lambda: site.agent.presence is Availability.READY)
        await seat.run("API explorer")
        await explore(seat, "agent.logout", "agent.logout")
        await seat.type("agent", "tab", *"demo", "enter", "y")
        await seat.sees("Reply agent.logout", "Event On", '"password": "***"')
        assert "demo" not in seat.text
        assert site.agent.presence is Availability.OFFLINE


@pytest.mark.parametrize("plugin", PLUGINS, ids=lambda plugin: plugin.name)
def test_every_operation_has_a_form_and_each_that_deletes_would_ask(plugin):
    for entry in entries_of(plugin):
        route, names = entry.declared.ROUTE, [blank.name for blank in entry.blanks]
        assert len(names) == len(set(names)), entry.id
        asks = entry.deletes(Request(route.method, route.path))
        name = entry.id.lower()
        if route.method == "DELETE" or "delete" in name or "remove" in name:
            assert asks, entry.id
