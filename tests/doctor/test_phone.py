import pytest

from agent_tui.backend.checks import Verdict
from agent_tui.doctor import phone as steps
from agent_tui.doctor.examination import Examination
from agent_tui.phone.line import PASSWORD_VARIABLE, Line
from tests.doctor.conftest import Report
from tests.ui.test_phone import SECRET, FakeSoftphone, configured


@pytest.fixture(autouse=True)
def phones(tmp_path, monkeypatch):
    """Installs a baresip that can only say its version, and gives the phones that are started."""
    made, modules = [], tmp_path / "lib/baresip/modules"
    modules.mkdir(parents=True)
    for name in ("ctrl_tcp", "g711", "alsa", "coreaudio"):
        (modules / f"{name}.so").touch()
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/baresip").write_text("#!/bin/sh\necho baresip v3.2.1 Copyright")
    (tmp_path / "bin/baresip").chmod(0o700)

    def make(settings):
        made.append(FakeSoftphone(settings))
        return made[-1]

    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv(PASSWORD_VARIABLE, SECRET)
    monkeypatch.setattr(steps, "Softphone", make)
    return made


async def report_on(more=""):
    report = Report()
    await Examination(report.__setitem__).take(steps.phone_checks(configured(more)))
    return report


async def test_it_registers_without_a_ringer_and_leaves(phones):
    report = await report_on()
    assert "3.2.1" in report.said("baresip", Verdict.OK)
    assert "registered the phone" in report.said("SIP server", Verdict.OK)
    assert [(each.settings.ringer, each.is_on) for each in phones] == [("none", False)]


async def test_a_desks_registration_is_left_alone(phones):
    with Line.read(configured()).taken():
        assert "A desk is using" in (await report_on()).said("SIP server", Verdict.SKIPPED)
    assert not phones


async def test_a_wrong_password_fails_and_a_missing_one_is_not_tried(phones, monkeypatch):
    monkeypatch.setenv(PASSWORD_VARIABLE, "wrong")
    assert (await report_on()).failure("SIP server") == "Turned down."
    monkeypatch.delenv(PASSWORD_VARIABLE)
    assert PASSWORD_VARIABLE in (await report_on()).failure("SIP password")
    assert len(phones) == 1


async def test_what_is_missing_is_named(tmp_path):
    assert "srtp module" in (await report_on("srtp = true")).failure("modules")
    report = await report_on("speaker = 'alsa,plughw:Gone,0'")
    assert "plughw:Gone,0 was not found" in report.said("devices", Verdict.WARNING)
    (tmp_path / "bin/baresip").unlink()
    assert "not installed" in (await report_on()).failure("baresip")


async def test_the_command_checks_a_profiles_phone(examined):
    configured("transport = 'tsl'")
    assert "did you mean tls" in (await examined("--profile", "work")).said(
        "softphone", Verdict.FAILED
    )
