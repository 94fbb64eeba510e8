"""A mock with a relay in front of it, through which every desk and wallboard signs in."""

from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from agent_tui_contract.shift import Site, open_site
from agent_tui_openscape.relay.server import serve
from agent_tui_openscape.relay.tokens import Tokens


class RelayedSite(Site):
    def __init__(self, upstream, folder, tls):
        super().__init__(upstream.plugin, upstream.server, upstream.clock, upstream.settings)
        self.upstream = upstream
        self.tokens = Tokens(folder / "tokens.json")
        self.url = ""
        """Where desks find the relay."""
        self._tls, self._issued, self._running = tls, {}, AsyncExitStack()

    async def start_relay(self, **changed):
        connection = self.plugin.connection(self.upstream.values("supervisor", **changed))
        self.relay = await self._running.enter_async_context(
            serve(connection, self.tokens, tls=self._tls)
        )
        self.url = self.url or self.relay.url

    async def stop_relay(self):
        await self._running.aclose()

    def token_of(self, user):
        if user not in self._issued:
            agent = self.centre.floor.agents[user]
            self._issued[user] = self.tokens.issue(
                user, extension=agent.extension, supervisor=agent.supervisor
            )
        return self._issued[user]

    def values(self, user="agent", **changed):
        """With no secret of the server's. A password that is given stands for the token."""
        direct = super().values(user)
        values = {key: direct[key] for key in direct.keys() - {"app_name", "app_token"}}
        values |= {"url": self.url, "web_url": self.server.url, "password": self.token_of(user)}
        values |= self.settings | changed
        return {"relay_token": values.pop("password"), **values}


@asynccontextmanager
async def open_relayed_site(backend, clock, *, tls=None, relay_settings=None, **options):
    """`tls` is for the way from the desks to the relay."""
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        upstream = await stack.enter_async_context(open_site(backend, clock, **options))
        site = RelayedSite(upstream, folder, tls)
        stack.push_async_callback(site.stop_relay)
        stack.push_async_callback(site.close)
        await site.start_relay(**relay_settings or {})
        yield site
