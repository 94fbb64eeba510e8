"""What each of baresip's events makes of the phone's state."""

import re
from dataclasses import replace
from urllib.parse import unquote

from agent_tui.domain.phone import PhoneState, PhoneStatus, SipCall
from agent_tui.domain.text import one_line
from agent_tui.phone.control import Event
from agent_tui.phone.settings import PhoneSettings

_USER_PART = re.compile(r"(?:sips?:([^@;]*)[^@]*@|tel:([^;]*))", re.IGNORECASE)
_REFUSALS = ("401", "403", "407", "Authentication error")


def reduce(state: PhoneState, event: Event, settings: PhoneSettings) -> PhoneState:
    match event.type:
        case "REGISTER_OK":
            return PhoneState(status=PhoneStatus.REGISTERED, calls=state.calls)
        case "REGISTER_FAIL":
            return replace(
                state,
                status=PhoneStatus.UNREGISTERED,
                problem=_why(event, settings),
                wants_password=is_refusal(event),
            )
        case "CALL_CLOSED":
            return replace(state, calls=tuple(c for c in state.calls if c.id != event.call_id))
        case "CALL_ESTABLISHED":
            return with_call(state, replace(_call(state, event), is_up=True))
        case "CALL_INCOMING" | "CALL_OUTGOING" | "CALL_RINGING" | "CALL_PROGRESS" if event.call_id:
            return with_call(state, _call(state, event))
    return state


def is_refusal(event: Event) -> bool:
    """Whether the registrar turned the credentials down, so that more tries could lock them."""
    return event.type == "REGISTER_FAIL" and event.detail.startswith(_REFUSALS)


def with_call(state: PhoneState, call: SipCall) -> PhoneState:
    calls = {each.id: each for each in (*state.calls, call)}
    return replace(state, calls=tuple(calls.values()))


def find_call(state: PhoneState, call_id: str) -> SipCall | None:
    return next((call for call in state.calls if call.id == call_id), None)


def _call(state: PhoneState, event: Event) -> SipCall:
    user = _USER_PART.search(event.peer_uri)
    number = one_line(unquote(user[1] or user[2] or "")) if user else ""
    new = SipCall(id=event.call_id, number=number, name=one_line(event.peer_name))
    return find_call(state, event.call_id) or new


def _why(event: Event, settings: PhoneSettings) -> str:
    server, said = settings.server, one_line(re.sub(r" \[\d+\]$", "", event.detail))
    if is_refusal(event):
        return (
            f"{server} turned down the phone's user or password ({said}); give the right ones, as "
            "it won't try these again and risk a lockout."
        )
    if said.startswith("404"):
        return f"{server} knows no extension {settings.user} ({said}); check the phone's user."
    if said[:3].isdecimal():
        return f"{server} did not register the phone ({said}); the phone keeps trying."
    return (
        f"The phone can't reach {server} over {settings.transport.upper()} ({said}); check its "
        "server and transport, and the network."
    )
