from agent_tui.domain.interaction import Recording
from agent_tui_interact.api import agent, monitor, recorder


async def test_a_recording_is_started_stopped_and_announced_when_the_call_ends(site, ana, call_id):
    call = site.agent.legs[0].interaction
    (only,) = (await ana.call(recorder.GetSites(operator="supervisor"))).sites
    which = {"call_id": call_id, "operator": "supervisor", "site": only.id}

    started = await ana.call(recorder.RecordStart(**which))
    assert call.recording is Recording.ON
    status = await ana.call(recorder.GetStatus(**which))
    assert (status.record_id, status.record_status) == (started.record_id, "recording")
    await ana.call(recorder.RecordStop(**which))
    assert call.recording is Recording.OFF

    site.hang_up(call)
    await ana.call(agent.Classify(call_id=call_id, classify_id=1))
    await ana.call(agent.AfterCallTerminate(call_id=call_id))
    record = await ana.event(monitor.OnCallRecord)
    assert (record.record_id, record.mode) == (started.record_id, "on_demand")


async def test_calls_are_recorded_on_demand_until_the_lists_are_emptied(site, ana):
    (only,) = (await ana.call(recorder.GetSites(operator="supervisor"))).sites
    wanted = {"agents": ["agent"], "services": ["Sales"], "media_types": ["voice"]}
    for lists, recording in ((wanted, Recording.ON), (dict.fromkeys(wanted, ()), Recording.OFF)):
        await ana.call(recorder.SetOnDemand(**lists, operator="supervisor", site=only.id))
        call = site.call("Sales")
        call_id = (await ana.event(monitor.OnCallReceive)).call_id
        await ana.call(agent.CallAccept(call_id=call_id))
        assert call.recording is recording
        site.hang_up(call)
        await ana.call(agent.Classify(call_id=call_id, classify_id=1))
        await ana.call(agent.AfterCallTerminate(call_id=call_id))
    assert (await ana.event(monitor.OnCallRecord)).mode == "on_demand"
