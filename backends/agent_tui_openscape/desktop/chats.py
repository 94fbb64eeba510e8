"""Web Collaboration, as chats."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime

from agent_tui.domain import chat_commands, commands, task_commands
from agent_tui.domain.commands import Command, InteractionCommand
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import CommandFailed
from agent_tui.domain.interaction import PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.message import Message, Sender
from agent_tui.wire.html_text import to_html
from agent_tui_openscape.api import web_collaboration as web
from agent_tui_openscape.api.contacts import ContactChange
from agent_tui_openscape.api.media_definitions import Committer
from agent_tui_openscape.api.message import Resource
from agent_tui_openscape.desktop.case import Phase
from agent_tui_openscape.desktop.channel import Channel, key_in
from agent_tui_openscape.desktop.chat_html import link_to, read_line
from agent_tui_openscape.desktop.contact import Contact, data_items, read_data

_IN_A_CHAT = (
    *(chat_commands.SendMessage, chat_commands.SendUrl, chat_commands.AskForNumber),
    *(commands.HangUp, commands.AddParty, commands.SetData),
)
_NOT_DIALLED = re.compile(r"[^+0-9]")
"""A customer types their number as they like, and must not slip a feature code into it."""


class Chats(Channel):
    MEDIA = Media.CHAT
    OFFER, ENDS, SAID = web.Delivered, (web.Disconnected, web.Diverted), (web.ContentAdded,)
    COMMANDS = frozenset(
        {
            *_IN_A_CHAT,
            *(commands.Answer, commands.Reject, commands.Transfer, commands.FinishWrapUp),
            task_commands.CallCustomer,
        }
    )

    async def subscribe(self) -> None:
        await self._client.call(web.StartListenForEvents(resource=str(self._agent_key)))

    async def log_on(self) -> None:
        await self._client.call(web.Logon(agent_key=self._agent_key))

    async def log_off(self) -> None:
        await self._client.call(web.Logoff(agent_key=self._agent_key))

    def hear(self, content: Resource) -> CommandFailed | None:
        if isinstance(content, web.Delivered) and self._is_mine(content):
            self._delivered(content)
        elif isinstance(content, ContactChange) and (chat := self._find(content)):
            return self._apply(chat, content)
        return None

    def allowed(self, contact: Contact) -> Iterator[type[Command]]:
        if contact.is_offered:
            yield commands.Answer
            if contact.inviter_key:
                yield commands.Reject
        elif contact.is_in_hand:
            yield from _IN_A_CHAT
            if not contact.guests:
                yield commands.Transfer
        elif contact.phase is Phase.RELEASED and not contact.was_closed:
            yield commands.HangUp  # a server may keep the agent in a chat that the customer left
        if contact.number:
            yield task_commands.CallCustomer

    async def perform(self, contact: Contact, command: InteractionCommand) -> None:
        send, me, chat_id = self._client.call, self._agent_key, contact.contact_id
        match command:
            case commands.Answer():
                await send(web.Accept(agent_key=me, unique_call_id=chat_id))
            case commands.Reject():
                decline = web.DeclineInvite(
                    invited_agent_key=me, agent_key=contact.inviter_key, unique_call_id=chat_id
                )
                await self._close(contact, decline)
            case commands.HangUp():
                await self._close(contact, web.Disconnect(agent_key=me, unique_call_id=chat_id))
            case chat_commands.SendMessage(text=text):
                await self._write(contact, text, to_html(text))
            case chat_commands.SendUrl(text=url):
                await self._write(contact, url, link_to(url))
            case chat_commands.AskForNumber():
                await send(web.CallMe(agent_key=me, unique_call_id=chat_id))
            case commands.AddParty(destination=whom):
                await self._invite(contact, key_in(whom, DestinationKind.AGENT))
            case commands.Transfer(destination=to):
                await self._close(contact, self._requeue(contact, to))
            case commands.SetData(key=key, value=value):
                items = data_items(contact.data | {key: value})
                await send(
                    web.UpdateContactData(agent_key=me, unique_call_id=chat_id, contact_data=items)
                )
                contact.data[key] = value
            case _:
                raise RefusedError("OpenScape does not offer that in a chat.")

    async def _write(self, chat: Contact, text: str, html: str) -> None:
        with chat.transcript.sending(text, self._seat.agent.name):
            await self._client.call(
                web.AddContent(
                    agent_key=self._agent_key, unique_call_id=chat.contact_id, content=html
                )
            )

    async def _invite(self, chat: Contact, key: int) -> None:
        if key in chat.guests:
            raise RefusedError("That colleague is already in this chat, or invited to it.")
        chat.guests[key] = PartyState.RINGING  # first, as their answer can beat the reply
        try:
            await self._client.call(
                web.InviteAgent(
                    agent_key=self._agent_key, unique_call_id=chat.contact_id, invited_agent_key=key
                )
            )
        except BaseException:
            if chat.guests.get(key) is PartyState.RINGING:
                del chat.guests[key]
            raise

    def _requeue(self, chat: Contact, to: Destination) -> web.RequeueToAgent | web.RequeueToQueue:
        me, chat_id = self._agent_key, chat.contact_id
        if to.kind is DestinationKind.AGENT:
            key = key_in(to, DestinationKind.AGENT)
            return web.RequeueToAgent(
                agent_key=me, unique_call_id=chat_id, to_agent_key=key, priority=chat.priority
            )
        key = key_in(to, DestinationKind.QUEUE)
        return web.RequeueToQueue(agent_key=me, unique_call_id=chat_id, queue_key=key)

    def _delivered(self, change: web.Delivered) -> None:
        chat = self._inbox.offer(self.MEDIA, change)
        chat.address = change.source
        chat.data |= read_data(change.contact_data)
        if change.inviting_agent_key > 0:
            chat.inviter_key = change.inviting_agent_key
            chat.guests[chat.inviter_key] = PartyState.TALKING
        for place, content in enumerate(change.chat_content):
            self._add(chat, content, f"earlier-{place}", heard_at=None)

    def _apply(self, chat: Contact, change: ContactChange) -> CommandFailed | None:
        match change:
            case web.ContentAdded():
                for content in change.chat_content:
                    self._add(chat, content, chat.transcript.new_id(), heard_at=datetime.now(UTC))
            case web.Established() if self._is_mine(change):
                chat.was_answered = True
            case web.Conferenced(joined_agent_key=key) if self._is_colleague(key):
                chat.guests[key] = PartyState.TALKING
            case web.Conferenced():
                chat.was_answered = True
            case web.CallMeAnswer():
                chat.number = _NOT_DIALLED.sub("", change.phone_number)
                chat.transcript.remark(f"The customer's number: {change.phone_number or 'none'}")
            case web.Disconnected(disconnected_agent_key=key) if self._is_colleague(key):
                chat.guests.pop(key, None)
            case web.Disconnected():
                self._inbox.release(chat)
            case web.Diverted(refusing_agent_key=key) if self._is_colleague(key):
                if chat.guests.pop(key, None) and chat.is_in_hand:
                    whom = self._directory.user_name(key) or "Your colleague"
                    return CommandFailed(f"{whom} did not join the chat.", chat.id)
            case web.Diverted() if chat.is_offered:
                self._inbox.release(chat)
        return None

    def _is_colleague(self, key: int) -> bool:
        return key > 0 and key != self._agent_key

    def _add(
        self, chat: Contact, content: web.ChatContent, name: str, *, heard_at: datetime | None
    ) -> None:
        """Only a name tells one agent's words from another's, and it may be a nickname."""
        line, is_new = read_line(content.content), heard_at is not None
        by_agent = content.chat_committer is Committer.AGENT
        if by_agent:
            is_alone = is_new and PartyState.TALKING not in chat.guests.values()
            is_mine = self._seat.goes_by(line.writer) or (
                is_alone and not self._directory.knows(line.writer)
            )
            sender = Sender.SELF if is_mine else Sender.COLLEAGUE
        elif content.chat_committer is Committer.CUSTOMER:
            sender, chat.name = Sender.CUSTOMER, chat.name or line.writer
        else:
            sender = Sender.SYSTEM
        sent_at = heard_at or line.written_at
        chat.transcript.hear(
            Message(id=name, sender=sender, name=line.writer, text=line.text, sent_at=sent_at),
            may_be_echo=sender is Sender.SELF
            or (by_agent and not self._directory.knows(line.writer)),
            reworded=sender is Sender.SELF,
        )
