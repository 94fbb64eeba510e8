"""Devices, places, skills and business units, seen as configuration objects."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Generic, Literal, TypeVar

from pydantic import Field

from agent_tui.simulator.records import Agent
from agent_tui_genesys.mock.areas.provisioning.devices import Number
from agent_tui_genesys.mock.configuration.store import FIRST_DBID, SWITCH_DBID
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text, validate
from agent_tui_genesys.mock.provisioning import upkeep
from agent_tui_genesys.mock.provisioning.devices import Device, DeviceType, Network
from agent_tui_genesys.mock.provisioning.places import Place
from agent_tui_genesys.mock.provisioning.skills import Skill
from agent_tui_genesys.mock.provisioning.units import Unit
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

Record = TypeVar("Record", Agent, Device, Place, Skill, Unit)

_DN_TYPES = {1: DeviceType.EXTENSION, 2: DeviceType.ACD_POSITION}


def dbid(record: Agent | Device | Place | Skill | Unit) -> int:
    return FIRST_DBID - 1 + (record.team if isinstance(record, Unit) else record).key


def among(records: Iterable[Record], dbids: Iterable[int], what: str) -> list[Record]:
    known = {dbid(each): each for each in records}
    try:
        return [known[each] for each in dict.fromkeys(dbids)]
    except KeyError as error:
        raise not_found(f"{what} as DBID {error}") from None


class Mirror(ABC, Generic[Record]):
    def __init__(self, exchange: Exchange) -> None:
        self._exchange, self._site = exchange, exchange.site

    @abstractmethod
    def records(self) -> Iterable[Record]: ...

    @abstractmethod
    def describe(self, record: Record) -> JsonObject: ...

    @abstractmethod
    def save(self, record: Record | None, attributes: JsonObject) -> Record:
        """Make it so, with a new record if there is none. A refusal changes nothing."""

    @abstractmethod
    def delete(self, record: Record) -> None: ...


class _Named(Parameters):
    name: Text


class Skills(Mirror[Skill]):
    def records(self) -> Iterable[Skill]:
        return self._site.skills

    def describe(self, record: Skill) -> JsonObject:
        return {"name": record.name}

    def save(self, record: Skill | None, attributes: JsonObject) -> Skill:
        name = validate(_Named, attributes).name
        skill = record or self._site.skills.add(name)
        self._site.skills.rename(skill, name)
        return skill

    def delete(self, record: Skill) -> None:
        upkeep.delete_skill(self._site, record)


class _Dn(Parameters):
    number: Number
    type: Literal[1, 2] = 1


class Dns(Mirror[Device]):
    def records(self) -> Iterable[Device]:
        return self._site.devices

    def describe(self, record: Device) -> JsonObject:
        kind = next(code for code, each in _DN_TYPES.items() if each is record.type)
        return {"number": record.number, "type": kind, "switchDBID": SWITCH_DBID}

    def save(self, record: Device | None, attributes: JsonObject) -> Device:
        asked = validate(_Dn, attributes)
        if record is None:
            return self._site.devices.add(asked.number, _DN_TYPES[asked.type], Network.PRIVATE)
        if asked.number != record.number:
            raise ApiError(Status.READ_ONLY, "'number' can't be changed.")
        record.type = _DN_TYPES[asked.type]
        return record

    def delete(self, record: Device) -> None:
        upkeep.delete_device(self._site, record)


class _Place(_Named):
    dns: list[int] = Field(default_factory=list, alias="DNDBIDs")


class Places(Mirror[Place]):
    def records(self) -> Iterable[Place]:
        return self._site.places

    def describe(self, record: Place) -> JsonObject:
        return {"name": record.name, "DNDBIDs": [dbid(each) for each in record.devices]}

    def save(self, record: Place | None, attributes: JsonObject) -> Place:
        places, asked = self._site.places, validate(_Place, attributes)
        devices = among(self._site.devices, asked.dns, "DN")
        place = record or places.add(asked.name)
        places.rename(place, asked.name)
        for device in [*place.devices, *devices]:
            places.move(device, place if device in devices else None)
        return place

    def delete(self, record: Place) -> None:
        upkeep.delete_place(self._site, record)


class _AgentGroup(_Named):
    agents: list[int] = Field(default_factory=list, alias="agentDBIDs")
    managers: list[int] = Field(default_factory=list, alias="managerDBIDs")


class AgentGroups(Mirror[Unit]):
    def records(self) -> Iterable[Unit]:
        return self._site.units

    def describe(self, record: Unit) -> JsonObject:
        return {
            "name": record.team.name,
            "agentDBIDs": [dbid(each) for each in record.team.members],
            "managerDBIDs": [dbid(each) for each in record.supervisors],
        }

    def save(self, record: Unit | None, attributes: JsonObject) -> Unit:
        site, asked = self._site, validate(_AgentGroup, attributes)
        agents = self._persons(asked.agents, Role.AGENT)
        supervisors = self._persons(asked.managers, Role.SUPERVISOR)
        unit = record or site.units.add(asked.name)
        upkeep.rename_unit(site, unit, asked.name)
        unit.supervisors = supervisors
        for agent in unit.team.members.keys() - agents:
            site.centre.staffing.leave_team(agent, unit.team)
        for agent in agents:
            site.centre.staffing.join_team(agent, unit.team)
        return unit

    def delete(self, record: Unit) -> None:
        upkeep.delete_unit(self._site, record)

    def _persons(self, dbids: list[int], role: Role) -> list[Agent]:
        persons = among(self._site.users, dbids, "person")
        for person in persons:
            self._site.users.require_role(person, role)
        return persons
