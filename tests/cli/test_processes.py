"""What only a real process shows: signals, pipes and the log file."""

import json
import os
import shlex
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
import pytest

from agent_tui_contract.shift import CALLER


@pytest.fixture
def start():
    def run(*words, env=None, stdout=subprocess.PIPE):
        process = subprocess.Popen(
            [sys.executable, "-m", "agent_tui", *words],
            env=os.environ | (env or {}),
            stdout=stdout,
            stderr=subprocess.PIPE,
            text=True,
        )
        stack.enter_context(process)
        stack.callback(process.kill)
        return process

    with ExitStack() as stack:
        yield run


def ending(process):
    _, complaints = process.communicate()
    return process.returncode, complaints


@pytest.mark.parametrize("backend", ["genesys", "interact"])  # the next test has the third
def test_events_follows_a_mock_by_the_connection_that_it_announces(start, backend):
    mock = start("mock", "--backend", backend, "--agents", "1", "--json")
    announced = json.loads(mock.stdout.readline())
    control, way_in = f"{announced['url']}/_mock", announced["supervisor"]

    follower = start("events", *way_in["args"], env=way_in["env"])
    events = map(json.loads, follower.stdout)
    snapshot = next(event for event in events if event["event"] == "Snapshot")
    assert snapshot["agent"]["state"]["availability"] == "not_ready"
    httpx.post(f"{control}/offer", json={"media": "voice", "from": CALLER, "to": "supervisor"})
    offer = next(event["interaction"] for event in events if "interaction" in event)
    assert offer["state"] == "ringing"

    follower.terminate()
    assert ending(follower) == (0, "")
    agents = httpx.get(f"{control}/state").json()["agents"]
    assert [agent["state"] for agent in agents] == ["offline", "busy", "ready"]
    mock.send_signal(signal.SIGINT)
    assert ending(mock) == (0, "")


def test_the_command_that_a_mock_prints_works_and_logs_no_secret(start, tmp_path):
    mock = start("mock", "--backend", "openscape")
    command = next(line for line in mock.stdout if "agent-tui --backend" in line)
    variables, _, flags = command.partition(" agent-tui ")
    env = dict(pair.split("=") for pair in shlex.split(variables))

    follower = start("events", *shlex.split(flags), "-o", "keep_alive=0.1", env=env)
    events = map(json.loads, follower.stdout)
    next(event for event in events if event["event"] == "Snapshot")
    mock.kill()
    lost = next(event["link"] for event in events if "link" in event)
    assert lost["status"] == "reconnecting"

    [log] = (path.read_text() for path in tmp_path.rglob("agent-tui.log"))
    assert lost["problem"] in log
    assert not any(secret in log for secret in env.values())


def test_a_reader_that_has_seen_enough_is_no_failure(start):
    reading, writing = os.pipe()
    os.close(reading)
    shown = start("api", "show", "genesys", "me.Get", stdout=writing)
    os.close(writing)
    assert ending(shown) == (0, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_is_a_failure(start):
    with Path("/dev/full").open("w") as full:
        status, complaint = ending(start("api", "show", "genesys", "me.Get", stdout=full))
    assert status == 1
    assert complaint == "agent-tui: The output can't be written: No space left on device.\n"
