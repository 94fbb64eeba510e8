"""How long the event loop is held up by the wallboard, and by DataTables given the same updates."""

import json
from pathlib import Path
from statistics import mean, median
from tempfile import NamedTemporaryFile

from tests.benchmarks.figures import Figure, percentile

SUMMARIES = {"mean": mean, "p99": lambda lags: percentile(lags, 0.99)}
MOST_RUNS = 3


async def measure(rig):
    runs = range(min(rig.runs, MOST_RUNS))
    pairs = [(await _lags(rig, "wallboard"), await _lags(rig, "datatable")) for _ in runs]
    for name, summary in SUMMARIES.items():
        ours, theirs = (median(map(summary, lags)) for lags in zip(*pairs, strict=True))
        yield Figure(f"Wallboard's loop lag beside a DataTable's, {name}", ours, "ms", theirs, 0.1)


async def _lags(rig, kind):
    script = Path(__file__).with_name("tables.py")
    with NamedTemporaryFile() as file:
        async with rig.terminal([rig.programs / "python", "-P", script, kind, file.name]) as shown:
            await shown.painted("Lags written")
        return json.load(file)
