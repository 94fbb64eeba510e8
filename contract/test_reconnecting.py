import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.events import Snapshot
from agent_tui.domain.interaction import InteractionState


async def cut(site, shift):
    site.server.gateway.start_outage(3600)
    await shift.until(lambda: shift.state.link.status is LinkStatus.RECONNECTING)


async def mend(site, shift):
    site.server.gateway.end_outage()
    await shift.until(lambda: shift.state.link.status is LinkStatus.LIVE)


async def next_snapshot(shift, cause):
    shift.updates.clear()
    cause()
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates))


@pytest.mark.needs({commands.CompleteConference})
@pytest.mark.parametrize("stage", ["consult", "confer"])
async def test_a_resync_changes_nothing_that_was_right(shift, stage):
    await shift.answer()
    await (shift.consult() if stage == "consult" else shift.confer())
    await shift.until(lambda: shift.interaction.queue and shift.interaction.customer.name)
    before = shift.interaction
    await next_snapshot(shift, shift.desk.resync)
    after = shift.interaction
    assert (after.id, after.queue, after.data) == (before.id, before.queue, before.data)
    assert (set(after.parties), after.allows) == (set(before.parties), before.allows)


@pytest.mark.parametrize("event", [{"never": "seen"}, {"data": {"messageType": "New"}}], ids=str)
async def test_an_unknown_event_is_skipped(site, shift, event):
    site.server.gateway.face.emit(site.agent, event)
    site.call()
    await shift.until_state(InteractionState.RINGING)
    assert shift.state.link.status is LinkStatus.LIVE
