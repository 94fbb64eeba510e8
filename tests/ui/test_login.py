import socket
import ssl
from functools import partial

import pytest
import trustme

from agent_tui.domain.agent import Availability
from agent_tui_contract.shift import open_site
from agent_tui_genesys.desktop.backend import GenesysBackend
from agent_tui_genesys.mock.face import GenesysFace
from tests.ui.seat import sit_down


@pytest.fixture
def closed_url():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{reserved.getsockname()[1]}"


async def test_typing_a_connection_signs_in(site):
    async with sit_down(site, values={}) as seat:
        await seat.type(site.server.url, "enter", *"agent", "enter", *"demo", "enter")
        await seat.sees("Ana Souza · 5001", "● live")
        assert site.agent.presence is Availability.NOT_READY


async def test_a_wrong_password_is_named_and_can_be_typed_again(site):
    async with sit_down(site, values=site.values(password="wrong")) as seat:
        await seat.sees("password", site.server.url, "User agent")
        assert "wrong" not in seat.text.split("Password")[1].splitlines()[0]
        await seat.type("demo", "enter")
        await seat.sees("● live")


async def test_a_demanded_password_is_typed_twice_and_the_sign_in_goes_on(clock):
    async with (
        open_site("genesys", clock, face=partial(GenesysFace, passwords_expired=True)) as site,
        sit_down(site, values=site.values()) as seat,
    ):
        await seat.sees("a new password for agent")
        await seat.press("escape")
        await seat.sees("demands a new password", "User agent")
        await seat.press("enter")
        await seat.sees("Again")
        await seat.type("plum", "enter", *"plun", "enter")
        await seat.sees("passwords differ")
        await seat.type("demo", "enter", *"demo", "enter")
        await seat.sees("the old password")
        await seat.type("plum", "enter", *"plum")
        await seat.sees("New ••••", "Again ••••")
        assert site.agent.password == "demo"
        await seat.press("enter")
        await seat.sees("Ana Souza · 5001", "● live")
        assert site.agent.password == "plum"


async def test_an_unreachable_server_is_named_and_the_form_is_kept(site, closed_url):
    async with sit_down(site, values=site.values(url=closed_url)) as seat:
        await seat.sees("Can't reach", f"Server {closed_url}", "User agent", "••••")


async def test_a_bad_certificate_is_named_and_a_ca_file_mends_it(clock, tmp_path):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    async with (
        open_site("genesys", clock, tls=tls) as site,
        sit_down(site, values=site.values()) as seat,
    ):
        await seat.sees("is not trusted", "A PEM file")
        await seat.paste(str(tmp_path / "ca.pem"))
        await seat.press("enter")
        await seat.sees("● live")


async def test_a_partial_sign_in_opens_the_desktop_and_says_what_failed(clock):
    face = partial(GenesysFace, multimedia_down=True)
    async with open_site("genesys", clock, face=face) as site, sit_down(site) as seat:
        await seat.sees("Signed in, but not fully. Could not sign in to chat")
        await seat.click("Dismiss")
        await seat.sees_no("not fully")


async def test_a_wrong_setting_is_unfolded_and_given_the_focus(site):
    async with sit_down(site, values=site.values(transport="pigeon")) as seat:
        await seat.sees("Transport can't be 'pigeon'", "Transport < ● pigeon")


async def test_folded_settings_keep_what_was_given_and_what_was_typed(site):
    async with sit_down(site, values={"login_code": "ours"}, size=(120, 50)) as seat:
        await seat.click("More settings")
        await seat.click("ours")
        await seat.type("", "end", *"2")
        await seat.sees("Login code ours2")
        await seat.click("More settings")
        await seat.sees_no("Login code")
        await seat.click("More settings")
        await seat.until(lambda: seat.text.count("Login code ours2") == 1)


async def test_each_backend_brings_its_own_settings_and_loses_nothing(site):
    async with sit_down(site, values={"user": "ana", "channels": "voice,chat"}) as seat:
        await seat.press("shift+tab", "right")
        await seat.sees("● Interact", "User ana", "Channels voice ")
        assert "voice,chat" not in seat.text
        await seat.click("Genesys")
        await seat.sees("● Genesys", "User ana", "Channels voice,chat")


async def test_choices_that_do_not_fit_are_shown_one_at_a_time(site):
    async with sit_down(site, values={}, size=(50, 24)) as seat:
        await seat.sees("< ● Genesys 1 of 3 >")
        await seat.click("<")
        await seat.sees("● OpenScape 3 of 3")


async def test_escape_gives_up_on_a_server_that_says_nothing(site):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}"
        async with sit_down(site, values=site.values(url=url)) as seat:
            await seat.sees("Signing in")
            await seat.press("escape")
            await seat.sees("Cancelled.", url)


async def test_one_key_practises_on_a_bundled_mock(site):
    async with sit_down(site, values={"url": "not even a URL"}) as seat:
        await seat.press("f2")
        await seat.sees("Genesys mock ● live")
        assert site.agent.presence is Availability.OFFLINE


async def test_signing_out_returns_to_the_form_without_the_password(seat, site):
    await seat.run("Sign out")
    await seat.until(lambda: site.agent.presence is Availability.OFFLINE)
    await seat.sees("User agent")
    await seat.sees_no("Signing out")
    assert "•" not in seat.text
    await seat.type("", "enter", *"demo", "enter")
    await seat.sees("● live")


@pytest.mark.thorough
async def test_a_bug_in_a_backend_is_told_without_the_password(site, monkeypatch):
    async def fail(_backend):
        raise KeyError("plum-tree")

    monkeypatch.setattr(GenesysBackend, "sign_in", fail)
    async with sit_down(site, values=site.values(password="plum-tree")) as seat:
        await seat.sees("KeyError('***')")
