"""Which vendors a test runs on, by its marks."""

import pytest

MARKS = (
    "needs(commands): a contract test for the vendors that offer this set of commands",
    "media(*media): a contract test for each of these media, on the vendors that have it",
    "supervising: a contract test of the wallboard's feed, which no second transport changes",
    "thorough: a second way in, a second format or a rarer case",
)


def parametrize(metafunc, contract):
    """Run a test on the vendors that offer what it needs, and skip it if there are none."""
    if "vendor" not in metafunc.fixturenames:
        return
    test = metafunc.definition
    needed = {each for mark in test.iter_markers("needs") for each in mark.args[0]}
    wants = sorted(each.__name__ for each in needed)
    if media := test.get_closest_marker("media"):
        names, able = ("vendor", "medium"), _in_media(contract.vendors, needed, media.args)
        wants.insert(0, " or ".join(sorted(media.args)))
    else:
        supervising = test.get_closest_marker("supervising")
        names, able = ("vendor",), _on_calls(contract.vendors, needed, supervising)
        wants += ["statistics"] if supervising else []
    cases = [
        pytest.param(
            vendor, *more, id=name, marks=[pytest.mark.thorough] * (test.path.stem in vendor.spared)
        )
        for name, (vendor, *more) in able.items()
    ]
    if not cases:
        reason = f"needs {', '.join(wants)}"
        assert contract.may_skip, f"No vendor can run {test.name}, which {reason}"
        cases = [pytest.param(*[None] * len(names), id="lacking", marks=pytest.mark.skip(reason))]
    metafunc.parametrize(names, cases)


def _in_media(vendors, needed, media):
    return {
        f"{name}-{medium}": (vendor, medium)
        for name, vendor in vendors.items()
        for medium, offered in vendor.media.items()
        if medium in media and needed <= offered | vendor.monitoring and not vendor.only_calls
    }


def _on_calls(vendors, needed, supervising):
    return {
        name: (vendor,)
        for name, vendor in vendors.items()
        if needed <= vendor.call_commands | vendor.orders | vendor.monitoring
        and (not supervising or (vendor.has_statistics and not vendor.only_calls))
    }
