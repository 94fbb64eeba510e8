import asyncio
import csv

import pytest

from agent_tui.board.preferences import read_preferences
from agent_tui.board.thresholds import Gauge, Level
from agent_tui.config.file import Config
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import open_site
from agent_tui_contract.watch import MORNING, ROUND, play_a_morning

CONFIG = """
[wallboard]
bell = true
[wallboard.thresholds]
Waiting = { warning = 2, critical = "4" }
longest_wait = { warning = "0:45", critical = "1:00:00" }
[wallboard.queues."Billing"]
service_level = { warning = "90%" }
[profiles.work]
user = "sam"
[profiles.work.wallboard]
page_seconds = 5
queues.billing.abandoned = false
"""


@pytest.fixture
def config(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "config.toml").write_text(text, encoding)
        return tmp_path / "config.toml"

    return write


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_profile_adds_to_the_thresholds_of_the_file(config, encoding):
    read = read_preferences(Config.read(config(CONFIG, encoding)).with_profile("work"))
    assert (read.bell, read.page_seconds) == (True, 5)
    assert read.thresholds.for_all == {
        Gauge.WAITING: {Level.WARNING: 2, Level.CRITICAL: 4},
        Gauge.LONGEST_WAIT: {Level.WARNING: 45, Level.CRITICAL: 3600},
    }
    assert read.thresholds.by_queue == {
        "billing": {Gauge.SERVICE_LEVEL: {Level.WARNING: 90}, Gauge.ABANDONED: {}}
    }


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("thresholds.wating = {warning = 1}", "wating is not known; did you mean waiting?"),
        ("thresholds.waiting = 5", "waiting must be false, or look like"),
        ("thresholds.waiting = {warning = 9, critical = 2}", "critical before it warns"),
        ("thresholds.waiting = {warning = nan}", "warning must be a number above zero"),
        ("thresholds.waiting = {warning = true}", "warning must be a number above zero"),
        ("queues.A.service_level = {warning = 0.8}", "must be a percentage from 1 to 100"),
        ("queues.A.service_level = {warning = 60, critical = 80}", "critical before it warns"),
        ("queues.A.longest_wait = {critical = '2 min'}", 'or a time such as "2:30"'),
        ("queues = {A = {}, a = {}}", "A is the same name as a"),
        ("bell = 'loud'", "bell must be true or false"),
        ("page_seconds = 0", "1 or more"),
        ("[walboard]", "did you mean wallboard?"),
    ],
)
def test_a_mistake_is_named_before_anything_starts(agent_tui, config, line, complaint):
    path = config(f"[wallboard]\n{line}")
    said = agent_tui("wallboard", "--once", "--mock", "--config", str(path)).complaint()
    assert complaint in said
    assert str(path) in said


def test_a_screen_needs_a_terminal_and_a_format_needs_once(agent_tui):
    assert "add --once" in agent_tui("wallboard", "--mock").complaint()
    assert "go with --once" in agent_tui("wallboard", "--format", "csv").complaint()


@pytest.mark.parametrize("backend", ["genesys", "interact", "openscape"])
async def test_once_prints_the_figures_for_a_supervisor_only(agent_tui, monkeypatch, backend):
    async with open_site(backend, ManualClock(MORNING), plan=Plan(colleagues=0)) as site:
        play_a_morning(site)
        site.clock.advance(ROUND)
        monkeypatch.setattr("agent_tui.cli.wallboard.utc_now", site.clock.now)

        def once(user, *more):
            for key, value in site.values(user, extension="").items():
                monkeypatch.setenv(f"AGENT_TUI_{key.upper()}", value)
            return asyncio.to_thread(agent_tui, "wallboard", "--once", "--backend", backend, *more)

        rows = csv.DictReader((await once("supervisor")).out.splitlines())
        support = next(row for row in rows if row["name"] == "Support")
        assert (support["waiting"], support["answered"], support["abandoned"]) == ("2", "3", "1")
        if backend == "genesys":
            found = (await once("supervisor", "--format", "json", "--table", "agents")).json
            assert [each["handled"] for each in found["agents"]] == [3, 0]
            assert "supervis" in (await once("agent")).complaint(1)
