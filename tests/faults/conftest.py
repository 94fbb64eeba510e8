"""These tests run on the vendors, and with the fixtures, of the contract suite."""

from tests.contract.conftest import medium, plan, pytest_generate_tests, shift, site

__all__ = ["medium", "plan", "pytest_generate_tests", "shift", "site"]
