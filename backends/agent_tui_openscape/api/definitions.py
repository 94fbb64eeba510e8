"""The enumerations of the chapter "Definitions" that several realms share."""

from enum import auto
from typing import Self

from agent_tui_openscape.api.message import Word


class CallState(Word):
    """How far a call has got, for all its parties."""

    START = auto()
    CALLING = auto()
    QUEUED = auto()
    CONNECTED = auto()
    CONSULTING = auto()
    CONFERENCING = auto()
    HOLDING = auto()
    FINISHED = auto()
    NOCALLSTATE = auto()


class CallType(Word):
    """Between what kinds of device a call runs."""

    EXT2ACD = auto()
    INT2ACD = auto()
    EXT2INT = auto()
    INT2INT = auto()
    INT2EXT = auto()
    CONFERENCE = auto()
    NOVALUE = auto()
    UNKNOWN = auto()


class ConnectionState(Word):
    """One device's own part in a call."""

    NULL = auto()
    INITIATE = auto()
    ALERTING = auto()
    CONNECTED = auto()
    HOLD = auto()
    QUEUED = auto()
    FAIL = auto()


class ContactType(Word):
    """The medium of a contact, and whether it was routed."""

    NONE = auto()
    ROUTED_VOICE = auto()
    DIRECT_INCOMING_VOICE = auto()
    DIRECT_OUTGOING_VOICE = auto()
    DIRECT_INTERNAL_VOICE = auto()
    ROUTED_CALLBACK = auto()
    ROUTED_EMAIL = auto()
    DIRECT_OUTGOING_EMAIL = auto()
    ROUTED_WEBCHAT = auto()
    UNKNOWN_VOICE = auto()
    ROUTED_OPENMEDIA = auto()
    DIRECT_OUTGOING_OPENMEDIA = auto()
    CONTACT_TYPE_MAX = auto()


class DequeueReason(Word):
    """Why a contact left its queue."""

    NONE = auto()
    REQUESTFROMWEBSERVER = auto()
    REQUESTFROMEMAILSERVER = auto()
    WEBCOLLABORATIONCONNECTFAILED = auto()
    SYSTEMERROR = auto()
    CALLANSWERED = auto()
    CALLABANDONED = auto()
    CALLTIMEDOUT = auto()
    WORKFLOWTRANSFER = auto()


class DisconnectReason(Word):
    """Why a party left a contact."""

    UNDEFINED = auto()
    AGENT_REPLIED = auto()
    AUTO_RESPONDED = auto()
    DISCARDED = auto()
    TIMED_OUT = auto()
    CRITICAL_SERVER_DOWN = auto()
    TRANSFERRED_OUT = auto()
    NORMAL = auto()
    FAILED_TO_START_WORKFLOW = auto()
    ABANDONED_IN_WORKFLOW = auto()
    ABANDONED_IN_QUEUE = auto()
    TIMED_OUT_IN_QUEUE = auto()
    ABANDONED_WHILE_PENDING = auto()
    BROWSER_TIMED_OUT = auto()
    AGENT_DELETED = auto()
    WORKFLOW_DISCONNECT = auto()
    SHUTTING_DOWN = auto()
    SESSION_EXPIRED = auto()


class HandlingState(Word):
    """What an agent is doing with one contact."""

    NONE = auto()
    PENDING = auto()
    DIALING = auto()
    BUSY = auto()
    RINGING = auto()
    CONNECTED = auto()
    QUEUED = auto()
    ONHOLD = auto()
    CONSULTING = auto()
    PROCESSING = auto()
    POSTPROCESSING = auto()
    UNKNOWN = auto()
    IDLE = auto()  # only in the example under "OnRoutingStateEvent"


class LineResourceType(Word):
    """What an extension is used for."""

    AGENTEXTENSION = auto()
    IVREXTENSION = auto()
    AGENTACD = auto()
    AGENTRCG = auto()
    REQUEUE = auto()
    BASICACD = auto()
    BASICRCG = auto()
    TRANSFERACD = auto()
    BOUNCEACD = auto()
    BOUNCERCG = auto()
    NETWORKTRANSITNUMBER = auto()
    IVRACD = auto()
    IVRRCG = auto()
    IVRTRUNKID = auto()
    UNKNOWN = auto()
    UNMONEXTENSION = auto()
    UNMONTRUNK = auto()
    UNMONACD = auto()
    UNMONRCG = auto()
    TRUNKGROUP = auto()
    MONITOREDTRUNK = auto()
    IVRTRANSITNUMBER = auto()
    NORESOURCETYPE = auto()
    ROUTINGERRORNUMBER = auto()
    ROUTINGTRANSFERNUMBER = auto()
    SERVICENUMBER = auto()
    TRANSITIONHUNTGROUP = auto()


class LineState(Word):
    """What an extension is doing."""

    IDLE = auto()
    DIALING = auto()
    BUSY = auto()
    RINGING = auto()
    CONNECTED = auto()
    QUEUED = auto()
    ONHOLD = auto()
    CONSULTING = auto()
    OUTOFSERVICE = auto()
    UNKNOWN = auto()


class LineType(Word):
    """The kind of phone at an extension."""

    ANALOG = auto()
    DIGITAL = auto()
    OTHER = auto()
    UNKNOWNTYPE = auto()

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        """The examples under "QueryLine" part the words of UNKNOWNTYPE, in two ways."""
        is_unknown = value in ("UNKNOWN_TYPE", "UNKNOWN TYPE")
        return super()._missing_("UNKNOWNTYPE" if is_unknown else value)


class MediaState(Word):
    """An agent's standing on one medium."""

    LOGOFF = auto()
    LOGON = auto()
    AVAILABLE = auto()
    DO_NOT_DISTURB = auto()
    UNKNOWN = auto()


class MediaType(Word):
    """A medium."""

    NONE = auto()
    VOICE = auto()
    CALLBACK = auto()
    EMAIL = auto()
    WEB_COLLABORATION = auto()
    OPENMEDIA = auto()
    MAXMEDIUM = auto()


class PartyType(Word):
    """The kind of device that a party is."""

    UNKNOWN = auto()
    EXTERNAL = auto()
    INTERNAL = auto()
    AGENT = auto()
    TRUNK = auto()
    RCG = auto()
    QUEUE = auto()
    IVR = auto()


class PresenceState(Word):
    """How occupied an agent is."""

    IDLE = auto()
    AWAY = auto()
    BUSY = auto()
    ACTIVE = auto()
    LOGGEDOFF = auto()
    UNKNOWN = auto()


class Realm(Word):
    """One of the servers behind the SDK."""

    ADMINISTRATION = auto()
    PRESENCE = auto()
    TELEPHONY = auto()
    REALTIME = auto()
    STATISTIC = auto()
    CALLBACK = auto()
    ROUTING = auto()
    WEB_INTERACTION = auto()
    OPENMEDIA = auto()


class RoutingCallState(Word):
    """Where a contact stands with the routing server."""

    ABANDONED = auto()
    ANSWERED = auto()
    DEQUEUED = auto()
    HOLDING = auto()
    ICAQUEUED = auto()
    NONE = auto()
    ORPHANED = auto()
    PENDING = auto()
    QUEUED = auto()
    SUSPENDED = auto()
    TIMEDOUT = auto()
    QUEUEDETERMINATION = auto()
    QUEUEDPAUSEASSIGNMENT = auto()
    NETWORKSUSPENDED = auto()


class RoutingState(Word):
    """Whether an agent is sent contacts."""

    AVAILABLE = auto()
    UNAVAILABLE = auto()
    WORK = auto()
    LOGGEDOFF = auto()
    UNKNOWN = auto()


class ServerState(Word):
    """Whether a media server can be used."""

    UNKNOWN = auto()
    UNAVAILABLE = auto()
    PARTIALLY_AVAILABLE = auto()
    AVAILABLE = auto()


class UserType(Word):
    """A user's role."""

    ASSOCIATE_A = auto()
    SUPERVISOR = auto()
    ADMINISTRATOR = auto()
    MASTER = auto()
    SERVICE = auto()
    ASSOCIATE_E = auto()
    BASIC = auto()
    CRM = auto()
    MAXUSERTYPE = auto()
