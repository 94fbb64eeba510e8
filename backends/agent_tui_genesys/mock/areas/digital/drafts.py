"""An outbound email or post, which is an interaction of its own until it is sent or cancelled."""

from dataclasses import replace

from agent_tui.domain.mail import Mailbox
from agent_tui.domain.media import Media
from agent_tui.simulator.mail import Mail
from agent_tui.simulator.records import Leg, LegState, Queue
from agent_tui_genesys.mock.areas.digital.handling import let_go
from agent_tui_genesys.mock.areas.digital.serving import Areas, require_login
from agent_tui_genesys.mock.digital.announcements import announce_state
from agent_tui_genesys.mock.digital.cases import State
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import interaction_id
from agent_tui_genesys.mock.parameters import UserData

BLANK = Mail(sender=Mailbox(""), to=())

areas = Areas()


@areas.operation(Operation.CANCEL)
def cancel(exchange: Exchange, leg: Leg) -> None:
    let_go(exchange, leg, ending=State.CANCELED)


def create(
    exchange: Exchange,
    queue: Queue,
    *,
    draft: Mail | None,
    data: UserData | None = None,
    parent_id: str = "",
    address: str = "",
) -> Leg:
    """Put a new interaction in the agent's hands. With no draft, it is a task."""
    require_login(exchange, queue.media)
    leg = exchange.centre.messaging.start(exchange.agent, queue.media, address)
    leg.interaction.queue = queue
    case = exchange.site.digital.case(leg.interaction)
    case.draft, case.parent_id = draft, parent_id
    case.open_media_type = exchange.path.get("type", "")
    exchange.centre.work.replace_data(leg.interaction, data or {})
    announce_state(exchange.site, leg)
    return leg


def reply_to(
    exchange: Exchange, parent: Leg, queue: Queue, draft: Mail, data: UserData | None
) -> None:
    about = parent.interaction
    address, parent_id = about.legs[0].address, interaction_id(about)
    create(exchange, queue, draft=draft, data=data, parent_id=parent_id, address=address)


def send(exchange: Exchange, leg: Leg, queue: Queue, draft: Mail) -> None:
    """The simulator keeps a reply with what it answers, for as long as the agent has that."""
    media, case = leg.interaction.media, exchange.site.digital.case(leg.interaction)
    case.draft, leg.interaction.queue = draft, queue
    in_hand = (each for each in exchange.agent.legs_in(media) if each.state is LegState.CONNECTED)
    author = next((e for e in in_hand if interaction_id(e.interaction) == case.parent_id), leg)
    mail = replace(draft, files=tuple(case.attachments.values())) if media is Media.EMAIL else None
    exchange.centre.messaging.say(author, draft.text or draft.html, mail=mail)
    let_go(exchange, leg, ending=State.SENT)
