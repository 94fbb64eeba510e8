"""The Statistics API, which is the only part that is still under `/api/v1`."""

from pydantic import Field

from agent_tui.simulator.records import Agent, Queue
from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import JsonObject, not_found

area = Area("statistics", root="/api/v1")


class _Range(Parameters):
    num_values: int | None = Field(default=None, ge=1)
    start: int | None = Field(default=None, alias="from", ge=0)
    end: int | None = Field(default=None, alias="to", ge=0)

    @property
    def most(self) -> int | None:
        """The default is 1, but the manual's sample of a range alone gives all of that range."""
        return self.num_values or (1 if self.start is None and self.end is None else None)

    def covers(self, time: int) -> bool:
        return (self.start or 0) <= time and (self.end is None or time <= self.end)


@area.get("GetRecentValues", "/stats/{object}")
def get_recent_values(exchange: Exchange) -> JsonObject:
    reading = exchange.site.stat_server.reading(_object(exchange))
    entries = [_entry(name, value, reading.time) for name, value in reading.values.items()]
    return {"objectId": exchange.path["object"], "statistics": entries}


@area.get("GetValueRange", "/stats/{object}/{name}")
def get_value_range(exchange: Exchange) -> JsonObject:
    stat_server, about, name = exchange.site.stat_server, _object(exchange), exchange.path["name"]
    asked = exchange.read_query(_Range)
    if name not in stat_server.reading(about).values:
        raise not_found("statistic")
    newest_first = reversed(stat_server.history(about, name))
    found = [each for each in newest_first if asked.covers(each.time)][: asked.most]
    entries = [_entry(name, each.value, each.time) for each in found]
    return {"objectId": exchange.path["object"], "statistics": entries}


def _object(exchange: Exchange) -> Agent | Queue:
    about = exchange.site.register.find(exchange.path["object"])
    if about is not exchange.agent:
        exchange.require_role(Role.SUPERVISOR, Role.ADMIN)
    if not isinstance(about, Agent | Queue):
        raise not_found("object")
    return about


def _entry(name: str, value: float, time: int) -> JsonObject:
    return {"statistic": name, "value": value, "time": time}
