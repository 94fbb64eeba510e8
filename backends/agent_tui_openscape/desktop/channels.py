"""The media other than voice that a desk signs in to, taken together."""

import logging
from collections.abc import Awaitable, Callable, Container, Iterable, Iterator
from typing import TypeVar

from agent_tui.domain import commands
from agent_tui.domain.commands import InteractionCommand
from agent_tui.domain.errors import ProtocolError, RefusedError, UnreachableError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import PartyState
from agent_tui.domain.media import Media
from agent_tui.wire.operation import Client
from agent_tui_openscape.api.definitions import PresenceState
from agent_tui_openscape.api.message import Resource
from agent_tui_openscape.desktop import wrap_up
from agent_tui_openscape.desktop.channel import Channel
from agent_tui_openscape.desktop.contact import MEDIA_TYPES, Contact
from agent_tui_openscape.desktop.directory import Directory
from agent_tui_openscape.desktop.inbox import Inbox
from agent_tui_openscape.desktop.seat import Seat

GAP_NOTICE = "Messages may be missing here. The server can't send them again."

C = TypeVar("C", bound=Channel)

logger = logging.getLogger(__name__)


class Channels:
    def __init__(
        self, client: Client, seat: Seat, directory: Directory, media: Container[Media]
    ) -> None:
        self._client, self._seat = client, seat
        kinds = list(_kinds_for(media))
        self.inbox = Inbox([each.MEDIA for each in kinds])
        self.by_media: dict[Media, Channel] = {
            each.MEDIA: each(client, seat, self.inbox, directory) for each in kinds
        }
        self._unheard: set[Media] = set()
        """Work in a medium whose events were refused at sign-in would go unseen."""
        self._worked: set[Media] = set()
        self._lost: set[Media] = set()
        """Those that the agent has worked in, and that refused the latest logon."""

    @property
    def has_chat(self) -> bool:
        return any(each.media is Media.CHAT for each in self.inbox.contacts.values())

    def require(self, kind: type[C]) -> C:
        if isinstance(channel := self.by_media.get(kind.MEDIA), kind):
            return channel
        raise RefusedError(
            f"You are not signed in to {kind.MEDIA}; add it to the channels setting."
        )

    async def sign_in(self) -> list[str]:
        """Returns a sentence for each medium that has to be done without."""
        failures = await self._try(lambda each: each.subscribe(), self.by_media)
        self._unheard = set(failures) - self._worked
        if not self._seat.is_kept_off:
            failures |= await self.log_on()
        return [f"You are not signed in to {media}. {why}" for media, why in failures.items()]

    async def subscribe_again(self) -> None:
        """A server may have lost the subscriptions, or may refuse a repeat."""
        failures = await self._try(lambda each: each.subscribe(), self.by_media)
        self._unheard &= set(failures)

    async def log_on(self) -> dict[Media, str]:
        """To each medium that the agent is not on yet. Returns why any refused."""
        heard = set(self.by_media) - self._unheard
        failures = await self._try(lambda each: each.log_on(), heard - await self._logged_on())
        self._lost = self._worked & set(failures)
        self._worked |= heard - set(failures)
        return failures

    async def regain(self) -> None:
        """After a switchover, a medium's server may be back later than the others."""
        if self._lost and self._seat.is_logged_on:
            await self.log_on()

    async def log_off(self) -> None:
        failures = await self._try(lambda each: each.log_off(), self.by_media)
        for media in await self._logged_on() if failures else ():
            if media in failures:
                raise RefusedError(f"You are still logged on to {media}. {failures[media]}")

    def hear(self, content: Resource) -> CommandFailed | None:
        failures = [each.hear(content) for each in self.by_media.values()]
        return next(filter(None, failures), None)

    async def perform(self, contact: Contact, command: InteractionCommand) -> None:
        channel = self.by_media[contact.media]

        async def attach(key: str, value: str) -> None:
            await channel.perform(contact, commands.SetData(contact.id, key, value))

        if not isinstance(command, commands.FinishWrapUp):
            await channel.perform(contact, command)
        elif not await wrap_up.finish(self._client, self._seat, contact, command, attach):
            self.inbox.end(contact)

    async def fill_in(self) -> None:
        for each in self.by_media.values():
            await each.fill_in()

    def recover(self, presence: PresenceState, *, is_listed: bool) -> None:
        self._note_gap(self.inbox.recover(presence, is_listed=is_listed))

    def note_gap(self) -> None:
        """Events may have been lost."""
        self._note_gap(self.inbox.contacts.values())

    def _note_gap(self, contacts: Iterable[Contact]) -> None:
        """A post's messages can be asked for again, and a chat's can't."""
        for contact in contacts:
            contact.lacks_stream = True
            if contact.media is Media.CHAT:  # in wrap-up too, as a loss can be found late
                contact.transcript.remark(GAP_NOTICE)
                # The answer to an invitation may be lost, so none is waited for any longer.
                contact.guests = {
                    key: state
                    for key, state in contact.guests.items()
                    if state is PartyState.TALKING
                }

    async def _logged_on(self) -> set[Media]:
        standing = await self._seat.ask() if self.by_media else None
        types = standing.logged_on_media_types if standing else ()
        return {each for each in self.by_media if MEDIA_TYPES[each] in types}

    async def _try(
        self, step: Callable[[Channel], Awaitable[None]], media: Iterable[Media]
    ) -> dict[Media, str]:
        """Each medium has a server of its own, which can be missing or out of service."""
        failures = {}
        for each in sorted(media):
            try:
                await step(self.by_media[each])
            except (RefusedError, ProtocolError, UnreachableError) as error:
                logger.info("A request about %s failed: %s", each, error)
                failures[each] = str(error)
        return failures


def _kinds_for(media: Container[Media]) -> Iterator[type[Channel]]:
    """Each brings an area of the API with it, which only a desk that works in it should load."""
    if Media.CHAT in media:
        from agent_tui_openscape.desktop.chats import Chats

        yield Chats
    if Media.OPEN_MEDIA in media:
        from agent_tui_openscape.desktop.posts import Posts

        yield Posts
    if Media.CALLBACK in media:
        from agent_tui_openscape.desktop.callbacks import Callbacks

        yield Callbacks
