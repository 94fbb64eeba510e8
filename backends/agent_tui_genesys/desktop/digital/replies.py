"""Writing emails, and answering posts. Each is done in an outbound interaction of its own."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from agent_tui.domain import chat_commands, mail_commands
from agent_tui.domain.commands import InteractionCommand
from agent_tui.domain.errors import (
    InDoubtError,
    ProtocolError,
    RefusedError,
    ServerError,
    UnreachableError,
)
from agent_tui.domain.mail import Letter, Mailbox
from agent_tui.domain.media import Media
from agent_tui.domain.message import Upload
from agent_tui_genesys import settings
from agent_tui_genesys.api import email, interactions
from agent_tui_genesys.api.errors import CommandError, InternalError
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.message import Status
from agent_tui_genesys.api.multimedia import Item, ItemState, Post, PostDraft
from agent_tui_genesys.desktop.digital.cases import Case, Cases, is_over
from agent_tui_genesys.desktop.digital.emails import ADDRESSEE_KEY, draft_of, mailboxes
from agent_tui_genesys.desktop.digital.requests import Requests
from agent_tui_genesys.desktop.digital.targets import Targets

_ACCOUNT_KEYS = ("_twitterToAddr", "_facebookSourceNickName")


@dataclass(frozen=True)
class Replies:
    requests: Requests
    targets: Targets
    cases: Cases
    _turns: WeakKeyDictionary[Case, asyncio.Lock] = field(default_factory=WeakKeyDictionary)

    async def perform(self, case: Case, command: InteractionCommand) -> None:
        """One at a time, so that a case gets one reply, and an email goes after its files."""
        async with self._turns.setdefault(case, asyncio.Lock()):
            if case.is_done or case is not self.cases.open.get(case.id):
                raise RefusedError("That interaction has ended.")
            draft = case.draft or await self._begin_reply(case)
            match command:
                case mail_commands.SaveEmail(letter=letter):
                    save = email.Save(id=draft.id, email=self._written(case, draft, letter))
                    await self.requests.insist(case.media, save)
                case mail_commands.SendEmail(letter=letter):
                    await self._send_email(case, draft, letter)
                case mail_commands.AttachFile(upload=upload):
                    await self._attach(draft, upload)
                case mail_commands.RemoveFile(attachment_id=document_id):
                    await self.requests.insist(
                        case.media, email.RemoveAttachment(id=draft.id, document_id=document_id)
                    )
                case chat_commands.SendMessage(text=text):
                    await self._send_post(case, draft, text)
                case _:
                    raise RefusedError("Genesys does not offer that.")

    async def start_email(self, to: Mailbox) -> None:
        if not self.targets.values[settings.EMAIL_FROM.key]:
            raise RefusedError(f"A new email needs a sender; set {settings.EMAIL_FROM.key}.")
        queue = await self.targets.sending_queue(Media.EMAIL)
        create = email.Create(
            queue_uri=queue.uri or self.requests.client.uri(f"/queues/{queue.id}"),
            user_data={ADDRESSEE_KEY: to.address},
        )
        known = set(self.cases.open)
        await self.requests.outcome(
            self.requests.client.call(create),
            "",
            lambda item: item.state is ItemState.COMPOSING and item.id not in known,
        )

    async def cancel(self, case: Case) -> None:
        """Throw away whatever is being written."""
        if draft := case.draft:
            case.handed_in = None
            await self.requests.insist(case.media, interactions.Cancel(id=draft.id), is_over)

    async def _begin_reply(self, case: Case) -> Item:
        """Nothing has gone to the customer yet, so a failure here leaves no doubt."""
        try:
            return await self._open_reply(case)
        except (InDoubtError, InternalError) as error:
            with suppress(ServerError):
                for item in await self.requests.items(case.media):
                    if item.parent_id == case.id:
                        self.cases.see(case.media, item)
            if case.reply is None:
                raise UnreachableError(f"Nothing was sent. {error}") from error
            return case.reply

    async def _open_reply(self, case: Case) -> Item:
        queue = await self.targets.sending_queue(case.media, case.item)
        path = f"/queues/{queue.id}"
        action: OnInteraction
        if case.media is Media.EMAIL:
            action = email.Reply(id=case.id, queue_uri=queue.uri or self.requests.client.uri(path))
        elif case.media is Media.FACEBOOK:
            from agent_tui_genesys.api import facebook

            action = facebook.Reply(id=case.id, queue_path=path)
        else:
            from agent_tui_genesys.api import twitter

            action = twitter.Reply(id=case.id, queue_path=path)
        return await self.requests.outcome(
            self.requests.client.call(action),
            case.id,
            lambda item: item.state is ItemState.COMPOSING and item.parent_id == case.id,
        )

    async def _send_email(self, case: Case, draft: Item, letter: Letter) -> None:
        queue = await self.targets.sending_queue(case.media, draft, case.item)
        written = self._written(case, draft, letter)
        send = email.Send(id=draft.id, queue_name=queue.name, email=written)
        await self._hand_in(case, send, letter.body)

    async def _send_post(self, case: Case, draft: Item, text: str) -> None:
        path = f"/queues/{(await self.targets.sending_queue(case.media, draft, case.item)).id}"
        accounts = (
            draft.sender if isinstance(draft, Post) else "",
            *(str(case.item.user_data.get(key) or "") for key in _ACCOUNT_KEYS),
        )
        post = PostDraft(message=text, sender=next(filter(None, accounts), None))
        send: OnInteraction
        if case.media is Media.FACEBOOK:
            from agent_tui_genesys.api import facebook

            send = facebook.Send(id=draft.id, queue_path=path, facebook=post)
        else:
            from agent_tui_genesys.api import twitter

            send = twitter.Send(id=draft.id, queue_path=path, twitter=post)
        await self._hand_in(case, send, text)

    async def _hand_in(self, case: Case, send: OnInteraction, text: str) -> None:
        """The reply counts as sent when it has gone, whether an event or a resync tells of that."""
        earlier, case.handed_in = case.handed_in, text
        try:
            await self.requests.insist(case.media, send, is_over)
        except RefusedError as error:
            if case.reply and not isinstance(error, InternalError):
                case.handed_in = earlier
            raise

    async def _attach(self, draft: Item, upload: Upload) -> None:
        """The manual has no upload for an email: try the form of chats, then the older one."""
        try:
            await self.requests.attach(email.AddNewAttachment, draft, upload)
        except InDoubtError:
            raise
        except (CommandError, ProtocolError) as error:
            if isinstance(error, CommandError) and error.code != Status.NOT_FOUND:
                raise
            await self.requests.attach(email.AddNewAttachmentToInteraction, draft, upload)

    def _written(self, case: Case, draft: Item, letter: Letter) -> email.Draft:
        headers = [self.targets.values[settings.EMAIL_FROM.key]]
        if isinstance(draft, email.Email) and isinstance(case.item, email.Email):
            headers += [draft.sender, *(case.item.to if case.reply else ())]
        if not (senders := mailboxes(headers)):
            raise RefusedError(f"The email has no sender; set {settings.EMAIL_FROM.key}.")
        return draft_of(letter, senders[0].address)
