"""How the server describes devices and calls (Device resource, Call resource)."""

from typing import Annotated

from pydantic import Field, JsonValue, field_validator

from agent_tui.wire.model import OpenEnum, spelt
from agent_tui_genesys.api.message import KeyValues, Located, Resource
from agent_tui_genesys.api.presence import UserState


class OnOff(OpenEnum):
    ON = "On"
    OFF = "Off"


class DeviceState(OpenEnum):
    ACTIVE = "Active"
    INACTIVE = "Inactive"


class TelephonyNetwork(OpenEnum):
    PUBLIC = "Public"
    PRIVATE = "Private"


class MonitoringKind(OpenEnum):
    LISTEN_IN = "ListenIn"
    COACH = "Coach"
    BARGE_IN = "BargeIn"


class MonitoringMode(OpenEnum):
    NEXT_CALL = "NextCall"
    ALL_CALLS = "AllCalls"


class MonitoringScope(OpenEnum):
    """Whom the supervisor stays with when the call is transferred."""

    AGENT = "Agent"
    CALL = "Call"


class MonitoringState(Resource):
    """A call's has only `state`."""

    state: MonitoringKind | None = None
    mode: MonitoringMode | None = None
    scope: MonitoringScope | None = None
    target_device_uri: str = ""
    phone_number: str = ""
    switch_name: str = ""


class Country(Resource):
    name: str = ""
    code: str = ""
    calling_code: str = ""


class DeviceDetails(Located):
    """All of a device but its number, whose type depends on the request."""

    device_state: DeviceState = DeviceState.ACTIVE
    user_state: UserState = UserState()
    phone_number_uri: str = ""
    e164_number: Annotated[str, spelt("e164Number", "e164number")] = ""
    local_number: str = ""
    dynamic_phone_number: str = ""
    country: Country | None = None
    location: str = ""
    type: str = ""
    vendor: str = ""
    model: str = ""
    description: str = ""
    telephony_network: TelephonyNetwork | None = None
    do_not_disturb: OnOff = OnOff.OFF
    forward_to: str = ""
    voice_environment_uri: str = ""
    voice_service_uri: str = ""
    capabilities: tuple[str, ...] = ()
    channels: tuple[str, ...] = ()
    supervisor_monitoring_state: MonitoringState | None = None
    monitored_user_muted: bool = False


class Device(DeviceDetails):
    phone_number: str = ""

    @field_validator("phone_number", mode="before")
    @classmethod
    def _resolved_is_its_number(cls, value: object) -> object:
        """`resolveUris` puts an object here, which `devices.Device` keeps whole."""
        return value.get("phoneNumber", "") if isinstance(value, dict) else value


class CallState(OpenEnum):
    RINGING = "Ringing"
    DIALING = "Dialing"
    ESTABLISHED = "Established"
    HELD = "Held"
    RELEASED = "Released"


class CallType(OpenEnum):
    UNKNOWN = "Unknown"
    INTERNAL = "Internal"
    INBOUND = "Inbound"
    OUTBOUND = "Outbound"
    CONSULT = "Consult"


class RecordingState(OpenEnum):
    RECORDING = "Recording"
    PAUSED = "Paused"
    STOPPED = "Stopped"


class CallChange(OpenEnum):
    STATUS = "StatusChange"
    PARTICIPANTS = "ParticipantsUpdated"
    ATTACHED_DATA = "AttachedDataChanged"
    DTMF_SENT = "DtmfSent"
    RECORDING = "CallRecordingStateChange"
    MONITORED_USER_MUTED = "MonitoredUserMutedStateChange"


class Participant(Resource):
    phone_number: str = ""
    e164_number: str = ""
    formatted_phone_number: str = ""
    local_phone_number: str = ""
    digits: str = ""
    location: str = ""
    country: Country | None = None


class LabelledValue(Resource):
    """An item of attached data that the site has chosen to show (Toast and case data)."""

    key: str = ""
    display_name: str = ""
    value: JsonValue = None


class Call(Located):
    state: CallState | None = None
    call_uuid: str = ""
    """The same in events and in replies, which `id` need not be."""
    conn_id: str = ""
    device_uri: str = ""
    participants: tuple[Participant | str, ...] = ()
    participants_info: tuple[Participant, ...] = ()
    """Only from the versions whose `participants` are bare numbers. Read `parties`."""
    ani: str = ""
    dnis: str = ""
    call_type: CallType = CallType.UNKNOWN
    capabilities: tuple[str, ...] = ()
    parent_call_uri: str = ""
    parent_call_path: str = ""
    user_data: KeyValues = Field(default_factory=dict)
    toast: tuple[LabelledValue, ...] = ()
    case: tuple[LabelledValue, ...] = ()
    extensions: KeyValues = Field(default_factory=dict)
    duration: int | None = None
    """In seconds."""
    mute: OnOff = OnOff.OFF
    recording_state: RecordingState = RecordingState.STOPPED
    supervisor_listening_in: bool = False
    monitored_user_muted: bool = False
    monitoring: bool = False
    supervisor_monitoring_state: MonitoringState | None = None

    @property
    def parties(self) -> tuple[Participant, ...]:
        """Everyone but the agent, in whichever way this server lists them."""
        return self.participants_info or tuple(
            Participant(phone_number=each) if isinstance(each, str) else each
            for each in self.participants
        )
