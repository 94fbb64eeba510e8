"""The ways in which one real server differs from another."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class Quirks:
    """With none of them, the mock is the server that the manual describes."""

    participants_as_strings: bool = False
    """A call's `participants` are numbers, and the objects are in `participantsInfo`."""
    inner_address: str = ""
    """What every `uri` starts with, in place of the address that the mock listens on."""
    recovery_by_conn_id: bool = False
    """A call that is read with GET has its connection id as `id`, unlike its events."""
    forgets_released_calls: bool = False
    """The path of a call that has ended is not found, so its disposition goes to the device."""
    sparse_capabilities: bool = False
    """Reject, ClearCall and a mute between two parties work, but aren't listed in capabilities."""
    forbids_strangers: bool = False
    """A request that is not authenticated gets HTTP 403, not 401."""
    bare_login_state: bool = False
    """From login until the first change of state, `userState` is only `{"state": "LoggedIn"}`."""
    wordless_errors: bool = False
    """An ErrorMessage has no text."""
    full_keypad: bool = False
    """SendDtmf takes `*` and `#` too."""
    rings_supervisors: bool = False
    """A monitored call rings at the supervisor's phone, and has to be answered."""
    includes_message_type: bool = False
    """The option `includeMessageType` is on, so an agent's line of chat has its `messageType`."""
    multimedia_down: bool = False
    """Nobody can log in to a digital channel."""
    passwords_expired: bool = False
    """Everyone is told to change their password."""
    demands_ors_cookie: bool = False
    """As in a cluster, a workflow started over HTTP is found only with the cookie of that reply."""
    answers_events_at_once: bool = False
    """ORS has `webfm-event-hold-response` off, so an event gets 200 whatever it does."""
    missing_features: frozenset[str] = frozenset()
    """The ids of features that the centre has not been assigned, such as a supervisor's."""
    switched_off: frozenset[str] = frozenset()
    """The catalogue ids of operations that the site has no feature for."""
