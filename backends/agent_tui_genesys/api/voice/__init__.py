"""Signing in, the agent's state on the voice channel, and calls (Voice API).

A supervisor's part in a call is in `monitoring`, and recording in `recording`.
"""

from pydantic import Field

from agent_tui_genesys.api import interactions
from agent_tui_genesys.api.message import (
    Action,
    Command,
    Content,
    Event,
    KeyValues,
    Message,
    Reply,
    route,
)
from agent_tui_genesys.api.presence import ReadyMode
from agent_tui_genesys.api.telephony import Call, CallChange, Device
from agent_tui_genesys.api.voice._bases import OnCall, OnDevice


class Destination(Message):
    phone_number: str


class ChannelOutcome(Reply):
    channel: str = ""
    """All digital channels go by the one name `multimedia`."""


class SessionStarted(Reply):
    devices: tuple[Device, ...] = ()
    succeeded: tuple[ChannelOutcome, ...] = ()
    failed: tuple[ChannelOutcome, ...] = ()


class StartContactCenterSession(Action[SessionStarted]):
    """Logs the agent in to some channels. No event follows if they are logged in already."""

    ROUTE = route("POST", "/me")

    channels: list[str]
    place: str | None = None
    login_code: str | None = None
    agent_login_password: str | None = Field(default=None, repr=False)
    queue: str | None = None
    device_path: str | None = None
    workmode: ReadyMode | None = None
    dynamic_phone_number: str | None = None


class EndContactCenterSession(Action[Reply]):
    """Logs the agent out, and ends the HTTP session too."""

    ROUTE = route("POST", "/me")
    ENDS_SESSION = True


class _OnChannel(Action[Reply]):
    ROUTE = route("POST", "/me/channels/voice")


class Ready(_OnChannel):
    """Makes the agent ready for calls."""

    workmode: ReadyMode | None = None


class NotReady(_OnChannel):
    """Keeps routed calls away."""


class AuxWork(_OnChannel):
    """Keeps routed calls away, for work that is not about a call."""


class AfterCallWork(_OnChannel):
    """Keeps routed calls away, for wrap-up. `wrapUpTime` changes or cancels its time limit."""

    wrap_up_time: str | None = None


class Offline(_OnChannel):
    """Logs the agent out of the voice channel."""


class SetAgentState(Command[Reply]):
    """Sends any of the operations that `settings.GetAgentStates` lists, the site's own too."""

    ROUTE = _OnChannel.ROUTE

    operation_name: str


class DoNotDisturbOn(OnDevice):
    """Keeps every call away from a device."""


class DoNotDisturbOff(OnDevice):
    """Lets calls reach a device again."""


class ForwardCallsOn(OnDevice):
    """Sends a device's calls to another number."""

    destination: str


class ForwardCallsOff(OnDevice):
    """Stops forwarding a device's calls."""


class _Calling(Action[Reply]):
    destination: Destination
    location: str | None = None
    user_data: KeyValues | None = None


class Dial(_Calling, OnDevice):
    """Makes a call from a device."""

    ROUTE = route("POST", "/me/devices/{id}/calls")

    outbound_caller_id: str | None = None


class Answer(OnCall):
    """Takes a ringing call. A device on the public network can't."""


class Reject(interactions.Reject, OnCall): ...


class Hold(OnCall):
    """Puts a call on hold."""


class Retrieve(OnCall):
    """Takes a call off hold."""


class Hangup(OnCall):
    """Leaves a call."""


class SendDtmf(OnCall):
    """Plays keypad tones into a call. The manual promises 0 to 9, and neither `*` nor `#`."""

    digits: str


class MuteCall(OnCall):
    """Silences the agent."""


class UnmuteCall(OnCall):
    """Lets the agent be heard again."""


class _Disposing(Action[Reply]):
    NAME = "SetCallDisposition"

    disposition: str
    call_uri: str
    call_uuid: str
    disposition_key: str | None = None


class SetCallDisposition(_Disposing, OnCall):
    """Records a call's outcome. No event follows once the call is released."""


class SetCallDispositionOnDevice(_Disposing, OnDevice):
    """`SetCallDisposition` by the path of the manual's sample, which outlives the call."""


class SingleStepConference(_Calling, OnCall):
    """Rings someone straight into a call."""


class InitiateConference(_Calling, OnCall):
    """Holds a call, and makes a consult call with a conference in mind."""


class CompleteConference(OnCall):
    """Joins a consult call to the call that it was made from."""

    consult_call_uri: str | None = None


class RemoveParticipantFromConference(OnCall):
    """Drops the party at one number. Only the conference's owner can."""

    participant: str


class ClearCall(OnCall):
    """Ends a conference for everyone."""


class SingleStepTransfer(_Calling, OnCall):
    """Hands a call over blind."""


class InitiateTransfer(_Calling, OnCall):
    """Holds a call, and makes a consult call with a transfer in mind."""


class CompleteTransfer(OnCall):
    """Hands a call over to the consulted party."""

    consult_call_uri: str | None = None


class SwapCalls(OnCall):
    """Of two calls, holds the established one and retrieves the other."""

    other_call_uri: str


class MergeWithOtherCall(OnCall):
    """Makes one call of two."""

    other_call_uri: str


class AttachUserData(interactions.AttachUserData, OnCall): ...


class UpdateUserData(interactions.UpdateUserData, OnCall): ...


class DeleteUserData(OnCall):
    """Removes all of a call's attached data."""


class DeleteUserDataPair(OnCall):
    """Removes one item of a call's attached data."""

    key: str


class DeviceReport(Content):
    devices: tuple[Device, ...] = ()


class DeviceStateChangeMessage(Event[DeviceReport]):
    """The agent's state, do-not-disturb or forwarding has changed."""

    TOPIC = "/v2/me/devices"


class CallReport(Content):
    notification_type: CallChange = CallChange.STATUS
    call: Call = Call()
    phone_number: str = ""
    extensions: KeyValues = Field(default_factory=dict)


class CallStateChangeMessage(Event[CallReport]):
    """A call has begun, changed or ended."""

    TOPIC = "/v2/me/calls"


class Failure(Content):
    device_uri: str = ""
    call_uri: str = ""
    error_message: str = ""


class ErrorMessage(Event[Failure]):
    """The switch refused an action. If that was about no call, it comes on the devices topic."""

    TOPIC = "/v2/me/calls"
