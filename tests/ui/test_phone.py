from contextlib import asynccontextmanager
from dataclasses import replace

import pytest

from agent_tui.backend.bundled_mock import RunningMock
from agent_tui.config.file import Config, default_path
from agent_tui.config.saving import save_profile
from agent_tui.domain.errors import UsageError
from agent_tui.domain.phone import PhoneState, PhoneStatus
from agent_tui.phone.devices import Role
from agent_tui.phone.line import PASSWORD_VARIABLE, Line
from agent_tui.phone.listeners import Listeners
from agent_tui.ui import phone_keeper
from agent_tui_contract.shift import PLUGINS
from tests.keyrings import in_memory
from tests.ui.seat import sit_down

pytestmark = pytest.mark.only_calls
THOROUGH = pytest.mark.thorough
SECRET = "s3cret"
DOWN = PhoneState(status=PhoneStatus.DOWN, problem="baresip ended unexpectedly.")
REGISTERED = PhoneState(status=PhoneStatus.REGISTERED)
REFUSED = PhoneState(status=PhoneStatus.UNREGISTERED, problem="Turned down.", wants_password=True)


class FakeSoftphone:
    """It registers with one password, and never rings."""

    def __init__(self, settings):
        self.settings, self.state, self.is_on = settings, PhoneState(), False
        self._listeners = Listeners()
        self.subscribe = self._listeners.add

    def become(self, state):
        self.state = state
        self._listeners.tell(state)

    async def start(self):
        self.is_on = True
        self.become(PhoneState())
        self.become(REGISTERED if self.settings.password == SECRET else REFUSED)

    async def stop(self):
        self.is_on = False

    async def use_password(self, password):
        self.settings = replace(self.settings, password=password)

    async def use(self, role, device):
        self.settings = self.settings.using(role, device)


@pytest.fixture
def phones(monkeypatch):
    made = []

    def make(settings):
        made.append(FakeSoftphone(settings))
        return made[-1]

    monkeypatch.setattr(phone_keeper, "Softphone", make)
    monkeypatch.setenv(PASSWORD_VARIABLE, SECRET)
    return made


def configured(more="", server="127.0.0.1:5060"):
    default_path().parent.mkdir(parents=True, exist_ok=True)
    default_path().write_text(f"[profiles.work.phone]\nserver = '{server}'\nuser = 5001\n{more}")
    return Config.read().with_profile("work")


@asynccontextmanager
async def at_the_phone(site, more=""):
    async with sit_down(site, config=configured(more)) as seat:
        await seat.sees("Phone ● registered")
        yield seat


async def test_a_phone_that_cannot_ring_is_told_of_before_and_while_ready(site, phones):
    async with at_the_phone(site) as seat:
        phones[0].become(DOWN)
        await seat.sees("Phone \N{MULTIPLICATION SIGN} down", "ended unexpectedly")
        await seat.press("f2")
        await seat.sees("Go Ready without a phone?", "Not ready")
        phones[0].become(REGISTERED)
        await seat.sees("can ring now")
        await seat.press("enter")
        await seat.sees("● Ready")
        assert not seat.toasts
        phones[0].become(DOWN)
        await seat.until(lambda: "Calls will come, but the phone can't ring" in seat.toasts)
    assert not phones[0].is_on


async def test_a_password_is_asked_for_and_kept_once_it_is_taken(site, phones, monkeypatch):
    monkeypatch.delenv(PASSWORD_VARIABLE)
    with in_memory() as ring:
        async with sit_down(site, config=configured()) as seat:
            await seat.sees("SIP password of 5001 at 127.0.0.1:5060")
            assert not phones[0].is_on
            await seat.click("Keep password")
            await seat.type("wrong", "enter")
            await seat.sees("That password was refused")
            assert not ring.entries
            await seat.type(SECRET, "enter")
            await seat.until(lambda: "Kept in the keyring" in seat.toasts)
        assert await Line.read(configured()).password() == (SECRET, "the keyring")
        assert await Line.read(configured(server="127.0.0.2")).password() == (None, "")


@THOROUGH
async def test_the_notice_leads_back_to_a_dialog_that_was_closed(site, phones, monkeypatch):
    monkeypatch.setenv(PASSWORD_VARIABLE, "old")
    async with sit_down(site, config=configured()) as seat:
        await seat.sees(f"from {PASSWORD_VARIABLE} was refused")
        await seat.press("escape")
        await seat.click("Enter password")
        await seat.sees("Register")
        await seat.type('a"b', "enter")
        await seat.sees("double quote")
        await seat.type("", *["backspace"] * 3, *SECRET, "enter")
        await seat.sees("Phone ● registered")


@THOROUGH
async def test_a_keyring_that_hangs_holds_up_neither_sign_in_nor_sign_out(
    site, phones, monkeypatch
):
    monkeypatch.delenv(PASSWORD_VARIABLE)
    with in_memory() as ring:
        await Line.read(configured()).keep(SECRET)
        ring.answering.clear()
        async with sit_down(site, config=configured()) as seat:
            await seat.sees("Phone ○ starting")
            await seat.run("Sign out")
            await seat.until(lambda: "Sign in" in seat.text and "Signing out" not in seat.text)
    assert not phones[0].is_on


@THOROUGH
@pytest.mark.parametrize("settings", [{}])
async def test_the_voice_channel_asks_too(site, phones):
    async with at_the_phone(site) as seat:
        phones[0].become(DOWN)
        await seat.run("Channels")
        await seat.sees("Voice")
        await seat.click("Voice")
        await seat.sees("Go Ready without a phone?")


@THOROUGH
async def test_auto_answer_waits_for_the_phone(site, phones):
    async with at_the_phone(site, "[hooks]\nauto_answer.voice = 30") as seat:
        await seat.press("f2")
        await seat.sees("● Ready")
        site.call("Billing")
        workspace = seat.app.session.workspace
        await seat.until(lambda: workspace.answers_at)
        phones[0].become(DOWN)
        await seat.until(lambda: workspace.view.offer and not workspace.answers_at)


@THOROUGH
async def test_a_device_is_remembered_until_the_file_names_another(site, phones):
    async with at_the_phone(site) as seat:
        await seat.run("Speaker")
        await seat.sees("System default in use")
        await seat.type("none", "enter")
        await seat.sees_no("System default")
        assert phones[0].settings.device(Role.SPEAKER) == "none"
    assert Line.read(configured()).settings == replace(phones[0].settings, password="")
    assert Line.read(configured("speaker = 'pulse,x'")).settings.speaker == "pulse,x"


@THOROUGH
async def test_practising_leaves_the_profiles_phone_alone(site, phones):
    accounts = {user: site.values(user) for user in ("agent", "supervisor")}
    async with sit_down(site, config=configured(), mock=RunningMock(site.plugin, accounts)) as seat:
        assert "Phone" not in seat.text
    assert not phones


@THOROUGH
@pytest.mark.parametrize(
    ("more", "password", "told"),
    [("password = 'x'", "demo", "must not be in a file"), ("", "wrong", "password")],
)
async def test_a_sign_in_that_fails_starts_no_phone(site, phones, more, password, told):
    values = site.values(password=password)
    async with sit_down(site, config=configured(more), values=values) as seat:
        await seat.until(lambda: told in " ".join(str(seat.app.screen._news.content).split()))
    assert not any(each.is_on for each in phones)


def test_saving_a_profile_keeps_its_phone():
    plugin = PLUGINS.named("genesys")
    before = Line.read(configured("srtp = true")).settings
    saved = save_profile(default_path(), "work", plugin, {"url": "http://127.0.0.1:1", "user": "a"})
    assert Line.read(saved).settings == before
    assert set(saved.values) == {"backend", "url", "user"}


def test_a_phone_outside_a_profile_is_sent_there():
    with pytest.raises(UsageError, match=r"write \[profiles.NAME.phone\]"):
        configured("[phone]")
