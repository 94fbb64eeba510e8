"""The contract suite's wallboard, with the settings that make each of our backends quick."""

from agent_tui_contract import watch

QUICK = {
    "genesys": {"poll_seconds": "0.05"},
    "interact": {},
    "openscape": {"keep_alive": "0.1"},
}


async def open_watch(site, user="supervisor", **options):
    return await watch.open_watch(site, user, **QUICK[site.plugin.name] | options)
