import fcntl
from urllib.parse import parse_qs, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from agent_tui.hooks import browser, runner
from agent_tui.hooks.children import HookError
from agent_tui.hooks.fields import Fields, Moment
from agent_tui.hooks.page import Page
from agent_tui.hooks.program import LONGEST_VALUE
from agent_tui.hooks.settings import read_hooks
from agent_tui_contract.waiting import until
from tests.hooks.recorder import Recorder, write_program

PAGE = 'offer.open = "https://crm.test/{name}"'
URL = "https://crm.test/Maria%20Lima"


def fields(name="Maria Lima", **data):
    return Fields({"name": name}, data)


def url(written, name):
    return Page.parse(written, Moment.OFFER).url(fields(name))


@pytest.fixture
def told():
    """Each warning, and each link that was shown."""
    return []


@pytest.fixture
def fire(configure, told):
    def fire(lines, values=None):
        settings = read_hooks(configure(f"[hooks]\n{lines}"))
        running = runner.Runner(settings.browser, told.append, told.append)
        running.start((hook, values or fields()) for hook in settings.hooks)
        return running

    return fire


@settings(max_examples=40)
@given(st.text(min_size=1))
def test_any_value_stays_one_parameter_of_a_url(name):
    parts = urlsplit(url("https://crm.test/find?q={name}&n=1", name))

    assert (parts.netloc, parts.path, parts.fragment) == ("crm.test", "/find", "")
    assert parse_qs(parts.query) == {"q": [name], "n": ["1"]}


@pytest.mark.parametrize(
    ("path", "name"),
    [
        *(("a/{name}/b", each) for each in ("..", ".", "../x", "x\\..", "..;")),
        ("a/.{name}", "."),
        ("a/%2e{name}", "."),
        ("#/a/{name}", ".."),
    ],
)
def test_no_value_climbs_the_path(path, name):
    with pytest.raises(HookError, match="not opened"):
        url(f"https://crm.test/{path}", name)


def test_data_is_found_in_any_letter_case_and_is_empty_when_absent():
    page = Page.parse("https://crm.test/?a={data.account no}&b={data.Tier}", Moment.OFFER)

    assert page.url(Fields({}, {"Account No": "8/8"})) == "https://crm.test/?a=8%2F8&b="


async def test_a_program_gets_whole_values_and_neither_secrets_nor_the_terminal(
    fire, recorder, monkeypatch
):
    monkeypatch.setenv("AGENT_TUI_PASSWORD", "hunter2")
    monkeypatch.setenv("ANYTHING", "hunter2")
    name = "Maria; $(echo) 'L' {id}"

    await fire('offer.run = ["record", "{name}", "{{}}"]', fields(name, Tier="Gold")).close()

    [(arguments, environment, is_apart)] = recorder.runs
    assert arguments == [name, "{}"]
    assert (environment["HOOK_NAME"], environment["HOOK_DATA_TIER"]) == (name, "Gold")
    assert "hunter2" not in environment.values()
    assert is_apart


async def test_a_dash_a_nul_and_a_flood_of_data_are_made_harmless(fire, recorder):
    flood = {f"k{number}": "x" * 200_000 for number in range(8)}
    line = 'offer.run = ["record", "{name}", "-n={name}", "{data.k7}", "--", "{name}"]'

    await fire(line, fields("-r\0", **flood)).close()

    [(arguments, environment, _)] = recorder.runs
    assert arguments == [" -r�", "-n=-r�", "x" * LONGEST_VALUE, "--", "-r�"]
    assert "HOOK_DATA_K0" in environment
    assert "HOOK_DATA_K7" not in environment


async def test_each_failure_is_one_warning(fire, told, tmp_path):
    write_program(tmp_path / "crm", "raise SystemExit('first\\nno \\x1b[2J such account')")
    (tmp_path / "text").write_text("echo no shell must read this")
    (tmp_path / "text").chmod(0o700)

    await fire('offer = [{ run = "crm" }, { run = "gone" }, { run = "text" }]').close()

    assert sorted(told) == [
        "hooks.offer: There is no program gone, or it may not be run.",
        "hooks.offer: crm ended with status 1: no �[2J such account",
        "hooks.offer: text did not start (Exec format error).",
    ]


async def test_a_program_is_stopped_at_its_time_limit(fire, told, tmp_path):
    write_program(tmp_path / "crm", "import time; time.sleep(60)")

    await fire('offer = { run = "crm", timeout = 0.1 }').close()

    assert told == ["hooks.offer: crm took over 0.1 s, and was stopped."]


async def test_signing_out_stops_a_program_with_all_that_it_started(
    fire, told, tmp_path, monkeypatch
):
    source = "import fcntl, os, sys, time\nown = open(sys.argv[0])\nfcntl.flock(own, fcntl.LOCK_EX)"
    program = tmp_path / "crm"
    write_program(program, f"{source}\nos.fork() or os.mkdir(sys.argv[0] + '.up')\ntime.sleep(60)")
    monkeypatch.setattr(runner, "GRACE_SECONDS", 0)
    running = fire('offer.run = "crm"')
    await until(lambda: program.with_suffix(".up").exists())

    await running.close()

    assert told == ["hooks.offer: It still ran at sign-out, and was stopped."]
    await until(lambda: is_unlocked(program))


def is_unlocked(path):
    with path.open() as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
    return True


async def test_a_page_goes_to_the_desktops_opener(fire, told, tmp_path, monkeypatch):
    opener = Recorder(tmp_path / "xdg-open")
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setenv("BROWSER", "lynx")

    running = fire(PAGE)
    [(arguments, environment, is_apart)] = await until(lambda: opener.runs)
    await running.close()

    assert (arguments, is_apart, told) == ([URL], True, [])
    assert "BROWSER" not in environment


@pytest.mark.parametrize("environment", [{}, {"DISPLAY": ":10", "SSH_CONNECTION": "a 1 b 22"}])
async def test_without_a_display_or_over_ssh_it_is_a_link(
    fire, told, tmp_path, monkeypatch, environment
):
    opener = Recorder(tmp_path / "xdg-open")
    for name, value in environment.items():
        monkeypatch.setenv(name, value)

    fire(PAGE)

    assert await until(lambda: told) == [URL]
    assert not opener.runs


async def test_a_browser_that_fails_leaves_a_link(fire, told):
    fire(f'browser = "gone"\n{PAGE}')

    await until(lambda: told)
    assert told == [URL, "hooks.offer: There is no program gone, or it may not be run."]


async def test_a_browser_that_stays_open_is_left_alone(tmp_path, monkeypatch):
    source = "import os, sys, time\nwhile not os.path.exists(sys.argv[1]): time.sleep(0.01)"
    write_program(tmp_path / "web", f"{source}\nos.remove(sys.argv[1])")
    monkeypatch.setattr(browser, "FAILS_WITHIN_SECONDS", 0)
    sign = tmp_path / "sign"

    await browser.open_in_browser(URL, ["web", str(sign)])

    sign.touch()
    await until(lambda: not sign.exists())
