"""These tests run on the vendors, and with the fixtures, of the contract suite."""

from agent_tui_contract.cases import parametrize
from agent_tui_contract.fixtures import medium, plan, shift, site
from agent_tui_contract.vendor import Contract
from tests.contract.vendors import VENDORS

__all__ = ["medium", "plan", "shift", "site"]


def pytest_generate_tests(metafunc):
    parametrize(metafunc, Contract(VENDORS, may_skip=False))
