from argparse import ArgumentParser

import pytest

from agent_tui.backend import checks
from agent_tui.backend.checks import Verdict
from agent_tui.backend.settings import environment_name
from agent_tui.cli.doctor import add_arguments, examine
from agent_tui.doctor.examination import Examination
from tests.network import authority, only_loopback

__all__ = ["authority", "only_loopback"]


class Report(dict):
    """The findings, by step."""

    def named(self, verdict):
        return [name for name, finding in self.items() if finding.verdict is verdict]

    def said(self, name, verdict):
        assert self[name].verdict is verdict, self
        return self[name].text

    def failure(self, name):
        """The text of the only step that failed."""
        assert self.named(Verdict.FAILED) == [name], self
        return self[name].text

    @property
    def troubles(self):
        return {name: each.text for name, each in self.items() if each.verdict >= Verdict.WARNING}


@pytest.fixture
def examined():
    """Runs the steps in the test's own loop, where its mock is."""

    async def run(*words, on_step=lambda _name: None):
        def note(name, finding):
            report[name] = finding
            on_step(name)

        parser, report = ArgumentParser(), Report()
        add_arguments(parser)
        await examine(Examination(note), parser.parse_args(words))
        return report

    return run


@pytest.fixture
def doctor(examined, monkeypatch):
    """Examines a site's account `agent`. A value of None is left out."""

    async def run(site, on_step=lambda _name: None, **changed):
        values = {key: text for key, text in site.values(**changed).items() if text is not None}
        with monkeypatch.context() as patch:
            for key, text in values.items():
                patch.setenv(environment_name(key), text)
            return await examined("--backend", site.plugin.name, on_step=on_step)

    return run


@pytest.fixture
def impatient(monkeypatch):
    """For a test in which no event will come."""
    monkeypatch.setattr(checks, "EVENT_SECONDS", 0.05)
