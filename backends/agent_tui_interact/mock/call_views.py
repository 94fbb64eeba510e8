"""A call as it is written in events and replies, from one agent's side."""

from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.messaging import INBOX
from agent_tui.simulator.records import Leg, LegState
from agent_tui_interact.mock.call_book import CallBook
from agent_tui_interact.mock.formats import Document, present

PERMISSIONS = {
    Media.VOICE: ("consult", "transfer", "conference"),
    Media.CHAT: ("consult", "transfer"),
    Media.EMAIL: ("consult", "transfer", "email_forward"),
}
NO_LIMIT = 0


class CallViews:
    def __init__(self, floor: Floor, book: CallBook, classification_time: int) -> None:
        self.classification_time = classification_time
        self._floor = floor
        self._book = book

    def common(self, leg: Leg) -> Document:
        """The fields that all the call events share."""
        line, interaction = self._book.line(leg), leg.interaction
        until = line.released_at or self._floor.clock.now()
        is_voice = interaction.media is Media.VOICE
        consult = consult_in_kind(leg)
        return present(
            {
                "media_type": interaction.media,
                "interlocutor": self._interlocutor(leg),
                "service": line.service.name if line.service else None,
                "call_id": line.call.id,
                "duration": int((until - leg.joined_at).total_seconds()),
                "call_state": self._state(leg),
                "call_type": "outbound" if self.is_outbound(leg) else "inbound",
                "call_source": self._source(leg),
                "consultation_call_id": consult and self._book.line(consult).call.id,
                "entry_point": line.service.number if line.service and is_voice else None,
                "entry_address": INBOX.address if interaction.media is Media.EMAIL else None,
                "associated_data": line.call.data,
            }
        )

    def time_limits(self, leg: Leg) -> Document:
        service = self._book.line(leg).service
        seconds = service.wrap_up_seconds if service else None
        to_classify = self.classification_time if service else NO_LIMIT
        return {"classification_time": to_classify, "after_call_work_time": seconds or NO_LIMIT}

    def terms(self, leg: Leg) -> Document:
        """What is said once, when the call begins."""
        return self.time_limits(leg) | {
            "expected_handle_time": NO_LIMIT,
            "permissions": permissions(leg),
        }

    def in_status(self, leg: Leg) -> Document:
        return self.common(leg) | self.terms(leg)

    def must_classify(self, leg: Leg) -> bool:
        service = self._book.line(leg).service
        required = service is not None and service.disposition_required
        return required and leg.state is LegState.WRAP_UP and leg.disposition is None

    def name_at(self, address: str) -> str:
        """The agent or service at an address, or else the number itself."""
        if agent := self._floor.agent_at(address):
            return agent.user
        service = self._floor.queue_at(address)
        return service.name if service else address

    def _state(self, leg: Leg) -> str:
        match leg.state:
            case LegState.DIALING:
                return "calling" if leg.others or leg.interaction.is_queued else "dialing"
            case LegState.RINGING:
                return "ringing"
            case LegState.CONNECTED:
                return "conference" if is_conference(leg) else "busy"
            case LegState.HOLDING:
                return "held"
            case LegState.WRAP_UP:
                return "classifying" if self.must_classify(leg) else "after_call"
            case LegState.GONE:
                return "ready"

    def is_outbound(self, leg: Leg) -> bool:
        interaction = leg.interaction
        if interaction.media is Media.EMAIL:  # a hold gives the same agent a new leg
            is_ours = interaction.customer is not None or leg.agent is interaction.legs[0].agent
            return is_ours and interaction.direction is Direction.OUTBOUND
        call = self._book.line(leg).call
        return leg is interaction.legs[0] or call.is_callback or call.is_campaign

    def _interlocutor(self, leg: Leg) -> str:
        """An address, but for a chat, a conference, and a service that has yet to answer."""
        if leg.interaction.media is Media.CHAT:
            if leg is leg.interaction.legs[0] and leg.answered_at is None:
                return self.name_at(leg.interaction.dialled)
            return chat_name(far_party(leg))
        addresses = _far_ends(leg)
        if is_conference(leg) or self._floor.queue_at(addresses[0]):
            return ",".join(map(self.name_at, addresses))
        return addresses[0]

    def _source(self, leg: Leg) -> str:
        floor = self._floor
        inside = all(floor.agent_at(each) or floor.queue_at(each) for each in _far_ends(leg))
        side = "internal" if inside else "external"
        if is_conference(leg):
            return f"{side} conference"
        if self._book.line(leg).call.is_callback:
            return f"{side} callback"
        return f"{side} consultation" if leg.interaction.consult_of else side


def is_conference(leg: Leg) -> bool:
    return leg.is_live and len(leg.others) > 1


def permissions(leg: Leg) -> list[str]:
    """A chat or an email that came through no service has none to fall back on, if rejected."""
    interaction = leg.interaction
    movable = interaction.media is Media.VOICE or interaction.queue is not None
    return [each for each in PERMISSIONS[interaction.media] if movable or each != "transfer"]


def consult_in_kind(leg: Leg) -> Leg | None:
    """The consult that was begun from this leg, if it is in the same medium."""
    consult = leg.consult
    return consult if consult and consult.interaction.media is leg.interaction.media else None


def chat_name(leg: Leg) -> str:
    """An agent's login, or the name that a customer gave."""
    return leg.agent.user if leg.agent else leg.name or leg.address


def far_party(leg: Leg) -> Leg:
    """The customer, or in a call between agents, the one at the other end."""
    first, last = leg.interaction.legs[0], leg.interaction.legs[-1]
    return leg.interaction.customer or next(iter(leg.others), last if leg is first else first)


def _far_ends(leg: Leg) -> list[str]:
    """The addresses of those whom the leg is with, is trying to reach, or was with."""
    interaction = leg.interaction
    if leg.is_live and leg.others:
        return [party.address for party in leg.others]
    if leg.is_live and interaction.queue and interaction.is_queued:
        return [interaction.queue.number]
    party = far_party(leg)
    return [interaction.dialled if party is leg else party.address]
