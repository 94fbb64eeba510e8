"""The enumerations of the centre's configuration and its servers."""

from enum import auto

from agent_tui_openscape.api.message import Word


class EventAction(Word):
    """Whether a record is new or was changed."""

    UNKNOWN = auto()
    ADD = auto()
    UPDATE = auto()


class HotStandbyState(Word):
    """Which of the two nodes of a redundant centre this one is."""

    UNKNOWN = auto()
    ACTIVE = auto()
    STANDBY = auto()


class ServerConnectionState(Word):
    """Whether the SDK is in touch with one of the servers behind it."""

    UNKNOWN = auto()
    DISCONNECTED = auto()
    CONNECTED = auto()


class UnavailableReasonType(Word):
    """The routing state that a reason is for."""

    UNAVAILABLE_TYPE = auto()
    WORK_TYPE = auto()
    UNKNOWN = auto()


class Table(Word):
    """A kind of record. Each is how the names of its events begin."""

    USER = auto()
    QUEUE = auto()
    GROUP = auto()
    DEPARTMENT = auto()
    AGGREGATE = auto()
    POSTPROCESSINGREASON = auto()
    UNAVAILABLEREASON = auto()
    WORKREASON = auto()
    WRAPUPREASON = auto()
    CALLBACK_RETRYREASON = auto()
    CALLBACK_DELETEREASON = auto()
    OPENMEDIA_DISCARDREASON = auto()
