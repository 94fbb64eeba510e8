"""What monitoring adds to the device and call resources."""

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.monitoring import Watch
from agent_tui.simulator.records import Agent, Leg
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.identifiers import SWITCH_NAME
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject

VOICE_MODES = {
    Monitoring.LISTEN: "ListenIn",
    Monitoring.COACH: "Coach",
    Monitoring.BARGE: "BargeIn",
}
"""Each is the name of a state, and of the operation that asks for it."""
CANCEL = "CancelSupervisorMonitoring"


def voice_watch(site: Site, supervisor: Agent) -> Watch | None:
    return next(iter(site.centre.monitors.watches_by(supervisor, Media.VOICE)), None)


def monitored_party(monitor: Leg) -> Leg | None:
    """The agent for whose sake the supervisor is in the call, until they leave it."""
    watched = monitor.watched
    return watched if watched and watched.is_live and monitor.is_live else None


def device_capabilities(site: Site, agent: Agent) -> list[str]:
    """The two mutes are sent to the call, but the manual lists them only here."""
    if not agent.supervisor or Feature.MONITORING not in site.features:
        return []
    found = [*VOICE_MODES.values(), *([CANCEL] if voice_watch(site, agent) else [])]
    if party := _party_monitored_by(agent):
        found.append("UnmuteMonitoredUser" if party.muted else "MuteMonitoredUser")
    return [each for each in found if f"voice.{each}" not in site.quirks.switched_off]


def device_fields(site: Site, agent: Agent) -> JsonObject:
    fields: JsonObject = {}
    if watch := voice_watch(site, agent):
        fields["supervisorMonitoringState"] = {
            "state": VOICE_MODES[watch.mode],
            "mode": "NextCall" if watch.once else "AllCalls",
            "scope": "Call" if watch.follows else "Agent",
            "targetDeviceUri": site.links.device(watch.agent),
            "phoneNumber": watch.agent.extension,
            "switchName": SWITCH_NAME,
        }
    if party := _party_monitored_by(agent):
        fields["monitoredUserMuted"] = party.muted
    return fields


def call_fields(leg: Leg) -> JsonObject:
    party = monitored_party(leg)
    is_overheard = any(each.answered_at for each in leg.interaction.monitors)
    fields: JsonObject = {
        "supervisorListeningIn": is_overheard and not leg.monitoring,
        "monitoredUserMuted": bool(party and party.muted),
        "monitoring": leg.monitoring is not None,
    }
    if leg.monitoring:
        fields["supervisorMonitoringState"] = {"state": VOICE_MODES[leg.monitoring]}
        fields["mute"] = "On" if leg.monitoring is Monitoring.LISTEN else "Off"
    return fields


def _party_monitored_by(supervisor: Agent) -> Leg | None:
    calls = (leg for leg in supervisor.legs_in(Media.VOICE) if leg.answered_at)
    return next(filter(None, map(monitored_party, calls)), None)
