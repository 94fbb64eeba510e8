"""A trace of a shift holds all that passed, fits the manual, and gives no secret away."""

import json
from contextlib import closing, contextmanager

import pytest

from agent_tui.wire.check import examine
from agent_tui.wire.differences import Summary
from agent_tui.wire.entries import Scribe
from agent_tui.wire.trace_file import TraceFile
from agent_tui.wire.traffic import listening
from agent_tui_contract.shift import PLUGINS
from tests.faults.test_secrets import SECRETS, Meddler
from tests.ui.seat import sit_down


@contextmanager
def traced(path, apis):
    with closing(TraceFile(path, Scribe(apis), pytest.fail)) as file, listening(file.add):
        yield


def summed_up(plugin, lines):
    summary = Summary()
    for number, line in enumerate(lines, 1):
        summary.add(number, examine(plugin.apis[plugin.name](), plugin.name, line))
    return list(summary.lines())


@pytest.mark.thorough
async def test_a_traced_shift_passes_the_check_and_a_planted_difference_does_not(
    vendor, clock, tmp_path
):
    path, plugin, meddler = tmp_path / "shift.jsonl", PLUGINS.named(vendor.backend), Meddler()
    with traced(path, plugin.apis):
        async with meddler.open_site(vendor, clock) as site, sit_down(site) as seat:
            await seat.wrap_up()
    text = path.read_text()
    lines = text.splitlines()
    entries = list(map(json.loads, lines))

    total, *rest = summed_up(plugin, lines)
    assert rest == []
    assert total.endswith("Different from the manual: 0.")
    assert {each["role"] for each in entries if each.get("id")} == {"request", "response", "event"}
    sent = {
        (each["method"], each["target"].partition("?")[0]) for each in entries if "method" in each
    }
    assert sent >= {route for route in meddler.routes if "/notifications" not in route[1]}

    secrets = {"".join(found) for found in SECRETS.findall("\n".join(meddler.heard))}
    assert [each for each in (*secrets, "MARKED") if each in text] == []

    event = next(each for each in entries if each["role"] == "event" and each["id"])
    planted = {key: value for key, value in event.items() if key != "xml"}
    twin = event.get("body") or plugin.apis[plugin.name]().read_xml(
        event["xml"], plugin.apis[plugin.name]().find(event["id"])
    )
    lines.append(json.dumps(planted | {"body": twin | {"mood": "odd"}}))
    assert summed_up(plugin, lines)[1:] == [
        f"  {event['id']} event: mood is not in the manual (line {len(lines)})"
    ]
