"""What is past a limit is refused, and the desk goes on."""

import asyncio
import json
from functools import partial

import pytest

from agent_tui.cli.events import enqueue
from agent_tui.desk.state import LinkStatus
from agent_tui.desk.updates import LinkChanged
from agent_tui.domain import commands
from agent_tui.domain.events import Snapshot
from agent_tui.domain.interaction import InteractionState
from agent_tui.explorer.exploration import EVENTS_KEPT, Exploration
from agent_tui.wire import limits
from agent_tui.wire.operation import Notification

SIZE = 200_000


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    monkeypatch.setattr(limits, "REPLY_BYTES", SIZE)
    monkeypatch.setattr(limits, "EVENT_BYTES", SIZE)


def send(site, content):
    """Each vendor takes this for an event of some kind, and reads it that far."""
    event = {"event": "on_state_change", "data": {"agent": content}}
    site.server.gateway.face.emit(site.agent, event)


def nested(depth):
    return json.loads('{"a":' * depth + "1" + "}" * depth)


@pytest.mark.parametrize(
    "content",
    ["x" * SIZE, pytest.param(nested(limits.DEPTH), marks=pytest.mark.thorough)],
    ids=["large", "deep"],
)
async def test_the_next_call_rings_after_an_event_past_a_limit(shift, site, content, caplog):
    await shift.do(commands.GoReady())
    shift.updates.clear()

    send(site, content)

    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))
    assert "more than" in caplog.text
    site.call()
    await shift.until_state(InteractionState.RINGING)
    assert shift.state.link.status is LinkStatus.LIVE


@pytest.mark.thorough
async def test_the_next_call_rings_after_a_reply_past_the_limit(shift, site, monkeypatch, caplog):
    await shift.do(commands.GoReady())
    monkeypatch.setattr(limits, "REPLY_BYTES", 10)
    shift.desk.resync()
    await shift.until(lambda: "more than 10 bytes" in caplog.text)
    monkeypatch.setattr(limits, "REPLY_BYTES", SIZE)

    site.call()

    await shift.until_state(InteractionState.RINGING)


@pytest.mark.thorough
async def test_a_call_rings_although_its_events_found_no_room(shift, site, monkeypatch, caplog):
    if site.plugin.name == "interact" and site.settings.get("events") != "webhook":
        pytest.skip("An event stream has no queue: it is read as fast as it is handled.")
    await shift.do(commands.GoReady())
    with monkeypatch.context() as patch:
        patch.setattr(limits, "QUEUED_BYTES", 10)
        site.call()
        await shift.until(lambda: limits.TOO_FAST in caplog.text)

    await shift.until_state(InteractionState.RINGING)


@pytest.mark.thorough
async def test_what_the_events_command_has_no_room_for_comes_as_a_snapshot(shift, site):
    await shift.do(commands.GoReady())
    updates = asyncio.Queue()
    for _ in range(limits.QUEUED_EVENTS):
        updates.put_nowait(None)
    shift.desk.subscribe(partial(enqueue, updates, shift.desk))

    site.call()

    await shift.until(lambda: updates.qsize() > limits.QUEUED_EVENTS)
    await shift.until(lambda: any(getattr(u, "interactions", ()) for u in shift.updates))
    kept = [updates.get_nowait() for _ in range(updates.qsize())][limits.QUEUED_EVENTS :]
    assert {type(each) for each in kept} <= {Snapshot, LinkChanged}
    assert [each for each in kept if isinstance(each, Snapshot)][-1].interactions


@pytest.mark.thorough
async def test_the_explorer_keeps_only_the_first_events_of_a_flood(shift):
    exploration, call = Exploration(shift.desk), ["the request"]
    exploration.calls.append(call)
    with exploration.watched(lambda: None):
        for _ in range(3 * EVENTS_KEPT):
            shift.desk.backend.tap.tell(Notification())
    assert len(call) == 1 + EVENTS_KEPT
