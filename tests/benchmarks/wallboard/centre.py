"""A mock centre of some size, and the app's wallboard on it."""

from contextlib import asynccontextmanager

SMALL, MIDDLING, LARGE = 100, 1000, 10_000
AGENTS_A_QUEUE = 20
TRAFFIC, BUSTLE = 25, 1000
"""New contacts, and changes of state, a second in the large centre. A small one has its share."""
FIRST, SECOND = "aa-first", "aa-second"
"""Two more users, who sort to the top and get no work but what the benchmark sends them."""
OTHERS = 4
"""Those two, and the mock's own accounts."""


@asynccontextmanager
async def centre(rig, backend, agents):
    queues = max(agents // AGENTS_A_QUEUE, 1)
    async with rig.mock(backend, f"--agents={agents}", f"--queues={queues}") as mock:
        for user in (FIRST, SECOND):
            await mock.put(f"users/{user}", queues=[])
        yield mock


async def set_busy(mock, agents):
    await mock.post("pace", traffic=TRAFFIC * agents / LARGE, bustle=BUSTLE * agents / LARGE)


def wallboard(rig, mock):
    way = mock.ways_in["supervisor"]
    return rig.app("wallboard", *way["args"], variables=way["env"])


async def loaded(terminal, agents):
    """Gives the time at which the table's title counted them all."""
    return await terminal.painted(f"Agents {agents + OTHERS}")
