"""The Service API: the mock's own process in place of a JVM, and its configuration over time."""

import gc
import os
import platform
import sys
import threading
from collections.abc import Mapping
from datetime import date, timedelta
from typing import Annotated, TypeAlias

from pydantic import BeforeValidator

from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters
from agent_tui_genesys.mock.settings.store import Version
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

CONFIGURATIONS = "/service/configurations"
INSTANCE = "gws-1"
_VENDOR = "Python Software Foundation"

area = Area("service")


def _day(given: object) -> date:
    if len(parts := str(given).split("/")) != 3:
        raise ValueError("a date is written yyyy/MM/dd")
    return date.fromisoformat("-".join(parts))


Day: TypeAlias = Annotated[date, BeforeValidator(_day)]


class _Period(Parameters):
    start_date: Day
    end_date: Day = date.max
    full_settings: str | None = None

    @property
    def wants_all(self) -> bool:
        """The sample gives the parameter with no value."""
        return self.full_settings not in {None, "false"}


@area.get("GetRuntime", "/service/runtime")
def get_runtime(exchange: Exchange) -> JsonObject:
    """Only what Python can count. Its youngest generation stands for the JVM's."""
    started_at, now = exchange.site.ucs.started_at, exchange.site.floor.clock.now()
    young, *older = (generation["collections"] for generation in gc.get_stats())
    threads = threading.enumerate()
    metrics = {
        "gc": {"PS-Scavenge.count": young, "PS-MarkSweep.count": sum(older)},
        "memory": _memory(),
        "threads": {"count": len(threads), "daemon.count": sum(each.daemon for each in threads)},
    }
    information = {
        "jvmMetrics": {
            kind: {f"jvm.{kind}.{name}": {"value": value} for name, value in values.items()}
            for kind, values in metrics.items()
        },
        "inputArguments": sys.argv[1:],
        "name": f"{os.getpid()}@{INSTANCE}",
        "specName": "Python",
        "specVendor": _VENDOR,
        "specVersion": ".".join(platform.python_version_tuple()[:2]),
        "startTime": int(started_at.timestamp() * 1000),
        "systemProperties": {
            "PID": str(os.getpid()),
            "file.encoding": sys.getdefaultencoding(),
            "os.arch": platform.machine(),
            "os.name": platform.system(),
        },
        "uptime": (now - started_at) // timedelta(milliseconds=1),
        "vmName": platform.python_implementation(),
        "vmVendor": _VENDOR,
        "vmVersion": platform.python_version(),
    }
    return {"information": information}


@area.get("GetLatestConfiguration", f"{CONFIGURATIONS}/latest", "/service/configuration")
def get_latest_configuration(exchange: Exchange) -> JsonObject:
    """The sample has lost its beginning, so the first of these is shaped after the other two."""
    latest = _whole(exchange.site.settings.versions[-1])
    servers = {"GWS": [{INSTANCE: latest}], "Cassandra": [], "ElasticSearch": []}
    return {"configurations": {kind: {"instances": each} for kind, each in servers.items()}}


@area.get("GetLatestInstanceConfiguration", f"{CONFIGURATIONS}/{{instance}}/latest")
def get_latest_instance_configuration(exchange: Exchange) -> JsonObject:
    _require_instance(exchange)
    return {"configurations": {INSTANCE: _whole(exchange.site.settings.versions[-1])}}


@area.get(
    "GetInstanceConfigurationChanges",
    f"/ops{CONFIGURATIONS}/{{instance}}",
    f"{CONFIGURATIONS}/{{instance}}",
)
@area.get("GetConfigurationChanges", CONFIGURATIONS)
def get_configuration_changes(exchange: Exchange) -> JsonObject:
    """By the time of each. Both days count, in UTC."""
    _require_instance(exchange)
    asked = exchange.read_query(_Period)
    if asked.end_date < asked.start_date:
        raise ApiError(Status.OUT_OF_RANGE, "Parameter 'endDate' is before 'startDate'.")
    changes = {
        each.saved_at.isoformat(timespec="milliseconds"): (
            _whole(each) if asked.wants_all or not each.previous else _changed(each)
        )
        for each in exchange.site.settings.versions
        if asked.start_date <= each.saved_at.date() <= asked.end_date
    }
    return {"configurations": {INSTANCE: changes}}


def _require_instance(exchange: Exchange) -> None:
    if exchange.path.get("instance", INSTANCE) != INSTANCE:
        raise not_found("instance")


def _whole(version: Version) -> JsonObject:
    server = {"applicationType": "CFGGenericClient", "enableCsrfProtection": True}
    return {
        "serverSettings": server,
        "cassandraSettings": {"primaryCluster": {}, "secondaryCluster": {}},
        "onPremiseSettings": {"onPremiseMode": True, "tlsEnabled": False},
        "contactCenterSettings": version.content,
    }


def _changed(version: Version) -> JsonObject:
    return {"contactCenterSettings": _difference(version.previous, version.content)}


def _difference(old: Mapping[str, object], new: Mapping[str, object]) -> JsonObject:
    """What is new or other, with null for what is gone."""
    found: JsonObject = dict.fromkeys(name for name in old if name not in new)
    for name, value in new.items():
        was = old.get(name)
        if isinstance(was, dict) and isinstance(value, dict) and was != value:
            found[name] = _difference(was, value)
        elif name not in old or was != value:
            found[name] = value
    return found


def _memory() -> dict[str, int]:
    if sys.platform == "win32":
        return {}
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return {"total.committed": peak if sys.platform == "darwin" else peak * 1024}
