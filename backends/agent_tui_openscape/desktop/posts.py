"""OpenMedia, as posts. Deferring is parking, in the one workbin that an agent has."""

import asyncio
import logging
from collections.abc import Iterator

from agent_tui.domain import chat_commands, commands, task_commands
from agent_tui.domain.commands import Command, InteractionCommand
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.errors import InDoubtError, ProtocolError, RefusedError
from agent_tui.domain.media import Media
from agent_tui.domain.message import Message, Sender
from agent_tui.domain.records import Parked, Workbin
from agent_tui.wire.operation import Client
from agent_tui_openscape.api import admin, open_media, posts
from agent_tui_openscape.api.contacts import ContactChange
from agent_tui_openscape.api.media_definitions import Committer
from agent_tui_openscape.api.message import Resource
from agent_tui_openscape.desktop.case import Phase
from agent_tui_openscape.desktop.channel import Channel, key_in
from agent_tui_openscape.desktop.contact import Contact, aware, read_data
from agent_tui_openscape.desktop.directory import Directory
from agent_tui_openscape.desktop.inbox import Inbox
from agent_tui_openscape.desktop.reasons import key_of
from agent_tui_openscape.desktop.seat import Seat

STREAM_SECONDS = 5.0
"""How long the next request for a stream waits for the answer to the last."""
SUGGESTION_KEY = "Suggested reply"

_IN_A_POST = (
    *(chat_commands.SendMessage, commands.HangUp, commands.Transfer),
    *(task_commands.Park, task_commands.Discard),
)

logger = logging.getLogger(__name__)


class Posts(Channel):
    MEDIA = Media.OPEN_MEDIA
    OFFER, ENDS = posts.Delivered, (posts.Disconnected, posts.Diverted)
    COMMANDS = frozenset({*_IN_A_POST, commands.Answer, commands.FinishWrapUp, task_commands.Pull})

    def __init__(self, client: Client, seat: Seat, inbox: Inbox, directory: Directory) -> None:
        super().__init__(client, seat, inbox, directory)
        self._connectors: dict[int, str] = {}
        self._parked: dict[str, Contact] = {}
        self._deferred: dict[str, posts.DeferredContact] = {}
        """As last listed, for what was parked before this sign-in."""
        self._asked: Contact | None = None
        self._answer_due = 0.0

    async def subscribe(self) -> None:
        if self._asked:  # its answer may have been lost
            self._asked.lacks_stream, self._answer_due = True, 0.0
        await self._client.call(open_media.StartListenForEvents(resource=str(self._agent_key)))
        listed = (await self._client.call(admin.GetOpenMediaConnectors())).connectors
        self._connectors |= {each.connector_key: each.connector_name for each in listed}

    async def log_on(self) -> None:
        await self._at_every_connector(open_media.Logon)

    async def log_off(self) -> None:
        await self._at_every_connector(open_media.Logoff)

    def hear(self, content: Resource) -> None:
        match content:
            case posts.Stream():
                self._take_stream(content)
            case posts.Delivered() if self._is_mine(content):
                self._delivered(content)
            case posts.Resumed() if self._is_mine(content):
                self._resumed(content.unique_call_id).draft = content.draft_message
            case ContactChange() if self._is_mine(content) and (post := self._find(content)):
                self._apply(post, content)
            case posts.Diverted() | posts.Disconnected():
                self._parked.pop(content.unique_call_id, None)

    def allowed(self, contact: Contact) -> Iterator[type[Command]]:
        if contact.is_offered:
            yield commands.Answer
        elif contact.is_in_hand:
            yield from _IN_A_POST

    async def perform(self, contact: Contact, command: InteractionCommand) -> None:
        send, post_id = self._client.call, contact.contact_id
        match command:
            case commands.Answer():
                await send(open_media.Accept(unique_call_id=post_id))
            case commands.HangUp():
                await self._close(contact, open_media.Disconnect(unique_call_id=post_id))
            case chat_commands.SendMessage(text=text):
                await self._reply(contact, text)
            case commands.Transfer(destination=to):
                await self._close(contact, _requeue(contact, to))
            case task_commands.Discard(reason=reason):
                key = key_of(reason) if reason else 0
                discard = open_media.Discard(unique_call_id=post_id, reason_key=key)
                await self._close(contact, discard)
            case task_commands.Park(draft=draft):
                defer = open_media.Defer(
                    unique_call_id=post_id,
                    agent_key=self._agent_key,
                    connector_key=self._connector_of(contact),
                    draft_message=draft or None,
                )
                await send(defer)
            case _:
                raise RefusedError("OpenScape does not offer that in a post.")

    async def workbins(self) -> list[Workbin]:
        try:
            listed = await self._deferred_at(None)
        except RefusedError:  # the manual's example names a connector, where its table has none
            if not self._connectors:
                raise
            listed = [each for key in [*self._connectors] for each in await self._deferred_at(key)]
        self._deferred = {each.unique_call_id: each for each in listed}
        items = (
            Parked(
                id=key,
                media=self.MEDIA,
                customer=each.from_,
                subject=self._parked[key].subject if key in self._parked else "",
                parked_at=aware(each.defer_time),
            )
            for key, each in self._deferred.items()
        )
        return [Workbin("deferred", "Deferred", tuple(items))]

    async def pull(self, item: Parked) -> None:
        await self._client.call(open_media.Resume(unique_call_id=item.id))

    async def fill_in(self) -> None:
        """Ask for a post's stream. One at a time, because the answer does not name its contact."""
        now = asyncio.get_running_loop().time()
        if self._asked and now < self._answer_due:
            return
        self._asked = next((c for c in self._open() if c.is_in_hand and c.lacks_stream), None)
        if post := self._asked:
            post.lacks_stream, self._answer_due = False, now + STREAM_SECONDS
            try:
                await self._client.call(open_media.GetStream(unique_call_id=post.contact_id))
            except (RefusedError, ProtocolError) as error:
                logger.warning("A post will show without its earlier messages: %s", error)
                self._asked = None

    async def _reply(self, post: Contact, text: str) -> None:
        connector = self._connectors.get(self._connector_of(post), "")
        reply = open_media.Reply(
            unique_call_id=post.contact_id, connector_name=connector, content=text
        )
        try:
            with post.transcript.sending(text, self._seat.agent.name):
                await self._client.call(reply)
        except InDoubtError:
            post.lacks_stream = True  # no echo is promised, so only the stream can tell
            raise

    async def _at_every_connector(
        self, request: type[open_media.Logon | open_media.Logoff]
    ) -> None:
        """No list says which of them are this agent's, so it is enough that one agrees."""
        refusals = [RefusedError("The server has no connector.")]
        for key in list(self._connectors):
            try:
                await self._client.call(request(connector_key=key, agent_key=self._agent_key))
            except RefusedError as error:
                refusals.append(error)
        if len(refusals) > len(self._connectors):
            raise refusals[-1]

    async def _deferred_at(self, connector_key: int | None) -> list[posts.DeferredContact]:
        query = open_media.QueryDeferredMessages(
            agent_key=self._agent_key, connector_key=connector_key
        )
        return list((await self._client.call(query)).deferred_list)

    def _open(self) -> Iterator[Contact]:
        return (each for each in self._inbox.contacts.values() if each.media is self.MEDIA)

    def _connector_of(self, post: Contact) -> int:
        if not post.connector_key and len(self._connectors) != 1:
            raise RefusedError("The server has not yet said where this post is from; try again.")
        return post.connector_key or next(iter(self._connectors))

    def _delivered(self, change: posts.Delivered) -> None:
        self._parked.pop(change.unique_call_id, None)
        post = self._inbox.offer(self.MEDIA, change)
        post.connector_key, post.draft = change.connector_key, change.draft_message
        if change.connector_name:
            self._connectors[change.connector_key] = change.connector_name
        post.data |= read_data(change.contact_data)
        if change.auto_suggest_message:
            post.data[SUGGESTION_KEY] = change.auto_suggest_message
        if change.open_media_content:
            self._add(post, change.open_media_content)

    def _resumed(self, post_id: str) -> Contact:
        post = self._inbox.find(self.MEDIA, post_id)
        if post is None or post.phase is not Phase.LIVE:
            post = self._parked.pop(post_id, None) or self._inbox.open(self.MEDIA, post_id)
            self._inbox.put_back(post)
        if listed := self._deferred.get(post_id):
            post.connector_key = post.connector_key or listed.connector_key
            post.queue_key = post.queue_key or listed.queue_key
            post.name = post.address = post.name or listed.from_
        post.was_answered = post.lacks_stream = True
        return post

    def _apply(self, post: Contact, change: ContactChange) -> None:
        match change:
            case posts.Established():
                post.was_answered = True
            case posts.ContentAdded(open_media_content=posts.Content() as content):
                self._add(post, content)
            case posts.Deferred():
                self._parked[post.contact_id] = post
                self._inbox.end(post)
            case posts.Disconnected() | posts.Diverted() | posts.Transferred():
                self._inbox.release(post)

    def _take_stream(self, answer: posts.Stream) -> None:
        """It belongs to a post that has one of its messages, or else to the one asked about."""
        entries = [each for each in answer.stream if each.id]
        candidates = (*filter(None, [self._asked]), *self._open())
        knowing = (c for c in candidates if any(c.transcript.knows(each.id) for each in entries))
        post = next(knowing, self._asked)
        if post is None:
            return
        if post is self._asked:
            self._asked = None
        post.connector_key = post.connector_key or answer.connector_key
        for entry in entries:
            self._add(post, entry)
        post.transcript.put_first([each.id for each in entries])

    def _add(self, post: Contact, entry: posts.Entry) -> None:
        lines, writer = [entry.content], entry.source_name
        if isinstance(entry, posts.Content):
            post.subject = post.subject or entry.title
            # A file is on some other host, which the desk does not call. Its address is shown.
            lines += (f"{each.content or each.type} <{each.url}>" for each in entry.attachments)
        by_agent = entry.committer is Committer.AGENT
        if by_agent:
            sender = Sender.SELF if self._seat.goes_by(writer) else Sender.COLLEAGUE
        else:
            sender = Sender.CUSTOMER
            post.name = post.address = post.name or writer
        message = Message(
            id=entry.id or post.transcript.new_id(),
            sender=sender,
            name=writer,
            text="\n".join(filter(None, lines)),
            sent_at=aware(entry.time),
        )
        post.transcript.hear(message, may_be_echo=by_agent)


def _requeue(
    post: Contact, to: Destination
) -> open_media.RequeueToAgent | open_media.RequeueToQueue:
    post_id, priority = post.contact_id, post.priority
    if to.kind is DestinationKind.AGENT:
        key = key_in(to, DestinationKind.AGENT)
        return open_media.RequeueToAgent(
            unique_call_id=post_id, to_agent_key=key, priority=priority
        )
    key = key_in(to, DestinationKind.QUEUE)
    return open_media.RequeueToQueue(unique_call_id=post_id, queue_key=key, priority=priority)
