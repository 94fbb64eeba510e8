"""What each backend's own steps find."""

import socket
from dataclasses import replace
from functools import partial

import pytest

from agent_tui.backend import checks
from agent_tui.backend.checks import Verdict
from agent_tui.backend.discovery import Plugins
from agent_tui_contract.shift import open_site
from agent_tui_genesys.mock.bayeux.broker import BayeuxOptions
from agent_tui_genesys.mock.face import GenesysFace
from agent_tui_interact.mock.face import InteractFace
from agent_tui_openscape.relay import desk
from tests.backends.openscape.relayed import open_relayed_site

WEBHOOKS = pytest.mark.parametrize(
    ("backend", "settings"), [("openscape", {}), ("interact", {"events": "webhook"})]
)


@pytest.fixture
def taken():
    """An address of ours at which nothing answers, and nothing else can listen."""
    with socket.create_server(("127.0.0.1", 0)) as deaf:
        yield "{}:{}".format(*deaf.getsockname())


async def test_genesys_names_the_missing_feature_the_wrong_extension_and_the_fallback(
    clock, doctor
):
    face = partial(
        GenesysFace,
        missing_features=frozenset({"api-multimedia-email"}),
        bayeux=BayeuxOptions(websocket=False),
    )
    async with open_site("genesys", clock, face=face) as site:
        report = await doctor(site, channels="voice,chat,email")
        assert report.failure("rights") == (
            "For email, ask your administrator for the feature api-multimedia-email."
        )
        assert "by long-polling. Not by websocket" in report.said("events", Verdict.WARNING)

        site.server.gateway.face.site.voice_active = False
        report = await doctor(site, channels="voice,chat", extension="5999", transport="websocket")
        assert report.named(Verdict.FAILED) == ["phone", "services", "events"]
        assert "5999 is not one of yours (5001)" in report["phone"].text


async def test_openscape_names_a_wrong_token_and_a_wrong_extension(clock, doctor):
    async with open_site("openscape", clock) as site:
        assert "token is wrong" in (await doctor(site, app_token="other")).failure("application")
        assert "Check the extension" in (await doctor(site, extension="99")).failure("phone")


async def test_interact_says_that_it_can_not_check_a_password(clock, doctor):
    async with open_site("interact", clock) as site:
        report = await doctor(site, password="not the one")
        assert "only at a login" in report.said("credentials", Verdict.SKIPPED)
        values = site.values() | {"user": "nobody"}
        site.values = lambda: values
        assert "has no agent 'nobody'" in (await doctor(site)).failure("user")


@pytest.mark.thorough
async def test_interact_takes_no_control_licence_beside_a_desk(clock, doctor):
    face = partial(InteractFace, licences={"agent_control": 1, "screen_sync": 0})
    async with open_site("interact", clock, face=face) as site:
        await site.sign_in()
        assert "screen-sync licence" in (await doctor(site)).said("events", Verdict.SKIPPED)
        assert "no licence is free" in (await doctor(site, user="supervisor")).failure("events")


@WEBHOOKS
async def test_a_webhook_that_the_server_does_not_reach_fails(
    backend, settings, clock, doctor, taken, impatient
):
    async with open_site(backend, clock, settings=settings) as site:
        report = await doctor(site, webhook_url=f"http://{taken}")
    assert f"posted nothing to http://{taken}; check" in report.failure("events")


@WEBHOOKS
async def test_a_listen_address_that_is_in_use_is_left_alone(
    backend, settings, clock, doctor, taken
):
    async with open_site(backend, clock, settings=settings) as site:
        report = await doctor(site, listen=taken)
        assert not [each for each in site.server.gateway.journal if each.method == "POST"]
    assert checks.ADDRESS_IN_USE in [each.text for each in report.values()]
    assert report.said("events", Verdict.SKIPPED)


@pytest.mark.thorough
async def test_a_relay_that_the_server_does_not_reach_fails(clock, doctor, taken, monkeypatch):
    monkeypatch.setattr(desk, "HEARTBEAT_SECONDS", 0.01)
    monkeypatch.setattr(checks, "EVENT_SECONDS", 0.5)
    astray = {"webhook_url": f"http://{taken}"}
    async with open_relayed_site("openscape", clock, relay_settings=astray) as site:
        assert "reaching the relay" in (await doctor(site)).said("webhook", Verdict.FAILED)
        assert "relay token" in (await doctor(site, password="wrong")).failure("credentials")


async def test_a_backend_without_checks_gets_the_general_steps(clock, doctor, monkeypatch):
    async with open_site("interact", clock) as site:
        monkeypatch.setattr(Plugins, "named", lambda *_: replace(site.plugin, checks=None))
        report = await doctor(site)
    assert report.said("HTTP", Verdict.OK)
    assert "has no checks" in report.said("backend", Verdict.SKIPPED)
