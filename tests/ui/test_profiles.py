from argparse import ArgumentParser
from functools import partial

import pytest

from agent_tui.cli.connecting import add_connection_arguments, read_connection
from agent_tui.config.credentials import keep_secrets
from agent_tui.config.file import Config, default_path
from agent_tui.config.state import remember_profile
from agent_tui.ui import keys_in_order
from agent_tui_contract.shift import PLUGINS, open_site
from agent_tui_genesys.mock.face import GenesysFace
from tests.keyrings import in_memory
from tests.ui.seat import sit_down

pytestmark = pytest.mark.only_calls


@pytest.fixture
def ring():
    with in_memory() as ring:
        yield ring


@pytest.fixture
def account(site):
    return {"url": site.server.url, "user": "agent"}


def written(site, more=""):
    default_path().parent.mkdir(parents=True)
    default_path().write_text(
        "[profiles.home]\nbackend = 'interact'\nurl = 'http://127.0.0.1:1'\nuser = 'ben'\n"
        f"[profiles.work]\nurl = '{site.server.url}'\nuser = 'agent'\n{more}"
    )
    return Config.read()


async def test_a_first_shift_is_saved_and_the_second_takes_one_key(site, account, ring):
    async with sit_down(site, values=account) as seat:
        await seat.type("demo")
        await seat.click("Keep password")
        await seat.click("Save profile")
        await seat.sees("Name")
        await seat.type("work", "enter")
        await seat.sees("Saved as work", "● work", "[x] Keep password")
        assert not ring.entries
        await seat.press("enter")
        await seat.until(lambda: "Kept in the keyring" in seat.toasts)
    assert Config.read().with_profile("work").values == {"backend": "genesys", **account}
    async with sit_down(site, values={}, config=Config.read()) as seat:
        await seat.sees("● work", "Password From the keyring")
        await seat.press("enter")
        await seat.sees("● live")


@pytest.mark.thorough
async def test_a_profile_fills_the_form_and_takes_no_password_along(site):
    config = written(site, "[profiles.work.hooks]\nnotifi = true\n[profiles.odd]\nusr = 'x'")
    async with sit_down(site, values={}, config=config) as seat:
        await seat.click("home")
        await seat.sees("● Interact", "User ben")
        await seat.click("odd")
        await seat.sees("profiles.odd.usr")
        await seat.click("○ work")
        await seat.sees("● Genesys", "User agent")
        await seat.click("agent ")
        await seat.type("", "tab", *"demo", "enter")
        await seat.sees("notifi")  # only a sign-in with that profile reads its hooks
        await seat.click("home")
        await seat.sees("User ben")
        assert "••" not in seat.text


async def test_an_edited_server_gets_no_kept_password_and_it_can_be_forgotten(site, account, ring):
    config = written(site)
    remember_profile(config.with_profile("work"))
    await keep_secrets(site.plugin, account, {"password": "demo"})
    async with sit_down(site, values={}, config=config) as seat:
        await seat.type("", "shift+tab", "shift+tab", "end", *"/x")
        await seat.sees("[ ] Keep password")
        assert "From the keyring" not in seat.text
        await seat.press("backspace", "backspace")
        await seat.click("Forget password")
        await seat.sees("has forgotten", "[ ] Keep password")
        assert not ring.entries


@pytest.mark.thorough
async def test_a_stale_password_is_replaced_only_by_one_that_works(site, account, ring):
    await keep_secrets(site.plugin, account, {"password": "stale"})
    async with sit_down(site, values=account) as seat:
        await seat.sees("came from the")
        await seat.type("slip", "enter")
        await seat.until(lambda: "came from" not in seat.text and "Signing in" not in seat.text)
        assert ring.holds("stale")
        await seat.type("", "ctrl+u", *"demo", "enter")
        await seat.until(lambda: ring.holds("demo"))


@pytest.mark.thorough
async def test_with_a_locked_keyring_the_form_asks(site, account, ring):
    await keep_secrets(site.plugin, account, {"password": "demo"})
    ring.is_locked = True
    async with sit_down(site, values=account) as seat:
        await seat.sees("The keyring is locked. Type the password.")
        await seat.type("demo", "enter")
        await seat.sees("● live")


@pytest.mark.thorough
async def test_with_no_keyring_the_sign_in_goes_on(site, account):
    async with sit_down(site, values=account) as seat:
        await seat.click("Keep password")
        await seat.type("demo", "enter")
        await seat.until(lambda: "has no keyring. The password was not kept." in seat.toasts)
        await seat.sees("● live")


@pytest.mark.thorough
async def test_a_password_command_signs_straight_in(site, account):
    config = written(site, "password_command = 'echo demo'").with_profile("work")
    async with sit_down(site, values=account, config=config) as seat:
        await seat.until(lambda: seat.app.session)


@pytest.mark.thorough
async def test_another_profile_is_replaced_only_when_asked_twice(site, account):
    async with sit_down(site, values=account, config=written(site)) as seat:
        await seat.click("Save profile")
        await seat.sees("Name")
        await seat.type("Home", "enter")
        await seat.sees("already")
        assert "ben" in default_path().read_text()
        await seat.press("enter")
        await seat.sees("Saved as home")
        assert "ben" not in default_path().read_text()


@pytest.mark.thorough
async def test_a_password_that_changes_in_mid_shift_is_kept(site, account, ring, monkeypatch):
    monkeypatch.setattr(keys_in_order, "PAUSE_SECONDS", 0)
    await keep_secrets(site.plugin, account, {"password": "demo"})
    async with sit_down(site, values=account) as seat:
        await seat.sees("● live")
        site.agent.password = "changed"
        site.server.fault("expire-session")
        await seat.sees("Type the current password")
        await seat.type("changed", "enter")
        await seat.until(lambda: ring.holds("changed"))


@pytest.mark.thorough
async def test_a_password_that_the_server_demands_is_kept(clock, ring):
    face = partial(GenesysFace, passwords_expired=True)
    async with open_site("genesys", clock, face=face) as site:
        account = {"url": site.server.url, "user": "agent"}
        await keep_secrets(site.plugin, account, {"password": "demo"})
        async with sit_down(site, values=account) as seat:
            await seat.sees("a new password for agent")
            await seat.type("plum", "enter", *"plum", "enter")
            await seat.until(lambda: ring.holds("plum"))


@pytest.mark.thorough
@pytest.mark.parametrize(("flags", "shown"), [([], "● home"), (["--backend=genesys"], "○ home")])
async def test_the_last_profile_gives_way_to_a_backend_that_is_named(site, flags, shown):
    remember_profile(written(site).with_profile("home"))
    parser = ArgumentParser()
    add_connection_arguments(parser)
    wanted = read_connection(parser.parse_args(flags), PLUGINS)
    async with sit_down(site, values={}, config=wanted.config) as seat:
        await seat.sees(shown)


@pytest.mark.thorough
async def test_a_password_command_passes_to_a_new_server_only_after_a_warning(site, account):
    config = written(site, "password_command = 'echo demo'").with_profile("work")
    moved = account | {"url": f"{site.server.url}/moved"}
    async with sit_down(site, values=moved, config=config) as seat:
        await seat.click("Save profile")
        await seat.sees("Name")
        await seat.press("enter")
        await seat.sees("was for another server")
        assert "moved" not in default_path().read_text()
        await seat.press("enter")
        await seat.sees("Saved as work", "From the password_command")
