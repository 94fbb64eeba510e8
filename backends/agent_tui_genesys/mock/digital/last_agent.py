"""`saveLAR`: who last served a contact, as their profile keeps it for last-agent routing."""

from pydantic import Field

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Interaction
from agent_tui_genesys.mock.digital.media import MEDIA, POSTS
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters
from agent_tui_genesys.mock.resources.interactions import open_media_type

_MEDIA = (Media.CHAT, Media.SMS, Media.EMAIL, *POSTS, Media.OPEN_MEDIA)
"""No table of a workitem or of a Facebook session has the parameter."""
_OPERATIONS = (Operation.ACCEPT, Operation.SEND, Operation.COMPLETE)


class _Routing(Parameters):
    save_lar: bool = Field(False, alias="saveLAR")


def is_offered(media: Media, operation: Operation) -> bool:
    return media in _MEDIA and operation in _OPERATIONS


def is_asked(exchange: Exchange) -> bool:
    return exchange.read(_Routing).save_lar


def save(exchange: Exchange, interaction: Interaction) -> None:
    """The keys are those in the user data of the samples of Facebook sessions."""
    site, agent = exchange.site, exchange.agent
    address = interaction.customer.address if interaction.customer else ""
    if not address and (draft := site.digital.case(interaction).draft) and draft.to:
        address = draft.to[0].address
    if not address:
        return
    media_type = MEDIA[interaction.media].channel
    if interaction.media is Media.OPEN_MEDIA:
        media_type = open_media_type(site, interaction, agent)
    now = f"{site.floor.clock.now():%Y-%m-%dT%H:%M:%SZ}"
    attributes = {
        "LastCalledAgent_EmployeeID": agent.user,
        "LastCalledAgent_TimeStamp": now,
        f"LCA_EmplID_{media_type}": agent.user,
        f"LCA_TimeStamp_{media_type}": now,
    }
    site.ucs.update_profile(address, attributes)
