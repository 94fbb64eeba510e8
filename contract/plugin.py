"""The pytest plug-in that collects a `Contract` in a test module as the whole suite.

The tests lie under that module in pytest's tree, so the fixtures of its conftest reach them.
"""

from importlib import import_module
from pathlib import Path

import pytest

from agent_tui_contract import cases
from agent_tui_contract.vendor import Contract

FOLDER = Path(__file__).parent
MODULES = sorted(each.stem for each in FOLDER.glob("test_*.py"))


class Part(pytest.Module):
    """One of this package's modules, wherever it is installed."""

    @classmethod
    def under(cls, parent, name, module):
        path, nodeid = FOLDER / f"{module}.py", f"{parent.nodeid}::{name}"
        part = cls.from_parent(parent, path=path, name=name, nodeid=nodeid)
        part.obj = import_module(f"{__package__}.{module}")
        part.own_markers += _listed(getattr(part.obj, "pytestmark", []))
        return part


class Suite(Part):
    """It stands for the module of fixtures, which so reach its parts and no other test."""

    contract: Contract

    def collect(self):
        super().collect()  # registers the fixtures
        return [Part.under(self, module, module) for module in MODULES]


def _listed(marks):
    return [each.mark for each in (marks if isinstance(marks, list) else [marks])]


def pytest_configure(config):
    for line in cases.MARKS:
        config.addinivalue_line("markers", line)


def pytest_pycollect_makeitem(collector, name, obj):
    if not isinstance(obj, Contract):
        return None
    config = collector.config
    if (config.getoption("asyncio_mode") or config.getini("asyncio_mode")) != "auto":
        raise collector.CollectError('The contract suite needs the setting asyncio_mode = "auto".')
    suite = Suite.under(collector, name, "fixtures")
    suite.contract = obj
    return suite


def pytest_generate_tests(metafunc):
    if suite := metafunc.definition.getparent(Suite):
        cases.parametrize(metafunc, suite.contract)
