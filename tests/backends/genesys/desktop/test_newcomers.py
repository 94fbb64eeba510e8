"""A user whom an administrator makes, from their first sign-in to their last."""

import aiohttp

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Stage
from tests.backends.genesys.mock.application import Application
from tests.watch import open_watch

NIA = {"userName": "nia", "password": "demo", "firstName": "Nia", "lastName": "Bell"}


async def test_a_newcomer_works_and_is_on_the_wallboard_until_they_are_deleted(site):
    async def is_in_the_directory():
        entries = await (await site.sign_in()).desk.backend.directory(Media.VOICE)
        return "7001" in [each.address for each in entries]

    watch = await open_watch(site)
    async with aiohttp.ClientSession(cookie_jar=aiohttp.CookieJar(unsafe=True)) as http:
        admin = Application(http, site.server, "admin")
        await admin.fetch_token()
        user = (await admin.post("/users", NIA | {"roles": ["ROLE_AGENT"]}))["path"]
        await admin.post(f"{user}/devices", {"phoneNumber": "7001", "telephonyNetwork": "Private"})
        await admin.post(f"{user}/skills", await admin.get("/skills?name=Support"))

        nia = await site.sign_in("nia")
        await nia.do(commands.GoReady())
        call = site.call("Support", to=None)
        await nia.on_call(commands.Answer)
        await nia.until_state(InteractionState.ACTIVE)
        await watch.until(lambda: watch.agent("nia"))
        assert await is_in_the_directory()

        await admin.request("DELETE", user)
    assert call.stage is Stage.DONE
    await nia.until(lambda: nia.state.link.status is not LinkStatus.LIVE)
    await watch.until(lambda: not watch.agent("nia"))
    assert not await is_in_the_directory()
