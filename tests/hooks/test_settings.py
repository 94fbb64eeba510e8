from datetime import timedelta

import pytest

from agent_tui.domain.errors import UsageError
from agent_tui.domain.media import Media
from agent_tui.hooks.check import NO_BROWSER, UNKNOWN_TERMINAL, check_hooks
from agent_tui.hooks.settings import read_hooks

PAGE = 'open = "https://crm.test/"'


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("ofer = {}", "hooks.ofer is not known; did you mean offer?"),
        ('offer.open = "https://crm.test/{adress}"', "no field {adress}; did you mean address?"),
        ('offer.open = "https://crm.test/{dat.Account}"', "did you mean data.Account?"),
        ('offer.open = "https://crm.test/{id.__class__}"', "has no field"),
        ('offer.open = "https://crm.test/{notes}"', "known only at the end"),
        ('offer.open = "https://crm.test/{id"', "write {{ for a brace"),
        ('offer.open = "https://{queue}.crm.test/"', "only after the /"),
        ('offer.open = "https://crm.test{id}"', "only after the /"),
        ('offer.open = "{data.Url}"', "begins with https://"),
        ('offer.open = "file:///tmp/{id}"', "begins with https://"),
        ('offer.open = "https://crm.test/a/../{id}"', "can't have . or .."),
        ('offer.run = ["{data.Program}"]', "hooks.offer.run must be a list of a program"),
        ('offer.run = "crm {id}"', "must be a list of a program"),
        ("offer.run = []", "must be a list of a program"),
        ('offer.run = ["crm", "\\u0000"]', "NUL"),
        ('offer.run = ["env", "/bin/sh", "-c", "echo {name}"]', "can't pass fields to /bin/sh"),
        ('offer.run = ["POP.BAT. ", "{name}"]', "use variables such as HOOK_NAME"),
        ("offer.run = ['C:\\Windows\\cmd.exe', '{name}']", "can't pass fields"),
        ('offer = { run = "crm", timeout = 0 }', "timeout must be a number"),
        (f'offer = {{ {PAGE}, run = "crm" }}', "can't stand beside open"),
        (f'offer = {{ {PAGE}, media = "vioce" }}', "did you mean voice?"),
        (f'offer = {{ {PAGE}, needs = "nmae" }}', "did you mean name?"),
        ('offer.media = "voice"', "open or run is needed"),
        ('browser = "pop.cmd"', "can't be a batch file"),
        ('notify = "osc77"', "did you mean osc777?"),
        ("auto_answer = true", "as in { voice = 3 }"),
        ("auto_answer.chta = 1", "did you mean chat?"),
        ("auto_answer.voice = -1", "auto_answer.voice must be a number"),
    ],
)
def test_a_mistake_names_the_file_and_the_mend(configure, line, words):
    with pytest.raises(UsageError, match=r"config\.toml: hooks\.") as raised:
        check_hooks(configure(f"[hooks]\n{line}"))

    assert words in str(raised.value)


def test_a_profile_adds_its_hooks_and_overrules_the_rest(configure):
    config = configure(f"""
        [hooks]
        notify = true
        auto_answer = {{ voice = 3, chat = 0 }}
        offer.{PAGE}
        [profiles.work.hooks]
        notify = false
        auto_answer = {{ Chat = false, email = 5 }}
        end.run = "crm"
    """)

    settings = read_hooks(config.with_profile("work"))

    assert [hook.name for hook in settings.hooks] == ["hooks.offer", "profiles.work.hooks.end"]
    assert settings.notify is None
    assert settings.auto_answer == {
        Media.VOICE: timedelta(seconds=3),
        Media.EMAIL: timedelta(seconds=5),
    }


def test_the_check_tells_what_this_machine_lacks_and_runs_nothing(configure, recorder):
    config = configure(
        f'[hooks]\nnotify = true\noffer.{PAGE}\nanswer.run = "./record"\nend.run = "crm"'
    )

    assert check_hooks(config) == [
        "hooks.end: There is no program crm, or it may not be run.",
        NO_BROWSER,
        UNKNOWN_TERMINAL,
    ]
    assert not recorder.runs
