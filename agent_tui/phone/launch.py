"""Brings baresip from nothing to a phone that takes commands."""

import asyncio
import ssl
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, closing
from dataclasses import dataclass

from agent_tui.domain.errors import UsageError
from agent_tui.phone import preflight
from agent_tui.phone.channel import Channel, HungUpError
from agent_tui.phone.child import Child, running
from agent_tui.phone.configuration import LOOPBACK, account_line, config_text
from agent_tui.phone.control import Event, fits
from agent_tui.phone.password_check import check_password
from agent_tui.phone.protocol import PhoneError
from agent_tui.phone.settings import PhoneSettings, Transport, joined


@dataclass(frozen=True, slots=True)
class Baresip:
    child: Child
    channel: Channel
    sip: tuple[str, int]

    async def watch(self) -> None:
        """Raises once it has died, hung or been taken from us, and never returns."""
        try:
            await self.channel.watch()
        except HungUpError:
            if await self.child.ends():
                raise PhoneError("baresip ended unexpectedly.") from None
            await self.child.kill()
            raise PhoneError("Another program took over the phone's control port.") from None


@asynccontextmanager
async def launched(
    settings: PhoneSettings, on_event: Callable[[Event], None]
) -> AsyncIterator[Baresip]:
    """The account goes over the control port: no file holds the password, and no event is missed.

    A `UsageError` is one that no later try would mend.
    """
    for key, flaw in settings.flaws():
        raise UsageError(f"The phone's {key} {flaw}.")
    found = await asyncio.to_thread(preflight.find_baresip)
    await asyncio.to_thread(preflight.check_sound, settings, found.modules)
    sip = await asyncio.to_thread(preflight.sip_address, settings)
    account = account_line(settings, joined(*sip))
    if not fits("uanew", account):
        raise UsageError("The phone's server, user and password are together too long for baresip.")
    ca_file, context = "", None
    if settings.transport == Transport.TLS:
        ca_file = settings.ca_file or ssl.get_default_verify_paths().cafile
        if settings.register:
            context = await preflight.check_certificate(settings)
    if settings.register:
        await check_password(settings, context)
    port = preflight.free_port(LOOPBACK)
    config = config_text(settings, found.modules, sip, port, ca_file)
    async with running(found.program, config) as child:
        try:
            reader, writer = await asyncio.open_connection(LOOPBACK, port)
        except OSError as error:
            raise PhoneError("baresip did not open its control port.") from error
        with closing(Channel(reader, writer, on_event)) as channel:
            if not (await channel.ask("uanew", account)).ok:  # the reply repeats the password
                raise PhoneError("baresip did not take the phone's account.")
            yield Baresip(child, channel, sip)
