"""The agent's state and open work, as the desk shows them and as the simulator has them."""

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.interaction import InteractionState, PartyState
from agent_tui.domain.mail_commands import SendEmail
from agent_tui.domain.media import Media
from agent_tui.simulator.records import LegState
from agent_tui_genesys.mock.identifiers import interaction_id

STATES = {
    LegState.DIALING: InteractionState.DIALING,
    LegState.RINGING: InteractionState.RINGING,
    LegState.CONNECTED: InteractionState.ACTIVE,
    LegState.HOLDING: InteractionState.HELD,
    LegState.WRAP_UP: InteractionState.WRAP_UP,
}
FAR_END = {
    LegState.DIALING: PartyState.RINGING,
    LegState.RINGING: PartyState.RINGING,
    LegState.CONNECTED: PartyState.TALKING,
    LegState.HOLDING: PartyState.HELD,
}


def shown_state(stage):
    state = stage.desk.state.agent.state
    if state.availability is not Availability.NOT_READY or state.reason is None:
        return state.availability.value, None
    return state.availability.value, state.reason.name if _is_chosen(stage, state.reason) else None


def true_state(stage):
    presence, reason = stage.owed_wrap_up.chosen
    return presence.value, reason.name if reason and _is_chosen(stage, reason) else None


def _is_chosen(stage, reason):
    """Each vendor has its own words for a break that it imposes."""
    return any(each.name == reason.name for each in stage.centre.floor.reasons)


def shown_work(stage):
    return sorted(
        (
            each.media.value,
            _as_on_server(stage, each).value,
            sorted(p.state.value for p in each.parties if p.state is not PartyState.LEFT)
            if each.media is Media.VOICE
            else [],
        )
        for each in stage.interactions
    )


def true_work(stage):
    """A consult is a party of the call that it is about, whose wrap-up waits for it."""
    legs = [each for each in stage.agent.legs if each not in _unsent_replies(stage)]
    consults = {leg.interaction.consult_of: leg for leg in legs if leg.is_live}
    consults = {origin: leg for origin, leg in consults.items() if origin in legs}
    work = [("voice", "wrap_up", [])] if stage.owed_wrap_up.is_on else []
    for leg in (each for each in legs if each not in consults.values()):
        live = [each for each in (leg, consults.get(leg)) if each and each.is_live]
        state = STATES[leg.state]
        if leg in consults:
            is_held = all(each.state is LegState.HOLDING for each in live)
            state = InteractionState.HELD if is_held else InteractionState.ACTIVE
        media = leg.interaction.media
        parties = [FAR_END[each.state].value for each in live for _ in each.others or ["queue"]]
        work.append((media.value, state.value, sorted(parties) if media is Media.VOICE else []))
    return sorted(work)


def _unsent_replies(stage):
    """On Genesys a reply is an interaction. One is part of its email, and any other shows apart."""
    if not _is_genesys(stage):
        return []
    server, emails = stage.site.server.gateway.face.site.digital, stage.agent.legs_in(Media.EMAIL)
    in_hand = {interaction_id(each.interaction) for each in emails}
    by_parent = {server.case(each.interaction).parent_id: each for each in emails}
    return [reply for parent, reply in by_parent.items() if parent in in_hand]


def is_keeping_back_state(stage):
    """On Genesys a request for a state ends a call's wrap-up, so one after a call has to wait."""
    calls = stage.agent.legs_in(Media.VOICE)
    chosen = [
        ("ready", None) if isinstance(each, commands.GoReady) else ("not_ready", each.reason.name)
        for each in stage.asked
        if isinstance(each, commands.GoReady | commands.GoNotReady)
    ]
    origins = filter(None, (leg.interaction.consult_of for leg in calls))
    has_ended = any(leg.agent is stage.agent and not leg.is_live for leg in (*calls, *origins))
    has_ended |= stage.owed_wrap_up.is_on
    return _is_genesys(stage) and has_ended and shown_state(stage) in chosen[-1:]


def _as_on_server(stage, interaction):
    """Genesys has no wrap-up for an email: the desk gives one before it completes the email."""
    is_email = interaction.media is Media.EMAIL
    if _is_genesys(stage) and is_email and interaction.state is InteractionState.WRAP_UP:
        endings = (each for each in stage.asked if isinstance(each, SendEmail | commands.HangUp))
        if any(each.interaction_id == interaction.id for each in endings):
            return InteractionState.ACTIVE
    return interaction.state


def _is_genesys(stage):
    return stage.site.plugin.name == "genesys"
