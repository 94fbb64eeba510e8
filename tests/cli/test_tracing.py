import json
import logging
import stat
from pathlib import Path

import pytest

from agent_tui.cli import log

CALL = ("api", "call", "genesys", "me.Get", "--mock")
PASSED = {"ok": True, "unknown": [], "error": None}


def lines_of(*entries):
    return "".join(f"{json.dumps({'trace': 1} | each)}\n" for each in entries).encode()


def test_a_private_trace_is_added_to_and_checked_as_it_is(agent_tui, tmp_path):
    path = tmp_path / "trace.jsonl"
    path.write_bytes(lines_of({"role": "start"}).strip())
    assert agent_tui(*CALL, "--trace", str(path)).status == 0

    entries = list(map(json.loads, path.read_text().splitlines()))
    assert [each["role"] for each in entries[:4]] == ["start", "start", "request", "response"]
    assert entries[3]["body"]["user"]["userName"] == "agent"
    assert (entries[3]["answers"], entries[3]["status"]) == (entries[2]["n"], 200)
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    for api in ("genesys", "genesys-ors"):
        verdicts = agent_tui("api", "check", api, str(path)).out.splitlines()
        assert list(map(json.loads, verdicts)) == [PASSED] * len(entries)


def test_a_file_that_is_no_trace_is_left_alone(agent_tui, tmp_path):
    (path := tmp_path / "notes.txt").write_text("Mine")
    assert "is no trace" in agent_tui(*CALL, "--trace", str(path)).complaint()
    assert path.read_text() == "Mine"
    assert "can't be written" in agent_tui(*CALL, "--trace", str(tmp_path)).complaint()


@pytest.mark.thorough
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no device is always full")
def test_a_full_disk_is_one_warning(agent_tui):
    outcome = agent_tui(*CALL, "--trace", "/dev/full")
    assert outcome.status == 0
    assert outcome.err == "agent-tui: The trace /dev/full ends early: No space left on device.\n"


def test_a_summary_tells_each_difference_once(agent_tui, tmp_path):
    reply = {"role": "response", "api": "genesys", "id": "me.Get", "status": 200}
    (path := tmp_path / "trace.jsonl").write_bytes(
        lines_of(
            {"role": "start"},
            *[reply | {"body": {"user": {"devices": [{"hue": 1}, {"hue": 2}]}}}] * 2,
            reply | {"text": "Welcome"},
            reply | {"status": 404, "text": "No"},
            reply | {"api": "genesys-ors", "id": "help.Help", "text": "Hello"},
            {"role": "event", "api": "genesys", "id": None, "name": "Novelty", "body": {}},
        )
    )
    assert agent_tui("api", "check", "genesys", "--summary", str(path)).out.splitlines() == [
        "Messages checked: 4. Different from the manual: 4.",
        "  Novelty event: The manual has no such event. (line 7)",
        "  me.Get response: It is neither JSON nor XML. (line 4)",
        "  me.Get response: user.devices[].hue is not in the manual (2 times, from line 2)",
        "Not checked: me.Get response was HTTP 404",
        "Not checked: 1 of genesys-ors; run `agent-tui api check genesys-ors` for those.",
    ]


def test_a_newer_trace_and_a_missing_file_are_refused(agent_tui):
    newer = agent_tui("api", "check", "genesys", stdin=lines_of({"trace": 2, "role": "new"}))
    assert "is of version 2" in newer.complaint()
    assert "can't be read" in agent_tui("api", "check", "genesys", "absent.jsonl").complaint()


@pytest.mark.thorough
def test_debug_logs_a_line_for_each_message(agent_tui, monkeypatch):
    monkeypatch.setattr(logging.root, "handlers", [])
    monkeypatch.setattr(logging, "raiseExceptions", True)
    level = logging.root.level
    try:
        agent_tui(*CALL, "--debug")
    finally:
        logging.root.setLevel(level)
    assert "GET /api/v2/me 200" in log.log_path().read_text()


def test_two_desks_share_a_private_log_and_lose_no_line_to_its_rotation(monkeypatch, tmp_path):
    monkeypatch.setattr(log, "MAX_BYTES", 30)
    path = tmp_path / "log" / "shared.log"
    desks = log.SharedLog(path), log.SharedLog(path)
    for number in range(10, 45):
        desks[number % 2].emit(logging.makeLogRecord({"msg": number}))
    files = [Path(f"{path}{age}") for age in (".2", ".1", "")]
    assert "".join(map(Path.read_text, files)).split() == list(map(str, range(20, 45)))
    assert {stat.S_IMODE(each.stat().st_mode) for each in files} == {0o600}
