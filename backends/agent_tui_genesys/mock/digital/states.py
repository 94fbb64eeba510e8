"""The state of an agent's part in digital work, and what it lets them do."""

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.records import Interaction, Leg, LegState
from agent_tui_genesys.mock.digital import operations as ops
from agent_tui_genesys.mock.digital.cases import State
from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.site import Site

_PAPERWORK = ops.FILING | ops.OUTCOME
_AFTERWARDS = _PAPERWORK | {Operation.COMPLETE, Operation.REPORT_RESPONSE}
_CONSULTED = ops.AMONG_AGENTS | {Operation.LEAVE, Operation.SET_IN_FOCUS}
_IN_COMPANY = ops.AMONG_AGENTS | {Operation.REMOVE_PARTICIPANT}
_BY_STATE = {
    State.INVITED: ops.OFFER,
    State.CHATTING: frozenset(Operation) - ops.OFFER - ops.SWITCHING,
    State.PROCESSING: frozenset(Operation) - ops.OFFER - ops.DRAFTING - ops.ATTACHING,
    State.COMPOSING: _PAPERWORK | ops.DRAFTING | ops.ATTACHING | {Operation.TRANSFER},
}
_COACHING = (_PAPERWORK | ops.AMONG_AGENTS | ops.SWITCHING) - {Operation.SEND_NOTICE_TO_AGENTS} | {
    *(Operation.LEAVE, Operation.TRANSFER),
    *(Operation.INVITE, Operation.CONSULT, Operation.CANCEL_CONSULT),
}
_SPEAKING = {Operation.SEND_MESSAGE, Operation.START_TYPING, Operation.STOP_TYPING}
_BY_MONITORING = {
    # As in "Supervisor capabilities". The sample of SwitchToMonitor lists those of a barge.
    Monitoring.LISTEN: ops.SWITCHING - {Operation.SWITCH_TO_MONITOR} | {Operation.LEAVE},
    Monitoring.COACH: _COACHING - {Operation.SWITCH_TO_COACH},
    Monitoring.BARGE: _COACHING - {Operation.SWITCH_TO_BARGE} | _SPEAKING,
}


def state_of(site: Site, leg: Leg) -> State:
    is_session = MEDIA[leg.interaction.media].is_session
    if leg in site.digital.endings:
        return site.digital.endings[leg]
    if leg.state is LegState.GONE:
        return State.REVOKED if leg.monitoring else State.COMPLETED
    if leg.state is LegState.RINGING:
        return State.INVITED
    if is_session:
        return State.CHATTING if leg.is_live else State.LEFT_CHAT
    is_draft = leg.is_live and site.digital.case(leg.interaction).draft
    return State.COMPOSING if is_draft else State.PROCESSING


def possible(site: Site, leg: Leg) -> frozenset[Operation]:
    state = state_of(site, leg)
    found = _BY_STATE.get(state, frozenset())
    if leg.state is LegState.WRAP_UP and leg not in site.digital.endings:
        found = _AFTERWARDS
    elif state is State.CHATTING and leg.monitoring:
        found = _BY_MONITORING[leg.monitoring]
    elif state is State.CHATTING and leg.whispers:
        found = _CONSULTED
    elif state is State.CHATTING and not colleagues_of(leg):
        is_coached = any(each.monitoring for each in seen_by(leg))
        found -= {Operation.REMOVE_PARTICIPANT} if is_coached else _IN_COMPANY
    return found & MEDIA[leg.interaction.media].operations


def capabilities(site: Site, leg: Leg) -> list[str]:
    """What the resource tells of them."""
    medium = MEDIA[leg.interaction.media]
    found = possible(site, leg) - ops.UNLISTED
    if medium.is_session:
        found -= {Operation.ADD_COMMENT}
    names: set[str] = set(found)
    if medium.media is Media.TWITTER and Operation.REPLY in found:
        names.add("Retweet")  # though it is posted to the folder
    offered = (each for each in names if f"{medium.area}.{each}" not in site.quirks.switched_off)
    return sorted(ops.CAPABILITY_NAMES.get(each, each) for each in offered)


def present_in(session: Interaction) -> list[Leg]:
    return [leg for leg in session.audience if leg.state is LegState.CONNECTED]


def seen_by(leg: Leg) -> list[Leg]:
    """The participants of a session. A silent monitor is seen only by monitors."""
    present = present_in(leg.interaction)
    return [each for each in present if leg.monitoring or each.monitoring is not Monitoring.LISTEN]


def colleagues_of(leg: Leg) -> list[Leg]:
    """The other agents who have joined, and are still there."""
    return [each for each in leg.others if each.agent and each.state is LegState.CONNECTED]
