import pytest

from agent_tui.simulator.seed import Plan
from tests.contract.vendors import VENDORS


def pytest_generate_tests(metafunc):
    """Run a test on every vendor, or on those that offer what it is marked as needing."""
    if "vendor" not in metafunc.fixturenames:
        return
    needed = {each for mark in metafunc.definition.iter_markers("needs") for each in mark.args[0]}
    if media := metafunc.definition.get_closest_marker("media"):
        able = {
            f"{name}-{medium}": (vendor, medium)
            for name, vendor in VENDORS.items()
            for medium, offered in vendor.media.items()
            if medium in media.args
            and needed <= offered | vendor.monitoring
            and not vendor.only_calls
        }
        metafunc.parametrize(("vendor", "medium"), cases(metafunc, able))
    else:
        supervising = metafunc.definition.get_closest_marker("supervising")
        able = {
            name: (each,)
            for name, each in VENDORS.items()
            if needed <= each.call_commands | each.orders | each.monitoring
            and not (supervising and each.only_calls)
        }
        metafunc.parametrize("vendor", cases(metafunc, able))
    assert able, f"No vendor offers {needed}"


def cases(metafunc, able):
    module = metafunc.definition.path.stem
    return [
        pytest.param(
            vendor, *more, id=name, marks=[pytest.mark.thorough] * (module in vendor.spared)
        )
        for name, (vendor, *more) in able.items()
    ]


@pytest.fixture
def plan():
    return Plan()


@pytest.fixture
def medium():
    return None


@pytest.fixture
async def site(vendor, medium, clock, plan):
    settings = vendor.settings_for(medium)
    async with vendor.open_site(vendor.backend, clock, settings=settings, plan=plan) as site:
        yield site


@pytest.fixture
async def shift(site):
    return await site.sign_in()
