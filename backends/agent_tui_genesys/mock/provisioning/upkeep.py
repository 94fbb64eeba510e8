"""The changes that reach records of several kinds, whichever API they come through."""

from collections.abc import Sequence
from http import HTTPStatus
from typing import TypeVar

from agent_tui.simulator.records import Agent, Interaction
from agent_tui_genesys.mock.digital import workbins
from agent_tui_genesys.mock.digital.workbins import WORKBINS, WorkbinType
from agent_tui_genesys.mock.provisioning.devices import Device
from agent_tui_genesys.mock.provisioning.places import Place
from agent_tui_genesys.mock.provisioning.skills import Skill
from agent_tui_genesys.mock.provisioning.units import Unit
from agent_tui_genesys.mock.provisioning.users import Account
from agent_tui_genesys.mock.roles import Role
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import ApiError, Status

T = TypeVar("T")


def include(records: list[T], record: T) -> None:
    if record not in records:
        records.append(record)


def exclude(records: list[T], record: T) -> None:
    if record in records:
        records.remove(record)


def forbid_locking_out(
    by: Agent, user: Agent, roles: Sequence[Role] | None, *, enabled: bool | None
) -> None:
    """The manual forbids administrators to drop their role; the rest would do the same."""
    if user is not by:
        return
    if roles is not None and not Account(list(roles)).holds(Role.ADMIN):
        raise ApiError(Status.INVALID_PARAMETER, f"You can't take {Role.ADMIN} from yourself.")
    if enabled is False:
        message = "You can't disable or delete yourself."
        raise ApiError(Status.FORBIDDEN, message, HTTPStatus.FORBIDDEN)


def set_roles(site: Site, user: Agent, roles: Sequence[Role]) -> None:
    """What was assigned to them on the strength of a role goes with it."""
    site.users.set_roles(user, roles)
    if Role.SUPERVISOR not in roles:
        for unit in site.units:
            exclude(unit.supervisors, user)
    if Role.AGENT not in roles:
        site.floor.set_teams(user, ())
        for device in site.devices.owned_by(user):
            site.devices.set_owner(device, None)
    if user.user not in site.floor.agents:
        empty_workbins(site, user)


def set_enabled(site: Site, user: Agent, *, enabled: bool) -> None:
    site.users.accounts[user].enabled = enabled
    if not enabled:
        site.centre.staffing.stand_down(user)
        site.devices.send_home(user)
        site.sessions.end_those_of(user)


def delete_user(site: Site, user: Agent) -> None:
    """Their devices and places stay, as nobody's."""
    set_enabled(site, user, enabled=False)
    set_roles(site, user, [])
    site.places.assigned.pop(user, None)
    site.users.remove(user)


def hand_over(site: Site, device: Device, user: Agent | None) -> None:
    """It leaves the last owner's place too, or they could still log in to it there."""
    last = device.owner
    if last and last is not user and site.places.holding(device) in site.places.assigned[last]:
        site.places.move(device, None)
    site.devices.set_owner(device, user)


def delete_device(site: Site, device: Device) -> None:
    site.places.move(device, None)
    site.devices.remove(device)


def delete_place(site: Site, place: Place) -> None:
    for unit in site.units:
        exclude(unit.places, place)
    site.places.remove(place)


def delete_skill(site: Site, skill: Skill) -> None:
    for unit in site.units:
        exclude(unit.skills, skill)
    site.skills.remove(skill)


def rename_unit(site: Site, unit: Unit, name: str) -> None:
    """Its workbins know it by name."""
    parked = parked_with(site, unit)
    site.units.rename(unit, name)
    for item in parked:
        site.digital.case(item).workbin_owner = name


def delete_unit(site: Site, unit: Unit) -> None:
    site.units.remove(unit)
    empty_workbins(site, unit)


def parked_with(site: Site, owner: Agent | Unit) -> list[Interaction]:
    kind = WorkbinType.AGENT_GROUP if isinstance(owner, Unit) else WorkbinType.AGENT
    whose = owner.team.name if isinstance(owner, Unit) else owner
    theirs = (each for each in WORKBINS if each.type is kind)
    return [item for each in theirs for item in workbins.parked_in(site, each, whose)]


def empty_workbins(site: Site, owner: Agent | Unit) -> None:
    for item in parked_with(site, owner):
        workbins.announce_item(site, item, "ItemRemoved")
        site.centre.messaging.unpark(item)
