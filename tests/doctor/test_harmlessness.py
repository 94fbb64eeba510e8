"""On every transport, the steps pass, change nothing, and leave nothing held."""

import asyncio
from functools import partial

import pytest

from agent_tui.backend.checks import Verdict
from agent_tui.desk.updates import LinkChanged
from agent_tui.domain import commands
from agent_tui.simulator.control import agent_json, interaction_json
from agent_tui_contract.shift import ON_HOLD, open_site
from agent_tui_contract.waiting import until
from agent_tui_openscape.mock.face import OpenScapeFace
from agent_tui_openscape.relay import desk
from tests.contract.vendors import VENDORS

HARMLESS = {
    "genesys": {
        *("me.Get", "me.GetWithSubresources", "services.List", "status.BasicData"),
        *("notifications.Handshake", "notifications.Subscribe", "notifications.Connect"),
    },
    "openscape": {
        *("main.RegisterApplication", "main.Logon", "main.UnregisterApplication"),
        *("main.GetServerState", "admin.GetUsers", "telephony.QueryLine"),
        *("callback.StartListenForEvents", "callback.QueryNewCallbacks"),
        *("main.KeepAlive", "presence.GetRoutingState"),  # the relay's own
    },
    "interact": {
        *("agent.get_status", "supervisor.get_user_grants", "monitor.get_subscriptions"),
        *("monitor.open_channel", "monitor.subscribe", "monitor.unsubscribe"),
    },
}
USUAL = {"genesys-websocket", "openscape", "interact"}


@pytest.fixture(
    params=[
        pytest.param(name, marks=[pytest.mark.thorough] * (name not in USUAL)) for name in VENDORS
    ]
)
async def site(request, clock, monkeypatch):
    monkeypatch.setattr(desk, "HEARTBEAT_SECONDS", 0.05)
    vendor = VENDORS[request.param]
    async with vendor.open_site(vendor.backend, clock, settings=vendor.settings) as site:
        yield site


def world(site):
    floor = site.centre.floor
    return [
        *map(agent_json, floor.agents.values()),
        *map(interaction_json, floor.interactions.values()),
    ]


def held(site):
    """Whatever takes a licence, or would be sent events."""
    face = site.server.gateway.face
    match site.plugin.name:
        case "genesys":
            return set(face.site.broker._clients)
        case "openscape":
            sessions = site.relay.hub.roster if hasattr(site, "relay") else ()
            return {*face._registry.registrations, *sessions}
        case "interact":
            monitor = face._server.agent_monitor
            return len(monitor.subscriptions), len(monitor.channel_ids)


def asked(site, since=0):
    return [each.operation for each in site.server.gateway.journal[since:] if each.operation]


async def test_an_agent_who_is_signed_out_stays_so_and_nothing_is_left_held(site, doctor):
    before, had, mark = world(site), held(site), len(site.server.gateway.journal)
    changes = site.centre.floor.changes

    report = await doctor(site)

    assert report.troubles == {}
    assert report.said("events", Verdict.OK)
    assert (world(site), site.centre.floor.changes) == (before, changes)
    assert set(asked(site, mark)) <= HARMLESS[site.plugin.name]
    await until(lambda: held(site) == had)


async def test_a_desk_in_a_call_notices_nothing(site, doctor):
    shift = await site.sign_in()
    await shift.answer()
    before, changes = world(site), site.centre.floor.changes

    report = await doctor(site)

    assert report.troubles == {}
    assert report.said("events", Verdict.OK)
    assert (world(site), site.centre.floor.changes) == (before, changes)
    await shift.on_call(commands.Hold)
    assert shift.parties == ON_HOLD
    assert not [each for each in shift.updates if isinstance(each, LinkChanged)]


async def test_a_run_that_is_interrupted_gives_back_what_it_took(site, doctor):
    had = held(site)
    running = asyncio.create_task(doctor(site, lambda name: name == "rights" and running.cancel()))

    with pytest.raises(asyncio.CancelledError):
        await running

    await until(lambda: held(site) == had)


async def test_an_application_that_a_desk_has_registered_is_left_alone(clock, doctor):
    async with open_site("openscape", clock, face=partial(OpenScapeFace, exclusive=True)) as site:
        shift = await site.sign_in()
        await shift.answer()
        had, mark = held(site), len(site.server.gateway.journal)

        report = await doctor(site, **site.server.values_for("agent"))  # with its standby

        assert "registered already" in report.said("application", Verdict.SKIPPED)
        assert {"credentials", "events"} <= set(report.named(Verdict.SKIPPED))
        assert [each for each in asked(site, mark) if "egister" in each or "Logon" in each] == [
            "main.RegisterApplication"
        ]
        assert held(site) == had
        await shift.on_call(commands.Hold)
        assert shift.parties == ON_HOLD


@pytest.mark.parametrize(
    ("backend", "operation"), [("genesys", "me.Get"), ("openscape", "main.Logon")]
)
async def test_a_wrong_password_is_tried_once_and_a_missing_one_never(
    backend, operation, clock, doctor
):
    async with open_site(backend, clock) as site:
        had = held(site)
        missing = await doctor(site, password=None)
        assert "AGENT_TUI_PASSWORD" in missing.failure("password")
        assert asked(site).count(operation) == 0

        wrong = await doctor(site, password="not the one")

        assert "password is wrong" in wrong.failure("credentials")
        assert "the credentials step failed" in wrong.said("events", Verdict.SKIPPED)
        assert asked(site).count(operation) == 1
        assert held(site) == had
