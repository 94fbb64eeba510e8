"""Fails a whole run if an operation or an event has no test, and writes the reference pages."""

import re
from collections import defaultdict

import pytest
from pydantic.alias_generators import to_snake

from tests.reference.pages import FOLDER, page_of
from tests.reference.watching import WHOLE_APIS, Watcher, api_named

COUNTED = re.compile(r"tests/backends/\w+/api/")
"""The tests that are about the operations themselves, and assert what each one does."""
WATCHER = pytest.StashKey[Watcher]()


def pytest_addoption(parser):
    add = parser.addoption
    add("--every-row", metavar="PREFIX", nargs="?", const="", help="fail if an id has no test")
    add("--write-reference", action="store_true", help="write docs/reference from this run")


def pytest_configure(config):
    is_wanted = config.option.every_row is not None or config.option.write_reference
    if is_wanted and not hasattr(config, "workerinput"):
        config.pluginmanager.register(Tally(config.option))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """From before the fixtures, which may keep a client's bound methods."""
    with pytest.MonkeyPatch.context() as monkeypatch:
        if COUNTED.match(item.nodeid):
            item.stash[WATCHER] = Watcher(monkeypatch)
        return (yield)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    if watcher := item.stash.get(WATCHER, None):
        watcher.forget()  # what the fixtures did is not what the test is about
    outcome = yield
    if watcher:
        item.user_properties.append(("rows", watcher.rows))
        del item.stash[WATCHER]
    return outcome


class Tally:
    def __init__(self, options):
        self._options = options
        self._tests = defaultdict(list)
        self._untested = []

    def pytest_runtest_logreport(self, report):
        if report.when == "call" and report.passed:
            rows = dict(report.user_properties).get("rows", ())
            file, *_, test = report.nodeid.partition("[")[0].split("::")
            for row in rows:
                self._tests[row].append((-_likeness(row, test), len(rows), file, test))

    def pytest_sessionfinish(self, session):
        if session.exitstatus != pytest.ExitCode.OK:
            return
        ids = {api: [row for row, _ in api_named(api)] for api in WHOLE_APIS}
        wanted = (f"{api} {row}" for api in ids for row in ids[api])
        self._untested = [
            row
            for row in wanted
            if row.startswith(self._options.every_row or "") and row not in self._tests
        ]
        if self._untested:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
        elif self._options.write_reference:
            FOLDER.mkdir(exist_ok=True)
            for api, rows in ids.items():
                aptest = {row: min(self._tests[f"{api} {row}"])[2:] for row in rows}
                (FOLDER / f"{api}.md").write_text(page_of(api, aptest), encoding="utf-8")

    def pytest_terminal_summary(self, terminalreporter):
        if self._untested:
            terminalreporter.section("operations and events that no test exercises", red=True)
            terminalreporter.line("\n".join(self._untested))


def _likeness(row, test):
    """How many words of the id are in the name of the test, whatever their endings."""
    words = re.split(r"[._]", to_snake(row.partition(" ")[2]))
    return sum(word[:4] in test for word in words if len(word) > 2)
