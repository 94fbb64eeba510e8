"""Measures how soon after an outage a desk is live, and shows the call that came during it."""

import asyncio
import logging
import statistics
import time
from argparse import ArgumentParser
from random import Random

from agent_tui.backend.listening import PULSE
from agent_tui.desk.state import LinkStatus
from agent_tui.domain.commands import GoReady
from agent_tui.simulator.clock import ManualClock
from tests.contract.vendors import VENDORS

WAYS = ("genesys-websocket", "genesys-polling", "openscape", "openscape-relay")
WAYS += ("interact", "interact-webhook")
PLAIN, FORGETFUL, BLINK = "noticed", "noticed, session forgotten", "one second"
_ONLY_FOR_TESTS = {"keep_alive", "heartbeat"}


async def recovery(vendor, kind, outage):
    """The seconds from the server's return, with the settings that a user would have."""
    settings = {key: vendor.settings[key] for key in vendor.settings.keys() - _ONLY_FOR_TESTS}
    if vendor.backend != "genesys":
        settings[PULSE.key] = PULSE.default
    async with vendor.open_site(vendor.backend, ManualClock(), settings=settings) as site:
        shift = await site.sign_in()
        await shift.do(GoReady())
        site.server.gateway.start_outage(3600)
        site.call()
        if kind != BLINK:
            await shift.desk.until(lambda: shift.state.link.status is not LinkStatus.LIVE)
        await asyncio.sleep(1 if kind == BLINK else outage)
        if kind == FORGETFUL:
            site.server.fault("expire-session")
        site.server.gateway.end_outage()
        returned = time.perf_counter()
        await shift.desk.until(
            lambda: shift.state.link.status is LinkStatus.LIVE and any(shift.state.offers)
        )
        return time.perf_counter() - returned


async def measure(names, rounds, shortest, longest):
    random = Random(1)
    print("| Backend | Outage | Median (s) | Worst (s) |\n| --- | --- | --- | --- |")
    for name in names:
        for kind in (PLAIN, FORGETFUL, BLINK):
            outages = [random.uniform(shortest, longest) for _ in range(rounds)]
            async with asyncio.timeout(longest + 120):
                times = await asyncio.gather(
                    *(recovery(VENDORS[name], kind, each) for each in outages)
                )
            print(f"| {name} | {kind} | {statistics.median(times):.2f} | {max(times):.2f} |")


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("backends", nargs="*", default=WAYS, help=", ".join(WAYS))
    parser.add_argument("--rounds", type=int, default=10, help="how many outages, side by side")
    parser.add_argument("--outage", type=float, nargs=2, default=(2, 8), metavar=("FROM", "TO"))
    arguments = parser.parse_args()
    logging.disable(logging.WARNING)
    asyncio.run(measure(arguments.backends, arguments.rounds, *arguments.outage))


if __name__ == "__main__":
    main()
