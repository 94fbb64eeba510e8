"""Agents, their devices and their calls, as replies and events describe them."""

from agent_tui.wire.model import Model, OpenEnum
from agent_tui_interact.api.messages import Many, Maybe


class MediaType(OpenEnum):
    VOICE = "voice"
    CHAT = "chat"
    EMAIL = "email"


class BotType(OpenEnum):
    TELEGRAM = "telegram"
    FB_MESSENGER = "fb_messenger"


class HandleMode(OpenEnum):
    AUTO = "auto"
    MANUAL = "manual"
    BRANCH = "branch"
    """As the extension is set up. For voice only."""


class Device(Model):
    """How many calls of one medium an agent takes at once, and how they are answered."""

    media_type: MediaType
    quantity: Maybe[int] = None
    handle_mode: Maybe[HandleMode] = None
    branch: str | None = None


class State(OpenEnum):
    INVALID = "invalid"
    NOT_LOGGED_IN = "not_logged_in"
    READY = "ready"
    READY_FREE = "ready_free"
    READY_SERVICE = "ready_service"
    READY_PRIVATE = "ready_private"
    PAUSE = "pause"
    CUSTOM_PAUSE = "custom_pause"
    FAIL_PAUSE = "fail_pause"
    NO_HANDLING_FAIL_PAUSE = "no_handling_fail_pause"
    TIMEOUT_FAIL_PAUSE = "timeout_fail_pause"
    INVALID_STATE_FAIL_PAUSE = "invalid_state_fail_pause"
    INACTIVITY_FAIL_PAUSE = "inactivity_fail_pause"
    CALL_REJECTED_FAIL_PAUSE = "call_rejected_fail_pause"
    TIMEOUT_SCHEDULED_FAIL_PAUSE = "timeout_scheduled_fail_pause"
    FOLLOW_ME_FAIL_PAUSE = "follow_me_fail_pause"
    UNKNOWN = "unknown"


class PauseTrigger(OpenEnum):
    MANUAL = "manual"
    SCHEDULED = "scheduled"
    SYSTEM = "system"


class PrePause(Model):
    """The pause that a busy agent will enter when their calls are over."""

    id: Maybe[int] = None
    name: str | None = None
    trigger: Maybe[PauseTrigger] = None
    dt_begin: str | None = None


class CallState(OpenEnum):
    READY = "ready"
    DIALING = "dialing"
    RINGING = "ringing"
    CALLING = "calling"
    BUSY = "busy"
    """Connected: it is the agent who is busy."""
    CONFERENCE = "conference"
    HELD = "held"
    PAUSED = "paused"
    AFTER_CALL = "after_call"
    CLASSIFYING = "classifying"
    UNAVAILABLE = "unavailable"
    FAIL = "fail"
    RESERVED = "reserved"
    QUEUED = "queued"
    WAITING_AUTHORIZATION = "waiting_authorization"
    AUTHORIZED = "authorized"
    BLOCKED = "blocked"
    MONITORING = "monitoring"
    UNKNOWN = "unknown"


class CallType(OpenEnum):
    INBOUND = "inbound"
    OUTBOUND = "outbound"
    UNKNOWN = "unknown"


class CallSource(OpenEnum):
    INTERNAL = "internal"
    EXTERNAL = "external"
    INTERNAL_CONSULTATION = "internal consultation"
    EXTERNAL_CONSULTATION = "external consultation"
    INTERNAL_CONFERENCE = "internal conference"
    EXTERNAL_CONFERENCE = "external conference"
    INTERNAL_CALLBACK = "internal callback"
    EXTERNAL_CALLBACK = "external callback"
    UNKNOWN = "unknown"


class Permission(OpenEnum):
    CONSULT = "consult"
    TRANSFER = "transfer"
    CONFERENCE = "conference"
    EMAIL_FORWARD = "email_forward"


class Call(Model):
    """A call of any medium. Its times are in seconds."""

    call_id: str
    """Opaque: it can hold slashes and spaces, even at its end."""
    media_type: Maybe[MediaType] = None
    interlocutor: str | None = None
    """In a conference, several, with commas between them."""
    service: str | None = None
    duration: Maybe[float] = None
    call_state: Maybe[CallState] = None
    call_type: Maybe[CallType] = None
    call_source: Maybe[CallSource] = None
    consultation_call_id: Maybe[str] = None
    entry_point: str | None = None
    entry_address: str | None = None
    associated_data: str | None = None
    classification_time: Maybe[int] = None
    after_call_work_time: Maybe[int] = None
    expected_handle_time: Maybe[int] = None
    permissions: Many[Permission] | None = None


class PauseTime(Model):
    name: str | None = None
    time: Maybe[int] = None
    entries: Maybe[int] = None
    type: Maybe[PauseTrigger] = None


class TimeByState(Model):
    """Seconds spent in each state."""

    logged_out: Maybe[int] = None
    ready_free: Maybe[int] = None
    ready_service: Maybe[int] = None
    ready_private: Maybe[int] = None
    pre_pause_service: Maybe[int] = None
    pre_pause_private: Maybe[int] = None
    pauses: Many[PauseTime] = ()


class AgentSummary(Model):
    """The manual gives no format for dates, so they stay text."""

    name: str
    dt_login: str | None = None
    state: Maybe[State] = None
    state_id: Maybe[int] = None
    branch: str | None = None
    dt_last_change_state: str | None = None
    dt_last_statistics_reset: str | None = None
    time_by_state: Maybe[TimeByState] = None
    contingency: Maybe[bool] = None


class AgentStatus(AgentSummary):
    calls: Many[Call] = ()
    devices: Many[Device] = ()
