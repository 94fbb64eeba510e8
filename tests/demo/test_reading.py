import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent_tui.demo import steps
from agent_tui.demo.entries import ScriptError
from agent_tui.demo.reading import load, read_script
from agent_tui.demo.skipping import end_of_skip
from agent_tui.domain.errors import UsageError
from agent_tui.domain.media import Media
from agent_tui.simulator.faults import FaultKind

SCRIPT = """\
title: Zoë calls
steps:
  - offer: {media: chat, from: "0142", name: Zoë, text: Are you there?}
  - press: f4
  - type: |
      One

      Two
  - wait: 2
"""
CHAT = "offer: {media: chat, from: 1, name: Tom Reed}"


def script_of(*lines):
    return read_script("steps:\n" + "".join(f"  - {line}\n" for line in lines), "lesson.yaml")


def deeds(*lines):
    return [step.deed for step in script_of(*lines).steps]


@pytest.mark.parametrize(
    "saved",
    [
        SCRIPT.encode("utf-8-sig"),
        SCRIPT.encode("utf-16"),
        SCRIPT.encode("utf-16-le"),
        f"{SCRIPT}```".replace(" ", "\u00a0").encode(),
        SCRIPT.replace("\n", "\r").encode("cp1252"),
        SCRIPT.replace('"0142"', "“0142”").encode(),
        b"\xfe\xff" + SCRIPT.encode("utf-16-be"),
        SCRIPT.replace("\n", "\r\n").encode(),
        SCRIPT.replace("f4", "F4").replace("press", "Press").replace("steps", "STEPS").encode(),
        SCRIPT.replace('"0142"', "0142").encode(),
        SCRIPT.replace("wait: 2", "wait: 2.0 s").encode(),
    ],
)
def test_a_script_reads_the_same_however_it_was_saved(tmp_path, saved):
    (tmp_path / "lesson.yaml").write_bytes(saved)
    script = load(str(tmp_path / "lesson.yaml"))
    assert script.title == "Zoë calls"
    assert [(step.line, step.deed) for step in script.steps] == [
        (3, steps.Offer(media=Media.CHAT, address="0142", name="Zoë", text="Are you there?")),
        (4, steps.Press(("f4",))),
        (5, steps.Type("One\n\nTwo")),
        (9, steps.Wait(2)),
    ]


@pytest.mark.parametrize(
    "text", ["+15550100142", "0x1F", "1e3", "no", "null", "12:30", "2030-01-07"]
)
def test_what_looks_like_another_type_stays_as_it_was_typed(text):
    [offer] = deeds(f"offer: {{from: {text}, data: {{Code: {text}}}}}")
    assert (offer.address, offer.data) == (text, {"Code": text})


@pytest.mark.parametrize(
    ("written", "keys"),
    [
        ("Ctrl+P", ("ctrl+p",)),
        ("^N ctrl - t", ("ctrl+n", "ctrl+t")),
        ("F3, Down, Return", ("f3", "down", "enter")),
        ("[Esc, Page Down, G, /]", ("escape", "pagedown", "g", "/")),
    ],
)
def test_keys_are_read_as_people_write_them(written, keys):
    assert deeds(f"press: {written}") == [steps.Press(keys)]


def test_a_step_speaks_for_the_named_customer_or_the_latest():
    tom, zoe, said, left = deeds(
        CHAT, "offer: {media: sms, from: 2}", "say: {from: tom reed, text: Hi}", "leave"
    )
    assert (said.customer, left.customer) == (tom, zoe)


def test_a_vendors_own_fault_can_be_over_too():
    *_, over = deeds("fault: Centre switchover", "fault: expire-session", "fault: over")
    assert over == steps.Fault("centre-switchover", 0)


def test_an_outage_lasts_until_it_is_over_unless_it_has_a_length():
    lasting, over, short = deeds(
        "fault: outage", "fault: over", "fault: {kind: outage, seconds: 4}"
    )
    assert lasting.seconds > 600
    assert (over, short) == (steps.Fault(FaultKind.OUTAGE, 0), steps.Fault(FaultKind.OUTAGE, 4))


@pytest.mark.parametrize(
    ("step", "problem"),
    [
        ("expcet: Talking", "there is no step 'expcet'; did you mean expect?"),
        ("press:f4", "with a space after the colon"),
        ("press: entr", "there is no key 'entr'; did you mean enter?"),
        ("action: hang upp", "did you mean Hang up?"),
        ("offer: {media: vioce, from: 1}", "did you mean voice?"),
        ("offer: {form: 1}", "offer has no 'form'; did you mean from?"),
        ("offer: {name: Tom}", "offer needs from"),
        ("offer: {from: 1, from: 2}", "offer has from twice"),
        ("offer: {from: 1, queue: Biling}", "no voice queue 'Biling'; did you mean Billing?"),
        ("offer: {from: 1, text: Hello, world}", "if a comma cut it off"),
        ("say: {from: Tom Red, text: Hi}", "did you mean Tom Reed?"),
        ("expect: {within: 3}", "expect needs text"),
        ("expect: {text: Hi, within: soon}", "within takes a number from 0 to 3600, not 'soon'"),
        ("wait: -1", "wait takes a number"),
        ("wait: nan", "wait takes a number"),
        ("fault: {kind: stall, status: 503}", "status is only for error"),
        ("fault: {kind: error, status: 200}", "status takes a whole number from 400 to 599"),
        ("fault: outgae", "did you mean outage?"),
        ("fault: center-switchover", "did you mean centre-switchover?"),
        ("show: walboard", "did you mean wallboard?"),
        ("screenshot: ../../home", "a screenshot's name"),
        ("caption:", "caption is empty"),
        ("caption: Note: this", "if it holds a colon, put the text in quotes"),
        ("type: Order #4417", "a # starts a comment"),
        ('caption: "left open\n  - wait: 1', "this is not YAML"),
        ("caption: \x1b[2J", "a control code"),
        ("{press: f4, expect: Talking}", "a step does one thing"),
        ("your_turn: {hint: Go}", "your_turn needs until"),
        ("&a {your_turn: {hint: Go, until: x, answer: [*a]}}", "can't hold another your_turn"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_line(step, problem):
    with pytest.raises(ScriptError, match=r"^lesson\.yaml, line 3: ") as caught:
        script_of(CHAT, step)
    assert problem in str(caught.value)


@pytest.mark.parametrize(
    ("document", "problem"),
    [
        ("", "the script is empty"),
        ("title: Hi", "the script needs steps"),
        ("steps: []", "steps is empty"),
        ("stpes: [wait: 1]", "did you mean steps?"),
        ("steps: [leave]", "put an offer before this"),
        ("steps: [offer: {from: 1}, say: Hi]", "only in a chat"),
        ("steps:\n\t- wait: 1", "spaces, not tabs"),
        ("centre: {agents: many}\nsteps: [wait: 1]", "agents takes a whole number"),
        pytest.param("steps: " + "[" * 1000, "nested too deeply", id="deep"),
    ],
)
def test_a_script_that_is_wrong_as_a_whole_says_how(document, problem):
    with pytest.raises(ScriptError, match=problem.replace("?", "")):
        read_script(document, "lesson.yaml")


def test_a_script_cannot_run_code(tmp_path):
    with pytest.raises(ScriptError, match="no tags"):
        script_of(f"caption: !!python/object/apply:os.mkdir ['{tmp_path / 'made'}']")
    assert not (tmp_path / "made").exists()


def test_a_misspelt_bundled_script_is_told_from_a_missing_file():
    with pytest.raises(UsageError, match="did you mean rush-hour"):
        load("rushhour")
    with pytest.raises(UsageError, match=r"mine\.yaml can't be read"):
        load("mine.yaml")


PIECES = [
    *"-:{}[],&*!|>?%#'\"\\ \n",
    "steps:",
    "\n  - ",
    "offer",
    "press",
    "from: 1",
    "%YAML 1.3\n",
]


@given(st.integers(0, len(SCRIPT)), st.lists(st.sampled_from(PIECES), max_size=6))
def test_a_damaged_script_is_read_or_refused_and_never_crashes(place, pieces):
    try:
        script = read_script(SCRIPT[:place] + "".join(pieces) + SCRIPT[place:], "lesson.yaml")
    except ScriptError as error:
        problem = str(error)
    else:
        assert script.steps
        return
    assert problem.startswith("lesson.yaml, line ")


@pytest.mark.parametrize(
    ("lines", "going_on_at"),
    [
        (["action: Mute", "expect: Muted", "caption: Next", "press: f9"], 2),
        ([CHAT, "caption: Answer it", "press: f4", "caption: Now a call", "offer: {from: 1}"], 3),
        ([CHAT, "press: f4", "show: wallboard"], 2),
        ([CHAT, "press: f4", "caption: The end"], 2),
        (["needs: email", "press: f8"], 2),
    ],
)
def test_a_lacking_offer_skips_its_part_and_anything_else_to_the_next_caption(lines, going_on_at):
    assert end_of_skip(script_of(*lines).steps, 0) == going_on_at
