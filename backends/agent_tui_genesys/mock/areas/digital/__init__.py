"""The operations of the digital media. Each is written once, for all the media that have it."""

from agent_tui.simulator.routes import RouteTable
from agent_tui_genesys.mock.areas.digital import (
    case_data,
    drafts,
    emails,
    files,
    handling,
    monitoring,
    posts,
    sessions,
    tasks,
    teamwork,
)

ROUTES = RouteTable(
    *handling.areas.routes,
    *case_data.areas.routes,
    *sessions.areas.routes,
    *teamwork.areas.routes,
    *monitoring.areas.routes,
    *files.areas.routes,
    *drafts.areas.routes,
    *emails.areas.routes,
    *posts.areas.routes,
    *tasks.areas.routes,
)
