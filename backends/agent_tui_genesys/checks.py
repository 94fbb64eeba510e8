"""What `agent-tui doctor` asks of Web Services. It only reads, and listens.

Its HTTP session is left to lapse: the one request that ends it also logs the agent out.
"""

from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, suppress

from agent_tui.backend.checks import (
    PASSWORD,
    Check,
    Finding,
    failed,
    ok,
    skipped,
    together,
    warning,
)
from agent_tui.backend.settings import read_channels
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError, ServerError
from agent_tui.domain.media import Media
from agent_tui_genesys import settings
from agent_tui_genesys.api import features, me, services
from agent_tui_genesys.api.client import GenesysClient, client_for
from agent_tui_genesys.api.services import ServiceState, ServiceType
from agent_tui_genesys.settings import Transport

_FEATURES = {
    Media.VOICE: "api-voice",
    Media.CHAT: "api-multimedia-chat",
    Media.EMAIL: "api-multimedia-email",
    Media.WORKITEM: "api-multimedia-workitem",
    Media.FACEBOOK: "api-multimedia-facebook",
    Media.TWITTER: "api-multimedia-twitter",
}
"""From "Supported Features"."""
_UNLISTED_FEATURES = {Media.IM: "api-voice-instant-messaging", Media.OUTBOUND: "api-voice-outbound"}
_MULTIMEDIA = "api-multimedia"
"""Operations demand these, but that table lacks them, so a server may have them unsaid."""


@asynccontextmanager
async def checks(connection: Connection) -> AsyncIterator[Sequence[Check]]:
    async with client_for(connection) as client:
        site, signed_in = _Site(client, connection), ("credentials",)
        yield (
            Check("credentials", site.credentials, needs=(PASSWORD,)),
            Check("rights", site.rights, needs=signed_in),
            Check("phone", site.phone, needs=("rights",)),
            Check("services", site.services, needs=signed_in),
            Check("events", site.events, needs=signed_in, seconds=40),
        )


class _Site:
    def __init__(self, client: GenesysClient, connection: Connection) -> None:
        self._client, self._connection = client, connection
        self._values = connection.settings
        self._user = me.User()

    async def credentials(self) -> Finding:
        await self._client.authenticate()
        return ok(f"The server takes the password of {self._connection.user}.")

    async def rights(self) -> Finding:
        self._user = (await self._client.call(me.GetWithSubresources())).user
        assigned = self._user.features
        with suppress(RefusedError):
            assigned = assigned or (await self._client.call(features.List())).features
        channels = read_channels(self._values[settings.CHANNELS.key])
        outbound = [Media.OUTBOUND] if self._values[settings.CAMPAIGNS.key] else []
        problems = list(_lacking([*channels, *outbound], {each.id for each in assigned}))
        if me.Role.AGENT not in self._user.roles:
            problems.append(warning("To take work, ask your administrator for the agent role."))
        return together(problems, f"An agent, with the features for {', '.join(channels)}.")

    async def phone(self) -> Finding:
        if place := self._values[settings.PLACE.key]:
            return skipped(f"Only a login shows whether you can take the place {place}.")
        numbers = [each.phone_number for each in self._user.devices]
        extension, yours = self._connection.extension, ", ".join(numbers) or "none"
        if extension and extension not in numbers:
            return failed(
                f"Extension {extension} is not one of yours ({yours}); leave it out, or set its "
                "place."
            )
        if not numbers:
            return warning("You have no phone; set a place, or ask your administrator for one.")
        return ok(f"Extension {extension or yours} is yours.")

    async def services(self) -> Finding:
        try:
            listed = (await self._client.call(services.List())).services
        except RefusedError as error:
            return skipped(f"The servers behind it are not listed. {error}")
        problems = (
            (failed if each.type is ServiceType.VOICE else warning)(
                f"{each.name} ({each.type}) is inactive; tell your administrator."
            )
            for each in listed
            if each.state is ServiceState.INACTIVE
        )
        return together(problems, f"None of the {len(listed)} servers behind it is inactive.")

    async def events(self) -> Finding:
        """Any event that could be provoked would reach the user's desk too, so none is."""
        chosen = Transport(self._values[settings.TRANSPORT.key])
        both = (Transport.WEBSOCKET, Transport.LONG_POLLING)
        working, problems = [], []
        for transport in both if chosen is Transport.AUTO else (chosen,):
            try:
                async with self._client.events(transport):
                    working.append(transport)
            except ServerError as error:
                problems.append(f"Not by {transport}: {error}")
        subscribed = f"Subscribed over CometD, by {' and by '.join(working)}."
        if not working:
            return failed(" ".join(problems))
        return warning(" ".join((subscribed, *problems))) if problems else ok(subscribed)


def _lacking(wanted: Sequence[Media], assigned: set[str]) -> Iterator[Finding]:
    if not assigned:
        yield warning("The server lists no features, so only a login shows which channels work.")
        return
    for media in wanted:
        listed, unlisted = _FEATURES.get(media), _UNLISTED_FEATURES.get(media, _MULTIMEDIA)
        if listed and listed not in assigned:
            yield failed(f"For {media}, ask your administrator for the feature {listed}.")
        elif media is not Media.VOICE and unlisted not in assigned:
            yield warning(f"For {media}, your administrator may have to add {unlisted}.")
