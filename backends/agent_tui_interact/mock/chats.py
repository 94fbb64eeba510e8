"""What is said in each chat: its history, and the events of messages and typing."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction, Leg, LegState, Message
from agent_tui_interact.mock.agent_monitor import AgentMonitor
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.call_views import chat_name
from agent_tui_interact.mock.event_names import Event
from agent_tui_interact.mock.files import download_url
from agent_tui_interact.mock.formats import Document, present, write_timestamp


@dataclass(slots=True)
class _Chat:
    history: list[Document] = field(default_factory=list)
    message_ids: Iterator[int] = field(default_factory=lambda: itertools.count(1))
    typists: set[Leg] = field(default_factory=set)


class Chats:
    """A chat's history goes with it through a transfer."""

    def __init__(self, floor: Floor, book: CallBook, monitor: AgentMonitor) -> None:
        self._floor = floor
        self._book = book
        self._monitor = monitor
        self._chats: dict[Interaction, _Chat] = {}

    def follow(self, change: changes.Change) -> None:
        match change:
            case changes.Queued(interaction) | changes.Rang(Leg(interaction=interaction)):
                if interaction.media is Media.CHAT and interaction not in self._chats:
                    self._open(interaction)
            case changes.Said(interaction, message) if interaction in self._chats:
                self._said(message)
            case changes.TypingChanged(leg):
                self._typing_changed(leg)
            case changes.Ended(interaction):
                self._chats.pop(interaction, None)

    def history(self, interaction: Interaction) -> list[Document]:
        return self._chats[interaction].history

    def record(self, actor: Leg, action: str, fields: Document) -> None:
        moment = write_timestamp(self._floor.clock.now())
        entry = {"actor": chat_name(actor), "action": action, **fields, "timestamp": moment}
        self.history(actor.interaction).append(present(entry))

    def tell(self, leg: Leg, event: Event, fields: Document) -> None:
        if leg.agent:
            service = self._book.line(leg).service
            self._monitor.publish(
                event, leg.agent, present(fields), service=service, media=Media.CHAT
            )

    def call_id(self, leg: Leg) -> str:
        return self._book.line(leg).call.id

    def _open(self, interaction: Interaction) -> None:
        """What the customer wrote before any agent was there is only in the history."""
        self._chats[interaction] = _Chat()
        for message in interaction.messages:
            self._record_message(message)

    def _record_message(self, message: Message) -> Document:
        chat = self._chats[message.author.interaction]
        fields: Document = {"message": message.text, "message_id": next(chat.message_ids)}
        self.record(message.author, "message_sent", fields)
        return fields

    def _said(self, message: Message) -> None:
        author = message.author
        if author in self._chats[author.interaction].typists:  # only a stop ends typing
            self._typing_changed(author)
        if not message.text:
            return
        fields = self._record_message(message) | {"timestamp": write_timestamp(message.sent_at)}
        for leg in agents_in(author.interaction):
            service = self._book.line(leg).service
            heading = {"service": service and service.name, "call_id": self.call_id(leg)}
            self.tell(leg, Event.CHAT_MESSAGE, {**heading, **acted_by(author), **fields})

    def _typing_changed(self, typist: Leg) -> None:
        typists = self._chats[typist.interaction].typists
        if typist.typing:
            typists.add(typist)
        else:
            typists.discard(typist)
        fields = acted_by(typist) | {"status": "start" if typist.typing else "stop"}
        for leg in agents_in(typist.interaction):
            self.tell(leg, Event.TYPING, {"call_id": self.call_id(leg), **fields})


def agents_in(interaction: Interaction) -> list[Leg]:
    """Those who have accepted the chat, and so hear of all that is done in it, by them too."""
    return [leg for leg in interaction.legs if leg.agent and leg.state is LegState.CONNECTED]


def form_of(chat: Interaction) -> list[Document]:
    """What the customer filled in to open the chat. Each site chooses its own keys."""
    customer = chat.customer
    if customer is None:
        return []
    filled_in = {"name": customer.name, "email": customer.address, "subject": chat.subject}
    return [{"key": key, "value": value} for key, value in filled_in.items() if value]


def with_downloads(history: Iterable[Document], origin: str) -> list[Document]:
    return [
        entry | {"download": download_url(origin, entry["file_id"])}
        if "file_id" in entry
        else entry
        for entry in history
    ]


def acted_by(leg: Leg) -> Document:
    return {"actor": chat_name(leg), "actor_alias": leg.name or leg.address}
