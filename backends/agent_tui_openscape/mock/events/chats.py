"""Web Collaboration events. There is none for typing, or for a change of contact data."""

from collections.abc import Mapping

from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.records import Interaction, Leg, Message
from agent_tui_openscape.mock.chat_html import chat_item, to_html
from agent_tui_openscape.mock.contacts import Contacts
from agent_tui_openscape.mock.events.recipients import Recipients, audience, handlers
from agent_tui_openscape.mock.replies import Json

GREETING = "Thank you for writing.\nSomeone will be with you shortly."
CUSTOMER_KEY = 0

_OFFER_ENDINGS: Mapping[Cause, str] = {
    Cause.MISSED: "UNANSWERED",
    Cause.ALONE: "ABANDONED_WHILE_PENDING",
}
_INVITATION_ENDINGS: Mapping[Cause, str] = {
    Cause.HUNG_UP: "INVITATION_REJECTED",
    Cause.MISSED: "INVITATION_TIMEOUT",
    Cause.ALONE: "DISCONNECT_WHILE_PENDING",
}


class ChatEvents:
    def __init__(self, recipients: Recipients, contacts: Contacts) -> None:
        self._send = recipients.send
        self._contacts = contacts

    def report(self, change: changes.Change) -> None:
        match change:
            case changes.Rang(leg):
                self._delivered(leg)
            case changes.Answered(leg):
                self._established(leg)
            case changes.Said(chat, message):
                added: Json = {"chatContent": [self._item(message)]}
                self._send("CONTENT_WEB_CHAT_EVENT", chat, added, *audience(chat))
            case changes.Left(leg, cause) if not leg.answered_at:
                self._diverted(leg, cause)
            case changes.Left(leg, cause) if cause is not Cause.ALONE:
                self._disconnected(leg)

    def give_number(self, asker: Leg, number: str) -> None:
        answer: Json = {"phoneNumber": number}
        self._send("CALL_ME_ANSWER_WEB_CHAT_EVENT", asker.interaction, answer, asker.agent)

    def _delivered(self, leg: Leg) -> None:
        chat, handling = leg.interaction, self._contacts.handling(leg)
        if leg.routed:
            requeued = self._contacts.requeue_count(chat) > 0
            reason = "REQUEUE_ASSIGNMENT" if requeued else "NORMAL_ASSIGNMENT"
        else:
            reason, present = "CONFERENCE", handlers(chat)
            inviter = self._contacts.of(chat).last_inviter
            handling.invited_by = inviter if inviter in present else present[0]
        queue_name = chat.queue.name if chat.queue else ""
        details: Json = {
            "source": chat.legs[0].address,
            "destination": self._contacts.of(chat).destination or queue_name,
            "invitingAgentKey": handling.invited_by.key if handling.invited_by else 0,
            "deliveredReason": reason,
            "contactData": self._contacts.listed_data(chat),
            "chatContent": self._transcript(chat),
        }
        self._send("DELIVERED_WEB_CHAT_EVENT", chat, details, leg.agent)

    def _established(self, leg: Leg) -> None:
        chat, present = leg.interaction, handlers(leg.interaction)
        self._send("ESTABLISHED_WEB_CHAT_EVENT", chat, {}, leg.agent)
        if len(present) > 1:
            joined: Json = {"joinedAgentKey": _key(leg), "numberOfAgents": len(present)}
            self._send("CONFERENCED_WEB_CHAT_EVENT", chat, joined, *present)

    def _diverted(self, leg: Leg, cause: Cause) -> None:
        """As OnDivertedWebChatEvent has it, only the inviter is told of a refusal."""
        inviter = self._contacts.handling(leg).invited_by
        reason = (_INVITATION_ENDINGS if inviter else _OFFER_ENDINGS).get(cause, "HPPCR")
        details: Json = {"refusingAgentKey": _key(leg), "divertReason": reason}
        told = [inviter] if reason == "INVITATION_REJECTED" else [leg.agent, inviter]
        self._send("DIVERTED_WEB_CHAT_EVENT", leg.interaction, details, *told)

    def _disconnected(self, leg: Leg) -> None:
        """The customer's leaving ends it for everyone, with no further event."""
        chat = leg.interaction
        details: Json = {"disconnectedAgentKey": _key(leg), "disconnectReason": "NORMAL_DISCONNECT"}
        self._send("DISCONNECTED_WEB_CHAT_EVENT", chat, details, leg.agent, *handlers(chat))

    def _transcript(self, chat: Interaction) -> list[Json]:
        """The centre's greeting follows the question that the customer came with."""
        items = [self._item(message) for message in chat.messages]
        opened = bool(chat.messages) and chat.messages[0].author.agent is None
        greeting = chat_item("SYSTEM", "System", chat.created_at, to_html(GREETING))
        items.insert(1 if opened else 0, greeting)
        return items

    def _item(self, message: Message) -> Json:
        author, text = message.author, text_of(message)
        markup = self._contacts.of(author.interaction).markup.get(message.key) or to_html(text)
        committer = "AGENT" if author.agent else "CUSTOMER"
        return chat_item(committer, author.name or author.address, message.sent_at, markup)


def text_of(message: Message) -> str:
    """A chat carries no files, so only the name of one is told."""
    return f"{message.text} {message.file.name}".lstrip() if message.file else message.text


def _key(leg: Leg) -> int:
    return leg.agent.key if leg.agent else CUSTOMER_KEY
