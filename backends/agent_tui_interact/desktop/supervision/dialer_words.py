"""The dialer's codes in plain words. One that the manual does not list shows as it came."""

from agent_tui.domain.campaigns import DialResult
from agent_tui_interact.api import campaigns
from agent_tui_interact.api.campaigns import StopCause
from agent_tui_interact.api.registry import ServiceType

_CAUSES = {
    StopCause.USER_PAUSE: "Paused by a user",
    StopCause.OUT_OF_SERVICE: "Outside its working hours",
    StopCause.NO_CREDIT: "No credit for calls",
    StopCause.NO_SERVICE_LICENSE: "No campaign licence",
    StopCause.NO_HANDLE_LICENSE: "No licence to handle calls",
    StopCause.NO_CONTACTS: "No contacts to call",
    StopCause.INVALID_CONFIG: "Its settings are not valid",
    StopCause.DEGRADED: "Degraded: making fewer calls",
    StopCause.PABX_FAILURE: "No link to the PBX",
    StopCause.HARDWARE_FAILURE: "Too many hardware failures",
    StopCause.HARDWARE_PABX: "Too many hardware failures",
    StopCause.SOFTWARE_FAILURE: "Too many numbers failed",
    StopCause.SCHEDULED: "Its period has not begun",
    StopCause.SCHEDULING_COMPLETED: "Its period is over",
    StopCause.DISABLED_MEDIA: "Voice is turned off",
    StopCause.UNKNOWN: "The server does not know",
}
_RESULTS = {
    campaigns.DialResult.SUCCESS: "Reached",
    campaigns.DialResult.BUSY: "Busy",
    campaigns.DialResult.INVALID_NUMBER: "Invalid number",
    campaigns.DialResult.REFUSED_BY_AGENT: "Refused by agent",
    campaigns.DialResult.REFUSED: "Refused",
    campaigns.DialResult.OVERFLOWED: "Overflowed",
    campaigns.DialResult.NO_AVAILABLE_AGENT: "No agent free",
    campaigns.DialResult.GENERATION_ERROR: "Dialing failed",
}


def mode(service_type: ServiceType | None) -> str:
    return (service_type or "").capitalize()


def why_stopped(cause: StopCause | None, *, paused: bool | None) -> str:
    if cause is None:
        return _CAUSES[StopCause.USER_PAUSE] if paused else ""
    return _CAUSES.get(cause, str(cause))


def result(status: campaigns.DialResult | None) -> DialResult:
    if status is None:
        return DialResult("Unknown")
    return DialResult(_RESULTS.get(status, str(status)), status is campaigns.DialResult.SUCCESS)
