"""A demo on the screen, with someone at the keyboard."""

from contextlib import asynccontextmanager

from agent_tui.demo.pace import Pace
from agent_tui.demo.reading import read_script
from agent_tui.demo.showing import Showing
from agent_tui_contract.shift import PLUGINS
from tests.ui.seat import SMALL, Seat

SCRIPT = """\
steps:
  - caption: First [b]things[/b]
  - wait: 3600
  - caption: A call comes
  - offer: {from: "5550100142", name: Demo Caller}
  - expect: Demo Caller
  - your_turn: {hint: Answer it, until: Talking, answer: [press: f4]}
  - your_turn: {hint: Hold it, until: On hold, answer: [press: f5]}
  - your_turn: {hint: Too late, until: {text: Never there, within: 0}, answer: [wait: 0]}
  - press: f9
  - caption: The last words
"""


@asynccontextmanager
async def watching(script):
    showing = Showing(
        script=read_script(script, "lesson.yaml"),
        plugin=PLUGINS.named("interact"),
        pace=Pace(8, is_unwatched=False),
    )
    async with (
        showing.prepared(PLUGINS) as (app, player),
        app.run_test(size=SMALL, notifications=True) as pilot,
    ):
        yield Seat(pilot, None), player


async def test_a_viewer_pauses_steps_takes_over_and_takes_turns():
    async with watching(SCRIPT) as (seat, player):
        await seat.sees("First [b]things[/b]", "Playing 2/10")
        await seat.type("", "f2", "minus", "space")
        await seat.sees("Paused 2/10 4\N{MULTIPLICATION SIGN}")
        await seat.type("", "right")
        await seat.sees("A call comes", "Paused 3/10")

        await seat.type("", "escape", "f1")
        await seat.sees("The keyboard is yours 3/10", "A call comes", "Help: a key")
        await seat.type("", "escape")
        await seat.sees("○ Not ready")  # the F2 that was pressed while it played did nothing
        assert "Demo Caller" not in seat.text

        await seat.type("", "ctrl+y")
        await seat.sees("Answer it", "Your turn", "Demo Caller")
        await seat.type("", "f4")
        await seat.sees("Hold it", "^Y Show me")
        await seat.type("", "ctrl+y")
        await seat.sees("Too late", "On hold")
        await seat.type("", "ctrl+y")
        await seat.sees("The last words", "The end", "On hold")
        assert player.failure is None


async def test_a_failure_gives_the_viewer_the_keyboard_and_then_the_next_part():
    script = "steps:\n- expect: {text: Never there, within: 0}\n- press: f1\n- traffic: 0"
    async with watching(script) as (seat, player):
        await seat.sees("line 2: 'Never there' did not appear", "The keyboard is yours 1/3")
        await seat.type("", "ctrl+y")
        await seat.sees("The end", "No work is sent to you")
        assert "line 2" in player.failure.problem


async def test_a_fault_that_the_vendor_lacks_takes_its_part_with_it():
    script = "steps: [fault: centre-switchover, caption: Meanwhile, expect: Never there]"
    async with watching(script) as (seat, player):
        await seat.sees("no centre-switchover fault", "The end")
        assert player.failure is None


async def test_a_fault_reaches_the_mock_with_its_terms():
    script = "steps: [fault: {kind: error, status: 418, count: 2}, press: f2, expect: '418']"
    async with watching(script) as (seat, player):
        await seat.sees("The end")
        assert player.failure is None
