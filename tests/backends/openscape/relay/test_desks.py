"""Real desks on a relay: who gets in, and what each of them sees."""

import asyncio

import pytest

from agent_tui.cli.main import main
from agent_tui.desk.state import LinkStatus
from agent_tui.domain import chat_commands, commands
from agent_tui.domain.errors import CredentialsError, ProtocolError, RefusedError
from agent_tui.domain.media import Media
from agent_tui_contract.shift import CALLER, CALLER_NAME, TALKING
from agent_tui_openscape.api import admin, presence, telephony
from agent_tui_openscape.api.definitions import RoutingState
from agent_tui_openscape.api.session import connect
from tests.backends.openscape.relayed import open_relayed_site
from tests.ui.seat import sit_down

OTHER = "supervisor"


@pytest.fixture
async def site(clock):
    async with open_relayed_site("openscape", clock, settings={"keep_alive": "3600"}) as site:
        yield site


def operations(site):
    return [entry.operation for entry in site.server.gateway.journal]


async def test_two_desks_share_one_registration_and_each_hears_only_its_own(site):
    ana, other = await site.sign_in(), await site.sign_in(OTHER, relay_token=agent_token(site))
    overheard = []
    with other.desk.backend.tap.listening(overheard.append):
        await ana.accept(Media.CHAT)
        await ana.on_call(chat_commands.SendMessage, "One moment")
        site.call()
        await ana.until(lambda: len(ana.interactions) == 2)
        site.centre.work.arrive(
            site.centre.floor.queues["Sales"],
            "+12025550177",
            name="Tom Reed",
            to=site.centre.floor.agents[OTHER],
        )
        await other.on_call(commands.Answer)
    heard = repr(overheard)
    assert "2025550177" in heard
    assert not [each for each in (CALLER[1:], CALLER_NAME, "One moment") if each in heard]
    assert operations(site).count("main.RegisterApplication") == 1


def agent_token(site):
    """For the second account, without a supervisor's rights."""
    return site.tokens.issue(OTHER, extension=site.centre.floor.agents[OTHER].extension)


async def test_a_desk_cannot_command_another(site):
    ana = await site.sign_in()
    call = await ana.answer()
    connection = site.plugin.connection(site.values(OTHER, relay_token=agent_token(site)))
    async with connect(connection) as client:
        users = (await client.call(admin.GetUsers())).users
        [user] = [each for each in users if each.user_name == "agent"]
        for order in (
            telephony.Logoff(agent_key=user.agent_key),
            telephony.QueryLine(extension=site.agent.extension),
            presence.SetRoutingState(
                state=RoutingState.UNAVAILABLE, agent_id=user.agent_id, agent_key=user.agent_key
            ),
        ):
            with pytest.raises(RefusedError, match="is not this"):
                await client.call(order)
    assert (ana.parties, len(call.live_legs)) == (TALKING, 2)


async def test_one_desk_leaving_does_not_deafen_another(site):
    staying, leaving = await site.sign_in(), await site.sign_in()
    await leaving.desk.close()
    await staying.answer()
    assert staying.parties == TALKING


async def test_a_revoked_token_stops_its_desk_and_no_other(site):
    ana, other = await site.sign_in(), await site.sign_in(OTHER)
    site.tokens.revoke("agent")
    await ana.until(lambda: ana.state.link.status is LinkStatus.LOST)
    assert "revoked" in ana.state.link.problem
    with pytest.raises(CredentialsError, match="revoked"):
        await ana.desk.backend.perform(commands.GoReady())
    await other.do(commands.GoReady())


@pytest.mark.parametrize("wrong", [{"user": OTHER}, {"extension": "5002"}], ids=str)
async def test_a_token_is_for_one_user_at_one_extension(site, wrong):
    site.settings = site.settings | wrong
    with pytest.raises(CredentialsError, match="token"):
        await site.sign_in()


async def test_the_wrong_kind_of_url_is_named(site):
    with pytest.raises(ProtocolError, match="is not a relay"):
        await site.sign_in(url=site.server.url)
    with pytest.raises(CredentialsError, match="is a relay; give your relay token"):
        await site.upstream.sign_in(url=site.url)


async def test_the_command_line_asks_for_no_other_secret_beside_a_token(site, monkeypatch, capsys):
    monkeypatch.setenv("AGENT_TUI_RELAY_TOKEN", site.token_of("agent"))
    words = f"api call openscape admin.GetQueues --url {site.url} --user agent --extension 5001"
    assert await asyncio.to_thread(main, words.split()) == 0
    assert "Billing" in capsys.readouterr().out


async def test_the_form_asks_for_no_other_secret_beside_a_token(site):
    values = {"url": site.url, "user": "agent", "extension": "5001", "relay_token": "stale"}
    async with sit_down(site, values=values) as seat:
        await seat.sees("wrong or has been revoked", "if the server is a relay")
        await seat.paste(site.token_of("agent"))
        await seat.press("enter")
        await seat.sees("Ana Souza · 5001", "● live")
