"""The enumerations about a contact's moves that the manual lists, and gives to no message."""

from enum import auto

from agent_tui_openscape.api.message import Word


class DeliveredReason(Word):
    """Why a contact is offered."""

    UNDEFINED = auto()
    INITIAL_ARRIVAL = auto()
    NORMAL = auto()
    REQUEUED = auto()
    CONFERENCED = auto()


class DivertReason(Word):
    """Why an offer came to nothing."""

    UNDEFINED = auto()
    DEFER_TAKE_BACK = auto()
    NO_ANSWER = auto()
    ROUTING_TIMED_OUT = auto()
    EXTERNAL_CONSULT_REPLY = auto()
    EXTERNAL_CONSULT_TAKE_BACK = auto()
    SYSTEM_ROUTED = auto()
    INVITATION_REJECTED = auto()
    INVITATION_TIMED_OUT = auto()
    ABANDONED_WHILE_PENDING = auto()
    DISCONNECTED_WHILE_PENDING = auto()


class HoldReason(Word):
    """Why a contact was put aside."""

    UNDEFINED = auto()
    AGENT_DEFER = auto()
    AUTO_DEFER = auto()
    EXTERNAL_CONSULT = auto()


class CallbackResultType(Word):
    """How an attempt at a callback ended."""

    SUCCESS = auto()
    RETRY = auto()
    DELETED = auto()
    MAXRESULTTYPE = auto()
