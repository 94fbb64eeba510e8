"""Desks whose events come by webhook, and whose heavier checks never fall due."""

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import InteractionState
from agent_tui_contract.shift import open_site
from agent_tui_openscape.api.relayed_session import RelayedSession
from tests.backends.openscape.relayed import open_relayed_site

OPENSCAPE = {"keep_alive": "3600", "pulse": "0.02"}
INTERACT = {"events": "webhook", "heartbeat": "3600", "pulse": "0.02"}


async def pulses(site, shift, operation):
    def sent():
        return sum(each.operation == operation for each in site.server.gateway.journal)

    before = sent()
    await shift.until(lambda: sent() > before + 3)


@pytest.mark.parametrize(
    ("opening", "backend", "settings"),
    [
        (open_site, "openscape", OPENSCAPE),
        (open_relayed_site, "openscape", OPENSCAPE),
        (open_site, "interact", INTERACT),
    ],
    ids=["openscape", "relay", "interact"],
)
async def test_an_outage_between_two_checks_is_noticed(opening, backend, settings, clock):
    async with opening(backend, clock, settings=settings) as site:
        shift = await site.sign_in()
        site.server.gateway.start_outage(3600)
        site.call()
        await shift.until(lambda: shift.state.link.status is LinkStatus.RECONNECTING)
        site.server.gateway.end_outage()
        await shift.until_state(InteractionState.RINGING)


@pytest.mark.parametrize(
    ("backend", "settings", "operation"),
    [
        ("openscape", OPENSCAPE, "main.KeepAlive"),
        ("interact", INTERACT, "monitor.get_subscriptions"),
    ],
)
async def test_a_fault_for_commands_outlasts_the_pulse(backend, settings, operation, clock):
    async with open_site(backend, clock, settings=settings) as site:
        shift = await site.sign_in()
        site.server.fault("error", count=1, status=400)
        await pulses(site, shift, operation)
        with pytest.raises(RefusedError):
            await shift.desk.perform(commands.GoReady())


async def test_a_desk_leaves_the_pulse_to_its_relay(clock, monkeypatch):
    async with open_relayed_site("openscape", clock, settings=OPENSCAPE) as site:
        shift, asked = await site.sign_in(), []
        monkeypatch.setattr(RelayedSession, "keep_alive", lambda _: asked.append(True))
        await pulses(site, shift, "main.KeepAlive")
        assert not asked
