from itertools import cycle

import pytest

from agent_tui.demo.reading import DEFAULT, bundled, load
from agent_tui_contract.shift import PLUGINS

SIZES = {"genesys": "80x21", "interact": "100x27", "openscape": "120x36"}
"""A script must not lean on one layout. The first is what the captions leave of 80x24."""


@pytest.fixture
def play(agent_tui, tmp_path):
    def run(steps, *options):
        (tmp_path / "lesson.yaml").write_text(f"steps:\n{steps}")
        return agent_tui("demo", str(tmp_path / "lesson.yaml"), "--headless", *options)

    return run


def showings():
    """`make test` plays the tour on every backend, and each other script on one."""
    backends = [plugin.name for plugin in PLUGINS]
    for name, own in zip(bundled(), cycle(backends)):
        for backend in backends:
            is_spared = name != DEFAULT and backend != own
            yield pytest.param(name, backend, marks=[pytest.mark.thorough] * is_spared)


@pytest.mark.parametrize(("name", "backend"), list(showings()))
def test_each_bundled_script_plays_to_its_end(agent_tui, name, backend):
    outcome = agent_tui("demo", name, "--backend", backend, "--headless", "--size", SIZES[backend])
    assert (outcome.status, outcome.err) == (0, ""), outcome.out
    told = {int(line.split()[1]): line for line in outcome.out.splitlines()}
    assert told.keys() >= {step.line for step in load(name).steps}
    skipped = [line for line in told.values() if not line.startswith("ok")]
    if (name, backend) == ("tour", "openscape"):
        assert skipped[0].endswith("(OpenScape has no Email offers)")
        assert "Waiting for work" in skipped[-1]
    else:
        assert not skipped


def test_it_stops_at_the_first_unmet_expectation_with_the_line_and_the_screen(play, tmp_path):
    outcome = play(
        """\
  - offer: {from: 0142, name: "[bold]Demo Caller"}
  - expect: "[bold]Demo Caller"
  - action: answer
  - expect: Talking
  - type: "One\\nTwo"
  - screenshot: talking
  - action: Mute
  - expect: Muted
  - caption: A caption meets no expectation.
  - expect: {text: A caption, within: 0}
  - press: f9
""",
        *("--backend", "interact", "--screenshots", str(tmp_path / "shots")),
    )
    steps, screen = outcome.out.split("\n\n", 1)
    outcomes = [line.split()[0] for line in steps.splitlines()]
    assert outcomes == [*["ok"] * 6, "skipped", "skipped", "ok", "FAILED"]
    assert "(Interact has no Mute)" in steps
    assert ["One"] in (rows := [line.replace("│", " ").split() for line in screen.splitlines()])
    assert "Two" in rows[rows.index(["One"]) + 1]
    assert outcome.status == 1
    assert outcome.err.endswith("lesson.yaml, line 11: 'A caption' did not appear within 0 s.\n")
    shots = {each.name: each.read_text() for each in (tmp_path / "shots").iterdir()}
    assert shots.keys() == {"talking.svg", "failure.svg"}
    assert "Talking" in shots["talking.svg"]
    assert "@font-face" not in shots["talking.svg"]


def test_a_mistake_is_reported_before_any_step_is_played(play):
    assert "line 3: there is no key 'f44'" in play("  - wait: 1\n  - press: f44\n").complaint()


def test_the_list_begins_with_the_default(agent_tui):
    names = [line.split()[0] for line in agent_tui("demo", "--list").out.splitlines()]
    assert names == ["tour", "first-day", "outage", "rush-hour"]


@pytest.mark.parametrize(
    ("words", "problem"),
    [
        ((), "add --headless"),
        (("--speed", "0"), "not a number above zero"),
        (("--size", "100x30"), "go with --headless"),
        (("--headless", "--size", "10x10"), "from 80x21"),
    ],
)
def test_wrong_usage_is_named(agent_tui, words, problem):
    assert problem in agent_tui("demo", *words).complaint()
