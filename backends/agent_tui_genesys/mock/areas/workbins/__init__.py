"""The Workbins API: a few actions, each declared once for every way to name an owner."""

from agent_tui.simulator.routes import RouteTable
from agent_tui_genesys.mock.areas.workbins import figures, moving, reading, watching

ROUTES = RouteTable(
    reading.area.routes, moving.area.routes, watching.area.routes, figures.area.routes
)
