"""The system's groups that hold only settings of known names, and what those govern."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, TypeAlias

from pydantic import Field, StringConstraints

from agent_tui.domain.media import Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.floor import Floor
from agent_tui_genesys.mock.features import Feature
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData, validate
from agent_tui_genesys.mock.settings.groups import Group, named_values
from agent_tui_genesys.mock.statistics.stat_server import StatServer
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status

TOAST_FILTER = "toast-filter"
CASE_FILTER = "case-filter"

_NETWORK = "defaultTelephonyNetworkType"
_WRAP_UP = "defaultWrapupTime"
_CALLER_ID = "outboundCallerId"
_INTERVAL = "defaultServiceLevelInterval"
_PERIOD = "defaultServicePeriod"
_TARGET = "defaultTargetServiceLevelPercentage"
_ALLOWED_ORIGINS = "allowedOrigins"
_ORIGIN = r"^https?://(\*\.)?[\w*.-]*\w(:[0-9]+)?$"
"""A wildcard needs a domain to stand in."""


_Shapes: TypeAlias = Mapping[str, type[Parameters]]


class _Seconds(Parameters):
    value: int = Field(ge=0, le=86_400)


class _Percentage(Parameters):
    value: int = Field(ge=1, le=100)


class _Network(Parameters):
    value: Literal["Public", "Private"]


class _Number(Parameters):
    value: str = Field(pattern=r"^\+?[0-9]+$")


class _Shown(Parameters):
    attached_data_key: Text
    display_name: Text


class _Filter(Parameters):
    value: list[_Shown]


class _Data(Parameters):
    user_data: UserData


class _Origins(Parameters):
    value: list[Annotated[str, StringConstraints(pattern=_ORIGIN)]]


class _Checked(Group):
    """Its defaults can be updated, but not created or deleted."""

    SHAPES: ClassVar[_Shapes]
    defaults: frozenset[str] = frozenset()

    def put(self, name: str, setting: JsonObject) -> None:
        if name not in self.SHAPES:
            known = ", ".join(self.SHAPES)
            raise ApiError(Status.OUT_OF_RANGE, f"The group '{self.name}' takes only {known}.")
        validate(self.SHAPES[name], setting)
        super().put(name, setting)

    def remove(self, name: str) -> None:
        if name in self.defaults:
            raise ApiError(Status.FORBIDDEN, f"'{name}' is a default, and can only be updated.")
        super().remove(name)

    def _begin_with(self, values: Mapping[str, object]) -> None:
        self.stored, self.defaults = named_values(values), frozenset(values)


class Voice(_Checked):
    SHAPES: ClassVar[_Shapes] = {
        _NETWORK: _Network,
        _WRAP_UP: _Seconds,
        _CALLER_ID: _Number,
        TOAST_FILTER: _Filter,
        CASE_FILTER: _Filter,
    }

    def __init__(self, floor: Floor) -> None:
        super().__init__("voice", "Voice", feature=Feature.VOICE)
        self._begin_with({_NETWORK: "Public"})
        self._own_wrap_up = {each: each.wrap_up_seconds for each in floor.queues_for(Media.VOICE)}

    @property
    def telephony_network(self) -> str:
        return validate(_Network, self.stored[_NETWORK]).value

    @property
    def caller_id(self) -> str | None:
        setting = self.stored.get(_CALLER_ID)
        return validate(_Number, setting).value if setting else None

    def sift(self, filter_name: str, data: Mapping[str, str]) -> list[JsonObject] | None:
        """The attached data that a filter lets through, or None if there is no such filter."""
        if filter_name not in self.stored:
            return None
        return [
            {"key": key, "displayName": shown.display_name, "value": data[key]}
            for shown in validate(_Filter, self.stored[filter_name]).value
            if (key := shown.attached_data_key) in data
        ]

    def put(self, name: str, setting: JsonObject) -> None:
        super().put(name, setting)
        if name == _WRAP_UP:
            for queue in self._own_wrap_up:
                queue.wrap_up_seconds = validate(_Seconds, setting).value

    def remove(self, name: str) -> None:
        super().remove(name)
        if name == _WRAP_UP:
            for queue, seconds in self._own_wrap_up.items():
                queue.wrap_up_seconds = seconds


class VoiceOperations(_Checked):
    SHAPES: ClassVar[_Shapes] = {"Dial": _Data}

    def __init__(self) -> None:
        super().__init__(
            "voice-operations", "Voice Operations", "operationName", feature=Feature.VOICE
        )

    @property
    def dial_data(self) -> Mapping[str, str]:
        setting = self.stored.get("Dial")
        return validate(_Data, setting).user_data if setting else {}


class Reporting(_Checked):
    """The manual does not say what the period does, and the target is only kept for clients."""

    SHAPES: ClassVar[_Shapes] = {_INTERVAL: _Seconds, _PERIOD: _Seconds, _TARGET: _Percentage}

    def __init__(self, centre: Centre, stat_server: StatServer) -> None:
        super().__init__("reporting", "Reporting")
        self._queues, self._stat_server = centre.floor.queues.values(), stat_server
        interval = next(iter(self._queues)).target_seconds
        self._begin_with({_INTERVAL: str(interval), _PERIOD: "3600", _TARGET: "80"})

    def put(self, name: str, setting: JsonObject) -> None:
        super().put(name, setting)
        if name == _INTERVAL:
            seconds = validate(_Seconds, setting).value
            for queue in self._queues:
                if queue.target_seconds != seconds:
                    queue.target_seconds = seconds
                    self._stat_server.reset(queue)


class AccessControl(_Checked):
    SHAPES: ClassVar[_Shapes] = {_ALLOWED_ORIGINS: _Origins}

    def __init__(self) -> None:
        super().__init__("access-control", "Access Control")

    @property
    def allowed_origins(self) -> list[str]:
        setting = self.stored.get(_ALLOWED_ORIGINS)
        return validate(_Origins, setting).value if setting else []
