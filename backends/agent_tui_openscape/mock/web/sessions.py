"""A session is a chat as its customer follows it, and outlasts it by five minutes."""

import secrets
from dataclasses import dataclass, field

from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Interaction, Leg
from agent_tui_openscape.mock.contacts import call_id
from agent_tui_openscape.mock.events.recipients import handlers
from agent_tui_openscape.mock.replies import Json
from agent_tui_openscape.mock.web import contents
from agent_tui_openscape.mock.web.contents import MessageType

AFTERLIFE_SECONDS = 300


@dataclass(kw_only=True)
class Session:
    id: str
    customer: Leg
    contents: list[Json] = field(default_factory=list)
    redirect_url: str = ""
    askers: dict[int, Leg] = field(default_factory=dict)
    """The agents who have asked for the customer's number, by key."""
    new_url: str = ""
    new_asker: int = 0

    def add(self, content: Json) -> None:
        self.contents.append(content)
        self.new_url = str(content["pushedUrl"]) or self.new_url

    def ask_for_number(self, leg: Leg, agent_key: int) -> None:
        self.askers[agent_key], self.new_asker = leg, agent_key

    def query(self, index: int) -> Json:
        """A pushed URL and a request for a number are told to one query only."""
        next_index = len(self.contents) + 1
        has_content = index <= next_index and not self.redirect_url
        url, self.new_url = self.new_url, ""
        asker, self.new_asker = self.new_asker, 0
        return {
            "sessionId": self.id,
            "content": self.contents[max(index - 1, 0) :] if has_content else None,
            "pushUrl": url,
            "callMeAgentKey": asker,
            "newIndexKey": next_index,
            "whoIsTyping": ",".join(leg.name for leg in self.customer.others if leg.typing),
            "redirectUrl": self.redirect_url,
            "connected": self.customer.is_live,
        }


class Sessions:
    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self.by_id: dict[str, Session] = {}
        self.connected: dict[Interaction, Session] = {}
        floor.subscribe(self._follow)

    def open(self, chat: Interaction) -> Session:
        session = Session(id=call_id(chat) + secrets.token_hex(18), customer=chat.legs[0])
        self.by_id[session.id] = self.connected[chat] = session
        return session

    def _follow(self, change: changes.Change) -> None:
        match change:
            case changes.Said(chat, message) if chat in self.connected and not message.private:
                self.connected[chat].add(contents.said(message))
            case changes.Answered(Leg(interaction=chat) as leg) if chat in self.connected:
                if len(handlers(chat)) > 1:
                    self.connected[chat].add(contents.done(MessageType.AGENT_CONFERENCE_JOIN, leg))
            case changes.Left(leg, cause) if leg.answered_at and leg.interaction in self.connected:
                self._left(self.connected[leg.interaction], leg, cause)

    def _left(self, session: Session, leg: Leg, cause: Cause) -> None:
        if leg.agent:
            requeued = cause is Cause.TRANSFERRED
            kind = MessageType.AGENT_REQUEUE if requeued else MessageType.AGENT_DISCONNECT
            session.add(contents.done(kind, leg))
            return
        if cause is not Cause.ALONE:
            session.add(contents.done(MessageType.CUSTOMER_DISCONNECT, leg))
        del self.connected[leg.interaction]
        self._floor.later(AFTERLIFE_SECONDS, lambda: self.by_id.pop(session.id))
