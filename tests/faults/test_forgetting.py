"""Whatever the server forgets of a desk, the desk sets up again, and the next call rings."""

import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.events import Snapshot
from agent_tui.domain.interaction import InteractionState
from agent_tui_contract.shift import CONSULTING, TALKING
from tests.faults.heartbeats import site

__all__ = ["site"]


def forget_the_session(site):
    site.server.fault("expire-session")


def forget_the_subscription(site):
    """With no word of it, and with the session kept. For Genesys, this is the CometD client."""
    face = site.server.gateway.face
    match site.plugin.name:
        case "genesys":
            face.site.broker.close()
        case "openscape":
            for registration in face._registry.registrations:
                registration.monitors.clear()
        case "interact":
            for monitor in face._server.monitors:
                for subscription in monitor.subscriptions:
                    monitor.cancel(subscription)


async def next_snapshot(shift):
    shift.updates.clear()
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))


@pytest.mark.parametrize("forget", [forget_the_session, forget_the_subscription])
async def test_the_next_call_rings_and_events_flow_again(site, shift, forget):
    await shift.do(commands.GoReady())
    forget(site)
    site.call()
    await next_snapshot(shift)
    await shift.until_state(InteractionState.RINGING)
    heard = []
    with shift.desk.backend.tap.listening(heard.append):
        await shift.on_call(commands.Answer)
        await shift.on_call(commands.Hold)
        await shift.until(lambda: heard)


async def test_a_consult_outlives_the_session(site, shift):
    await shift.answer()
    await shift.consult()
    forget_the_session(site)
    await next_snapshot(shift)
    assert shift.parties == CONSULTING
    await shift.on_call(commands.CancelConsult)
    await shift.until(lambda: shift.parties == TALKING)


@pytest.mark.thorough
async def test_the_desk_comes_back_after_the_server_is_reset(site, shift):
    await shift.answer()
    await site.server.gateway.reset()
    await shift.until(lambda: site.agent.presence is Availability.NOT_READY)
    await shift.until(lambda: shift.state.current.availability is not Availability.BUSY)
    site.call(name="Tom Reed")
    await shift.until(lambda: next(shift.state.offers, None))
