"""However the process is stopped, it ends, and leaves nobody Ready and no mock running."""

import signal
from contextlib import suppress
from pathlib import Path

import pytest

from agent_tui.domain.agent import Availability
from agent_tui_contract.waiting import until
from tests.faults.processes.terminal import F1, F2, F4, each_backend, on_a_terminal

STUCK = """
import asyncio, time
from agent_tui.cli import stopping

async def stick():
    stopping.STOP_SECONDS = 0.1
    stopping.on_stop_signal(print)
    print("stuck")
    time.sleep(60)

asyncio.run(stick())
"""


async def go_ready(terminal, site):
    await terminal.shows("Not ready - agent-tui")
    terminal.type(F2)
    await terminal.shows("Ready - agent-tui")
    assert site.agent.presence is Availability.READY


@each_backend(quick="genesys-websocket")
async def test_a_terminal_that_closes_with_no_signal_signs_the_agent_out(site):
    async with on_a_terminal(site=site) as terminal:
        await go_ready(terminal, site)
        terminal.close()
        await terminal.ending()
    assert site.agent.presence is Availability.OFFLINE


@each_backend()
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
async def test_a_signal_during_a_call_and_a_dialog_takes_the_agent_out_of_routing(site, number):
    async with on_a_terminal(site=site) as terminal:
        await go_ready(terminal, site)
        call = site.call()
        await terminal.shows("Call from")
        terminal.type(F4)
        await terminal.shows("talking")
        terminal.forget()
        terminal.type(F1)
        if number is signal.SIGTERM:  # the other comes while the dialog is being built
            await terminal.shows("Esc")
        terminal.process.send_signal(number)
        await terminal.ends_cleanly()
    assert len(call.live_legs) == 2
    site.hang_up(call)
    assert site.agent.presence is Availability.OFFLINE


@each_backend()
async def test_a_terminal_that_takes_no_more_output_does_not_keep_the_agent_ready(site):
    async with on_a_terminal(site=site) as terminal:
        await go_ready(terminal, site)
        terminal.stall()
        terminal.process.terminate()
        await terminal.ends_cleanly()
    assert site.agent.presence is Availability.OFFLINE


@each_backend()
async def test_a_signal_during_the_sign_in_signs_the_agent_out(site):
    async with on_a_terminal(site=site) as terminal:
        await until(lambda: site.agent.presence is not Availability.OFFLINE, every=0)
        terminal.process.terminate()
        await terminal.ends_cleanly()
    assert site.agent.presence is Availability.OFFLINE


@each_backend()
async def test_events_leaves_nobody_ready(site):
    async with on_a_terminal("events", site=site) as terminal:
        await terminal.shows("Snapshot")
        site.centre.presence.choose(site.agent, Availability.READY)
        await terminal.shows('"availability": "ready"')
        terminal.process.send_signal(signal.SIGHUP)
        await terminal.ends_cleanly()
    assert site.agent.presence in {Availability.NOT_READY, Availability.OFFLINE}


@pytest.mark.thorough
@pytest.mark.parametrize("backend", ["genesys-websocket", "interact"])
async def test_events_can_leave_the_state_to_a_desktop(site):
    async with on_a_terminal("events", "--stay-ready", site=site) as terminal:
        await terminal.shows("Snapshot")
        site.centre.presence.choose(site.agent, Availability.READY)
        await terminal.shows('"availability": "ready"')
        terminal.process.terminate()
        await terminal.ends_cleanly()
    assert site.agent.presence is Availability.READY


async def test_a_process_that_is_stuck_still_ends():
    async with on_a_terminal(program=("-c", STUCK)) as terminal:
        await terminal.shows("stuck")
        terminal.process.terminate()
        assert await terminal.ending() == 1


def parents():
    """Of each process that is running, by its id."""
    found = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, parent, *_ = path.read_text().rpartition(")")[2].split()
            if state != "Z":
                found[int(path.parent.name)] = int(parent)
    return found


@pytest.mark.thorough
@pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs a list of the processes")
@pytest.mark.parametrize("name", ["genesys", "openscape", "interact"])
@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
async def test_practice_leaves_no_mock_and_no_data(name, number, tmp_path):
    async with on_a_terminal("--mock", "--backend", name) as terminal:
        await terminal.shows("Not ready - agent-tui")
        [mock] = [each for each, parent in parents().items() if parent == terminal.process.pid]
        terminal.process.send_signal(number)
        await until(lambda: mock not in parents(), every=0.05)
    assert not list(tmp_path.rglob("*.sqlite"))
