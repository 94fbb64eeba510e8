"""How the Web Services nodes themselves are running, and are set up (Service API)."""

from datetime import date
from typing import Annotated, TypeAlias

from pydantic import AfterValidator, BeforeValidator, Field, JsonValue, PlainSerializer

from agent_tui.wire.operation import Query
from agent_tui_genesys.api.message import Command, KeyValues, Reply, Resource, route
from agent_tui_genesys.api.node_configuration import Configuration


class Metric(Resource):
    value: int | float | tuple[JsonValue, ...] | None = None
    """A list only for the threads that are deadlocked."""


class JvmMetrics(Resource):
    """By name, such as `jvm.memory.heap.used`. The names vary with the garbage collector."""

    gc: dict[str, Metric] = Field(default_factory=dict)
    memory: dict[str, Metric] = Field(default_factory=dict)
    threads: dict[str, Metric] = Field(default_factory=dict)


class Information(Resource):
    jvm_metrics: JvmMetrics = JvmMetrics()
    input_arguments: tuple[str, ...] = ()
    name: str = ""
    spec_name: str = ""
    spec_vendor: str = ""
    spec_version: str = ""
    start_time: int | None = None
    system_properties: dict[str, str] = Field(default_factory=dict)
    uptime: int | None = None
    vm_name: str = ""
    vm_vendor: str = ""
    vm_version: str = ""


class Runtime(Reply):
    information: Information = Information()


class GetRuntime(Command[Runtime]):
    """Gives the memory, threads and properties of the Java machine of the node that answers."""

    ROUTE = route("GET", "/service/runtime")


class Configurations(Reply):
    configurations: dict[str, Configuration] = Field(default_factory=dict)
    """By the name of the instance; or, when all are asked for, by the kind of server."""


class GetLatestConfiguration(Command[Configurations]):
    """Gives the present configuration of every instance."""

    ROUTE = route("GET", "/service/configurations/latest")


class GetLatestInstanceConfiguration(Command[Configurations]):
    """Gives the present configuration of one instance."""

    ROUTE = route("GET", "/service/configurations/{instanceName}/latest")

    instance_name: str


def _with_dashes(given: object) -> object:
    return given.replace("/", "-") if isinstance(given, str) else given


_Day: TypeAlias = Annotated[
    date, BeforeValidator(_with_dashes), PlainSerializer(lambda day: f"{day:%Y/%m/%d}")
]


class Changes(Reply):
    configurations: KeyValues = Field(default_factory=dict)
    """The manual has lost what is inside."""


class _Changes(Command[Changes]):
    start_date: Query[_Day]
    end_date: Query[_Day | None] = None
    full_settings: Annotated[Query[bool | None], AfterValidator(lambda given: given or None)] = None
    """Whole configurations in place of differences. The manual's flag has no value for "no"."""


class GetConfigurationChanges(_Changes):
    """Gives what changed between two days in the configuration of every instance."""

    ROUTE = route("GET", "/service/configurations")


class GetInstanceConfigurationChanges(_Changes):
    """Gives what changed between two days in the configuration of one instance."""

    ROUTE = route("GET", "/ops/service/configurations/{instanceName}")

    instance_name: str
