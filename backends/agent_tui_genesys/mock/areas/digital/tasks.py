"""What open media and workitems have of their own."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Leg
from agent_tui.simulator.refusal import require
from agent_tui_genesys.mock.areas.digital import drafts
from agent_tui_genesys.mock.areas.digital.serving import Areas, referenced
from agent_tui_genesys.mock.digital.announcements import Notification, announce
from agent_tui_genesys.mock.digital.media import TASKS, Medium
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.digital.targets import queue_at
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.history import entry_known_as
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject

areas = Areas()


class _Creation(Parameters):
    queue_uri: Text
    parent_id: str = ""


class _Content(Parameters):
    thread_id: str = ""


@areas.on_folder("Create", *TASKS)
def create(exchange: Exchange, medium: Medium) -> JsonObject:
    asked = exchange.read(_Creation)
    queue = queue_at(exchange.site, medium.media, asked.queue_uri)
    with referenced(exchange) as reference:
        drafts.create(exchange, queue, draft=None, parent_id=asked.parent_id)
    return reference


@areas.operation(Operation.ADD_CONTENT)
def add_content(exchange: Exchange, leg: Leg) -> None:
    """Content that exists stays as it is."""
    site, asked = exchange.site, exchange.read(_Content)
    case = site.digital.case(leg.interaction)
    if not case.has_ucs_content:
        is_orphan = case.parent_id and not _is_in_ucs(site, case.parent_id)
        require(not is_orphan, "UCS has no record of the parent interaction.")
        case.has_ucs_content, case.thread_id = True, asked.thread_id
    announce(site, leg, Notification.STATUS)


@areas.operation(Operation.GET_CONTENT)
def get_content(exchange: Exchange, leg: Leg) -> None:
    case = exchange.site.digital.case(leg.interaction)
    require(case.has_ucs_content, "UCS has no content for this interaction.")
    announce(exchange.site, leg, Notification.STATUS)


def _is_in_ucs(site: Site, wanted: str) -> bool:
    entry = entry_known_as(site, wanted)
    if entry and entry.interaction.media is Media.OPEN_MEDIA:
        return site.digital.case(entry.interaction).has_ucs_content
    return entry is not None
