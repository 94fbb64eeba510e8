"""Where digital work is sent. Each medium has its own way to name a user or a queue."""

from collections.abc import Mapping
from dataclasses import dataclass

from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.media import Media
from agent_tui_genesys import settings
from agent_tui_genesys.api import chat, email, queues
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.contacts import Contact, ContactType
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.multimedia import Item
from agent_tui_genesys.desktop.case import id_in
from agent_tui_genesys.desktop.directory import Directory

_SENDING_QUEUES = {
    Media.EMAIL: settings.EMAIL_QUEUE,
    Media.FACEBOOK: settings.FACEBOOK_QUEUE,
    Media.TWITTER: settings.TWITTER_QUEUE,
}


@dataclass(frozen=True)
class Targets:
    client: GenesysClient
    directory: Directory
    values: Mapping[str, str]

    async def uri_of(self, destination: Destination) -> str:
        return self.client.uri(_path_of(await self.directory.contact_for(destination)))

    async def transfer(self, media: Media, item_id: str, destination: Destination) -> OnInteraction:
        """The rarer areas are imported here, so that only a desk with their channel loads them."""
        contact = await self.directory.contact_for(destination)
        path = _path_of(contact)
        queue = contact.name if contact.type is ContactType.QUEUE else None
        user = None if queue else self.client.uri(path)
        as_contact = contact.uri or self.client.uri(f"/contacts/{contact.id}")
        match media:
            case Media.CHAT:
                return chat.Transfer(id=item_id, target_uri=user, queue_name=queue)
            case Media.SMS:
                from agent_tui_genesys.api import sms

                return sms.Transfer(id=item_id, target_uri=user, queue_name=queue)
            case Media.EMAIL:
                return email.Transfer(id=item_id, user_uri=user, queue_name=queue)
            case Media.MESSENGER:
                from agent_tui_genesys.api import facebook_session

                return facebook_session.Transfer(id=item_id, target_path=path)
            case Media.FACEBOOK:
                from agent_tui_genesys.api import facebook

                return facebook.Transfer(id=item_id, target_path=path)
            case Media.TWITTER:
                from agent_tui_genesys.api import twitter

                return twitter.Transfer(id=item_id, target_path=path)
            case Media.OPEN_MEDIA:
                from agent_tui_genesys.api import openmedia

                kind = self.values[settings.OPEN_MEDIA_TYPE.key]
                return openmedia.Transfer(id=item_id, media_type=kind, target_uri=as_contact)
            case Media.WORKITEM:
                from agent_tui_genesys.api import workitem

                return workitem.Transfer(id=item_id, target_uri=as_contact)
        raise RefusedError("Genesys does not offer that.")

    async def sending_queue(self, media: Media, *items: Item) -> queues.Queue:
        """Never a guess: in the wrong queue, an answer would not reach the customer."""
        setting = _SENDING_QUEUES[media]
        if name := self.values[setting.key]:
            for queue in (await self.client.call(queues.List(name=name))).queues:
                if queue.name == name:
                    return queue
            raise RefusedError(f"The server has no queue {name}; check the setting {setting.key}.")
        for uri in (uri for item in items for uri in item.suggested_queue_uris):
            return (await self.client.call(queues.Get(id=id_in(uri)))).found
        raise RefusedError(f"The server suggests no queue to send it by; set {setting.key}.")


def _path_of(contact: Contact) -> str:
    return f"/{'users' if contact.type is ContactType.USER else 'contacts'}/{contact.id}"
