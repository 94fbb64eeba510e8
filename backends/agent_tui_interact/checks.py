"""What `agent-tui doctor` asks of Interact. It reads no list, as a desk would lose its turn."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from agent_tui.backend import checks as core
from agent_tui.backend.checks import Check, Finding, failed, ok, skipped, warning
from agent_tui.domain.connection import Connection
from agent_tui.wire.webhook import AddressInUseError
from agent_tui_interact.api import monitor, supervisor
from agent_tui_interact.api.client import InteractClient
from agent_tui_interact.api.connecting import clients_for
from agent_tui_interact.api.echoes import LIFETIME
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.events import Channel
from agent_tui_interact.api.grants import AgentGrant
from agent_tui_interact.api.lease import AGENT_MONITOR, Lease
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.desktop.agent_control import status_of


@asynccontextmanager
async def checks(connection: Connection) -> AsyncIterator[Sequence[Check]]:
    client, _ = clients_for(connection)
    site = _Site(client, connection.user)
    try:
        yield (
            Check("user", site.user),
            Check("credentials", site.credentials, needs=("user",)),
            Check("rights", site.rights, needs=("user",)),
            Check("events", site.events, needs=("user",), seconds=25),
        )
    finally:
        await client.close()


class _Site:
    def __init__(self, client: InteractClient, user: str) -> None:
        self._client, self._user = client, user
        self._is_logged_in = False

    async def user(self) -> Finding:
        try:
            self._is_logged_in = await status_of(self._user, self._client) is not None
        except InteractError as error:
            if error.type is ErrorType.NOT_FOUND:
                return self._unknown()
            raise
        return ok(f"{self._user} is logged {'in' if self._is_logged_in else 'out'}.")

    async def credentials(self) -> Finding:
        return skipped("Interact checks a password only at a login, which would change your state.")

    async def rights(self) -> Finding:
        """The grants for each medium are given only to an agent who is logged in."""
        try:
            grants = (await self._client.call(supervisor.GetUserGrants(name=self._user))).grants
        except InteractError as error:
            return skipped(f"They can't be read. {error}")
        if grants is None:
            return skipped("Interact does not list them.")
        if AgentGrant.LOGIN not in grants.agent:
            return failed(f"{self._user} may not log in; ask your administrator for that grant.")
        return ok(f"{self._user} may log in. Only a login shows to which channels.")

    async def events(self) -> Finding:
        try:
            async with self._client.channel() as channel:
                has_come = await self._hears_the_status(channel)
        except AddressInUseError:
            return skipped(core.ADDRESS_IN_USE)
        except InteractError as error:
            return self._refused(error)
        webhooks = self._client.webhooks
        if webhooks and not has_come:
            return failed(
                f"Interact posted nothing to {webhooks.listener.base_url}; check the listen "
                "address, the webhook URL and the firewall, or set events to sse."
            )
        if not has_come:
            return failed("No event came by SSE; have any proxy on the way pass it on unbuffered.")
        if self._client.warnings:
            return warning(" ".join(self._client.warnings))
        way = f"to {webhooks.listener.base_url}" if webhooks else "by SSE"
        licence = "" if self._is_logged_in else " A licence for agent control is free."
        return ok(f"Your status came {way}.{licence}")

    async def _hears_the_status(self, channel: Channel) -> bool:
        """It asks for control only of an agent who is logged out, whom no desk is working for."""
        terms = monitor.Subscription(
            agents=(self._user,),
            expires=LIFETIME,
            channel_id=channel.id,
            agent_control=not self._is_logged_in,
        )
        lease = Lease(self._client, AGENT_MONITOR, lambda held: held.channel_id == channel.id)
        try:
            await lease.subscribe(terms)
            async with asyncio.timeout(core.EVENT_SECONDS):
                async for event in channel.events:
                    lease.heed(event)
                    if isinstance(event, monitor.OnAgentStatus):
                        return True
        except TimeoutError:
            pass
        finally:
            await lease.release()
        return False

    def _refused(self, error: InteractError) -> Finding:
        if error.type is ErrorType.INVALID_ITEM:
            return self._unknown()
        if error.type is ErrorType.NO_LICENSE and self._is_logged_in:
            return skipped("Listening beside your desk takes a screen-sync licence; none is free.")
        return failed(str(error))

    def _unknown(self) -> Finding:
        return failed(f"Interact has no agent {self._user!r}; check the user.")
