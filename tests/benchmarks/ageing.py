"""The desktop's resident memory as the interactions of many days go by.

It takes half an hour, so it runs once, on one backend. tests/speed counts objects on them all.
"""

import sys

from tests.benchmarks.figures import Figure
from tests.benchmarks.memory import at_rest
from tests.benchmarks.working import go_ready, work_for

BACKEND = "genesys"
EARLY, LATE = 500, 5000


async def measure(rig):
    megabytes = {}
    async with rig.mock(BACKEND) as mock, rig.desktop(mock) as terminal:
        await go_ready(terminal)
        for serial in range(LATE):
            await work_for(serial)(terminal, mock, serial)
            if (done := serial + 1) % EARLY == 0:
                megabytes[done] = await at_rest(terminal)
                print(f"After {done:,}: {megabytes[done]:.1f} MB", file=sys.stderr)
    name = f"Memory after {LATE:,} interactions, against {EARLY}, {BACKEND}"
    yield Figure(name, megabytes[LATE], "MB", megabytes[EARLY], 1.1)
