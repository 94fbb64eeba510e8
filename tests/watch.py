"""The contract suite's wallboard, with the settings that make each of our backends quick."""

from agent_tui_contract import watch
from agent_tui_contract.watch import MORNING, ROUND, Watch, play_a_morning, seat

__all__ = ["MORNING", "QUICK", "ROUND", "Watch", "open_watch", "play_a_morning", "seat"]

QUICK = {
    "genesys": {"poll_seconds": "0.05"},
    "interact": {},
    "openscape": {"keep_alive": "0.1"},
}


async def open_watch(site, user="supervisor", **options):
    return await watch.open_watch(site, user, **QUICK[site.plugin.name] | options)
