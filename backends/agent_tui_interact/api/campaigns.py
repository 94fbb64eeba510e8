"""The states of a campaign, which is an outbound service, and the results of its calls."""

from enum import StrEnum

from agent_tui.wire.model import Model, OpenEnum
from agent_tui_interact.api.messages import Maybe, Reply


class StateChange(StrEnum):
    """Nothing stops a campaign but its working hours."""

    START = "start"
    PAUSE = "pause"
    RESUME = "resume"


class CampaignState(OpenEnum):
    RUNNING = "running"
    STOPPED = "stopped"


class StopCause(OpenEnum):
    USER_PAUSE = "user_pause"
    OUT_OF_SERVICE = "out_of_service"
    """Outside its working hours."""
    NO_CREDIT = "no_credit"
    NO_SERVICE_LICENSE = "no_service_license"
    NO_HANDLE_LICENSE = "no_handle_license"
    NO_CONTACTS = "no_contacts"
    INVALID_CONFIG = "invalid_config"
    DEGRADED = "degraded"
    PABX_FAILURE = "pabx_failure"
    HARDWARE_FAILURE = "hardware_failure"
    HARDWARE_PABX = "hardware_pabx"
    """The manual's other name for the one before."""
    SOFTWARE_FAILURE = "software_failure"
    """Too many of its numbers failed."""
    SCHEDULED = "scheduled"
    """Its period has not begun."""
    SCHEDULING_COMPLETED = "scheduling_completed"
    DISABLED_MEDIA = "disabled_media"
    UNKNOWN = "unknown"


class StateReply(Reply):
    campaign_state: Maybe[CampaignState] = None
    paused: Maybe[bool] = None
    cause: Maybe[StopCause] = None
    """Only while it is stopped."""


class DialResult(OpenEnum):
    SUCCESS = "success"
    BUSY = "busy"
    INVALID_NUMBER = "invalid_number"
    REFUSED_BY_AGENT = "refused_by_agent"
    REFUSED = "refused"
    OVERFLOWED = "overflowed"
    NO_AVAILABLE_AGENT = "no_available_agent"
    GENERATION_ERROR = "generation_error"


class DialledContact(Model):
    call_id: Maybe[str] = None
    name: str | None = None
    complement: str | None = None
    contact_id: Maybe[int] = None
    number: str | None = None
    attempts: Maybe[int] = None
    """At this number."""
    status: Maybe[DialResult] = None
