"""Turns the simulator's changes into the Voice API's notifications."""

from dataclasses import dataclass
from enum import StrEnum

from agent_tui.domain.media import Media
from agent_tui.simulator import changes
from agent_tui.simulator.changes import Cause
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState
from agent_tui.simulator.refusal import Refusal
from agent_tui_genesys.mock.identifiers import call_uuid, conn_id
from agent_tui_genesys.mock.resources.calls import call_resource, extensions, participants
from agent_tui_genesys.mock.resources.devices import device_resource, device_status
from agent_tui_genesys.mock.resources.system import voice_service
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject
from agent_tui_genesys.mock.topics import Topic

_SWITCH_ERRORS = {
    Refusal.NO_SUCH_DESTINATION: "Invalid Called Dn",
    Refusal.DESTINATION_BUSY: "Destination is busy",
}
_WRONG_STATE = "Incorrect object state"


class Notification(StrEnum):
    STATUS = "StatusChange"
    PARTICIPANTS = "ParticipantsUpdated"
    DATA = "AttachedDataChanged"
    DTMF = "DtmfSent"
    RECORDING = "CallRecordingStateChange"
    MONITORED_MUTE = "MonitoredUserMutedStateChange"


@dataclass(frozen=True, slots=True)
class _Told:
    """What an agent last heard of a call."""

    state: LegState
    participants: list[str]


class Notifier:
    def __init__(self, site: Site) -> None:
        self._site = site
        people = (agent for agent in site.floor.agents.values() if not agent.simulated)
        self._devices = {agent: device_status(site, agent) for agent in people}
        self._calls: dict[Leg, _Told] = {}
        site.floor.subscribe(self._react)
        site.floor.subscribe(self._react_to_monitoring)

    def refused(self, agent: Agent, refusal: Refusal, leg: Leg | None) -> None:
        """The switch has turned down a request that Web Services had already accepted."""
        self._error(agent, _SWITCH_ERRORS.get(refusal, _WRONG_STATE), leg)

    def voice_service_changed(self) -> None:
        data: JsonObject = {"service": voice_service(self._site)}
        for agent in self._devices:
            self._site.publish(agent, Topic.SERVICES, "ServiceStateChangeMessage", data)

    def _react(self, change: changes.Change) -> None:
        match change:
            case changes.AgentChanged(agent):
                self._device(agent)
            case changes.Hired(agent) if not agent.simulated:
                self._devices[agent] = device_status(self._site, agent)
            case changes.Dismissed(agent):
                self._devices.pop(agent, None)
            case changes.WrapUpEnded(leg):
                self._device(leg.agent)
            case changes.Held(leg) | changes.Retrieved(leg) | changes.MuteChanged(leg):
                self._call(leg, Notification.STATUS)
            case changes.TonesSent(leg):
                self._call(leg, Notification.DTMF)
            case changes.Dialled(leg) | changes.Rang(leg) | changes.Answered(leg):
                self._catch_up(leg.interaction)
            case changes.Conferenced(joined=leg) | changes.Transferred(joined=Leg() as leg):
                self._catch_up(leg.interaction)
            case changes.Queued(call):
                self._catch_up(call)
            case changes.Left(leg, cause):
                self._left(leg, cause)
            case changes.DataChanged(call):
                self._everyone(call, Notification.DATA)
            case changes.RecordingChanged(call):
                self._everyone(call, Notification.RECORDING)

    def _react_to_monitoring(self, change: changes.Change) -> None:
        match change:
            case changes.WatchesChanged(supervisor):
                self._device(supervisor)
            case changes.MonitorRang(monitor) | changes.MonitorSwitched(monitor):
                self._call(monitor, Notification.STATUS)
            case changes.MonitorJoined(monitor) | changes.MonitorLeft(monitor):
                self._call(monitor, Notification.STATUS)
                self._device(monitor.agent)
                for leg in monitor.others if monitor.answered_at else ():
                    self._call(leg, Notification.STATUS)
            case changes.MuteChanged(leg):
                for monitor in leg.interaction.monitors:
                    if monitor.watched is leg:
                        self._call(monitor, Notification.MONITORED_MUTE)
                        self._device(monitor.agent)
            case changes.Left(leg):
                for monitor in leg.interaction.monitors:
                    self._device(monitor.agent)

    def _device(self, agent: Agent | None) -> None:
        """A request that changes nothing gets no notification."""
        if agent is None or agent not in self._devices:
            return
        status = device_status(self._site, agent)
        if status != self._devices[agent]:
            self._devices[agent] = status
            devices = [device_resource(self._site, agent)] if agent.extension else []
            data: JsonObject = {"devices": devices}
            self._site.publish(agent, Topic.DEVICES, "DeviceStateChangeMessage", data)

    def _left(self, leg: Leg, cause: Cause) -> None:
        call = leg.interaction
        self._call(leg, Notification.STATUS)
        self._device(leg.agent)
        if len(leg.others) < 2 or cause in {Cause.TRANSFERRED, Cause.MERGED}:
            return  # the next change says what becomes of the others
        if call in self._site.cleared_calls:
            return
        self._catch_up(call)
        owner = self._site.conference_owners.get(call)
        for other in leg.others:
            if cause is Cause.MISSED and owner and other.agent is owner:
                self._error(owner, "No answer", other)

    def _catch_up(self, call: Interaction) -> None:
        """Tell each agent in the call of what is new to them."""
        for leg in call.audience:
            told = self._calls.get(leg)
            if told is None or (told.state is not leg.state and told.state is not LegState.HOLDING):
                self._call(leg, Notification.STATUS)
            elif told != _Told(leg.state, participants(leg)):
                self._call(leg, Notification.PARTICIPANTS)

    def _everyone(self, call: Interaction, notification: Notification) -> None:
        for leg in call.audience:
            self._call(leg, notification)

    def _call(self, leg: Leg, notification: Notification) -> None:
        agent = leg.agent
        if agent is None or agent not in self._devices or leg.interaction.media is not Media.VOICE:
            return
        told = self._calls.pop(leg, None)
        numbers = told.participants if told and not leg.is_live else participants(leg)
        if leg.is_live:
            self._calls[leg] = _Told(leg.state, numbers)
        data: JsonObject = {
            "notificationType": notification,
            "call": call_resource(self._site, agent, leg, numbers, call_uuid(leg.interaction)),
            "phoneNumber": agent.extension,
        }
        if notification not in {Notification.DATA, Notification.RECORDING}:
            data["extensions"] = extensions(leg)
        self._site.publish(agent, Topic.CALLS, "CallStateChangeMessage", data)

    def _error(self, agent: Agent, text: str, leg: Leg | None) -> None:
        data: JsonObject = {"deviceUri": self._site.links.device(agent)}
        if leg:  # the sample in "CometD notifications" names the call by its connection id
            data["callUri"] = self._site.links.uri(f"/calls/{conn_id(leg.interaction)}")
        if not self._site.quirks.wordless_errors:
            data["errorMessage"] = text
        self._site.publish(agent, Topic.CALLS if leg else Topic.DEVICES, "ErrorMessage", data)
