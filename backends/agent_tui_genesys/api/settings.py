"""The contact centre's settings (Settings API): the system's groups, and custom ones."""

from typing import Literal, TypeAlias

from pydantic import Field

from agent_tui.wire.model import OpenEnum
from agent_tui_genesys.api.message import Command, KeyValues, Message, Read, Reply, Resource, route
from agent_tui_genesys.api.presence import UserState, WorkMode
from agent_tui_genesys.api.provisioning import Created
from agent_tui_genesys.api.setting import (
    DropSetting,
    Keyed,
    Name,
    NewGroup,
    Settings,
    SettingsGroups,
    WriteSetting,
)


class General(Resource):
    country_code: str = ""
    country_digits: str = ""
    country_name: str = ""


class GeneralSettings(Reply):
    settings: General = General()


class GetGeneralSettings(Command[GeneralSettings]):
    """Gives the contact centre's country, which can't be changed."""

    ROUTE = route("GET", "/settings/general-settings")


class ReportingName(OpenEnum):
    SERVICE_LEVEL_INTERVAL = "defaultServiceLevelInterval"
    SERVICE_PERIOD = "defaultServicePeriod"
    TARGET_SERVICE_LEVEL = "defaultTargetServiceLevelPercentage"


class ReportingSetting(Resource):
    name: ReportingName | None = None
    value: str = ""


class ReportingSettings(Keyed):
    settings: tuple[ReportingSetting, ...] = ()


class GetReportingSettings(Command[ReportingSettings]):
    """Gives the settings of the service level."""

    ROUTE = route("GET", "/settings/reporting")


class UpdateReportingSetting(Command[Reply]):
    """Changes a setting of the service level. A new interval starts its statistics afresh."""

    ROUTE = route("PUT", "/settings/reporting")

    name: ReportingName
    value: str
    """A number, which the manual sends as text."""


class AgentStateSetting(UserState):
    operation_name: str = ""
    """What `voice.SetAgentState` takes."""


class AgentStates(Reply):
    settings: tuple[AgentStateSetting, ...] = ()
    key: str = ""


class GetAgentStates(Command[AgentStates]):
    """Gives the five built-in agent states, and those that the site has added."""

    ROUTE = route("GET", "/settings/agent-states")


class GetMyAgentStates(Command[AgentStates]):
    """`GetAgentStates` by the path that the manual gives for an agent's own desktop."""

    ROUTE = route("GET", "/me/settings/agent-states")


_State: TypeAlias = Literal["Ready", "NotReady"]


class CreateAgentState(Command[Created]):
    """Adds an agent state, such as a reason for a break. No two may share a `reason`."""

    ROUTE = route("POST", "/settings/agent-states")

    operation_name: Name
    display_name: str
    state: _State
    work_mode: WorkMode | None = None
    reason: str | None = None


class UpdateAgentState(Command[Reply]):
    """Changes an agent state that the site has added."""

    ROUTE = route("PUT", "/settings/agent-states")

    operation_name: Name
    display_name: str | None = None
    state: _State | None = None
    work_mode: WorkMode | None = None
    reason: str | None = None


class VoiceName(OpenEnum):
    CASE_FILTER = "case-filter"
    NETWORK_TYPE = "defaultTelephonyNetworkType"
    WRAP_UP_TIME = "defaultWrapupTime"
    CALLER_ID = "outboundCallerId"
    TOAST_FILTER = "toast-filter"


class Shown(Message):
    """One key of the attached data that a filter lets into a call's `toast` or `case`."""

    attached_data_key: str
    display_name: str | None = None


class VoiceSetting(Resource):
    name: VoiceName | None = None
    value: str | tuple[Shown, ...] = ""


class VoiceSettings(Keyed):
    settings: tuple[VoiceSetting, ...] = ()


class GetVoiceSettings(Command[VoiceSettings]):
    """Gives the settings of calls: wrap-up time, caller id, network type and data filters."""

    ROUTE = route("GET", "/settings/voice")


class _WriteVoice(Command[Reply]):
    name: VoiceName
    value: str | list[Shown]
    """A list for the two filters."""


class CreateVoiceSetting(_WriteVoice):
    """Sets a voice setting that has no value yet."""

    ROUTE = route("POST", "/settings/voice")


class UpdateVoiceSetting(_WriteVoice):
    """Gives a voice setting another value."""

    ROUTE = route("PUT", "/settings/voice")


class DeleteVoiceSetting(Command[Reply]):
    """Removes a voice setting, unless it is one of the defaults."""

    ROUTE = route("DELETE", "/settings/voice")

    name: Name


class VoiceOperationSetting(Resource):
    operation_name: str = ""
    user_data: KeyValues = Field(default_factory=dict)


class VoiceOperationSettings(Keyed):
    settings: tuple[VoiceOperationSetting, ...] = ()


class GetVoiceOperationsSettings(Command[VoiceOperationSettings]):
    """Gives the data that voice operations attach unasked."""

    ROUTE = route("GET", "/settings/voice-operations")


class _WriteVoiceOperation(Command[Reply]):
    operation_name: Name
    """The setting's key, and not what this request does. Only `Dial` is supported."""
    user_data: KeyValues


class CreateVoiceOperationsSetting(_WriteVoiceOperation):
    """Has a voice operation attach data to each call, under whatever its request attaches."""

    ROUTE = route("POST", "/settings/voice-operations")


class UpdateVoiceOperationsSetting(_WriteVoiceOperation):
    """Replaces the data that a voice operation attaches."""

    ROUTE = route("PUT", "/settings/voice-operations")


class DeleteVoiceOperationsSetting(Command[Reply]):
    """Stops a voice operation from attaching data unasked."""

    ROUTE = route("DELETE", "/settings/voice-operations")

    operation_name: Name


class GetSettingsGroups(Command[SettingsGroups]):
    """Lists the groups of settings, the system's and the custom ones."""

    ROUTE = route("GET", "/settings")


class GetSettingsGroupsWithSubresources(Read[SettingsGroups]):
    """Lists the groups of settings, each with its name, key and path."""

    ROUTE = route("GET", "/settings?subresources=*")


class CreateSettingsGroup(NewGroup):
    """Adds an empty group for custom settings."""

    ROUTE = route("POST", "/settings")


class GetSettings(Command[Settings]):
    """Gives the settings of any group."""

    ROUTE = route("GET", "/settings/{groupName}")

    group_name: Name


class CreateSetting(WriteSetting):
    """Adds a setting to a group. Beside the group's key, it can have any attributes."""

    ROUTE = route("POST", "/settings/{groupName}")


class UpdateSetting(WriteSetting):
    """Changes a setting. An attribute that holds an object or a list is replaced whole."""

    ROUTE = route("PUT", "/settings/{groupName}")


class DeleteSetting(DropSetting):
    """Removes one setting from a group."""

    ROUTE = route("DELETE", "/settings/{groupName}")


class DeleteSettingsGroup(Command[Reply]):
    """Removes a whole custom group, with every setting in it."""

    ROUTE = route("DELETE", "/settings/{groupName}")

    group_name: Name
