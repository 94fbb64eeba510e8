"""The Provisioning API but for reading users and their settings, and Platform Configuration."""

from agent_tui.simulator.routes import RouteTable
from agent_tui_genesys.mock.areas.provisioning import (
    business_units,
    configuration,
    devices,
    places,
    skills,
    users,
)

ROUTES = RouteTable(
    business_units.area.routes,
    configuration.area.routes,
    devices.area.routes,
    places.area.routes,
    skills.area.routes,
    skills.me_area.routes,
    users.area.routes,
)
