"""One request, as its handler sees it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Interaction, Queue
from agent_tui.simulator.routes import RouteTable
from agent_tui_openscape.mock.body import Body
from agent_tui_openscape.mock.provisions import Reasons
from agent_tui_openscape.mock.registry import EVERYTHING, Node, Registration
from agent_tui_openscape.mock.replies import ErrorCode, Json, SdkError
from agent_tui_openscape.mock.site import Site
from agent_tui_openscape.mock.users import MEDIA_TYPES, NO_REASON

ROOT = "/restsdk/webapi"


@dataclass(frozen=True, slots=True)
class Exchange:
    site: Site
    body: Body
    sender: Registration | None
    node: Node

    @property
    def registration(self) -> Registration:
        if self.sender is None:
            raise SdkError(ErrorCode.APPLICATION_NOT_REGISTERED, "Register the application first.")
        return self.sender

    def agent(self, unknown: ErrorCode, attribute: str = "agentKey") -> Agent:
        """The agent whose key is in that attribute. Each realm has its own code for a wrong one."""
        key = self.body.natural(attribute)
        for agent in self.site.centre.floor.agents.values():
            if agent.key == key:
                return agent
        raise SdkError(unknown, f"No user has the key {key}.")

    def user_resource(self, unknown: ErrorCode) -> str:
        """Whom to listen for, in the realms where a resource is a user's key."""
        if self.body.text("resource") == EVERYTHING:
            return EVERYTHING
        return str(self.agent(unknown, "resource").key)

    def queue(self, unknown: ErrorCode, media: Media | None = None) -> Queue:
        key = self.body.natural("queueKey")
        for queue in self.site.centre.floor.queues.values():
            if queue.key == key and media in {None, queue.media}:
                return queue
        kind = f"{MEDIA_TYPES[media]} queue" if media else "queue"
        raise SdkError(unknown, f"No {kind} has the key {key}.")

    def contact(self, unknown: ErrorCode, media: Media) -> Interaction:
        """The contact that uniqueCallId names. Each server knows only those of its own medium."""
        wanted = self.body.text("uniqueCallId")
        contact = self.site.contacts.find(wanted)
        if contact is None or contact.media is not media:
            raise SdkError(unknown, f"There is no {MEDIA_TYPES[media]} contact {wanted}.")
        return contact

    def reason(
        self, unknown: ErrorCode, reasons: Reasons, attribute: str, *, required: bool = True
    ) -> int:
        key = self.body.natural(attribute, None if required else NO_REASON)
        if key not in reasons.by_key and (required or key != NO_REASON):
            keys = ", ".join(map(str, reasons.by_key))
            raise SdkError(unknown, f"{attribute} must be one of {keys}.")
        return key

    def station(self, attribute: str = "from") -> Agent:
        """The agent whose extension is in that attribute. A phone works without a logon."""
        extension = self.body.text(attribute)
        if agent := self.site.centre.floor.agent_at(extension):
            return agent
        raise SdkError(ErrorCode.TELEPHONY_INVALID_EXTENSION, f"There is no extension {extension}.")


Handler: TypeAlias = Callable[[Exchange], Json]
Routes: TypeAlias = RouteTable[Handler]
