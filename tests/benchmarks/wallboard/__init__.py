"""The wallboard of a very large centre: under load, beside a DataTable, and as it grows."""

from tests.benchmarks.wallboard import growth, lag, load


async def measure(rig):
    for part in (load, lag, growth):
        async for figure in part.measure(rig):
            yield figure
