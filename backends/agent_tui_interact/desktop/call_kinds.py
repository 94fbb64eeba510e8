"""What the fields of one of Interact's calls say about it."""

from agent_tui.domain.interaction import PartyState
from agent_tui.domain.media import Media
from agent_tui_interact.api import monitor
from agent_tui_interact.api.resources import Call, CallSource, CallState, CallType, MediaType

MEDIA_TYPES = {
    Media.VOICE: MediaType.VOICE,
    Media.CHAT: MediaType.CHAT,
    Media.EMAIL: MediaType.EMAIL,
}
_MEDIA = {media_type: media for media, media_type in MEDIA_TYPES.items()}
_PARTY_STATES = {
    CallState.BUSY: PartyState.TALKING,
    CallState.CONFERENCE: PartyState.TALKING,
    CallState.MONITORING: PartyState.TALKING,
    CallState.HELD: PartyState.HELD,
    CallState.PAUSED: PartyState.HELD,
    CallState.AFTER_CALL: PartyState.LEFT,
    CallState.CLASSIFYING: PartyState.LEFT,
}
_FAILURES = {
    CallState.FAIL: "failed",
    CallState.UNAVAILABLE: "found nobody available",
    CallState.BLOCKED: "was blocked",
}
_CONSULTATIONS = {CallSource.INTERNAL_CONSULTATION, CallSource.EXTERNAL_CONSULTATION}
_CONFERENCES = {CallSource.INTERNAL_CONFERENCE, CallSource.EXTERNAL_CONFERENCE}
_CALLBACKS = {CallSource.INTERNAL_CALLBACK, CallSource.EXTERNAL_CALLBACK}


def party_state(call: Call) -> PartyState | None:
    """None for the many states of a call that is not connected yet."""
    return _PARTY_STATES.get(call.call_state) if call.call_state else None


def implied_state(event: Call) -> PartyState | None:
    """An event's name is surer than its `call_state`, whose values the manual never ties to it."""
    match event:
        case monitor.OnCallHold():
            return PartyState.HELD
        case monitor.OnCallAccept() | monitor.OnCallRetrieve():
            return PartyState.TALKING
        case monitor.OnCallAssociatedData():
            return None
        case _:
            return party_state(event)


def failure(call: Call) -> str | None:
    """The end of a sentence about a call that could not be made."""
    return _FAILURES.get(call.call_state) if call.call_state else None


def interlocutors(call: Call) -> list[str]:
    return [name for each in (call.interlocutor or "").split(",") if (name := each.strip())]


def media(media_type: MediaType | None) -> Media | None:
    """None for a medium that the manual does not list."""
    return _MEDIA.get(media_type or MediaType.VOICE)


def is_placed(call: Call) -> bool:
    """Whether the agent made it. A callback goes out too, but is offered to them."""
    return call.call_type is CallType.OUTBOUND and call.call_source not in _CALLBACKS


def is_from_campaign(call: Call) -> bool:
    """Whether a call that went out was made by the dialer, and so is offered to the agent."""
    if isinstance(call, monitor.OnCallGenerate) or media(call.media_type) is not Media.VOICE:
        return False
    is_offer = isinstance(call, monitor.OnCallReceive) or call.call_state is CallState.RINGING
    return is_offer and bool(call.service)


def is_consultation(call: Call) -> bool:
    """True at both ends: for the agent who consults, and for the one who is consulted."""
    return call.call_source in _CONSULTATIONS


def is_own_consultation(call: Call) -> bool:
    return is_consultation(call) and call.call_type is not CallType.INBOUND


def is_conference(call: Call) -> bool:
    return call.call_source in _CONFERENCES or call.call_state is CallState.CONFERENCE
