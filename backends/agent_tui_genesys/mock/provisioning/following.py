"""Keeps Genesys's own records in step with what the control routes do to the simulator's."""

from agent_tui.simulator import changes
from agent_tui.simulator.records import Agent, Disposition, Queue, Team
from agent_tui_genesys.mock.provisioning import upkeep
from agent_tui_genesys.mock.provisioning.devices import Device, DeviceType, Network
from agent_tui_genesys.mock.provisioning.units import Unit
from agent_tui_genesys.mock.settings.dispositions import DEFAULT
from agent_tui_genesys.mock.site import Site


def follow_control_routes(site: Site) -> None:
    """Call it before anything that describes an agent subscribes."""
    site.centre.users.names_in_use = site.users.by_name
    site.floor.subscribe(lambda change: _follow(site, change))
    site.floor.after_each_change(lambda change: _clear_up(site, change))


def _follow(site: Site, change: changes.Change) -> None:
    match change:
        case changes.Hired(agent) if agent not in site.users.accounts:
            site.users.adopt(agent)
            _give_device(site, agent)
        case changes.AgentChanged(agent) if agent.extension:
            _device_at(site, agent.extension)
        case changes.Configured(Agent() as agent, Agent() as before):
            site.users.follow(agent, before)
            if agent.extension != before.extension:
                _give_device(site, agent)
        case changes.Configured(Queue() as queue) if queue.skill not in site.skills.by_name:
            site.skills.add(queue.skill)
        case changes.Configured(Team() as team, None):
            site.units.adopt(team)
        case changes.Configured(Team() as team, Team() as before):
            site.units.follow(team, before)
            for item in upkeep.parked_with(site, Unit(before)):
                site.digital.case(item).workbin_owner = team.name
        case changes.Configured(Disposition(), None):
            site.settings.dispositions.categories.setdefault(DEFAULT.id, DEFAULT)


def _clear_up(site: Site, change: changes.Change) -> None:
    match change:
        case changes.Deleted(Agent() as agent):
            site.users.accounts[agent].roles = []
            site.sessions.end_those_of(agent)
            upkeep.set_roles(site, agent, [])
            site.places.assigned.pop(agent, None)
            site.users.remove(agent)
        case changes.Deleted(Team() as team):
            upkeep.empty_workbins(site, site.units.forget(team))


def _device_at(site: Site, number: str) -> Device:
    devices = site.devices
    return devices.by_name.get(number) or devices.add(number, DeviceType.EXTENSION, Network.PRIVATE)


def _give_device(site: Site, agent: Agent) -> None:
    """It becomes their only one, at a place that is named as the seeded ones are."""
    device, places = _device_at(site, agent.extension), site.places
    for old in site.devices.owned_by(agent):
        if old is not device:
            site.devices.set_owner(old, None)
    upkeep.hand_over(site, device, agent)
    name = f"SIP_{device.number}"
    place = places.holding(device) or places.by_name.get(name) or places.add(name)
    places.move(device, place)
    places.assigned[agent] = [place]
